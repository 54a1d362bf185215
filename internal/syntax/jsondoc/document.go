// Package jsondoc reads JSON without losing anything: every value knows its
// place in the text and its own spelling. Time and memory are linear in the
// size of the text.
//
// encoding/json accepts duplicate keys, and gives no position for a value.
package jsondoc

import (
	"encoding/json"
	"iter"
	"math"
	"strconv"
	"strings"
)

// A Kind is one of JSON's types.
type Kind uint8

// The kinds. Absent is that of the zero [Value].
const (
	Absent Kind = iota
	Null
	Boolean
	Number
	String
	Array
	Object
)

// String returns the name that JSON Schema gives the type.
func (k Kind) String() string {
	return [...]string{"absent", "null", "boolean", "number", "string", "array", "object"}[k]
}

// A Document is a well-formed JSON text with no duplicate keys.
type Document struct {
	text  string
	nodes []node // in text order; in an object, keys and values take turns
}

type node struct {
	start, end int32
	next       int32 // the first node that is not inside this one
	kind       Kind
	escaped    bool // a string that holds a backslash
}

// Root returns the outermost value.
func (d *Document) Root() Value { return Value{document: d} }

// A Value is a value or a key of a document. The zero Value is absent, and its
// methods return nothing, so that lookups can be chained.
type Value struct {
	document *Document
	index    int32
}

func (v Value) node() node {
	if v.document == nil {
		return node{}
	}
	return v.document.nodes[v.index]
}

// Kind returns the value's type.
func (v Value) Kind() Kind { return v.node().kind }

// Exists tells whether the value is not absent.
func (v Value) Exists() bool { return v.document != nil }

// Start returns the offset of the value's first byte.
func (v Value) Start() int { return int(v.node().start) }

// End returns the offset after the value's last byte.
func (v Value) End() int { return int(v.node().end) }

// Raw returns the value as it is written.
func (v Value) Raw() string {
	if v.document == nil {
		return ""
	}
	return v.document.text[v.Start():v.End()]
}

// Text returns the content of a string, and "" for any other kind.
func (v Value) Text() string {
	n := v.node()
	switch {
	case n.kind != String:
		return ""
	case !n.escaped:
		return v.document.text[n.start+1 : n.end-1]
	}
	var text string
	_ = json.Unmarshal([]byte(v.Raw()), &text) // Parse has checked the escapes.
	return text
}

// Float returns the nearest finite value of a number, and 0 for any other kind.
func (v Value) Float() float64 {
	if v.Kind() != Number {
		return 0
	}
	number, _ := strconv.ParseFloat(v.Raw(), 64) // Out of range gives an infinity.
	return min(max(number, -math.MaxFloat64), math.MaxFloat64)
}

// Members yields the keys and values of an object in their order.
func (v Value) Members() iter.Seq2[Value, Value] {
	return func(yield func(key, value Value) bool) {
		if v.Kind() != Object {
			return
		}
		nodes := v.document.nodes
		for i := v.index + 1; i < nodes[v.index].next; i = nodes[i+1].next {
			if !yield(Value{v.document, i}, Value{v.document, i + 1}) {
				return
			}
		}
	}
}

// Elements yields the positions and elements of an array.
func (v Value) Elements() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		if v.Kind() != Array {
			return
		}
		nodes := v.document.nodes
		for position, i := 0, v.index+1; i < nodes[v.index].next; position, i = position+1, nodes[i].next {
			if !yield(position, Value{v.document, i}) {
				return
			}
		}
	}
}

// Member searches an object for a name, and returns its key and its value.
func (v Value) Member(name string) (key, value Value) {
	for key, value := range v.Members() {
		if key.Text() == name {
			return key, value
		}
	}
	return Value{}, Value{}
}

// Get returns the value that an object has for a name.
func (v Value) Get(name string) Value {
	_, value := v.Member(name)
	return value
}

// Brief returns the value as a message may quote it: on one line, and short.
func (v Value) Brief() string {
	const limit = 60
	if kind := v.Kind(); kind == Array || kind == Object {
		return "an " + kind.String()
	}
	raw := v.Raw()
	if len(raw) > limit {
		return strings.ToValidUTF8(raw[:limit], "") + "…"
	}
	return raw
}
