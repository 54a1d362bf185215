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

func xmlFieldOrder(known *catalog.Catalog, judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-field-order",
		Severity: lint.Warning,
		Manual: `Blocks or fields that are not in the serializer's order.

The pull reads fields by name, but the serializer writes them in the order of their
ABAP structure, so any other order shows as modified for ever.

The order is documented nowhere; the catalogue has learned it from real files. Only
a pair of fields that the evidence orders is reported, and a field that the
catalogue lacks keeps its place. The rows of a table are not moved by this rule.

In a file that a system could otherwise have written, two things are only notices
and stay: a block that abapGit moved after the file's client, and an order that the
catalogue has from few repositories, or for a type that is seldom written by hand.`,
		Check: withCatalog(known, judge, checkFieldOrder),
	}
}

func checkFieldOrder(pass *lint.Pass, f *lint.File, binding *catalog.Binding, judge *client.Judge) {
	var due, older, doubtful diagnose.Tally
	var orders map[int][]asxml.Element
	for _, container := range binding.Containers {
		found, inverted := binding.OldestInversion(container)
		if !inverted || !container.Record.Familiar && repeatsAName(container) {
			continue
		}
		late, early := placeOf(found.Late), found.Early.Name()
		if !container.Record.FirmOrder() && judge.Doubts(f) {
			doubtful.Add(func() lint.Diagnostic {
				return lint.Diagnostic{Offset: found.Late.Start(), Severity: lint.Notice, Message: fmt.Sprintf(
					"%s comes after %s, and before it in the files that the catalogue learned from; if no system wrote it so, move it", late, early)}
			})
			continue
		}
		if orders == nil {
			orders = map[int][]asxml.Element{}
		}
		orders[container.Index()] = inFieldOrder(slices.Collect(container.Children()), binding)
		if found.Since != (catalog.Release{}) && judge.Release(f).Before(found.Since) {
			older.Add(func() lint.Diagnostic {
				return olderClient(judge, found.Late, found.Since, fmt.Sprintf("since %s abapGit writes %s before %s", found.Since, late, early))
			})
			continue
		}
		due.Add(func() lint.Diagnostic {
			return lint.Diagnostic{Offset: found.Late.Start(), Message: fmt.Sprintf(
				"%s comes after %s but the serializer writes it before, %s; move it", late, early, diagnose.ShowsAsModified)}
		})
	}
	if due.Count == 0 {
		older.Report(pass, f)
		doubtful.Report(pass, f)
		return
	}
	// No release wrote this file, so it takes the newest order throughout.
	due.Edits = []lint.Edit{binding.Containers[0].Reorder(orders)}
	due.Report(pass, f)
}

// repeatsAName finds the generic serializer, which writes a database table each time that an object lists it.
func repeatsAName(container catalog.Container) bool {
	seen := map[string]bool{}
	for child := range container.Children() {
		if seen[child.Name()] {
			return true
		}
		seen[child.Name()] = true
	}
	return false
}

// inFieldOrder fills the places of the known fields anew, each time with the
// first one that no other has to precede.
func inFieldOrder(children []asxml.Element, binding *catalog.Binding) []asxml.Element {
	precedes := func(a, b asxml.Element) bool {
		field := binding.Field(a)
		// Blocks that are named after function modules follow them in name order.
		if field.Rank() >= 0 && field == binding.Field(b) {
			return strings.Replace(a.Name(), "___", " ", 1) < strings.Replace(b.Name(), "___", " ", 1)
		}
		return field.Precedes(binding.Field(b))
	}
	const placed = -1
	waiting := make([]int, len(children))
	for i, child := range children {
		if binding.Field(child).Rank() < 0 {
			waiting[i] = placed
		}
		for _, other := range children {
			if precedes(other, child) {
				waiting[i]++
			}
		}
	}
	sorted := slices.Clone(children)
	for slot, child := range children {
		if binding.Field(child).Rank() < 0 {
			continue
		}
		next := slices.Index(waiting, 0)
		sorted[slot], waiting[next] = children[next], placed
		for i, other := range children {
			if precedes(children[next], other) {
				waiting[i]--
			}
		}
	}
	return sorted
}
