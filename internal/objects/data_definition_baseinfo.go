package objects

import (
	"cmp"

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
	written, form := parseBaseInfo(f.Text)
	if form == noForm || d.judge.Explicit() {
		form = d.baseInfoForm(form)
	}
	derived, known := deriveBaseInfo(d.object, entity)
	found := lint.Diagnostic{Severity: lint.Warning, Subject: "baseinfo"}
	wanted, difference := written, ""
	if known {
		wanted, difference = written.updated(derived.writtenIn(form))
	}
	text := wanted.spell(form)
	switch {
	case text == f.Text, !known && written.unreadable && d.spared():
		return
	case !known && written.unreadable:
		found.Message = "this is not the JSON that a system writes, " + showsAsModified + "; the pull does not need the file, so delete it"
	case d.spared() && difference == "":
		return
	case d.spared() && written.inSystemForm:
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
	if derived, known := deriveBaseInfo(d.object, entity); known {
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
	explicit := d.judge.Explicit()
	if explicit && d.release().Compare(filteredSince()) >= 0 {
		return filteredForm
	}
	if own != noForm && own != filteredForm {
		return own
	}
	usual, _ := habit[usualForm](d, "DDLS", func(o *lint.Object) (string, bool) {
		_, form := parseBaseInfo(cdsText(o, "baseinfo"))
		return string(form), form != noForm && (!explicit || form != filteredForm)
	})
	if explicit {
		return cmp.Or(baseInfoForm(usual), newestSystemForm)
	}
	return cmp.Or(baseInfoForm(usual), filteredForm)
}
