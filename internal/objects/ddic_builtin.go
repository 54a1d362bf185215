package objects

import (
	"fmt"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A builtinType is what real files show of one DATATYPE. Zero fields are not known.
type builtinType struct {
	name        string
	length      int // the only LENG that the type has
	needsLength bool
	output      int // the OUTPUTLEN that the system proposes
	hasOutput   bool

	inttype string // the ABAP type behind it
	storage storage
	bytes   int // the INTLEN of a fixedSize type
}

// A storage says how INTLEN follows from LENG.
type storage uint8

const (
	fixedSize storage = iota
	asCharacters
	asPackedDigits
	asBytes
)

func builtinTypeOf(name string) (t builtinType, known bool) {
	switch name {
	case "CHAR", "LCHR", "UNIT":
		t = builtinType{needsLength: true, hasOutput: true, inttype: "C", storage: asCharacters}
	case "NUMC":
		t = builtinType{needsLength: true, hasOutput: true, inttype: "N", storage: asCharacters}
	case "CLNT":
		t = builtinType{length: 3, output: 3, inttype: "C", storage: asCharacters}
	case "CUKY":
		t = builtinType{length: 5, output: 5, inttype: "C", storage: asCharacters}
	case "LANG":
		t = builtinType{length: 1, inttype: "C", storage: asCharacters}
	case "ACCP":
		t = builtinType{length: 6, inttype: "N", storage: asCharacters}
	case "DATS", "DATN":
		t = builtinType{length: 8, output: 10, inttype: "D", storage: asCharacters}
	case "TIMS", "TIMN":
		t = builtinType{length: 6, output: 8, inttype: "T", storage: asCharacters}
	case "DEC", "CURR", "QUAN":
		t = builtinType{needsLength: true, hasOutput: true, inttype: "P", storage: asPackedDigits}
	case "RAW":
		t = builtinType{needsLength: true, hasOutput: true, inttype: "X", storage: asBytes}
	case "INT1":
		t = builtinType{length: 3, output: 3, inttype: "X", bytes: 1}
	case "INT2":
		t = builtinType{length: 5, output: 6, inttype: "X", bytes: 2}
	case "INT4":
		t = builtinType{length: 10, output: 11, inttype: "X", bytes: 4}
	case "INT8":
		t = builtinType{length: 19, output: 20, inttype: "8", bytes: 8}
	case "FLTP":
		t = builtinType{length: 16, output: 22, inttype: "F", bytes: 8}
	case "UTCL":
		t = builtinType{length: 27, output: 30, inttype: "p", bytes: 8}
	case "STRG":
		t = builtinType{inttype: "g", bytes: 8}
	case "SSTR":
		t = builtinType{needsLength: true, inttype: "g", bytes: 8}
	case "RSTR":
		t = builtinType{inttype: "y", bytes: 8}
	case "LRAW", "PREC", "VARC", "GGM1", "D16D", "D16N", "D16R", "D16S", "D34D", "D34N", "D34R", "D34S":
	default:
		return t, false
	}
	t.name = name
	return t, true
}

// meantDataType turns the name of a type in ABAP, CDS or SQL into the dictionary's.
func meantDataType(written string) string {
	switch upper := strings.ToUpper(written); upper {
	case "C":
		return "CHAR"
	case "N":
		return "NUMC"
	case "D", "DATE":
		return "DATS"
	case "T", "TIME":
		return "TIMS"
	case "I", "INT", "INTEGER":
		return "INT4"
	case "P", "DECIMAL":
		return "DEC"
	case "STRING":
		return "STRG"
	case "SSTRING":
		return "SSTR"
	case "XSTRING", "RAWSTRING":
		return "RSTR"
	case "UTCLONG":
		return "UTCL"
	default:
		return upper
	}
}

// checkBuiltinType judges DATATYPE, LENG and DECIMALS. It returns the type and
// its length, unless they are too wrong for anything else to follow from them.
func (d *definition) checkBuiltinType(record asxml.Element, label string) (t builtinType, length int, ok bool) {
	t, known := builtinTypeOf(wordIn(record, "DATATYPE"))
	if !known {
		d.reportDataType(record)
		return t, 0, false
	}
	length, ok = numberIn(record, "LENG")
	switch {
	case t.length > 0:
		d.derive(record, "LENG", sixDigits(t.length), "for the type "+t.name)
		length, ok = t.length, true
		if t.name == "FLTP" && d.lacksNumber(record, "DECIMALS") {
			d.derive(record, "DECIMALS", sixDigits(t.length), "for the type FLTP")
		}
	case t.needsLength && length == 0:
		if d.lacksNumber(record, "LENG") {
			d.report(flaw{at: record.Child("DATATYPE"), severity: lint.Error, subject: "length"},
				"%s has the type %s but no length, %s; add LENG, such as 000010", label, t.name, failsToActivate)
		}
		return t, 0, false
	}
	if decimals, _ := numberIn(record, "DECIMALS"); t.storage == asPackedDigits && decimals > length {
		d.report(flaw{at: record.Child("DECIMALS"), severity: lint.Error, subject: "decimals"},
			"%s has %d decimals but only %d digits in all, %s; raise LENG or lower DECIMALS", label, decimals, length, failsToActivate)
	}
	return t, length, ok
}

func (d *definition) reportDataType(record asxml.Element) {
	const longestDataType = 4
	written := wordIn(record, "DATATYPE")
	found := flaw{at: record.Child("DATATYPE"), severity: lint.Error, subject: record.Name() + "/DATATYPE"}
	switch meant, known := builtinTypeOf(meantDataType(written)); {
	case written == "":
	case known:
		found.fix = d.propose(record, "DATATYPE", meant.name)
		d.report(found, "DATATYPE is %s, which the dictionary does not know, %s; write %s", quoted(written), failsToActivate, meant.name)
	case len(written) > longestDataType:
		d.report(found, "DATATYPE is %s, which the dictionary does not know, %s; write a built-in type such as CHAR, INT4 or STRG", quoted(written), failsToActivate)
	default:
		found.severity = lint.Notice
		d.report(found, "DATATYPE is %s; unless your SAP release has added this built-in type, the object cannot be activated", quoted(written))
	}
}

// checkOutputLength requires only that there is one, because the author may choose it.
func (d *definition) checkOutputLength(t builtinType, length int) {
	const longestScreenField = 255
	if !d.lacksNumber(d.header, "OUTPUTLEN") {
		return
	}
	output := t.output
	if (t.name == "CHAR" || t.name == "NUMC") && length <= longestScreenField {
		output = length
	}
	if output > 0 {
		d.derive(d.header, "OUTPUTLEN", sixDigits(output), "for this "+t.name)
	} else if t.hasOutput {
		d.report(flaw{at: d.header.Child("DATATYPE"), severity: lint.Warning, subject: "output length"},
			"there is no OUTPUTLEN, which the system adds to every %s, %s; add the width on screen, signs and separators included", t.name, showsAsModified)
	}
}

func sixDigits(number int) string { return fmt.Sprintf("%06d", number) }
