package affschema

import (
	"fmt"

	"abaplint-files/internal/syntax/jsondoc"
)

// maxBreaches bounds the work that is spent on explaining one document.
const maxBreaches = 1000

// A fault is a way to break a schema. Of several in one value, the first is reported.
type fault uint8

const (
	wrongType fault = iota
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

// A breach is a fault at one place.
type breach struct {
	fault   fault
	value   jsondoc.Value // the key of an unknown field; the object that lacks a field
	path    string        // for both of those, the path of the object
	broken  *schema       // has the limit that the value breaks
	outline *schema       // has the keys and the default at that path
	detail  string        // the name of the missing field, or the other fault
}

// A step leads to a field, or else to an element.
type step struct {
	key      jsondoc.Value
	position int
}

func (v *validator) add(b breach) {
	v.failures++
	// Unknown fields are mild, so they must not use up the room of the others.
	found := len(v.breaches) - v.unknown
	if b.fault == unknownField {
		found = v.unknown
	}
	if v.trying || found == maxBreaches {
		return
	}
	if b.fault == unknownField {
		v.unknown++
	}
	b.path, b.outline = rootPath, v.root.outline(v.steps)
	for _, s := range v.steps {
		if s.key.Exists() {
			b.path = FieldPath(b.path, s.key.Text())
		} else {
			b.path = elementPath(b.path, s.position)
		}
	}
	v.breaches = append(v.breaches, b)
}

func (v *validator) addOther(value jsondoc.Value, format string, args ...any) {
	b := breach{fault: otherFault, value: value}
	if !v.trying {
		b.detail = fmt.Sprintf(format, args...)
	}
	v.add(b)
}
