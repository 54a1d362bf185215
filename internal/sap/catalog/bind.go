package catalog

import (
	"cmp"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A Binding ties the elements of one document to the catalogue, so that the
// rules look each name up once.
type Binding struct {
	// Containers are asx:values and the elements with children below it, in
	// document order. Foreign blocks are left out, and so is what cannot be a record.
	Containers []Container

	// Overfull is the first structure below asx:values that is left out for having more than [MaxFields] children.
	Overfull asxml.Element

	fields   []*Field           // by element index
	unlisted map[string]*Record // by place
}

// A Container is an element with children, and what is known of it.
type Container struct {
	asxml.Element
	Record *Record

	// What binding has seen of the children, so that most checks can pass most containers over.
	lacksInitial, lacksClearable bool
	ascending                    bool // all are known and plain, and stand in order, once each unless they are rows
}

// MayHoldInitial is false if [Binding.IsInitial] holds for no child.
func (c Container) MayHoldInitial() bool { return !c.lacksInitial }

// MayHoldCleared is false if [Binding.ClearingOf] finds nothing for any child.
func (c Container) MayHoldCleared() bool { return !c.lacksClearable }

// Bind looks up a document whose asx:values belongs to an object type.
func (c *Catalog) Bind(doc *asxml.Document, objectType string) *Binding {
	b := &Binding{}
	if values := doc.Values(); !values.IsLeaf() {
		b.fields = make([]*Field, doc.Len())
		b.Containers = make([]Container, 0, doc.Len()/5+1)
		b.bind(values, c.Record(objectType))
	}
	return b
}

func (b *Binding) bind(e asxml.Element, record *Record) {
	if e.IsMixed() {
		return
	}
	if record.IsStructure && e.After()-e.Index() > MaxFields && exceedsMaxFields(e) {
		if len(b.Containers) > 0 {
			b.Overfull = cmp.Or(b.Overfull, e)
		}
		return
	}
	at, highest := len(b.Containers), -1
	c := Container{Element: e, Record: record, lacksInitial: true, lacksClearable: true, ascending: !e.HoldsAttributes()}
	b.Containers = append(b.Containers, c)
	for child := range e.Children() {
		field := record.Field(child.Name())
		b.fields[child.Index()] = field
		c.lacksInitial = c.lacksInitial && !b.IsInitial(child)
		c.lacksClearable = c.lacksClearable && (field == nil || len(field.Clearings) == 0)
		c.ascending = c.ascending && field != nil && (field.rank > highest || field.rank == highest && !record.IsStructure)
		highest = field.Rank()
		switch {
		case child.IsLeaf() || IsForeign(record.Place, child):
		case field != nil:
			b.bind(child, field.Record())
		case len(record.Place) < maxPlaceLength:
			if unlisted := b.unlistedRecord(record, child.Name()); unlisted != nil {
				b.bind(child, unlisted)
			}
		}
	}
	b.Containers[at] = c
}

// MaxFields bounds the work on one record, some of which is quadratic. The widest real one has about 100.
const MaxFields = 1000

func exceedsMaxFields(e asxml.Element) bool {
	count := 0
	for range e.Children() {
		count++
	}
	return count > MaxFields
}

// IsForeign tells whether a child of a place is a document of SAP's own making,
// which keeps its empty elements and has no catalogued order.
func IsForeign(place string, child asxml.Element) bool {
	return child.HoldsAttributes() || place == "PDTS" && child.Name() == "CONTAINER" || place == "ENHO" && child.Name() == "ENHANCEMENT_DATA"
}

// These keep a made-up file from filling the catalogue with long or many names.
const (
	maxPlaceLength    = 300
	maxUnlistedPlaces = 5000
)

// unlistedRecord returns the record of a child that its parent lacks, or nil if there are too many.
func (b *Binding) unlistedRecord(parent *Record, name string) *Record {
	place := parent.Place + "/" + name
	if b.unlisted[place] == nil && len(b.unlisted) < maxUnlistedPlaces {
		if b.unlisted == nil {
			b.unlisted = map[string]*Record{}
		}
		b.unlisted[place] = parent.catalog.Record(place)
	}
	return b.unlisted[place]
}

// Field returns nil for an element that the catalogue lacks.
func (b *Binding) Field(e asxml.Element) *Field { return b.fields[e.Index()] }

// BindingOf returns the binding of a sound XML file that has a schema, and
// otherwise nil. All callers share one.
func (c *Catalog) BindingOf(f *lint.File) *Binding {
	doc := asxml.Of(f)
	if doc == nil || f.Kind.Schema == "" {
		return nil
	}
	binding, _ := lint.Parsed(f, func(string) (*Binding, error) { return c.Bind(doc, f.Kind.Schema), nil })
	return binding
}
