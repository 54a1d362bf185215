package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"abaplint-files/internal/syntax/asxml"
)

// A Clearing is abapGit's habit of leaving a field out.
type Clearing struct {
	Since      Release
	Conditions []Condition

	// Read says that a pull does read the field, so that removing it may lose something.
	Read bool

	// Always says that the releases before Since wrote the field in every record.
	Always bool
}

// A Condition tests a field of the same record.
type Condition struct {
	Field  string
	Values []string // "" stands for absent
	Negate bool
}

// Holds tells whether all conditions hold for a record's element.
func (c Clearing) Holds(record asxml.Element) bool {
	for _, condition := range c.Conditions {
		if slices.Contains(condition.Values, record.Field(condition.Field)) == condition.Negate {
			return false
		}
	}
	return true
}

func (c Condition) String() string {
	values := strings.Join(c.Values, " or ")
	switch {
	case values == "" && c.Negate:
		return c.Field + " is set"
	case values == "":
		return c.Field + " is blank"
	}
	if slices.Contains(c.Values, "") {
		values = strings.Join(append(slices.DeleteFunc(slices.Clone(c.Values), func(v string) bool { return v == "" }), "blank"), " or ")
	}
	if c.Negate {
		return c.Field + " is not " + values
	}
	return c.Field + " is " + values
}

// A Sorting is the order of a table's rows. The key "." is a plain row's text.
type Sorting struct {
	Since Release
	Keys  []string
}

// addType reads NAME TYPE [LENGTH] [VALUE ...].
func (r *Record) addType(words []string) error {
	if len(words) < 2 {
		return errors.New("expected a name and a type")
	}
	index := slices.Index([]string{Char: "char", String: "string", Numc: "numc", Int: "int", Date: "date", Time: "time"}, words[1])
	if index < 0 {
		return fmt.Errorf("unknown type %q", words[1])
	}
	field := r.addField(words[0])
	field.Type = Type(index)
	if field.Type == Char || field.Type == Numc {
		if len(words) < 3 {
			return errors.New("expected a length")
		}
		var err error
		if field.Length, err = strconv.Atoi(words[2]); err != nil {
			return err
		}
		field.Values = words[3:]
	}
	return nil
}

// addClearing reads RELEASE [read] [always] FIELD ... [when CONDITION ...].
func (r *Record) addClearing(words []string) error {
	since, err := ParseRelease(words[0])
	if err != nil {
		return err
	}
	names, clearing := words[1:], Clearing{Since: since}
	if len(names) > 0 && names[0] == "read" {
		names, clearing.Read = names[1:], true
	}
	if len(names) > 0 && names[0] == "always" {
		names, clearing.Always = names[1:], true
	}
	if when := slices.Index(names, "when"); when >= 0 {
		for _, word := range names[when+1:] {
			clearing.Conditions = append(clearing.Conditions, parseCondition(word))
		}
		names = names[:when]
	}
	for _, name := range names {
		field := r.addField(name)
		field.Clearings = append(field.Clearings, clearing)
		if clearing.Always {
			r.Dropped = append(r.Dropped, field)
		}
		slices.SortStableFunc(field.Clearings, func(a, b Clearing) int { return a.Since.Compare(b.Since) })
	}
	return nil
}

func parseCondition(word string) Condition {
	if name, values, ok := strings.Cut(word, "="); ok {
		name, negate := strings.CutSuffix(name, "!")
		return Condition{name, strings.Split(values, "|"), negate}
	}
	name, blank := strings.CutPrefix(word, "!")
	return Condition{name, []string{""}, !blank}
}

// addSorting reads RELEASE KEY ....
func (r *Record) addSorting(words []string) error {
	since, err := ParseRelease(words[0])
	if err != nil {
		return err
	}
	r.IsTable, r.IsStructure = true, false
	r.Sortings = append(r.Sortings, Sorting{since, words[1:]})
	slices.SortStableFunc(r.Sortings, func(a, b Sorting) int { return a.Since.Compare(b.Since) })
	return nil
}

// addMove reads RELEASE FIELD OTHER ....
func (r *Record) addMove(words []string) error {
	since, err := ParseRelease(words[0])
	if err != nil || len(words) < 3 {
		return errors.New("expected a release and at least two fields")
	}
	field := r.addField(words[1])
	field.movedBefore = map[string]Release{}
	for _, other := range words[2:] {
		field.movedBefore[other] = since
	}
	return nil
}

// addCloudHabit reads "keeps", "marks" or "suggests", and fields.
func (r *Record) addCloudHabit(words []string) error {
	habit := slices.Index([]string{CloudKeeps: "keeps", CloudSuggests: "suggests", CloudMarks: "marks"}, words[0])
	if habit < 0 {
		return fmt.Errorf("unknown habit %q", words[0])
	}
	for _, name := range words[1:] {
		r.addField(name).Cloud = CloudHabit(habit)
	}
	return nil
}

// addClosed reads all the fields of a structure.
func (r *Record) addClosed(words []string) error {
	r.closed = true
	for _, name := range words {
		r.addField(name)
	}
	return nil
}

// addCensus reads "seen OWNERS RECORDS" or "every FIELD ...".
func (r *Record) addCensus(words []string) (err error) {
	switch {
	case words[0] == "seen" && len(words) == 3:
		r.owners, err = strconv.Atoi(words[1])
	case words[0] == "every":
		r.every = words[1:]
	default:
		err = errors.New(`expected "seen" and two numbers, or "every" and names`)
	}
	return err
}

// addInvention reads WRONG REAL.
func (r *Record) addInvention(words []string) error {
	if len(words) != 2 {
		return errors.New("expected the wrong name and the real one")
	}
	if r.invented == nil {
		r.invented = map[string]string{}
	}
	r.invented[words[0]] = words[1]
	if words[1] == "-" {
		r.invented[words[0]] = ""
	}
	return nil
}
