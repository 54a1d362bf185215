package rules

import (
	"fmt"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlValue(known *catalog.Catalog, judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-value",
		Severity: lint.Warning,
		Manual: `A value that is padded wrongly, too long, or not one that its field takes.

Numeric text is padded with zeros to its full width, and other text has no blanks
at its end. Blanks at the start are data, and stay:

    <LENG>10</LENG>       becomes <LENG>000010</LENG>
    <MASK>  CHAR</MASK>   stays

Text beyond a field's length is cut without a word, and letters in a number fail
the pull. Both are errors. --unsafe-fixes cuts a description, label or message as
the pull would, and writes X for true and E for EN; names and numbers are left to you.`,
		Check: withCatalog(known, judge, checkValues),
	}
}

func checkValues(pass *lint.Pass, f *lint.File, binding *catalog.Binding, judge *client.Judge) {
	type cause struct {
		field           *catalog.Field
		fixable, unsafe bool
	}
	var faults diagnose.Tallies[cause]
	for _, container := range binding.Containers {
		for child := range container.Children() {
			field := binding.Field(child)
			if field == nil || field.Type == catalog.Untyped {
				continue
			}
			fault := field.Judge(child.Value())
			if !child.IsLeaf() && !child.IsMixed() {
				fault = &catalog.ValueFault{Severity: lint.Error, Problem: `as it holds elements in place of a value, so the pull loses it or fails; in a text write "&lt;" for "<"`}
			}
			if fault == nil || binding.IsInitial(child) {
				continue
			}
			// In an unfamiliar type, the field only has the name of one whose type is known.
			if !container.Record.Familiar && fault.Proper != "" && judge.Doubts(f) {
				continue
			}
			c := cause{field, fault.Proper != "", fault.Unsafe || child.HoldsRemark()}
			var edits []lint.Edit
			if c.fixable {
				edits = append(edits, child.SetValue(fault.Proper))
			}
			faults.Add(c, func() lint.Diagnostic { return describeValue(fault, child, c.unsafe) }, edits...)
		}
	}
	faults.Report(pass, f)
}

func describeValue(v *catalog.ValueFault, e asxml.Element, unsafe bool) lint.Diagnostic {
	message := fmt.Sprintf("%s is %s, %s", placeOf(e), diagnose.Quoted(e.Value()), v.Problem)
	if v.Proper != "" && !v.Cut {
		message += "; write " + diagnose.Quoted(v.Proper)
	}
	return lint.Diagnostic{Offset: e.Start(), Severity: v.Severity, Subject: placeOf(e), Message: message, Fix: lint.Fix{Unsafe: unsafe}}
}
