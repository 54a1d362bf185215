package catalog

import (
	"strings"
	"sync/atomic"
)

// A Record is what is known of an element that has children: an ABAP
// structure, a table, or asx:values.
type Record struct {
	Place string

	// IsTable and IsStructure are both false when the evidence leaves it open.
	IsTable, IsStructure bool

	// Sortings are the orders that releases have given a table's rows.
	Sortings []Sorting

	// Dropped are the fields that old releases always wrote, and new ones never do.
	Dropped []*Field

	// Familiar is set within the object types that people write by hand, and whose
	// handlers were read. Of the others, only some files have been seen.
	Familiar bool

	owners int      // whose repositories show the record
	every  []string // the fields that none of those records lacks
	closed bool     // abapGit declares the structure, so SAP adds nothing
	taught bool     // the user's own catalogue has the record

	catalog  *Catalog
	fields   map[string]*Field
	names    []string // of the fields, in order
	invented map[string]string
	order    *Order // nil if nothing was learned
}

// A Field is a child that a record can have. A table's row is one too.
type Field struct {
	Name   string
	Type   Type
	Length int
	Values []string // if not empty, all that the field takes besides blank

	// Clearings say since when, and in which case, abapGit leaves the field out.
	Clearings []Clearing

	Cloud CloudHabit

	parent      *Record
	rank        int // in parent.order, or -1
	movedBefore map[string]Release
	record      atomic.Pointer[Record]
}

// A CloudHabit says that SAP's cloud client writes a field where today's abapGit does not.
type CloudHabit uint8

// The habits. They differ in what the field proves.
const (
	CloudKeeps    CloudHabit = iota + 1 // old releases of abapGit wrote it too
	CloudSuggests                       // few of them did
	CloudMarks                          // none did
)

// A Type is the ABAP type of a field.
type Type uint8

// The types. Numc and those after it have an initial value that is not blank.
const (
	Untyped Type = iota
	Char
	String
	Numc
	Int
	Date
	Time
)

// Field returns nil for a name that the catalogue lacks.
func (r *Record) Field(name string) *Field {
	if field := r.fields[name]; field != nil {
		return field
	}
	return r.fields[GeneralName(r.Place, name)]
}

// FieldNames returns the known names in alphabetical order. The caller does not change them.
func (r *Record) FieldNames() []string { return r.names }

// Learned tells whether real files have shown which fields the record has.
func (r *Record) Learned() bool { return r.order != nil }

// How many owners' repositories must show a record before the catalogue speaks
// against a file that looks system-written. One hand edit can teach a wrong
// order, while a list of names needs many SAP releases and uses to be complete.
const (
	OwnersForOrder = 3
	OwnersForNames = 10
)

// FirmOrder tells whether no system writes the record's fields in another order.
func (r *Record) FirmOrder() bool {
	return r.taught || r.Familiar && (r.closed || r.owners >= OwnersForOrder)
}

// WellKnown tells whether the catalogue has nearly all of the record's names.
func (r *Record) WellKnown() bool { return r.Familiar && (r.closed || r.owners >= OwnersForNames) }

func typeOf(place string) string {
	objectType, _, _ := strings.Cut(place, "/")
	return objectType
}

// Invented tells whether a name is known to be made up, and which was meant, if any.
func (r *Record) Invented(name string) (meant string, invented bool) {
	meant, invented = r.invented[name]
	return meant, invented
}

// GeneralName is the name under which the catalogue lists a child. A function
// group has blocks that are named after its function modules.
func GeneralName(place, name string) string {
	const perFunction = "LONGTEXTS_"
	if place == "FUGR" && strings.HasPrefix(name, perFunction) {
		return perFunction + "*"
	}
	return name
}

func (r *Record) addField(name string) *Field {
	field := r.fields[name]
	if field == nil {
		field = &Field{Name: name, parent: r, rank: -1}
		if r.fields == nil {
			r.fields = map[string]*Field{}
		}
		r.fields[name], r.names = field, append(r.names, name)
	}
	return field
}

// Record returns what is known of the field's own children.
func (f *Field) Record() *Record {
	record := f.record.Load()
	if record == nil {
		record = f.parent.catalog.Record(f.parent.Place + "/" + f.Name)
		f.record.Store(record)
	}
	return record
}

// Rank is the field's position in one order that fits all evidence, or -1 if
// there is no evidence. Only [Field.Precedes] can show an order to be wrong.
func (f *Field) Rank() int {
	if f == nil {
		return -1
	}
	return f.rank
}

// Precedes tells whether the evidence puts f before another field of its record.
func (f *Field) Precedes(other *Field) bool {
	return f.Rank() >= 0 && other.Rank() >= 0 && f.parent.order.before[f.rank].has(other.rank)
}

// PrecedesSince returns the release that moved f before another field, or zero if it always stood there.
func (f *Field) PrecedesSince(other *Field) Release { return f.movedBefore[other.Name] }

// IsInitial tells whether a value that is not blank is the type's initial one.
func (f *Field) IsInitial(value string) bool {
	switch f.Type {
	case Numc, Int:
		return strings.TrimLeft(value, "0") == ""
	case Date:
		return value == "0000-00-00"
	case Time:
		return value == "00:00:00"
	default:
		return false
	}
}
