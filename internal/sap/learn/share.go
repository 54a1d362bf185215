package learn

import (
	"slices"
	"strings"

	"abaplint-files/internal/sap/catalog"
)

// share groups the places that hold the same ABAP structure, so that each
// gains from the evidence of the others. A file does not name its types; two
// places are taken for one if they have the same name, have most fields in
// common, and add no conflict to each other.
func (l *Learner) share(paths []string) [][]string {
	orders := map[string]*catalog.Order{}
	for _, path := range paths {
		orders[path] = l.orderOf([]string{path})
	}
	// The place with the most fields founds a group, as the others are subsets of it.
	slices.SortStableFunc(paths, func(a, b string) int { return len(orders[b].Names) - len(orders[a].Names) })

	type group struct {
		paths []string
		order *catalog.Order
	}
	var groups []*group
	byName := map[string][]*group{}
	for _, path := range paths {
		name, own := shortName(path), orders[path]
		joins := func(g *group) bool {
			if !mostlyWithin(own.Names, g.order.Names) {
				return false
			}
			joint := l.orderOf(append(slices.Clip(g.paths), path))
			if len(joint.Conflicts) > max(len(g.order.Conflicts), len(own.Conflicts)) {
				return false
			}
			g.paths, g.order = append(g.paths, path), joint
			return true
		}
		if !slices.ContainsFunc(byName[name], joins) {
			founded := &group{[]string{path}, own}
			groups, byName[name] = append(groups, founded), append(byName[name], founded)
		}
	}
	shared := make([][]string, len(groups))
	for i, g := range groups {
		shared[i] = slices.Sorted(slices.Values(g.paths))
	}
	return shared
}

// shortName is a place's last segment. Rows named item say nothing by their
// name, and so all are candidates for each other.
func shortName(path string) string { return path[strings.LastIndexByte(path, '/')+1:] }

func mostlyWithin(fields, others []string) bool {
	common := 0
	for _, name := range fields {
		if slices.Contains(others, name) {
			common++
		}
	}
	// At least three fields, four fifths of its own and a third of the other's.
	return common >= 3 && 5*common >= 4*len(fields) && 3*common >= len(others)
}
