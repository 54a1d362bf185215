package catalog

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
)

//go:embed data/elements.txt
var elementsText string

// elementsPlace heads the section on SAP's own data elements and domains.
const elementsPlace = "elements"

// NoOrigin is the Origin of a type that is known to have no value help.
const NoOrigin = "none"

// A StandardType is what the fields of real tables show of a data element or domain of SAP's. Zero fields are not known.
type StandardType struct {
	Origin      string // the SHLPORIGIN that it gives a field
	FixedValues bool
	NeedsUnit   bool // it is an amount or a quantity

	DataType         string
	Length, Decimals int
}

// A TypeName names a data element or a domain.
type TypeName struct {
	Domain bool
	Name   string
}

// StandardTypes are facts by name.
type StandardTypes map[TypeName]StandardType

var builtInTypes = sync.OnceValue(func() StandardTypes {
	types := StandardTypes{}
	sections, err := splitSections(elementsText)
	for _, s := range sections {
		err = errors.Join(err, types.read(s))
	}
	if err != nil {
		panic(fmt.Sprintf("built-in catalogue: %v", err))
	}
	return types
})

// Element returns what is known of one of SAP's data elements.
func (c *Catalog) Element(name string) (StandardType, bool) {
	return c.standardType(TypeName{Name: name})
}

// Domain returns what is known of one of SAP's domains.
func (c *Catalog) Domain(name string) (StandardType, bool) {
	return c.standardType(TypeName{true, name})
}

// standardType prefers an overlay, which comes from the user's own system.
func (c *Catalog) standardType(name TypeName) (StandardType, bool) {
	known, builtIn := builtInTypes()[name]
	own, learned := c.ownTypes[name]
	if own.Origin != "" {
		known.Origin, known.FixedValues = own.Origin, own.FixedValues
	}
	if own.DataType != "" {
		known.DataType, known.Length, known.Decimals = own.DataType, own.Length, own.Decimals
	}
	known.NeedsUnit = known.NeedsUnit || own.NeedsUnit
	return known, builtIn || learned
}

func (types StandardTypes) read(s section) error {
	return s.eachEntry(func(words []string) error {
		if len(words) < 2 || words[0] != "element" && words[0] != "domain" {
			return errors.New(`expected "element" or "domain", and a name`)
		}
		var t StandardType
		for _, word := range words[2:] {
			if err := t.Set(word); err != nil {
				return err
			}
		}
		types[TypeName{words[0] == "domain", words[1]}] = t
		return nil
	})
}

// Set adds one fact, as a catalogue spells it.
func (t *StandardType) Set(fact string) error {
	switch name, value, _ := strings.Cut(fact, "="); {
	case name == "help" && slices.Contains([]string{"D", "F", "T", NoOrigin}, value):
		t.Origin = value
	case fact == "values":
		t.FixedValues = true
	case fact == "unit":
		t.NeedsUnit = true
	case name == "type":
		if _, err := fmt.Sscanf(strings.ReplaceAll(value, ":", " "), "%s %d %d", &t.DataType, &t.Length, &t.Decimals); err != nil {
			return fmt.Errorf("%q is not type=DATATYPE:LENG:DECIMALS", fact)
		}
	default:
		return fmt.Errorf(`%q is none of "help=D", "help=F", "help=T", "help=none", "values", "unit" and "type=..."`, fact)
	}
	return nil
}

const elementsHeader = `
# What tables show of SAP's data elements and domains. "help" is the SHLPORIGIN
# of a field of that type, "values" its VALEXI, and "unit" its need of a REFFIELD.
# "type" is DATATYPE:LENG:DECIMALS.
at ` + elementsPlace + "\n"

func (types StandardTypes) format() string {
	var lines []string
	for name, t := range types {
		line := "  element " + name.Name
		if name.Domain {
			line = "  domain " + name.Name
		}
		if t.Origin != "" {
			line += " help=" + t.Origin
		}
		if t.FixedValues {
			line += " values"
		}
		if t.NeedsUnit {
			line += " unit"
		}
		if t.DataType != "" {
			line += fmt.Sprintf(" type=%s:%d:%d", t.DataType, t.Length, t.Decimals)
		}
		lines = append(lines, line+"\n")
	}
	slices.Sort(lines)
	return elementsHeader + strings.Join(lines, "")
}

// FormatWithTypes is [FormatLessons] with facts on SAP's types. Only those need
// format version 2, so a catalogue without any still opens in older releases.
func FormatWithTypes(lessons []Lesson, types StandardTypes) string {
	text := FormatLessons(lessons)
	if len(types) == 0 {
		return text
	}
	return strings.Replace(text, "\nversion "+formatVersion+"\n", "\nversion "+typesVersion+"\n", 1) + types.format()
}
