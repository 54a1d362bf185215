// Package asxml reads XML as abapGit writes it, keeps every position, and
// changes it through edits that leave all other bytes alone.
//
// encoding/xml cannot do this job: it turns CR in values into LF, writes
// numeric references where SAP writes named ones, and is many times slower.
package asxml

import (
	"iter"
	"slices"
	"strings"
)

// A Document is a well-formed XML text and an index of its elements.
type Document struct {
	Text string

	// Declaration is the place of <?xml ...?>. If there is none, it is the
	// empty span after the BOM.
	Declaration Span

	// Control is the offset of the first control character, or 0. XML forbids
	// them, but SAP writes them: NUL as "&#0;", and the others raw.
	Control int

	// Unbound is the first use of a prefix that nothing declares, and one of asx only if
	// there is no other. Like a broken declaration it is left to the caller, who may mend it.
	Unbound Unbound

	elements []element // in document order; the root is first

	// usual says that the root has no [Deviation] at one blank per level, so that nobody need look.
	usual bool

	breaksBetweenTags int
}

// An Unbound is an undeclared prefix in the tag at Offset. The zero value is none.
type Unbound struct {
	Offset int
	Prefix string
}

// A Span is a range of byte offsets.
type Span struct{ Start, End int }

// element holds no pointer, so that the garbage collector skips the index.
type element struct {
	start, content, contentEnd, end int32 // <name> content </name>
	parent                          int32
	after                           int32 // the index that follows the last descendant
	nameLength                      uint16
	depth                           uint8
	flags                           flags
}

type flags uint8

const (
	hasAttributes   flags = 1 << iota
	looseTag              // white space inside a tag that has no attributes
	hasReference          // the content has "&" or CDATA
	looseEscaping         // the content is not escaped as SAP escapes it
	hasAside              // the content has a comment or a processing instruction
	hasText               // the content has more than white space, comments and elements
	hasControl            // the content has a raw control character
	holdsAttributes       // the element or a descendant has attributes
)

// An Element is a view of one element of a document. The zero Element stands
// for an absent one: it has no name, value or children.
type Element struct {
	doc   *Document
	index int32
}

// Root returns the outermost element.
func (d *Document) Root() Element { return Element{d, 0} }

// BreaksOnlyBetweenTags is a quick way to tell that no value has a line end.
// It is false of a document with an unusual layout too.
func (d *Document) BreaksOnlyBetweenTags() bool {
	return d.usual && strings.Count(d.Root().Source(), "\n") == d.breaksBetweenTags
}

// Len returns the number of elements.
func (d *Document) Len() int { return len(d.elements) }

// At returns an element by its position in document order.
func (d *Document) At(index int) Element { return Element{d, int32(index)} }

// Values returns asx:values, with or without the abapGit element around it.
func (d *Document) Values() Element {
	wrapper := d.Root()
	if wrapper.Name() != "asx:abap" {
		wrapper = wrapper.Child("asx:abap")
	}
	return wrapper.Child("asx:values")
}

func (e Element) data() *element { return &e.doc.elements[e.index] }

// Exists is false for the zero Element.
func (e Element) Exists() bool { return e.doc != nil }

// Index returns the element's position in document order.
func (e Element) Index() int { return int(e.index) }

// After returns the index that follows the element's last descendant.
func (e Element) After() int { return int(e.data().after) }

// Name returns the tag name, prefix included.
func (e Element) Name() string {
	if e.doc == nil {
		return ""
	}
	el := e.data()
	return e.doc.Text[el.start+1 : el.start+1+int32(el.nameLength)]
}

// Start returns the offset of the start tag, or 0 for an absent element.
func (e Element) Start() int {
	if e.doc == nil {
		return 0
	}
	return int(e.data().start)
}

// StartTag returns the place of the start tag.
func (e Element) StartTag() Span { return Span{int(e.data().start), int(e.data().content)} }

// Source returns the element as it is written, tags included.
func (e Element) Source() string { return e.doc.Text[e.data().start:e.data().end] }

// IsLeaf tells whether the element has no child elements.
func (e Element) IsLeaf() bool { return e.doc == nil || e.data().after == e.index+1 }

// IsMixed tells whether text stands beside child elements. It may be a value with unescaped markup.
func (e Element) IsMixed() bool { return !e.IsLeaf() && e.data().flags&hasText != 0 }

// HoldsValue tells whether the element or a descendant has any text.
func (e Element) HoldsValue() bool { return e.doc != nil && e.holds(hasText) }

