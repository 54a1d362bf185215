package objects

import (
	"unicode/utf8"

	"abaplint-files/lint"
)

// tableType is TTYP.
func tableType() description {
	return description{
		Block: "DD40V", NameField: "DD40V/TYPENAME", LanguageField: "DD40V/DDLANGUAGE", MaxName: 30,
		versionFields: []string{"DD40L_EXTRA/ABAP_LANGUAGE_VERSION", "DD40V/ABAP_LANGUAGE_VERSION"}, names: sharedIdentifier,
		rule: tableTypeRule, check: checkTableType, templates: []template{tableTypeTemplate()},
	}
}

func checkTableType(d *definition) {
	d.checkTextLanguage(d.header)
	d.checkUpperCase(d.header, "ROWTYPE")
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
		advice := kinds
		found.severity = lint.Warning
		if kind = d.typeKind(nameIn(header, "ROWTYPE")); kind != "" && wordIn(header, "DATATYPE") != "REF" {
			found.fix, advice = d.supply(header, "ROWKIND", kind), "<ROWKIND>"+kind+"</ROWKIND> for "+kindInWords(kind)
		}
		d.report(found, "there is a ROWTYPE but no ROWKIND, %s; add %s", showsAsModified, advice)
	case kind == "" && !d.lacks(header, "DATATYPE"):
		if t, length, ok := d.checkBuiltinType(header, "the row"); ok && t.inttype != "" {
			d.expect(header, "TYPELEN", sixDigits(valueType{dataType: t.name, length: length}.size()), "for a row of the type "+t.name)
		}
	case !named:
		d.report(found, "the table type has no row type, %s; add ROWTYPE and ROWKIND, or only DATATYPE and LENG", failsToActivate)
	case kind == "D":
		found.fix = d.propose(header, "ROWKIND", "E")
		d.report(found, "ROWKIND is D, which no row can be, %s; write E for a data element", failsToActivate)
		d.checkElementaryRow()
	case kind != "R" && nameIn(header, "ROWTYPE") == d.objectName:
		d.report(flaw{at: header.Child("ROWTYPE"), severity: lint.Error, subject: "circle"}, "the table type is its own row type, %s; name a structure or data element in ROWTYPE", failsToActivate)
	case d.checkTypeKind(header, "ROWTYPE", "ROWKIND", d.rowDetailsSubject(kind)) != kind:
	case kind == "E":
		d.checkElementaryRow()
	case compositeDataType(kind) != "":
		d.derive(header, "DATATYPE", compositeDataType(kind), "for ROWKIND "+kind)
	default:
		d.report(found, "ROWKIND is %s, %s; write %s", quoted(kind), failsToActivate, kinds)
	}
}

// rowDetailsSubject returns the subject of a DATATYPE that does not fit ROWKIND, or nothing if it fits.
func (d *definition) rowDetailsSubject(kind string) string {
	if dataType := compositeDataType(kind); dataType != "" && d.differs(d.header, "DATATYPE", dataType) {
		return "DD40V/DATATYPE"
	}
	if kind == "E" && valueTypeIn(d.header).dataType == "" {
		return "row type"
	}
	return ""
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
	row, written := nameIn(d.header, "ROWTYPE"), wordIn(d.header, "DATATYPE")
	t, known := builtinTypeOf(written)
	lacksLength := known && (t.needsLength || t.length > 0) && d.lacksNumber(d.header, "LENG")
	// A type that is whole may be that of another release, or of the data element before its last change.
	if kind := d.typeOfField(tableField{typeName: row}); kind.dataType != "" && (kind != valueTypeIn(d.header) && (!known || !d.spared()) || lacksLength) {
		d.deriveAll(d.header, "row type", "for rows of the data element "+row,
			derivedValue{"DATATYPE", kind.dataType}, numberOrNothing("LENG", kind.length), numberOrNothing("DECIMALS", kind.decimals))
		return
	}
	found := flaw{at: fieldOr(d.header, "DATATYPE"), severity: lint.Warning, subject: "row type"}
	const advice = "%s, but the system writes the built-in type of the data element %s, %s; write that type, such as CHAR, with its LENG"
	switch {
	case lacksLength:
		d.report(found, "there is no LENG, but the system writes that of the data element %s, %s; add it", row, showsAsModified)
	case known, written == "REF":
	case written != "":
		d.report(found, advice, "DATATYPE is "+quoted(written), row, showsAsModified)
	case d.lacks(d.header, "DATATYPE"):
		d.report(found, advice, "there is no DATATYPE", row, showsAsModified)
	}
}

func numberOrNothing(name string, number int) derivedValue {
	if number == 0 {
		return derivedValue{name: name}
	}
	return derivedValue{name, sixDigits(number)}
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
