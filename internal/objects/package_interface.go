package objects

import (
	"cmp"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// packageInterface is PINF.
func packageInterface() description {
	return description{Block: "PINF", NameField: "PINF/ATTRIBUTES/INTF_NAME", rule: derivedRule, check: checkPackageInterface}
}

// checkPackageInterface spares the order, because it is the database's and not abapGit's.
func checkPackageInterface(d *definition) {
	table := d.header.Child("ELEMENTS")
	elements := slices.Collect(table.Children())
	byKey := func(a, b asxml.Element) int {
		return cmp.Or(strings.Compare(a.Field("ELEM_TYPE"), b.Field("ELEM_TYPE")), strings.Compare(a.Field("ELEM_KEY"), b.Field("ELEM_KEY")))
	}
	if slices.IsSortedFunc(elements, byKey) || d.spared() {
		return
	}
	slices.SortStableFunc(elements, byKey)
	fix := lint.Fix{Edits: []lint.Edit{table.Reorder(map[int][]asxml.Element{table.Index(): elements})}}
	d.report(flaw{table, lint.Warning, "ELEMENTS", fix}, "the system lists the elements of a package interface by ELEM_TYPE and ELEM_KEY, %s; sort them", showsAsModified)
}