// SelfClosed tells whether the element is written as <name/>.
func (e Element) SelfClosed() bool { return e.data().content == e.data().end }

// HoldsAttributes tells whether the element or a descendant has attributes.
// Plain asXML has none, so below asx:values they mark a foreign document.
func (e Element) HoldsAttributes() bool { return e.data().flags&holdsAttributes != 0 }

// HoldsComment tells whether removing the element would remove a comment or a
// processing instruction.
func (e Element) HoldsComment() bool { return e.doc != nil && e.holds(hasAside) }

// HoldsRemark tells whether the element, which may be absent, has something that no system reads but its author meant.
func (e Element) HoldsRemark() bool { return e.Exists() && (e.HoldsComment() || e.HoldsAttributes()) }

func (e Element) holds(flag flags) bool {
	return slices.ContainsFunc(e.doc.elements[e.index:e.data().after], func(el element) bool { return el.flags&flag != 0 })
}

// Parent returns the enclosing element, which the root lacks.
func (e Element) Parent() Element {
	if e.index == 0 {
		return Element{}
	}
	return Element{e.doc, e.data().parent}
}

// First returns the first child.
func (e Element) First() Element {
	if e.IsLeaf() {
		return Element{}
	}
	return Element{e.doc, e.index + 1}
}

// Next returns the following sibling.
func (e Element) Next() Element {
	if e.index == 0 {
		return Element{}
	}
	el := e.data()
	if el.after == e.doc.elements[el.parent].after {
		return Element{}
	}
	return Element{e.doc, el.after}
}

// Children yields the child elements in order.
func (e Element) Children() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		if e.doc == nil {
			return
		}
		elements := e.doc.elements
		for i, end := e.index+1, e.data().after; i < end; i = elements[i].after {
			if !yield(Element{e.doc, i}) {
				return
			}
		}
	}
}

// Child returns the first child of that name.
func (e Element) Child(name string) Element {
	if e.doc == nil {
		return Element{}
	}
	elements := e.doc.elements
	for i, end := e.index+1, e.data().after; i < end; i = elements[i].after {
		if el := &elements[i]; int(el.nameLength) == len(name) && e.doc.Text[el.start+1] == name[0] && e.doc.Text[el.start+1:][:len(name)] == name {
			return Element{e.doc, i}
		}
	}
	return Element{}
}

// Find follows a slash-separated path of child names.
func (e Element) Find(path string) Element {
	for name := range strings.SplitSeq(path, "/") {
		e = e.Child(name)
	}
	return e
}

// Value returns a leaf's text with references resolved. Line ends stay as they are.
func (e Element) Value() string {
	if e.doc == nil || !e.IsLeaf() {
		return ""
	}
	el := e.data()
	raw := e.doc.Text[el.content:el.contentEnd]
	if el.flags&(hasReference|hasAside) == 0 {
		return raw
	}
	return unescape(raw)
}

// Field returns the value of a child, or "" if it is absent or blank.
func (e Element) Field(name string) string {
	if value := e.Child(name).Value(); !isSpace(value) {
		return value
	}
	return ""
}

// IsBlank tells whether the element is a leaf with nothing but white space,
// which abapGit's parser strips.
func (e Element) IsBlank() bool {
	if e.doc == nil {
		return true
	}
	if el := e.data(); el.flags&hasReference == 0 {
		return el.flags&hasText == 0 && el.after == e.index+1
	}
	return e.IsLeaf() && isSpace(e.Value())
}

// An Attribute is a name and its unescaped value.
type Attribute struct{ Name, Value string }

// Attributes returns the attributes in the order written.
func (e Element) Attributes() []Attribute {
	el := e.data()
	if el.flags&hasAttributes == 0 {
		return nil
	}
	var attributes []Attribute
	rest := e.doc.Text[el.start+1+int32(el.nameLength) : el.content]
	for {
		name, quoted, ok := strings.Cut(rest, "=")
		if !ok {
			return attributes
		}
		quoted = trimSpace(quoted)
		var value string
		value, rest, _ = strings.Cut(quoted[1:], quoted[:1])
		attributes = append(attributes, Attribute{trimSpace(name), unescape(value)})
	}
}

const space = " \t\r\n"

func trimSpace(s string) string { return strings.Trim(s, space) }

func isSpace(s string) bool {
	for i := range len(s) {
		if classes[s[i]]&spaceByte == 0 {
			return false
		}
	}
	return true
}
