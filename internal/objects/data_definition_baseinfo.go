package objects

import (
	"cmp"
	"strings"

	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// A .baseinfo lists the objects that a data definition depends on. The system
// works it out at each activation, so a wrong one is a diff and no failure.

func (d *definition) checkBaseInfo(entity *cds.Entity) {
	f := d.object.Part("baseinfo")
	if f == nil {
		d.checkMissingBaseInfo(entity)
		return
	}
	if !f.Sound() {
		return
	}
	// An older client's form is as good as any, so long as no version is named.
	written, ownForm := parseBaseInfo(f.Text)
	form := ownForm
	if form == noForm || d.judge.Explicit() {
		form = d.baseInfoForm(form)
	}
	// Nearly every file is right, and that shows without reading the entities below it.
	wanted, difference, known := written, "", false
	for _, hasty := range []bool{true, false} {
		n := navigate(d.object)
		n.hasty = hasty
		var derived baseInfo
		wanted, difference = written, ""
		if derived, known = deriveBaseInfo(n, entity); known {
			wanted, difference = written.updated(derived.writtenIn(form))
		}
		if known && difference == "" {
			break
		}
	}
	// parseBaseInfo has compared the bytes, so a file that needs no change is not spelled again.
	if form == ownForm && difference == "" && !wanted.blank && !written.unreadable {
		return
	}
	found := lint.Diagnostic{Severity: lint.Warning, Subject: "baseinfo"}
	text := wanted.spell(form)
	// SAP may have layouts that we have not seen, but abapGit's has no empty list and does end its line.
	imitated := strings.HasPrefix(f.Text, "{\n  \"") && (strings.Contains(f.Text, "[]") || !strings.HasSuffix(f.Text, "\n"))
	spared := d.spared() && !imitated && !written.unreadable
	switch {
	case text == f.Text && !written.unreadable, spared && difference == "":
		return
	case !known && written.unreadable:
		found.Message = "this is not the JSON that a system writes, " + showsAsModified + "; the pull does not need the file, so delete it"
	case spared:
		// A system leaves the file as it is until the object is activated again.
		found.Severity, found.Message = lint.Notice, difference+", so the object may show as modified after a pull; "+
			"if the source was edited, have --fix --abapgit-version with your release update the file"
	default:
		found.Fix = lint.Fix{Edits: []lint.Edit{{End: len(f.Text), Text: text}}, Unsafe: written.unreadable}
		found.Message = cmp.Or(difference, "the file is not laid out as "+form.writer()+" writes it") + ", " + showsAsModified + "; have --fix write it from the source"
	}
	d.reportOn(f, found)
}

func (d *definition) checkMissingBaseInfo(entity *cds.Entity) {
	type writesBaseInfo struct{}
	if d.spared() || !systemWrites[writesBaseInfo](d, entity.Kind, func(o *lint.Object) bool { return o.Part("baseinfo") != nil }) {
		return
	}
	name := d.file.Name.Stem + "baseinfo"
	found := lint.Diagnostic{Offset: d.header.Start(), Severity: lint.Notice, Subject: "baseinfo"}
	found.Message = "the system adds " + name + ", which lists the objects that the source depends on, " + showsAsModified + "; "
	if derived, known := deriveBaseInfo(navigate(d.object), entity); known {
		form := d.baseInfoForm(noForm)
		found.Severity, found.Fix.Create = lint.Warning, []lint.NewFile{{Name: name, Text: derived.writtenIn(form).spell(form)}}
		found.Message += "have --fix --unsafe-fixes write it"
	} else {
		found.Message += "the pull works without it, and only a system knows its content"
	}
	d.reportOn(d.file, found)
}

// baseInfoForm returns the form that the team's client and system write.
func (d *definition) baseInfoForm(own baseInfoForm) baseInfoForm {
	type usualForm struct{}
	// SAP's cloud client passes the system's text on, as abapGit once did.
	passedOn := d.judge.Cloud(d.file) || d.judge.Explicit() && d.release().Before(filteredSince())
	if d.judge.Explicit() && !passedOn {
		return filteredForm
	}
	if own != noForm && own != filteredForm {
		return own
	}
	usual, _ := habit[usualForm](d, "DDLS", func(o *lint.Object) (string, bool) {
		_, form := parseBaseInfo(textOf(o, "baseinfo"))
		return string(form), form != noForm && (!passedOn || form != filteredForm)
	})
	if passedOn {
		return cmp.Or(baseInfoForm(usual), newestSystemForm)
	}
	return cmp.Or(baseInfoForm(usual), filteredForm)
}
