package rules

import (
	"fmt"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlInitialValue(known *catalog.Catalog) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-initial-value",
		Severity: lint.Warning,
		Manual: `A field that holds its initial value, which the serializer leaves out.

That is any empty element, and a number, date or time of all zeros. What counts as
initial depends on the field's ABAP type, which the catalogue knows:

    <DECIMALS>000000</DECIMALS>   goes: a number
    <ADMINFIELD>0</ADMINFIELD>    stays: text, in which a zero is data
    <RPY_DYFLOW/>                 stays: an empty row of a table

Zeros in a field of unknown type stay.`,
		Check: withCatalog(known, checkInitialValues),
	}
}

func checkInitialValues(pass *lint.Pass, f *lint.File, binding *catalog.Binding) {
	var fields, commented, rows diagnose.Tally
	for _, container := range binding.Containers {
		shape := unexamined
		for child := range container.Children() {
			if !isInitial(child, binding.Field(child)) || child.HoldsAttributes() {
				continue
			}
			if shape == unexamined {
				shape = shapeOf(container)
			}
			switch {
			case shape == structure:
				group := &fields
				if child.HoldsComment() {
					group = &commented
				}
				group.Add(func() lint.Diagnostic { return describeInitial(child) }, child.Remove())
			case shape == table && isEmptyPair(child):
				rows.Add(func() lint.Diagnostic {
					return lint.Diagnostic{Offset: child.Start(), Subject: "row", Message: fmt.Sprintf("an empty row is written <%s/>, %s", child.Name(), diagnose.ShowsAsModified)}
				}, child.SetValue(""))
			}
		}
	}
	fields.Report(pass, f)
	commented.Report(pass, f)
	rows.Report(pass, f)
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

// A shape is what kind of ABAP value an element with children is.
type shape uint8

const (
	unexamined shape = iota
	structure
	table
	unclear
)

// shapeOf goes by the names of the children, and by the catalogue if there is only one.
func shapeOf(c catalog.Container) shape {
	names, children := map[string]bool{}, 0
	for child := range c.Children() {
		names[child.Name()] = true
		children++
	}
	switch {
	case c.Record.IsTable || names["item"]:
		return table
	case c.Record.IsStructure || c.Name() == "asx:values" || children > 1 && len(names) == children:
		return structure
	case children > 1 && len(names) == 1:
		return table
	}
	return unclear
}
