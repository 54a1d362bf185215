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
	// Children of one name wait for the same others, and keep their order.
	type namesakes struct {
		field    *catalog.Field
		name     string
		children []int
		waiting  int
	}
	precedes := func(a, b *namesakes) bool {
		// Blocks that are named after function modules follow them in name order.
		if a.field == b.field {
			return strings.Replace(a.name, "___", " ", 1) < strings.Replace(b.name, "___", " ", 1)
		}
		return a.field.Precedes(b.field)
	}
	var groups []*namesakes
	var slots []int
	for i, child := range children {
		if binding.Field(child).Rank() < 0 {
			continue
		}
		at := slices.IndexFunc(groups, func(g *namesakes) bool { return g.name == child.Name() })
		if at < 0 {
			at, groups = len(groups), append(groups, &namesakes{field: binding.Field(child), name: child.Name()})
		}
		groups[at].children, slots = append(groups[at].children, i), append(slots, i)
	}
	for _, g := range groups {
		for _, other := range groups {
			if precedes(other, g) {
				g.waiting += len(other.children)
			}
		}
	}
	sorted := slices.Clone(children)
	for _, slot := range slots {
		var next *namesakes
		for _, g := range groups {
			if g.waiting == 0 && len(g.children) > 0 && (next == nil || g.children[0] < next.children[0]) {
				next = g
			}
		}
		sorted[slot], next.children = children[next.children[0]], next.children[1:]
		for _, g := range groups {
			if precedes(next, g) {
				g.waiting--
			}
		}
	}
	return sorted
}
