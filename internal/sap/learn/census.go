package learn

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"abaplint-files/internal/sap/catalog"
)

// recordsForEvery is how many records must agree before a field counts as one that all have.
const recordsForEvery = 100

// Census returns the sections of the catalogue's census.txt. The label of each
// tree starts with its owner and a plus sign.
func (l *Learner) Census() string {
	var out strings.Builder
	for _, path := range slices.Sorted(maps.Keys(l.places)) {
		p, owners, records := l.places[path], map[string]bool{}, 0
		for label, count := range p.sources {
			owner, _, _ := strings.Cut(label, "+")
			owners[owner], records = true, records+count
		}
		if len(owners) < catalog.OwnersForOrder || !l.known.Record(path).Familiar {
			continue
		}
		fmt.Fprintf(&out, "\nat %s\n  seen %d %d\n", path, len(owners), records)
		// A file may lack any block, and a function group's files have none in common.
		if len(owners) >= catalog.OwnersForNames && records >= recordsForEvery && len(p.rows) == 0 && strings.Contains(path, "/") {
			if every := p.commonFields(); len(every) > 0 && !l.known.Record(path).IsTable {
				fmt.Fprintf(&out, "  every %s\n", strings.Join(every, " "))
			}
		}
	}
	return out.String()
}

// commonFields returns the fields that no record lacks.
func (p *place) commonFields() []string {
	counts := map[string]int{}
	for sequence := range p.sequences {
		for name := range strings.FieldsSeq(sequence) {
			counts[name]++
		}
	}
	maps.DeleteFunc(counts, func(_ string, count int) bool { return count < len(p.sequences) })
	return slices.Sorted(maps.Keys(counts))
}
