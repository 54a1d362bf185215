package rules

import (
	"fmt"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlInitialValue(known *catalog.Catalog, judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-initial-value",
		Severity: lint.Warning,
		Manual: `A field that holds its initial value, which the serializer leaves out.

That is any empty element, and a number, date or time of all zeros. What counts as
initial depends on the field's ABAP type, which the catalogue knows:

    <DECIMALS>000000</DECIMALS>   goes: a number
    <ADMINFIELD>0</ADMINFIELD>    stays: text, in which a zero is data
    <RPY_DYFLOW/>                 stays: an empty row of a table

Zeros in a field of unknown type stay. Until 2017 abapGit wrote initial fields and
empty tables such as <TPOOL/>; in a file from such a client they are a notice, and stay.`,
		Check: withCatalog(known, judge, checkInitialValues),
	}
}

func checkInitialValues(pass *lint.Pass, f *lint.File, binding *catalog.Binding, judge *client.Judge) {
	var fields, commented, rows, older diagnose.Tally
	for _, container := range binding.Containers {
		if !container.MayHoldInitial() {
			continue
		}
		var shape catalog.Shape
		var kept bool
		for child := range container.Children() {
			if !binding.IsInitial(child) || child.HoldsAttributes() || client.IsBlankString(child, binding.Field(child)) && judge.Doubts(f) {
				continue
			}
			if shape == 0 {
				shape = container.Shape()
				kept = shape == catalog.Structure && judge.KeepsInitial(f, container)
			}
			switch {
			case kept && (!container.Record.Familiar || !isEmptyPair(child)) && !child.HoldsComment():
				older.Add(func() lint.Diagnostic {
					return lint.Diagnostic{Offset: child.Start(), Severity: lint.Notice, Message: fmt.Sprintf(
						"since %s abapGit leaves out %s when it is initial%s", client.OmitsInitial(container), placeOf(child), diagnose.FromOlderClient)}
				})
			case shape == catalog.Structure:
				group := &fields
				if child.HoldsComment() {
					group = &commented
				}
				group.Add(func() lint.Diagnostic { return describeInitial(child) }, removalFrom(f, binding, container, child)...)
			case shape == catalog.Table && isEmptyPair(child) && !judge.Spares(f):
				rows.Add(func() lint.Diagnostic {
					return lint.Diagnostic{Offset: child.Start(), Subject: "row", Message: fmt.Sprintf("an empty row is written <%s/>, %s", child.Name(), diagnose.ShowsAsModified)}
				}, child.SetValue(""))
			}
		}
	}
	fields.Report(pass, f)
	commented.Report(pass, f)
	rows.Report(pass, f)
	older.Report(pass, f)
}

func describeInitial(e asxml.Element) lint.Diagnostic {
	state := "empty"
	if !e.IsBlank() {
		state = "zero"
	}
	return lint.Diagnostic{
		Offset:  e.Start(),
		Message: fmt.Sprintf("%s is %s and the serializer leaves it out, %s; remove it", placeOf(e), state, diagnose.ShowsAsModified),
		Fix:     lint.Fix{Unsafe: e.HoldsComment()},
	}
}

func isEmptyPair(e asxml.Element) bool { return e.IsBlank() && !e.SelfClosed() && !e.HoldsComment() }
