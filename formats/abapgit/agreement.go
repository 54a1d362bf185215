package abapgit

import (
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// checkObjectName compares the name in the metadata with the file's.
func (p *project) checkObjectName(pass *lint.Pass, f *lint.File) {
	place, want := objects.Of(f.Name.Type).NameField, f.Name.Object
	if f.Kind.Schema == "FUGR" && f.Kind.Role == lint.Source {
		place, want = "PROGDIR/NAME", objectName(strings.TrimSuffix(f.Name.Part, ".xml"))
	} else if f.Kind.Role != lint.Metadata {
		return
	}
	// A name that no rule can mend is a finding already.
	if place == "" || f.Name.Fault != nil && f.Name.Fault.Rename == "" {
		return
	}
	record := asxml.ValuesOf(f).Find(path.Dir(place))
	element := record.Child(path.Base(place))
	// Early behaviour definitions have the name one level down.
	if !element.Exists() && f.Name.Type == "BDEF" {
		element = record.Find("METADATA/NAME")
	}
	found := element.Value()
	d := lint.Diagnostic{Offset: element.Start(), Subject: place}
	switch {
	case found == want || record.IsLeaf():
		return
	case element.IsBlank():
		d.Offset = record.Start()
		d.Message = fmt.Sprintf("%s is missing, so the pull fails or creates an object without a name; add it with the value %s", place, want)
	case strings.EqualFold(strings.TrimSpace(found), want):
		d.Severity, d.Fix.Edits = lint.Warning, []lint.Edit{element.SetValue(want)}
		d.Fix.Unsafe = element.HoldsComment()
		d.Message = fmt.Sprintf("%s is %q, but SAP stores names in upper case and unpadded, so the object shows as modified; write %s", place, found, want)
	default:
		d.Message = fmt.Sprintf("%s is %q, but the file is named after %s, so the pull fails or overwrites the other object; change one of them", place, found, want)
	}
	pass.Report(f, d)
}

// checkShadowedXML finds JSON beside the metadata of a type that abapGit has as XML only.
func checkShadowedXML(pass *lint.Pass, o *lint.Object) {
	if shadow := o.Part("json"); shadow != nil && shadow.Kind.Role == lint.Foreign && o.Part("xml") != nil {
		pass.Report(shadow, lint.Diagnostic{Subject: "formats", Message: fmt.Sprintf(
			"because of this file abapGit does not read %sxml, yet it cannot import a %s from JSON, so the pull fails; delete this one", shadow.Name.Stem, shadow.Name.Type)})
	}
}
