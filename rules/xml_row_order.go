package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlRowOrder(known *catalog.Catalog, judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-row-order",
		Severity: lint.Warning,
		Manual: `Rows of a table that abapGit sorts, in another order.

The descriptions of a class, the messages of a message class and the includes of a
function group are such tables. Where the order has a meaning, as with the fields
of a database table or the values of a domain, rows are never moved.

Up to --abapgit-version the finding is a warning, and --fix sorts the rows. If a
later release began to sort the table, it is a notice and the rows stay.`,
		Check: withCatalog(known, func(pass *lint.Pass, f *lint.File, binding *catalog.Binding) {
			checkRowOrder(pass, f, binding, judge.Release(f))
		}),
	}
}

func checkRowOrder(pass *lint.Pass, f *lint.File, binding *catalog.Binding, release catalog.Release) {
	var due, later diagnose.Tally
	orders := map[int][]asxml.Element{}
	for _, table := range binding.Containers {
		sortings := table.Record.Sortings
		if len(sortings) == 0 || !table.First().Next().Exists() {
			continue
		}
		// The newest order is right for every release that may come.
		sorting := sortings[len(sortings)-1]
		sorted, misplaced := sortRows(table, sorting, binding)
		if !misplaced.Exists() {
			continue
		}
		group := &later
		if inForce := slices.IndexFunc(sortings, func(s catalog.Sorting) bool { return s.Since.Compare(release) > 0 }); inForce < 0 {
			group = &due
		} else if inForce > 0 {
			if older, first := sortRows(table, sortings[inForce-1], binding); first.Exists() {
				group, sorting, sorted, misplaced = &due, sortings[inForce-1], older, first
			}
		}
		d := lint.Diagnostic{Offset: misplaced.Start(), Message: fmt.Sprintf("since %s abapGit sorts the rows of %s by %s",
			sorting.Since, placeOf(table.Element), strings.ReplaceAll(strings.Join(sorting.Keys, ", "), ".", "their text"))}
		if group == &due {
			orders[table.Index()] = sorted
			d.Message += ", " + diagnose.ShowsAsModified + "; sort them"
		} else {
			d.Severity, d.Subject = lint.Notice, "later"
			d.Message += ", and with those releases the object shows as modified; set --abapgit-version to have them sorted"
		}
		group.Add(func() lint.Diagnostic { return d })
	}
	if due.Count > 0 {
		due.Edits = []lint.Edit{binding.Containers[0].Reorder(orders)}
	}
	due.Report(pass, f)
	later.Report(pass, f)
}

// sortRows also returns the first row that belongs before its predecessor.
// If there is none, it returns nothing.
func sortRows(table catalog.Container, sorting catalog.Sorting, binding *catalog.Binding) (sorted []asxml.Element, misplaced asxml.Element) {
	compare := func(a, b asxml.Element) int {
		for _, key := range sorting.Keys {
			x, y := a, b
			if key != "." {
				x, y = a.Child(key), b.Child(key)
			}
			if order := compareKeys(x, y, binding); order != 0 {
				return order
			}
		}
		return 0
	}
	for row := table.First(); row.Next().Exists(); row = row.Next() {
		if compare(row, row.Next()) > 0 {
			return slices.SortedStableFunc(table.Children(), compare), row.Next()
		}
	}
	return nil, asxml.Element{}
}

func compareKeys(a, b asxml.Element, binding *catalog.Binding) int {
	field := binding.Field(cmp.Or(a, b))
	if field != nil && (field.Type == catalog.Int || field.Type == catalog.Numc) {
		// What is no number counts as zero here, and is a finding of xml-value.
		x, _ := strconv.ParseInt(a.Value(), 10, 64)
		y, _ := strconv.ParseInt(b.Value(), 10, 64)
		return cmp.Compare(x, y)
	}
	return strings.Compare(a.Value(), b.Value())
}
