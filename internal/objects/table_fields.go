package objects

import (
	"fmt"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// checkFields also collects the fields for the checks that follow.
func (t *tableDefinition) checkFields() {
	rows := t.rows("DD03P_TABLE")
	// An append may consist of foreign keys or search helps for the fields of its table.
	t.open = len(rows) == 0 || t.class == "APPEND"
	if len(rows) == 0 && t.class != "APPEND" && (t.lacks(t.values, "DD03P_TABLE") || t.values.Child("DD03P_TABLE").Exists()) {
		t.report(flaw{at: t.header, severity: lint.Error, subject: "DD03P_TABLE"},
			"there are no fields, and a pull generates none, %s; add DD03P_TABLE with a DD03P row for each", failsToActivate)
	}
	for _, field := range rows {
		name := wordIn(field, "FIELDNAME")
		if isInheritedRow(field) {
			t.open = true
			t.report(flaw{at: field, severity: lint.Notice, subject: "inherited field"},
				"DEPTH or ADMINFIELD marks %s as part of another type, and since 1.18.3 abapGit leaves such rows out; remove the row, or write ADMINFIELD 0 and no DEPTH", name)
			continue
		}
		t.fields = append(t.fields, field)
		t.derive(field, "ADMINFIELD", "0", "for every field")
		switch {
		case name == "":
			t.open = true
			if t.lacks(field, "FIELDNAME") {
				t.report(flaw{at: field, severity: lint.Error, subject: "FIELDNAME"}, "this field has no name, %s; add FIELDNAME", failsToActivate)
			}
		case isInclude(name):
			t.open = true
			if t.lacks(field, "PRECFIELD") {
				t.report(flaw{at: field, severity: lint.Error, subject: "PRECFIELD"}, "this include names no structure, %s; put its name into PRECFIELD", failsToActivate)
			}
		case t.byName[name].Exists():
			t.report(flaw{at: field, severity: lint.Error, subject: "duplicate field"}, "the field %s stands twice, %s; rename or remove one", name, failsToActivate)
		default:
			t.byName[name] = field
			t.checkFieldType(field, name)
			t.checkValueHelp(field, name)
		}
	}
}

func (t *tableDefinition) checkFieldType(field asxml.Element, name string) {
	kind := wordIn(field, "COMPTYPE")
	switch named := !t.lacks(field, "ROLLNAME"); {
	case named && t.lacks(field, "COMPTYPE"):
		t.report(flaw{at: fieldOr(field, "ROLLNAME"), severity: lint.Warning, subject: "COMPTYPE"},
			"the field %s has a ROLLNAME but no COMPTYPE, %s; add E for a data element, S for a structure, L for a table type or R for a reference", name, showsAsModified)
	case named && compositeDataType(kind) != "":
		t.checkCompositeField(field, name, kind)
	case named, kind == "R" && wordIn(field, "DATATYPE") != "":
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

// A derivedValue is one of several that follow from the type of a field.
type derivedValue struct{ name, value string }

func (t *tableDefinition) checkCompositeField(field asxml.Element, name, kind string) {
	dataType := compositeDataType(kind)
	derived := []derivedValue{{name: "DATATYPE", value: dataType}}
	// The mask of a view or a reference says more than the file does, so one that is there stands.
	if kind != "R" && t.lacks(field, "MASK") {
		derived = append(derived, derivedValue{name: "MASK", value: "  " + dataType + kind})
	}
	t.deriveAll(field, fmt.Sprintf("for the field %s with COMPTYPE %s", name, kind), derived)
}

func (t *tableDefinition) checkBuiltinField(field asxml.Element, name string, builtin builtinType, length int) {
	var derived []derivedValue
	if builtin.inttype != "" {
		derived = append(derived, derivedValue{name: "INTTYPE", value: builtin.inttype}, internalLength(field, builtin, length))
	}
	derived = append(derived, derivedValue{name: "MASK", value: "  " + builtin.name})
	if (builtin.inttype == "D" || builtin.inttype == "T") && t.lacks(field, "SHLPORIGIN") && t.lacks(field, "CHECKTABLE") {
		derived = append(derived, derivedValue{name: "SHLPORIGIN", value: "T"})
	}
	t.deriveAll(field, fmt.Sprintf("for the %s field %s", builtin.name, name), derived)

	if (builtin.name == "CURR" || builtin.name == "QUAN") && (t.lacks(field, "REFTABLE") || t.lacks(field, "REFFIELD")) {
		t.report(flaw{at: field, severity: lint.Error, subject: "REFFIELD"},
			"the %s field %s has no currency or unit, %s; name the field that holds it in REFTABLE and REFFIELD", builtin.name, name, failsToActivate)
	}
}

func internalLength(field asxml.Element, builtin builtinType, length int) derivedValue {
	size := builtin.bytes
	switch builtin.storage {
	case asCharacters:
		// A character has two bytes in a Unicode system, and one in the others.
		if written, _ := numberIn(field, "INTLEN"); written == length {
			size = length
		} else {
			size = 2 * length
		}
	case asPackedDigits:
		size = length/2 + 1
	case asBytes:
		size = length
	case fixedSize:
	}
	return derivedValue{"INTLEN", sixDigits(size)}
}

// deriveAll is derive for values with one cause, and so with one finding.
func (t *tableDefinition) deriveAll(field asxml.Element, because string, derived []derivedValue) {
	var missing strings.Builder
	fix := lint.Fix{Unsafe: true}
	for _, v := range derived {
		if t.differs(field, v.name, v.value) {
			fmt.Fprintf(&missing, " <%s>%s</%[1]s>", v.name, v.value)
			fix.Edits = append(fix.Edits, t.propose(field, v.name, v.value).Edits...)
		}
	}
	if missing.Len() > 0 {
		t.report(flaw{field, lint.Warning, "type details", fix}, "%s, the system writes%s, %s; write that", because, missing.String(), showsAsModified)
	}
}

// checkValueHelp cannot tell whether SHLPORIGIN D is right, for that depends on the data element.
func (t *tableDefinition) checkValueHelp(field asxml.Element, name string) {
	found := flaw{at: fieldOr(field, "SHLPORIGIN"), severity: lint.Warning, subject: "SHLPORIGIN"}
	switch origin := wordIn(field, "SHLPORIGIN"); {
	case origin == "F" && t.lacks(field, "VALEXI"):
		found.fix = t.propose(field, "VALEXI", "X")
		t.report(found, "the field %s has SHLPORIGIN F for fixed values but no VALEXI, %s; add <VALEXI>X</VALEXI>, or remove SHLPORIGIN", name, showsAsModified)
	case origin == "P" && t.lacks(field, "CHECKTABLE"):
		t.report(found, "the field %s has SHLPORIGIN P for a check table but no CHECKTABLE, %s; add the foreign key, or remove SHLPORIGIN", name, showsAsModified)
	case origin != "" || !t.lacks(field, "SHLPORIGIN"):
	case wordIn(field, "CHECKTABLE") != "" && wordIn(field, "CHECKTABLE") != "*":
		t.report(found, "the field %s has a check table but no SHLPORIGIN, %s; add P, or X if the field has a search help of its own", name, showsAsModified)
	case field.Field("VALEXI") != "":
		t.report(found, "the field %s has fixed values but no SHLPORIGIN, %s; add F, or D if its data element has a search help", name, showsAsModified)
	}
}
