package objects

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// tableType is TTYP.
func tableType() description {
	return description{
		Block: "DD40V", NameField: "DD40V/TYPENAME", LanguageField: "DD40V/DDLANGUAGE", MaxName: 30,
		rule: tableTypeRule, check: checkTableType,
	}
}

func checkTableType(d *definition) {
	d.checkTextLanguage(d.header)
	d.checkRowType()
	d.checkAccess()
	d.checkKeyFields()
}

func (d *definition) checkRowType() {
	header, named := d.header, !d.lacks(d.header, "ROWTYPE")
	const kinds = "S for a structure, E for a data element, L for a table type or R for a reference"
	found := flaw{at: fieldOr(header, "ROWKIND"), severity: lint.Error, subject: "ROWKIND"}
	switch kind := wordIn(header, "ROWKIND"); {
	case utf8.RuneCountInString(kind) > 1, kind == "" && !d.lacks(header, "ROWKIND"):
		// A finding of xml-value or xml-unknown-field.
	case kind == "" && named:
		found.severity = lint.Warning
		d.report(found, "there is a ROWTYPE but no ROWKIND, %s; add %s", showsAsModified, kinds)
	case kind == "" && !d.lacks(header, "DATATYPE"):
		d.checkBuiltinType(header, "the row")
	case !named:
		d.report(found, "the table type has no row type, %s; add ROWTYPE and ROWKIND, or only DATATYPE and LENG", failsToActivate)
	case kind == "D":
		found.fix = d.propose(header, "ROWKIND", "E")
		d.report(found, "ROWKIND is D, which no row can be, %s; write E for a data element", failsToActivate)
		d.checkElementaryRow()
	case kind == "E":
		d.checkElementaryRow()
	case compositeDataType(kind) != "":
		d.derive(header, "DATATYPE", compositeDataType(kind), "for ROWKIND "+kind)
	default:
		d.report(found, "ROWKIND is %s, %s; write %s", quoted(kind), failsToActivate, kinds)
	}
}

// compositeDataType returns the DATATYPE that goes with a ROWKIND or COMPTYPE, if there is only one.
func compositeDataType(kind string) string {
	switch kind {
	case "S":
		return "STRU"
	case "L":
		return "TTYP"
	case "R":
		return "REF"
	}
	return ""
}

// checkElementaryRow finds warnings only, because the system copies the type from the data element.
func (d *definition) checkElementaryRow() {
	written := wordIn(d.header, "DATATYPE")
	t, known := builtinTypeOf(written)
	found := flaw{at: fieldOr(d.header, "DATATYPE"), severity: lint.Warning, subject: "row type"}
	const advice = "%s, but the system writes the built-in type of the data element %s, %s; write that type, such as CHAR, with its LENG"
	switch row := wordIn(d.header, "ROWTYPE"); {
	case known && (t.needsLength || t.length > 0) && d.lacksNumber(d.header, "LENG"):
		d.report(found, "there is no LENG, but the system writes that of the data element %s, %s; add it", row, showsAsModified)
	case known, written == "REF":
	case written != "":
		d.report(found, advice, "DATATYPE is "+quoted(written), row, showsAsModified)
	case d.lacks(d.header, "DATATYPE"):
		d.report(found, advice, "there is no DATATYPE", row, showsAsModified)
	}
}

func (d *definition) checkAccess() {
	for _, setting := range [...]struct{ field, values string }{
		{"ACCESSMODE", "T for a standard, S for a sorted or H for a hashed table"},
		{"KEYDEF", "D for the standard key, T for the whole row or K for the fields in DD42V"},
		{"KEYKIND", "U for a unique key or N for another"},
	} {
		if d.lacks(d.header, setting.field) {
			d.report(flaw{at: d.header, severity: lint.Warning, subject: setting.field},
				"there is no %s, so the type is incomplete or shows as modified; add %s", setting.field, setting.values)
		}
	}
	found := flaw{at: d.header.Child("KEYKIND"), severity: lint.Error, subject: "uniqueness"}
	switch mode, kind := wordIn(d.header, "ACCESSMODE"), wordIn(d.header, "KEYKIND"); {
	case mode == "H" && kind == "N":
		d.report(found, "a hashed table needs a unique key, %s; write KEYKIND U, or another ACCESSMODE", failsToActivate)
	case mode == "T" && kind == "U":
		d.report(found, "a standard table cannot have a unique key, %s; write KEYKIND N, or ACCESSMODE S or H", failsToActivate)
	}
}

func (d *definition) checkKeyFields() {
	fields, secondary := d.rows("DD42V"), d.rows("DD43V")
	if len(fields) == 0 && !d.lacks(d.values, "DD42V") || len(secondary) == 0 && !d.lacks(d.values, "DD43V") {
		return
	}
	d.checkOwner(slices.Concat(fields, secondary), "TYPENAME", "TYPENAME", lint.Warning, "so the key is lost or shows as modified")
	if len(fields) > 0 {
		d.derive(d.header, "KEYFDCOUNT", fmt.Sprintf("%04d", len(fields)), "for the key fields in DD42V")
	}

	// The primary key has no name.
	firstField := map[string]asxml.Element{}
	for _, field := range slices.Backward(fields) {
		firstField[wordIn(field, "SECKEYNAME")] = field
	}
	switch keydef, primary := wordIn(d.header, "KEYDEF"), firstField[""]; {
	case keydef == "K" && !primary.Exists():
		d.report(flaw{at: d.header.Child("KEYDEF"), severity: lint.Error, subject: "primary key"},
			"KEYDEF is K but DD42V names no key field, %s; add a DD42V row for each, or write KEYDEF D", failsToActivate)
	case (keydef == "D" || keydef == "T") && primary.Exists():
		d.report(flaw{at: primary, severity: lint.Error, subject: "primary key"},
			"DD42V names a key field but KEYDEF is %s, %s; write KEYDEF K, or remove the row", keydef, isLostOnPull)
	}

	declared := map[string]bool{"": true}
	for _, key := range secondary {
		name := wordIn(key, "SECKEYNAME")
		declared[name] = true
		if wordIn(key, "KIND") == "K" && !firstField[name].Exists() {
			d.report(flaw{at: key, severity: lint.Error, subject: "DD43V"},
				"the secondary key %s has no field in DD42V, %s; add a row with this SECKEYNAME for each", name, failsToActivate)
		}
	}
	for _, field := range fields {
		if name := wordIn(field, "SECKEYNAME"); !declared[name] {
			d.report(flaw{at: field, severity: lint.Error, subject: "DD42V"},
				"the secondary key %s has no row in DD43V, %s; add the row, or remove the key's fields", name, isLostOnPull)
		}
	}
}
