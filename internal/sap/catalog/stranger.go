package catalog

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"abaplint-files/internal/syntax/asxml"
)

// A Stranger is an element that its record does not have, or not so.
type Stranger struct {
	asxml.Element
	In       Container
	Oddity   Oddity
	Standing Standing

	// Meant is the name that belongs there, or a path to it, if there is one.
	Meant string

	// Missing are the fields that every real record has, and this one lacks.
	Missing []string
}

// An Oddity is what is wrong with a stranger.
type Oddity uint8

// The oddities.
const (
	UnknownName Oddity = iota
	UnknownRow         // a whole row under another name
	OutsideRow         // a row's field directly in the table
	Repeated
	Attributed
)

// A Standing is how strongly the evidence speaks against a stranger.
type Standing uint8

// The standings, in rising order.
const (
	Unseen    Standing = iota // the catalogue knows too little of the record
	Unlikely                  // the record is well known, but an SAP release may add a field
	Suspected                 // it stands in place of a field that every real record has, which one day a real one may lack
	Deduced                   // the record around it shows that no system wrote it
	Invented                  // the name is listed, or is a known one in lower case
)

// Strangers yields the strangers of a document, record by record.
func (b *Binding) Strangers() iter.Seq[Stranger] {
	return func(yield func(Stranger) bool) {
		inWholeRecords := sync.OnceValue(b.namesInWholeRecords)
		for _, container := range b.Containers {
			if !container.ascending && !b.strangersIn(container, inWholeRecords, yield) {
				return
			}
		}
	}
}

func (b *Binding) strangersIn(c Container, inWholeRecords func() map[unknownName]bool, yield func(Stranger) bool) bool {
	var seen [4]uint64 // by rank
	var gaps *recordGaps
	for child := range c.Children() {
		field := b.Field(child)
		s, odd := Stranger{Element: child, In: c}, true
		switch rank := field.Rank(); {
		case field == nil && !child.IsBlank() && !child.HoldsAttributes():
			if gaps == nil {
				gaps = b.gapsOf(c, inWholeRecords)
			}
			odd = s.identify(gaps)
		case field != nil && child.HoldsAttributes() && (child.IsLeaf() || field.Record().Learned()):
			s.Oddity = Attributed
		case rank < 0 || rank >= 64*len(seen) || !c.Record.IsStructure || child.IsBlank():
			odd = false
		case seen[rank/64]&(1<<(rank%64)) != 0 && field.Name == child.Name():
			s.Oddity = Repeated
		default:
			seen[rank/64] |= 1 << (rank % 64)
			odd = false
		}
		if odd && s.Oddity >= Repeated && c.Record.Familiar {
			s.Standing = Invented
		}
		if odd && !yield(s) {
			return false
		}
	}
	return true
}

// recordGaps is how one element as a whole differs from its record.
type recordGaps struct {
	known, unknown int
	absent         []string // the record's fields that the element lacks
	missing        []string // those of them that every real record has

	inWholeRecords func() map[unknownName]bool
}

type unknownName struct {
	record *Record
	name   string
}

// namesInWholeRecords returns the unknown names that stand beside all of their record's usual fields somewhere, and so replace none.
func (b *Binding) namesInWholeRecords() map[unknownName]bool {
	names := map[unknownName]bool{}
	for _, c := range b.Containers {
		if c.ascending || len(c.Record.every) == 0 || slices.ContainsFunc(c.Record.every, func(name string) bool { return c.Child(name).IsBlank() }) {
			continue
		}
		for child := range c.Children() {
			if b.Field(child) == nil {
				names[unknownName{c.Record, child.Name()}] = true
			}
		}
	}
	return names
}

func (b *Binding) gapsOf(c Container, inWholeRecords func() map[unknownName]bool) *recordGaps {
	gaps, present := &recordGaps{inWholeRecords: inWholeRecords}, map[string]bool{}
	for child := range c.Children() {
		if field := b.Field(child); field != nil {
			gaps.known++
			present[field.Name] = !child.IsBlank()
		} else if !child.IsBlank() {
			gaps.unknown++
		}
	}
	isPresent := func(name string) bool { return present[name] }
	gaps.absent = slices.DeleteFunc(slices.Clone(c.Record.names), isPresent)
	gaps.missing = slices.DeleteFunc(slices.Clone(c.Record.every), isPresent)
	return gaps
}

// identify weighs a name that the record lacks. It is false where the catalogue knows nothing.
func (s *Stranger) identify(gaps *recordGaps) bool {
	record, name := s.In.Record, s.Name()
	meant, invented := record.Invented(name)
	if upper := strings.ToUpper(name); !invented && record.Field(upper) != nil {
		meant, invented = upper, true
	}
	switch {
	case invented:
		s.Standing, s.Meant = Invented, meant
		// Some handlers spell a block in lower case.
		if !record.Familiar {
			s.Standing = Unlikely
		}
		if record.IsTable && meant != "" {
			s.Oddity = UnknownRow
		}
	case !record.Learned() && !record.closed:
		return false
	case record.IsTable:
		s.identifyRow()
	default:
		s.identifyField(gaps)
	}
	return true
}

// identifyRow relies on a table having one row type, which no SAP release renames.
func (s *Stranger) identifyRow() {
	record, rows := s.In.Record, s.In.Record.FieldNames()
	if len(rows) != 1 {
		return
	}
	row := record.Field(rows[0]).Record()
	s.Oddity, s.Meant = UnknownRow, rows[0]
	if s.IsLeaf() && row.Learned() {
		s.Oddity = OutsideRow
	}
	switch {
	case record.WellKnown(), record.Familiar && s.Oddity == OutsideRow:
		s.Standing = Deduced
	case record.Familiar:
		s.Standing = Unlikely
	}
}

func (s *Stranger) identifyField(gaps *recordGaps) {
	record := s.In.Record
	if len(gaps.missing) > 0 && !gaps.inWholeRecords()[unknownName{record, s.Name()}] {
		s.Missing = gaps.missing
	}
	if i := slices.IndexFunc(gaps.absent, func(name string) bool { return record.isSlipOf(s.Name(), name) }); i >= 0 {
		s.Meant = gaps.absent[i]
	}
	switch {
	case !record.WellKnown():
	case record.closed, s.Meant != "", gaps.unknown > gaps.known+1 && !s.In.IsValues():
		s.Standing = Deduced
	case len(s.Missing) > 0:
		s.Standing = Suspected
	default:
		s.Standing = Unlikely
	}
}
