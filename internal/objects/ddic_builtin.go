package objects

import (
	"cmp"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A builtinType is what real files show of one DATATYPE. Zero fields are not known.
type builtinType struct {
	name              string
	length            int // the only LENG that the type has
	needsLength       bool
	shortest, longest int // the bounds of a LENG that the author chooses
	output            int // the OUTPUTLEN that the system proposes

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

// isRare tells the types that too few real files show to overrule one of them.
func (t builtinType) isRare() bool {
	switch t.name {
	case "CHAR", "NUMC", "CLNT", "LANG", "CUKY", "CURR", "UNIT", "QUAN", "DEC", "FLTP",
		"INT1", "INT2", "INT4", "INT8", "DATS", "TIMS", "STRG", "SSTR", "RAW", "RSTR":
		return false
	}
	return true
}

func builtinTypeOf(name string) (t builtinType, known bool) {
	switch name {
	case "CHAR":
		t = builtinType{needsLength: true, longest: 30000, inttype: "C", storage: asCharacters}
	case "LCHR":
		t = builtinType{needsLength: true, shortest: 256, longest: 32000, inttype: "C", storage: asCharacters}
	case "UNIT":
		t = builtinType{needsLength: true, shortest: 2, longest: 3, inttype: "C", storage: asCharacters}
	case "NUMC":
		t = builtinType{needsLength: true, longest: 255, inttype: "N", storage: asCharacters}
	case "CLNT":
		t = builtinType{length: 3, output: 3, inttype: "C", storage: asCharacters}
	case "CUKY":
		t = builtinType{length: 5, output: 5, inttype: "C", storage: asCharacters}
	case "LANG":
		t = builtinType{length: 1, output: 1, inttype: "C", storage: asCharacters}
	case "ACCP":
		t = builtinType{length: 6, output: 6, inttype: "N", storage: asCharacters}
	case "DATS", "DATN":
		t = builtinType{length: 8, output: 10, inttype: "D", storage: asCharacters}
	case "TIMS", "TIMN":
		t = builtinType{length: 6, output: 8, inttype: "T", storage: asCharacters}
	case "DEC", "CURR", "QUAN":
		t = builtinType{needsLength: true, longest: 31, inttype: "P", storage: asPackedDigits}
	case "RAW":
		t = builtinType{needsLength: true, longest: 32000, inttype: "X", storage: asBytes}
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
		t = builtinType{shortest: 256, inttype: "g", bytes: 8}
	case "SSTR":
		t = builtinType{needsLength: true, longest: 1333, inttype: "g", bytes: 8}
	case "RSTR":
		t = builtinType{shortest: 256, inttype: "y", bytes: 8}
	case "D16D":
		t = builtinType{needsLength: true, longest: 15, inttype: "a", bytes: 8}
	case "D34D":
		t = builtinType{needsLength: true, longest: 31, inttype: "e", bytes: 16}
	case "D16N":
		t = builtinType{length: 16, inttype: "a", bytes: 8}
	case "D34N":
		t = builtinType{length: 34, inttype: "e", bytes: 16}
	case "LRAW", "PREC", "VARC", "GGM1", "D16R", "D16S", "D34R", "D34S":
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
	case "DECFLOAT16":
		return "D16N"
	case "DECFLOAT34":
		return "D34N"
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
	case t.length > 0 && record.Name() == "DD40V" && length == 0:
		// A table type keeps no length that its row's type fixes.
		length = t.length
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
	case t.longest > 0 && length > t.longest:
		d.report(flaw{at: record.Child("LENG"), severity: lint.Error, subject: "length limit"},
			"%s has LENG %d but the type %s takes at most %d, %s; shorten it, or choose another type", label, length, t.name, t.longest, failsToActivate)
		return t, 0, false
	case length > 0 && length < t.shortest:
		d.report(flaw{at: record.Child("LENG"), severity: lint.Error, subject: "length limit"},
			"%s has LENG %d but the type %s takes at least %d, %s; %s", label, length, t.name, t.shortest, failsToActivate, t.adviceIfShort())
		return t, 0, false
	}
	d.checkDecimals(record, label, t, length)
	return t, length, ok
}

func (t builtinType) adviceIfShort() string {
	if t.needsLength {
		return "raise it, or use the type CHAR"
	}
	return "remove LENG for a string of any length"
}

func (d *definition) checkDecimals(record asxml.Element, label string, t builtinType, length int) {
	const mostDecimals = 14
	decimals, _ := numberIn(record, "DECIMALS")
	found := flaw{at: record.Child("DECIMALS"), severity: lint.Error, subject: "decimals"}
	switch {
	case t.storage == asPackedDigits && decimals > length:
		d.report(found, "%s has %d decimals but only %d digits in all, %s; raise LENG or lower DECIMALS", label, decimals, length, failsToActivate)
	case t.storage == asPackedDigits && decimals > mostDecimals:
		found.severity = d.noticeIfSpared(lint.Error)
		d.report(found, "%s has %d decimals where %d are allowed, %s; lower DECIMALS", label, decimals, mostDecimals, failsToActivate)
	case decimals > 0 && (t.storage == asCharacters || t.inttype == "X" || t.inttype == "g"):
		d.forbid(record, "or use the type DEC", "DECIMALS")
	}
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
func (d *definition) checkOutputLength(t builtinType, length int, severity lint.Severity, consequence string) {
	if !d.lacksNumber(d.header, "OUTPUTLEN") || d.isGeneratedProxy() {
		return
	}
	const longestScreenField = 255
	found, output := flaw{at: d.header, severity: severity, subject: "output length"}, t.output
	switch {
	case (t.name == "LANG" || t.isRare()) && d.spared():
		return
	case t.name == "LANG" || t.name == "ACCP":
	case output > 0, (t.name == "CHAR" || t.name == "NUMC") && length <= longestScreenField:
		found.subject, output = d.header.Name()+"/OUTPUTLEN", cmp.Or(output, length)
	case t.storage == asCharacters:
		output = length
	case t.storage == asBytes:
		output = 2 * length
	case t.storage == asPackedDigits:
		decimals, _ := numberIn(d.header, "DECIMALS")
		// Room for the separators of thousands, the decimal point and the sign.
		output = length + max(length-decimals-1, 0)/3 + min(decimals, 1) + len(wordIn(d.header, "SIGNFLAG"))
	default:
		return
	}
	found.fix = d.supply(d.header, "OUTPUTLEN", sixDigits(output))
	// No screen is that wide, and systems differ in what they write.
	found.fix.Unsafe = found.fix.Unsafe || output > longestScreenField && d.spared()
	d.report(found, "there is no OUTPUTLEN, which every %s has, %s; add <OUTPUTLEN>%s</OUTPUTLEN>", t.name, consequence, sixDigits(output))
}
