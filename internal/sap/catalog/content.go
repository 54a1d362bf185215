package catalog

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"abaplint-files/internal/syntax/asxml"
)

// This file compares the content of a document with the catalogue. The rules
// report what it finds, and package client dates a file by the same.

// IsInitial tells whether an element holds what the serializer leaves out.
func (b *Binding) IsInitial(e asxml.Element) bool {
	if !e.IsLeaf() {
		return false
	}
	field := b.Field(e)
	return e.IsBlank() || field != nil && field.Type >= Numc && field.IsInitial(e.Value())
}

// A Shape is what kind of ABAP value an element with children is.
type Shape uint8

// The shapes.
const (
	Structure Shape = iota + 1
	Table
	Unclear
)

// Shape goes by the names of the children, and by the catalogue if there is only one.
func (c Container) Shape() Shape {
	names, children := map[string]bool{}, 0
	for child := range c.Children() {
		names[child.Name()] = true
		children++
	}
	switch {
	case c.Record.IsTable || names["item"]:
		return Table
	case c.Record.IsStructure || c.IsValues() || children > 1 && len(names) == children:
		return Structure
	case children > 1 && len(names) == 1:
		return Table
	}
	return Unclear
}

// IsValues tells whether the container is asx:values, whose children are the blocks.
func (c Container) IsValues() bool { return c.Name() == "asx:values" }

// LacksMainBlock tells whether asx:values of a familiar type lacks the block that
// comes first. A function group has none, as its files hold different blocks.
func (c Container) LacksMainBlock() bool {
	record := c.Record
	return record.Familiar && record.Place != "FUGR" && !c.Child(record.catalog.familiar[record.Place]).HoldsValue()
}

// IsSparse tells whether most of the record's known fields are absent.
func (c Container) IsSparse() bool {
	children := 0
	for range c.Children() {
		children++
	}
	return 2*children < len(c.Record.fields)
}

// ClearingOf returns the earliest clearing that applies to a child of a container, or nil.
func (b *Binding) ClearingOf(c Container, child asxml.Element) *Clearing {
	field := b.Field(child)
	if field == nil || len(field.Clearings) == 0 || b.IsInitial(child) {
		return nil
	}
	if i := slices.IndexFunc(field.Clearings, func(clearing Clearing) bool { return clearing.Holds(c.Element) }); i >= 0 {
		return &field.Clearings[i]
	}
	return nil
}

// An Inversion is two children of which the serializer writes the late one first.
type Inversion struct {
	Early, Late asxml.Element
	Since       Release // zero if it always has
}

// OldestInversion returns the first pair that has always been wrong or, if there is none, the one wrong for longest.
func (b *Binding) OldestInversion(c Container) (oldest Inversion, found bool) {
	if c.ascending || b.ranksAscend(c) {
		return oldest, false
	}
	if exceedsMaxFields(c.Element) {
		return oldest, false
	}
	var earlier []asxml.Element // the first of each field
	for second := range c.Children() {
		field, repeated := b.Field(second), false
		for _, first := range earlier {
			other := b.Field(first)
			if field.Precedes(other) && (!found || field.PrecedesSince(other).Before(oldest.Since)) {
				oldest, found = Inversion{first, second, field.PrecedesSince(other)}, true
			}
			repeated = repeated || other == field
		}
		if !repeated {
			earlier = append(earlier, second)
		}
	}
	return oldest, found
}

func (b *Binding) ranksAscend(c Container) bool {
	highest := -1
	for child := range c.Children() {
		if rank := b.Field(child).Rank(); rank >= highest {
			highest = rank
		} else if rank >= 0 {
			return false
		}
	}
	return true
}

// Misplaced returns the first row of a table that belongs before its predecessor, or the absent element.
func (b *Binding) Misplaced(table Container, sorting Sorting) asxml.Element {
	for row := table.First(); row.Next().Exists(); row = row.Next() {
		if b.CompareRows(sorting, row, row.Next()) > 0 {
			return row.Next()
		}
	}
	return asxml.Element{}
}

// CompareRows orders two rows of a table.
func (b *Binding) CompareRows(sorting Sorting, first, second asxml.Element) int {
	for _, key := range sorting.Keys {
		x, y := first, second
		if key != "." {
			x, y = first.Child(key), second.Child(key)
		}
		if order := b.compareKeys(x, y); order != 0 {
			return order
		}
	}
	return 0
}

func (b *Binding) compareKeys(first, second asxml.Element) int {
	field := b.Field(cmp.Or(first, second))
	if field != nil && (field.Type == Int || field.Type == Numc) {
		// What is no number counts as zero here, and is a finding of xml-value.
		x, _ := strconv.ParseInt(first.Value(), 10, 64)
		y, _ := strconv.ParseInt(second.Value(), 10, 64)
		return cmp.Compare(x, y)
	}
	return strings.Compare(first.Value(), second.Value())
}
