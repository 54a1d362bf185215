package affschema

import (
	"math"
	"slices"
	"time"
	"unicode/utf8"

	"abaplint-files/internal/syntax/jsondoc"
)

// maxBreaches bounds the work that is spent on explaining one document.
const maxBreaches = 1000

// A fault is a way to break a schema. Of several in one value, the first is reported.
type fault uint8

const (
	none fault = iota
	wrongType
	notAllowed
	notADate
	tooShort
	tooLong
	wrongPattern
	tooSmall
	tooLarge
	repeated
	missingField
	unknownField
	otherFault // a keyword that the table of facts does not have
)

// A breach is a fault at one place, as either validator finds it.
type breach struct {
	fault  fault
	value  jsondoc.Value // the key of an unknown field; the object that lacks a field
	path   string        // for both of those, the path of the object
	fact   *fact         // what the schema demands at that path
	detail string        // the name of the missing field, or the other fault
}

// A validator checks a document against the table of facts.
type validator struct {
	breaches []breach
	unknown  int
	steps    []step
}

// A step leads to a field, or else to an element.
type step struct {
	name     string
	position int
}

func (v *validator) add(b breach) {
	// Unknown fields are mild, so they must not use up the room of the others.
	found := len(v.breaches) - v.unknown
	if b.fault == unknownField {
		found = v.unknown
	}
	if found == maxBreaches {
		return
	}
	if b.fault == unknownField {
		v.unknown++
	}
	b.path = rootPath
	for _, s := range v.steps {
		if s.name != "" {
			b.path = FieldPath(b.path, s.name)
		} else {
			b.path = elementPath(b.path, s.position)
		}
	}
	v.breaches = append(v.breaches, b)
}

func (v *validator) check(f *fact, value jsondoc.Value) {
	if found := f.faultOf(value); found != none {
		v.add(breach{fault: found, value: value, fact: f})
		return
	}
	if value.Kind() == jsondoc.Object {
		v.checkFields(f, value)
	}
	if f.unique {
		v.checkUnique(f, value)
	}
	if f.items != nil {
		for i, element := range value.Elements() {
			v.descend(step{position: i}, f.items, element)
		}
	}
}

func (v *validator) descend(s step, f *fact, value jsondoc.Value) {
	v.steps = append(v.steps, s)
	v.check(f, value)
	v.steps = v.steps[:len(v.steps)-1]
}

func (v *validator) checkFields(f *fact, object jsondoc.Value) {
	for _, field := range f.fields {
		if field.required && !object.Get(field.name).Exists() {
			v.add(breach{fault: missingField, value: object, fact: f, detail: field.name})
		}
	}
	for key, value := range object.Members() {
		if field := f.field(key.Text()); field != nil {
			v.descend(step{name: field.name}, field, value)
		} else {
			v.add(breach{fault: unknownField, value: key, fact: f})
		}
	}
}

func (v *validator) checkUnique(f *fact, array jsondoc.Value) {
	if i, element := firstRepeat(array); element.Exists() {
		v.steps = append(v.steps, step{position: i})
		v.add(breach{fault: repeated, value: element, fact: f})
		v.steps = v.steps[:len(v.steps)-1]
	}
}

func firstRepeat(array jsondoc.Value) (int, jsondoc.Value) {
	seen := map[string]bool{}
	for i, element := range array.Elements() {
		canonical := element.Canonical()
		if seen[canonical] {
			return i, element
		}
		seen[canonical] = true
	}
	return 0, jsondoc.Value{}
}

// faultOf judges a value without looking inside it.
func (f *fact) faultOf(value jsondoc.Value) fault {
	number := value.Float()
	isInteger := value.Kind() == jsondoc.Number && number == math.Trunc(number)
	switch {
	case f.kind != value.Kind().String() && (f.kind != "integer" || !isInteger):
		return wrongType
	case f.allowed != nil && !slices.Contains(f.allowed, value.Canonical()):
		return notAllowed
	case value.Kind() == jsondoc.String:
		return f.faultOfText(value.Text())
	case value.Kind() != jsondoc.Number:
		return none
	case f.minimum != nil && number < *f.minimum:
		return tooSmall
	case f.maximum != nil && number > *f.maximum:
		return tooLarge
	}
	return none
}

func (f *fact) faultOfText(text string) fault {
	switch length := utf8.RuneCountInString(text); {
	case f.date && !isDate(text):
		return notADate
	case f.minLength != nil && length < *f.minLength:
		return tooShort
	case f.maxLength != nil && length > *f.maxLength:
		return tooLong
	case f.pattern != nil && !f.pattern.MatchString(text):
		return wrongPattern
	}
	return none
}

func isDate(text string) bool {
	_, err := time.Parse(time.DateOnly, text)
	return err == nil
}
