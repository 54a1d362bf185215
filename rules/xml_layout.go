package rules

import (
	"fmt"

	"abaplint-files/internal/asxml"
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
a comment or stray text is an unsafe fix. The inside of a foreign document, such
as a Smart Form or an Adobe form, is left as it is.`,
		Check: lint.Check{File: checkXMLLayout},
	}
}

func checkXMLLayout(pass *lint.Pass, f *lint.File) {
	doc, indent := xmlOf(f), f.Kind.Policy.Indent
	if doc == nil || indent == 0 {
		return
	}
	var form, remarks tally
	for _, deviation := range doc.Deviations(asxml.Style{Indent: indent, ForeignBody: f.Kind.Schema == ""}) {
		group := &form
		if deviation.Flaw >= asxml.Comment {
			group = &remarks
		}
		group.add(func() lint.Diagnostic { return describeFlaw(f, deviation) }, deviation.Edit)
	}
	form.report(pass, f)
	remarks.report(pass, f)
}

func describeFlaw(f *lint.File, deviation asxml.Deviation) lint.Diagnostic {
	d := lint.Diagnostic{Offset: deviation.Offset}
	switch deviation.Flaw {
	case asxml.Indentation:
		d.Message = fmt.Sprintf("the layout is not the serializer's, %s; write one element per line, indented by %d per level, and nothing after it",
			showsAsModified, f.Kind.Policy.Indent)
	case asxml.Escaping:
		d.Message = "a value is not escaped as the serializer escapes it, " + showsAsModified + "; write " + quoted(deviation.Edit.Text)
	case asxml.TagSpacing:
		d.Message = "a tag has white space inside, " + showsAsModified + "; write " + deviation.Edit.Text
	case asxml.Comment:
		d.Subject, d.Fix.Unsafe = "comment", true
		d.Message = "the serializer writes no comments or processing instructions, " + showsAsModified + "; remove it"
	case asxml.StrayText:
		d.Subject, d.Fix.Unsafe = "comment", true
		d.Message = "text stands between elements, where the pull drops it or fails; remove it"
	}
	return d
}
