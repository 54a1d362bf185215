package learn

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"abaplint-files/internal/sap/catalog"
)

// A Conflict is a pair of fields that the evidence does not order.
type Conflict struct {
	place    string
	one, two side
}

// A side is the evidence for one order of a pair.
type side struct {
	first, second string
	witness
}

func (l *Learner) side(paths []string, first, second string) side {
	s := side{first: first, second: second}
	for _, path := range paths {
		for sequence, seen := range l.places[path].sequences {
			names := strings.Fields(sequence)
			if i := slices.Index(names, first); i >= 0 && slices.Contains(names[i:], second) {
				if s.records == 0 || seen.file < s.file {
					s.file = seen.file
				}
				s.records += seen.records
			}
		}
	}
	return s
}

func (c Conflict) String() string { return fmt.Sprintf("%s: %s; %s", c.place, c.one, c.two) }

func (s side) String() string {
	if s.records == 0 {
		return fmt.Sprintf("%s before %s follows from other pairs", s.first, s.second)
	}
	return fmt.Sprintf("%s before %s in %d (%s)", s.first, s.second, s.records, s.file)
}

// Contradictions lists the pairs that the files have the other way round than a
// catalogue. As an overlay, the lesson would leave each of them unordered.
func (l *Learner) Contradictions(known *catalog.Catalog) []string {
	var found []string
	for _, path := range slices.Sorted(maps.Keys(l.places)) {
		record, order := known.Record(path), l.orderOf([]string{path})
		for i, first := range order.Names {
			for _, second := range order.Names[i+1:] {
				if !record.Field(second).Precedes(record.Field(first)) {
					continue
				}
				if seen := l.side([]string{path}, first, second); seen.records > 0 {
					found = append(found, fmt.Sprintf("%s: %s", path, seen))
				}
			}
		}
	}
	return found
}
