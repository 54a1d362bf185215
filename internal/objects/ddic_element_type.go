package objects

import (
	"fmt"
	"slices"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A valueType is a built-in type with its size. The zero value is unknown.
type valueType struct {
	dataType         string
	length, decimals int
}

// valueTypeIn reads DATATYPE, LENG and DECIMALS, and completes what the type fixes.
func valueTypeIn(record asxml.Element) valueType {
	builtin, known := builtinTypeOf(keptWord(record, "DATATYPE"))
	length, hasLength := numberIn(record, "LENG")
	decimals, hasDecimals := numberIn(record, "DECIMALS")
	if builtin.length > 0 {
		length = builtin.length
	}
	if !known || !hasLength || !hasDecimals || builtin.needsLength && length == 0 {
		return valueType{}
	}
	if builtin.name == "FLTP" {
		decimals = length
	}
	return valueType{builtin.name, length, decimals}
}

func (t valueType) String() string {
	switch {
	case t.decimals > 0:
		return fmt.Sprintf("%s(%d,%d)", t.dataType, t.length, t.decimals)
	case t.length > 0:
		return fmt.Sprintf("%s(%d)", t.dataType, t.length)
	}
	return t.dataType
}

// size counts characters, or bytes if the type has none.
func (t valueType) size() int {
	builtin, _ := builtinTypeOf(t.dataType)
	switch builtin.storage {
	case asCharacters, asBytes:
		return t.length
	case asPackedDigits:
		return t.length/2 + 1
	default:
		return builtin.bytes
	}
}

// isLarge tells the types that a database stores apart, and so cannot index.
func (t valueType) isLarge() bool {
	return slices.Contains([]string{"STRG", "RSTR", "LCHR", "LRAW", "GGM1"}, t.dataType)
}

func (t valueType) isDateOrTime() bool {
	builtin, _ := builtinTypeOf(t.dataType)
	return builtin.inttype == "D" || builtin.inttype == "T"
}

// An elementOutline is what a data element's file says of its type.
type elementOutline struct {
	domain     string
	builtin    valueType
	searchHelp bool
	longLabel  int // SCRLEN3
}

// A domainOutline is what a domain's file says of its type.
type domainOutline struct {
	valueType
	fixedValues bool
}

func elementOutlineOf(o *lint.Object, name string) (outline elementOutline, found bool) {
	return lint.Neighbour(o, "DTEL", name, func(element *lint.Object) (outline elementOutline) {
		header := asxml.ValuesOf(element.Part("xml")).Child("DD04V")
		outline.searchHelp = wordIn(header, "SHLPNAME") != ""
		if outline.longLabel, _ = numberIn(header, "SCRLEN3"); outline.longLabel == 0 && header.Field("SCRTEXT_L") != "" {
			outline.longLabel = longestLabel
		}
		switch kind, domain := wordIn(header, "REFKIND"), keptWord(header, "DOMNAME"); {
		case kind == "D", kind == "" && wordIn(header, "DATATYPE") == "":
			outline.domain = domain
		case kind == "" && domain == "":
			outline.builtin = valueTypeIn(header)
		}
		return outline
	})
}

func domainOutlineOf(o *lint.Object, name string) (outline domainOutline, found bool) {
	return lint.Neighbour(o, "DOMA", name, func(domain *lint.Object) domainOutline {
		values := asxml.ValuesOf(domain.Part("xml"))
		return domainOutline{valueTypeIn(values.Child("DD01V")), !values.Child("DD07V_TAB").IsLeaf()}
	})
}

// typeOfField returns a field's built-in type, through its data element and domain.
func (d *definition) typeOfField(field tableField) valueType {
	if field.typeName == "" {
		return field.builtin
	}
	if field.kind != "" && field.kind != "E" {
		return valueType{}
	}
	element, found := elementOutlineOf(d.object, field.typeName)
	if !found {
		standard, _ := d.known.Element(field.typeName)
		return valueType{standard.DataType, standard.Length, standard.Decimals}
	}
	if element.domain == "" {
		return element.builtin
	}
	domain, _ := domainOutlineOf(d.object, element.domain)
	return domain.valueType
}
