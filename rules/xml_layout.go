package rules

import (
	"fmt"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlLayout() *lint.Rule {
	return &lint.Rule{
		ID:       "xml-layout",
		Severity: lint.Warning,
		Manual: `Indentation, escaping or comments that the serializer would not write.

abapGit writes one element per line and indents by one blank per level; its
documentation says two, and is wrong. Values use the five named entities, also
for quotes and apostrophes, and never CDATA or a numeric reference:

    <DESCRIPT>Tom&apos;s &quot;class&quot;</DESCRIPT>

Anything else is read correctly, but shows as modified after every pull. Removing
a comment is an unsafe fix. Text beside elements is an error, and is left to you.
The inside of a foreign document, such as a Smart Form, is left as it is.`,
		Check: lint.Check{File: checkXMLLayout},
	}
}

func checkXMLLayout(pass *lint.Pass, f *lint.File) {
	doc, style := asxml.Of(f), asxml.Style{Indent: f.Kind.Policy.Indent, ForeignBody: f.Kind.Schema == ""}
	// Asking first spares a sound file the tallies.
	if doc == nil || style.Indent == 0 || !doc.Deviates(style) {
		return
	}
	// Without the root element that xml-envelope asks for, every line is a level off.
	if doc.Root().Name() == "asx:abap" && f.Kind.Role != lint.Descriptor && f.Object.Handler == &objects.Of(f.Name.Type).Handler {
		return
	}
	var form, remarks, texts diagnose.Tally
	for deviation := range doc.Deviations(style) {
		describe := func() lint.Diagnostic { return describeFlaw(f, doc, deviation) }
		switch {
		case deviation.Flaw == asxml.StrayText:
			texts.Add(describe)
		case deviation.Flaw >= asxml.Comment:
			remarks.Add(describe, deviation.Edit)
		default:
			form.Add(describe, deviation.Edit)
		}
	}
	texts.Report(pass, f)
	form.Report(pass, f)
	remarks.Report(pass, f)
}

func describeFlaw(f *lint.File, doc *asxml.Document, deviation asxml.Deviation) lint.Diagnostic {
	d := lint.Diagnostic{Offset: deviation.Offset}
	switch deviation.Flaw {
	case asxml.Indentation:
		d.Message = fmt.Sprintf("the layout is not the serializer's, %s; write one element per line, indented by %d per level, and nothing after it",
			diagnose.ShowsAsModified, f.Kind.Policy.Indent)
	case asxml.Escaping:
		d.Message = "a value is not escaped as the serializer escapes it, " + diagnose.ShowsAsModified + "; write " + diagnose.Quoted(deviation.Edit.Text)
	case asxml.TagSpacing:
		d.Message = "a tag has white space inside, " + diagnose.ShowsAsModified + "; write " + deviation.Edit.Text
	case asxml.Comment:
		d.Subject, d.Fix.Unsafe = "comment", true
		d.Message = "the serializer writes no comments or processing instructions, " + diagnose.ShowsAsModified + "; remove it"
		if root := doc.Root(); root.Name() == "abapGit" && root.Start() < d.Offset && d.Offset < root.First().Start() {
			d.Severity, d.Message = lint.Error, "abapGit takes this comment for the object's data, so the pull fails; remove it"
		}
	case asxml.StrayMark:
		d.Subject, d.Fix.Unsafe = "comment", true
		d.Message = "a character stands between elements, where the pull drops it or fails; remove it"
	case asxml.StrayText:
		d.Subject, d.Severity = "text", lint.Error
		d.Message = `text stands beside elements, where the pull drops it or fails; in a value write "&lt;" for "<", and otherwise remove it`
	}
	return d
}
