package catalog

import (
	"errors"
	"fmt"
	"strings"
)

// A Lesson is what learn found out about one or more places.
type Lesson struct {
	Places []string
	Rows   []string // a table's row names
	Order  *Order   // a structure's fields, if it is or can be one
}

const learnedHeader = `# Field order of abapGit XML, written by "abaplint-files learn".
#
# "at" lines name the places, below asx:values, that share a record. Each "order"
# lists fields in the order in which the serializer writes them, and all of a
# record's lines together give its partial order. "conflict" is a pair that real
# files have both ways round, and that is therefore never reported. "rows" makes
# the place a table, whose rows have one of these names. A place with both is a
# table in some objects and a structure in others.

version ` + formatVersion + "\n"

// FormatLessons returns the text of a learned catalogue.
func FormatLessons(lessons []Lesson) string {
	var out strings.Builder
	out.WriteString(learnedHeader)
	for _, lesson := range lessons {
		out.WriteString("\n")
		for _, place := range lesson.Places {
			fmt.Fprintf(&out, "at %s\n", place)
		}
		if len(lesson.Rows) > 0 {
			fmt.Fprintf(&out, "  rows %s\n", strings.Join(lesson.Rows, " "))
		}
		if lesson.Order == nil {
			continue
		}
		for _, chain := range lesson.Order.chains() {
			fmt.Fprintf(&out, "  order %s\n", strings.Join(chain, " "))
		}
		for _, pair := range lesson.Order.Conflicts {
			fmt.Fprintf(&out, "  conflict %s %s\n", pair[0], pair[1])
		}
	}
	return out.String()
}

func readLearned(s section) (evidence *Evidence, rows []string, err error) {
	evidence = &Evidence{}
	err = s.eachEntry(func(words []string) error {
		switch names := words[1:]; {
		case words[0] == "order" && len(names) > 0:
			evidence.Observe(names...)
		case words[0] == "conflict" && len(names) == 2:
			evidence.observeConflict(names[0], names[1])
		case words[0] == "rows" && len(names) > 0:
			rows = append(rows, names...)
		default:
			return errors.New(`expected "order", "conflict" or "rows", and their names`)
		}
		return nil
	})
	return evidence, rows, err
}

func (r *Record) addLearned(sections []section) error {
	var merged Evidence
	for _, s := range sections {
		evidence, rows, err := readLearned(s)
		if err != nil {
			return err
		}
		for _, name := range rows {
			r.addField(name)
			r.IsTable = true
		}
		if r.order = evidence.Order(); len(sections) > 1 {
			merged.Add(r.order)
		}
	}
	if len(sections) > 1 {
		r.order = merged.Order()
	}
	if r.order == nil {
		return nil
	}
	for rank, name := range r.order.Names {
		r.addField(name).rank = rank
		r.IsStructure = r.IsStructure || r.order.before[rank] != nil || len(r.order.Conflicts) > 0
	}
	if r.IsTable && r.IsStructure {
		r.IsTable, r.IsStructure = false, false
	}
	return nil
}
