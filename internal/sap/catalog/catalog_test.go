package catalog

import (
	"reflect"
	"strings"
	"testing"
)

// TestBuiltInData reads every entry, since the program reads each only when it needs it.
func TestBuiltInData(t *testing.T) {
	c := New()
	if err := c.index(); err != nil {
		t.Fatal(err)
	}
	for _, s := range c.curated {
		record := &Record{fields: map[string]*Field{}}
		if err := s.eachEntry(func(words []string) error { return s.apply(record, words) }); err != nil || s.body == "" {
			t.Errorf("%s: no entries, or %v", s.places, err)
		}
	}
	for place := range c.learned {
		record := c.Record(place)
		if len(record.order.Conflicts) > 0 {
			t.Errorf("%s: the sources disagree on %q", place, record.order.Conflicts)
		}
		for name := range record.invented {
			if record.Field(name) != nil {
				t.Errorf("%s: %s is listed both as real and as invented", place, name)
			}
		}
	}
}

func orderOf(sequences ...string) *Order {
	var evidence Evidence
	for _, sequence := range sequences {
		evidence.Observe(strings.Fields(sequence)...)
	}
	return evidence.Order()
}

func pairsOf(order *Order) (pairs string) {
	for i, first := range order.Names {
		for j, second := range order.Names {
			if order.before[i].has(j) {
				pairs += first + second + " "
			}
		}
	}
	return pairs
}

func TestOrder(t *testing.T) {
	for _, c := range []struct {
		sequences []string
		pairs     string
		conflicts int
	}{
		{[]string{"A B", "B C"}, "AB AC BC ", 0},
		{[]string{"A B", "A C"}, "AB AC ", 0},
		{[]string{"A B C", "C A"}, "AB BC ", 1},
		{[]string{"A B", "B C", "C A", "C D"}, "CD ", 3},
	} {
		if order := orderOf(c.sequences...); pairsOf(order) != c.pairs || len(order.Conflicts) != c.conflicts {
			t.Errorf("%q: got %q with conflicts %q", c.sequences, pairsOf(order), order.Conflicts)
		}
	}
}

// FuzzOverlay reads any text as a team's catalogue, and writes what it understood back without loss.
func FuzzOverlay(f *testing.F) {
	f.Add("# team\r\nversion 1\nat X\nat Y Z\n  order A B C # why\n\n  order C A\n  order D\n  conflict B D\nat X/A\n\trows item\n")
	f.Fuzz(func(t *testing.T, text string) {
		c := New()
		if len(text) > 2000 || c.AddOverlay(text) != nil || len(c.overlays) == 0 {
			return
		}
		c.Record(c.overlays[0].places[0])
		evidence, _, _ := readLearned(c.overlays[0])
		order := evidence.Order()
		sections, err := splitSections(FormatLessons([]Lesson{{Places: []string{"X"}, Order: order}}))
		if err != nil {
			t.Fatal(err)
		}
		evidence, _, err = readLearned(sections[0])
		if again := evidence.Order(); err != nil || pairsOf(again) != pairsOf(order) || !reflect.DeepEqual(again.Conflicts, order.Conflicts) {
			t.Errorf("%+v came back as %+v, %v", order, again, err)
		}
	})
}

func TestPatterns(t *testing.T) {
	for pattern, want := range map[string]bool{
		"CLAS/LONGTEXTS_CA/item": true, "**/item": true, "**/CLAS/LONGTEXTS*/item": true, "*/*/item": true,
		"item": false, "CLAS/item": false, "X/CLAS/LONGTEXTS_CA/item": false, "**/LONGTEXTS/item": false,
	} {
		if matches(pattern, "CLAS/LONGTEXTS_CA/item") != want {
			t.Errorf("%s: want %t", pattern, want)
		}
	}
}
