package rules

import (
	"fmt"
	"slices"
	"strings"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlUnknownField(known *catalog.Catalog) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-unknown-field",
		Severity: lint.Warning,
		Manual: `A field that its record does not have, has twice, or has with attributes.

The pull ignores it, so its value is lost and the object shows as modified. A name
that people and code generators are known to invent is a warning, and comes with
the real one: DDTEXT for DESCRIPT in a dictionary object, MEMORYID for PARAMID.
The unsafe fix renames the field, or drops it.

SAP releases add fields, so a name that is merely new to the catalogue is a notice
and is never changed. Run the learn command on your own repositories to add yours.`,
		Check: withCatalog(known, checkUnknownFields),
	}
}

// maxUnknownNames bounds the findings of a file that is not what its name says.
const maxUnknownNames = 20

func checkUnknownFields(pass *lint.Pass, f *lint.File, binding *catalog.Binding) {
	var bySubject diagnose.Tallies[string]
	add := func(e asxml.Element, d lint.Diagnostic) {
		d.Offset, d.Subject = e.Start(), placeOf(e)
		if len(bySubject.Causes) < maxUnknownNames || slices.Contains(bySubject.Causes, d.Subject) {
			bySubject.Add(d.Subject, func() lint.Diagnostic { return d }, d.Fix.Edits...)
		}
	}
	for _, container := range binding.Containers {
		var seen [4]uint64 // by rank
		for child := range container.Children() {
			field := binding.Field(child)
			switch rank := field.Rank(); {
			case field == nil && !child.IsBlank() && !child.HoldsAttributes():
				if d := describeUnknown(container, child); d.Message != "" {
					add(child, d)
				}
			case field != nil && child.HoldsAttributes() && (child.IsLeaf() || field.Record().Learned()):
				add(child, lint.Diagnostic{Message: fmt.Sprintf("there is an attribute in %s, where the serializer writes none, %s; remove it", placeOf(child), diagnose.ShowsAsModified)})
			case rank < 0 || rank >= 64*len(seen) || !container.Record.IsStructure || child.IsBlank():
			case seen[rank/64]&(1<<(rank%64)) != 0 && field.Name == child.Name():
				add(child, lint.Diagnostic{Message: fmt.Sprintf("%s stands twice, and the pull keeps only one; remove the other", placeOf(child))})
			default:
				seen[rank/64] |= 1 << (rank % 64)
			}
		}
	}
	bySubject.Report(pass, f)
}

// describeUnknown returns no message where the catalogue knows too little to speak.
func describeUnknown(container catalog.Container, e asxml.Element) lint.Diagnostic {
	record := container.Record
	meant, invented := record.Invented(e.Name())
	if upper := strings.ToUpper(e.Name()); !invented && upper != e.Name() && record.Field(upper) != nil {
		meant, invented = upper, true
	}
	const lost = "%s does not exist, so the pull ignores it and the object shows as modified; "
	switch {
	case invented && meant == "":
		return lint.Diagnostic{Message: fmt.Sprintf(lost+"remove it, or move its value to where it belongs", placeOf(e)), Fix: lint.Fix{Edits: []lint.Edit{e.Remove()}, Unsafe: true}}
	case invented:
		edits := e.Rename(meant)
		if !record.IsTable && container.Child(meant).Exists() {
			edits = []lint.Edit{e.Remove()}
		}
		return lint.Diagnostic{Message: fmt.Sprintf(lost+"the field is called %s", placeOf(e), meant), Fix: lint.Fix{Edits: edits, Unsafe: true}}
	case !record.Learned():
		return lint.Diagnostic{}
	}
	message := placeOf(e) + " is not in the catalogue; if your SAP release has no such field, the pull ignores it"
	names := record.FieldNames()
	if i := slices.IndexFunc(names, func(name string) bool { return isTypo(e.Name(), name) }); i >= 0 {
		message += "; did you mean " + names[i] + "?"
	}
	return lint.Diagnostic{Severity: lint.Notice, Message: message}
}

// isTypo tells whether two names differ in no more than two adjacent characters.
func isTypo(a, b string) bool {
	const shortest = 5
	if min(len(a), len(b)) < shortest {
		return false
	}
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 2 && len(b) <= 2
}
