package rules

import (
	"fmt"
	"slices"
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

If the file's client is older than the release that began to sort the table, the
finding is a notice and the rows stay; xml-cleared-field says how that is told.`,
		Check: withCatalog(known, judge, checkRowOrder),
	}
}

func checkRowOrder(pass *lint.Pass, f *lint.File, binding *catalog.Binding, judge *client.Judge) {
	var due diagnose.Tally
	var older diagnose.Tallies[bool]
	orders := map[int][]asxml.Element{}
	for _, table := range binding.Containers {
		sortings := table.Record.Sortings
		if len(sortings) == 0 {
			continue
		}
		// The newest order is right for every release that may come.
		sorting := sortings[len(sortings)-1]
		misplaced := binding.Misplaced(table, sorting)
		if !misplaced.Exists() {
			continue
		}
		release := judge.Release(f)
		inForce := slices.IndexFunc(sortings, func(s catalog.Sorting) bool { return release.Before(s.Since) })
		if inForce == 0 || inForce > 0 && !binding.Misplaced(table, sortings[inForce-1]).Exists() {
			older.Add(isLater(judge, sorting.Since), func() lint.Diagnostic {
				return olderClient(judge, misplaced, sorting.Since, describeSorting(table, sorting))
			})
			continue
		}
		if inForce > 0 {
			sorting = sortings[inForce-1]
		}
		orders[table.Index()] = slices.SortedStableFunc(table.Children(), func(a, b asxml.Element) int { return binding.CompareRows(sorting, a, b) })
		due.Add(func() lint.Diagnostic {
			return lint.Diagnostic{Offset: binding.Misplaced(table, sorting).Start(), Message: describeSorting(table, sorting) + ", " + diagnose.ShowsAsModified + "; sort them"}
		})
	}
	if due.Count > 0 {
		due.Edits = []lint.Edit{binding.Containers[0].Reorder(orders)}
	}
	due.Report(pass, f)
	older.Report(pass, f)
}

func describeSorting(table catalog.Container, sorting catalog.Sorting) string {
	return fmt.Sprintf("since %s abapGit sorts the rows of %s by %s",
		sorting.Since, placeOf(table.Element), strings.ReplaceAll(strings.Join(sorting.Keys, ", "), ".", "their text"))
}
