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

If the only fault is a block that abapGit moved after --abapgit-version, it is a notice.`,
		Check: withCatalog(known, func(pass *lint.Pass, f *lint.File, binding *catalog.Binding) {
			checkFieldOrder(pass, f, binding, judge.Release(f))
		}),
	}
}

func checkFieldOrder(pass *lint.Pass, f *lint.File, binding *catalog.Binding, release catalog.Release) {
	var due, later diagnose.Tally
	var orders map[int][]asxml.Element
	for _, container := range binding.Containers {
		if ranksAscend(container, binding) {
			continue
		}
		children := slices.Collect(container.Children())
		if len(children) > catalog.MaxFields {
			continue
		}
		early, late, since := oldestInversion(children, binding)
		if !late.Exists() {
			continue
		}
		if orders == nil {
			orders = map[int][]asxml.Element{}
		}
		orders[container.Index()] = inFieldOrder(children, binding)
		if since.Compare(release) > 0 {
			later.Add(func() lint.Diagnostic {
				return lint.Diagnostic{Offset: late.Start(), Severity: lint.Notice, Subject: "later", Message: fmt.Sprintf(
					"since %s abapGit writes %s before %s, and with those releases the object shows as modified; set --abapgit-version to have it moved",
					since, placeOf(late), early.Name())}
			})
			continue
		}
		due.Add(func() lint.Diagnostic {
			return lint.Diagnostic{Offset: late.Start(), Message: fmt.Sprintf(
				"%s comes after %s but the serializer writes it before, %s; move it", placeOf(late), early.Name(), diagnose.ShowsAsModified)}
		})
	}
	if due.Count == 0 {
		later.Report(pass, f)
		return
	}
	// No release wrote this file, so it takes the newest order throughout.
	due.Edits = []lint.Edit{binding.Containers[0].Reorder(orders)}
	due.Report(pass, f)
}

func ranksAscend(container catalog.Container, binding *catalog.Binding) bool {
	highest := -1
	for child := range container.Children() {
		if rank := binding.Field(child).Rank(); rank >= highest {
			highest = rank
		} else if rank >= 0 {
			return false
		}
	}
	return true
}

// oldestInversion returns the first pair that has always been wrong or, if there is none, the one wrong for longest.
func oldestInversion(children []asxml.Element, binding *catalog.Binding) (early, late asxml.Element, since catalog.Release) {
	for i, second := range children {
		for _, first := range children[:i] {
			field, other := binding.Field(second), binding.Field(first)
			if field.Precedes(other) && (!late.Exists() || field.PrecedesSince(other).Compare(since) < 0) {
				early, late, since = first, second, field.PrecedesSince(other)
			}
		}
	}
	return early, late, since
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
