package objects

import (
	"cmp"
	"fmt"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// checkFields also collects the fields for the checks that follow.
func (t *tableDefinition) checkFields() {
	rows := t.rows("DD03P_TABLE")
	// An append may consist of foreign keys or search helps for the fields of its table.
	t.open = len(rows) == 0 || t.class == "APPEND"
	if t.class != "APPEND" && t.lacksRows("DD03P_TABLE") {
		t.report(flaw{at: t.header, severity: lint.Error, subject: "DD03P_TABLE"},
			"there are no fields, and a pull generates none, %s; add DD03P_TABLE with a DD03P row for each", failsToActivate)
	}
	for _, field := range rows {
		name := nameIn(field, "FIELDNAME")
		if isInheritedRow(field) {
			t.open = true
			t.report(flaw{at: field, severity: lint.Notice, subject: "inherited field"},
				"DEPTH or ADMINFIELD marks %s as part of another type, and since 1.18.3 abapGit leaves such rows out; remove the row, or write ADMINFIELD 0 and no DEPTH", name)
			continue
		}
		t.fields = append(t.fields, field)
		t.derive(field, "ADMINFIELD", "0", "for every field")
		t.checkUpperCase(field, "FIELDNAME", "ROLLNAME", "PRECFIELD", "REFTABLE", "REFFIELD")
		switch {
		case name == "":
			t.open = true
			if t.lacks(field, "FIELDNAME") {
				t.report(flaw{at: field, severity: lint.Error, subject: "FIELDNAME"}, "this field has no name, %s; add FIELDNAME", failsToActivate)
			}
		case isInclude(name):
			t.checkInclude(field)
		case name == "TABLE_LINE":
			t.report(flaw{at: field, severity: lint.Error, subject: "reserved name"}, "ABAP reserves the name TABLE_LINE, %s; rename the field", failsToActivate)
		case t.byName[name].Exists():
			t.report(flaw{at: field, severity: lint.Error, subject: "duplicate field"}, "the field %s stands twice, %s; rename or remove one", name, failsToActivate)
		default:
			t.byName[name] = field
			t.checkFieldType(field, name)
			t.checkValueHelp(field, name)
			t.checkUnitReference(field, name)
		}
	}
}

func (t *tableDefinition) checkFieldType(field asxml.Element, name string) {
	kind := wordIn(field, "COMPTYPE")
	switch named := !t.lacks(field, "ROLLNAME"); {
	case named && t.lacks(field, "COMPTYPE"):
		t.reportMissingKind(field, name)
	case named:
		subject := ""
		if dataType := compositeDataType(kind); dataType != "" && (t.differs(field, "DATATYPE", dataType) || t.lacks(field, "MASK")) {
			subject = "type details"
		}
		if kind = t.checkTypeKind(field, "ROLLNAME", "COMPTYPE", subject); compositeDataType(kind) != "" {
			t.checkCompositeField(field, name, kind)
		} else if kind != "E" && len(kind) == 1 {
			t.report(flaw{at: field.Child("COMPTYPE"), severity: lint.Warning, subject: "COMPTYPE"},
				"the field %s has COMPTYPE %s, which no field can have, %s; write %s", name, kind, showsAsModified, componentKinds)
		}
	case kind == "R" && wordIn(field, "DATATYPE") != "":
	case t.lacks(field, "DATATYPE") || compositeDataType(kind) != "":
		t.report(flaw{at: field, severity: lint.Error, subject: "field type"},
			"the field %s has no type, %s; add ROLLNAME and COMPTYPE, or DATATYPE and LENG", name, failsToActivate)
	default:
		if marker := field.Child("COMPTYPE"); kind == "E" {
			t.report(flaw{marker, lint.Warning, "built-in COMPTYPE", unsafeRemoval(marker)},
				"the field %s has COMPTYPE E but no data element, %s; add ROLLNAME, or remove COMPTYPE", name, showsAsModified)
		}
		if builtin, length, ok := t.checkBuiltinType(field, "the field "+name); ok {
			t.checkBuiltinField(field, name, builtin, length)
		}
	}
}

const componentKinds = "E for a data element, S for a structure, L for a table type or R for a reference"

func (t *tableDefinition) reportMissingKind(field asxml.Element, name string) {
	found := flaw{at: fieldOr(field, "ROLLNAME"), severity: lint.Warning, subject: "COMPTYPE"}
	advice, kind := componentKinds, t.typeKind(nameIn(field, "ROLLNAME"))
	// With a COMPTYPE, the type details that the author gave would be cleared.
	if remedy := t.adviceForNoType(nameIn(field, "ROLLNAME")); kind == "" && remedy != "" {
		t.report(found, "the field %s has no COMPTYPE, and its ROLLNAME is %s, which is no type of the dictionary; %s", name, quoted(nameIn(field, "ROLLNAME")), remedy)
		return
	}
	if kind == "" && t.class == "TRANSP" {
		kind = "E"
	}
	if kind != "" && wordIn(field, "DATATYPE") != "REF" {
		found.fix, advice = t.supply(field, "COMPTYPE", kind), fmt.Sprintf("<COMPTYPE>%s</COMPTYPE> for %s", kind, kindInWords(kind))
	}
	t.report(found, "the field %s has a ROLLNAME but no COMPTYPE, %s; add %s", name, showsAsModified, advice)
}

func (t *tableDefinition) checkCompositeField(field asxml.Element, name, kind string) {
	dataType, because := compositeDataType(kind), fmt.Sprintf("for the field %s with COMPTYPE %s", name, kind)
	mask := "  " + dataType + kind
	if kind == "R" {
		mask = "  REF R" + wordIn(field, "REFTYPE")
	}
	derived := []derivedValue{{"DATATYPE", dataType}}
	// The mask of a view says more than the file does, so that of a structure stands.
	if kind != "R" && t.lacks(field, "MASK") {
		derived = append(derived, derivedValue{"MASK", mask})
	}
	details := append([]derivedValue{{name: "INTTYPE"}, {name: "INTLEN"}, {name: "LENG"}}, derived...)
	if kind == "L" && len(derived) == 1 || kind == "S" && wordIn(field, "MASK") == dataType || kind == "R" && wordIn(field, "REFTYPE") != "" {
		details = append(details, derivedValue{"MASK", mask})
	}
	if change, _ := t.changesFor(field, details); change != "" && !t.spared() {
		derived = details
	}
	t.deriveAll(field, "type details", because, derived...)
}

func (t *tableDefinition) checkBuiltinField(field asxml.Element, name string, builtin builtinType, length int) {
	var derived []derivedValue
	if builtin.inttype != "" {
		derived = append(derived, derivedValue{"INTTYPE", builtin.inttype}, derivedValue{"INTLEN", sixDigits(t.internalLength(field, builtin, length))})
	}
	derived = append(derived, derivedValue{"MASK", "  " + builtin.name})
	if (valueType{dataType: builtin.name}).isDateOrTime() && t.lacks(field, "SHLPORIGIN") && t.lacks(field, "CHECKTABLE") && !t.searchHelps[name] {
		derived = append(derived, derivedValue{"SHLPORIGIN", "T"})
	}
	if field.Field("OUTPUTLEN") != "" && !t.spared() {
		derived = append(derived, derivedValue{name: "OUTPUTLEN"})
	}
	// Systems differ on rare types: some give DATN and TIMN no value help.
	if !builtin.isRare() || t.lacks(field, "MASK") || !t.spared() {
		t.deriveAll(field, "type details", "for the "+builtin.name+" field "+name, derived...)
	}
	t.forbid(field, "or give the field a data element in ROLLNAME",
		"DOMNAME", "LOWERCASE", "SIGNFLAG", "CONVEXIT", "REPTEXT", "SCRTEXT_S", "SCRTEXT_M", "SCRTEXT_L")
}

func (t *tableDefinition) internalLength(field asxml.Element, builtin builtinType, length int) int {
	size := valueType{dataType: builtin.name, length: length}.size()
	if builtin.storage != asCharacters {
		return size
	}
	// A character has two bytes in a Unicode system, and one in the others.
	if written, _ := numberIn(field, "INTLEN"); written == size || written != 2*size && t.writesSingleBytes() {
		return size
	}
	return 2 * size
}

func (t *tableDefinition) writesSingleBytes() bool {
	type characterSize struct{}
	sizes := habits[characterSize](t.definition, "TABL", func(table *lint.Object) (string, bool) {
		for row := range asxml.ValuesOf(table.Part("xml")).Child("DD03P_TABLE").Children() {
			if wordIn(row, "DATATYPE") == "CHAR" && wordIn(row, "INTLEN") != "" {
				if wordIn(row, "INTLEN") == wordIn(row, "LENG") {
					return "1", true
				}
				return "2", true
			}
		}
		return "", false
	})
	// A few tables are no proof, because authors often take INTLEN for the length.
	return sizes["1"] > maxWitnesses/2 && sizes["2"] == 0
}

// checkUnitReference requires the field that holds an amount's currency or a quantity's unit.
func (t *tableDefinition) checkUnitReference(row asxml.Element, name string) {
	field, _ := t.layout.field(name)
	dataType := t.typeOfField(field).dataType
	unitType := "CUKY"
	switch {
	case field.typeName == "" && wordIn(row, "DATATYPE") != dataType, field.typeName != "" && field.kind != "E":
		return
	case dataType == "QUAN":
		unitType = "UNIT"
	case dataType == "CURR":
	case dataType == "" && t.needsUnit(field.typeName):
		dataType, unitType = field.typeName, ""
	default:
		return
	}
	if t.lacks(row, "REFTABLE") || t.lacks(row, "REFFIELD") {
		t.report(flaw{at: row, severity: lint.Error, subject: "REFFIELD"},
			"the %s field %s has no currency or unit, %s; name the field that holds it in REFTABLE and REFFIELD", dataType, name, failsToActivate)
		return
	}
	unit, _ := t.checkFieldOf(t.layoutOf(nameIn(row, "REFTABLE")), row, "REFFIELD")
	if found := t.typeOfField(unit).dataType; found != "" && found != unitType && (unitType != "" || found != "CUKY" && found != "UNIT") {
		t.under(referenceRule).report(flaw{at: row.Child("REFFIELD"), severity: lint.Error, subject: "unit type"},
			"the %s field %s takes its currency or unit from %s, which has the type %s, %s; name a field of the type %s", dataType, name, unit.name, found, failsToActivate, cmp.Or(unitType, "CUKY or UNIT"))
	}
}

// needsUnit tells a data element of SAP's that is an amount or a quantity.
func (d *definition) needsUnit(element string) bool {
	standard, _ := d.known.Element(element)
	return standard.NeedsUnit && !hasObject(d.object, "DTEL", element)
}
