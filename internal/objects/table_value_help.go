package objects

import (
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A valueHelp is what a field takes from its type.
type valueHelp struct {
	origin      string // SHLPORIGIN, unless the field has a help of its own
	fixedValues bool   // VALEXI

	// standard help differs between SAP releases, so what a field has beyond it stands.
	standard bool
}

// valueHelpOf follows a data element to its domain.
func (d *definition) valueHelpOf(elementName string) (help valueHelp, known bool) {
	element, found := elementOutlineOf(d.object, elementName)
	if !found {
		standard, _ := d.known.Element(elementName)
		if standard.Origin != catalog.NoOrigin {
			help.origin = standard.Origin
		}
		help.fixedValues, help.standard = standard.FixedValues, true
		return help, standard.Origin != ""
	}
	kind := element.builtin
	if element.domain != "" {
		domain, found := domainOutlineOf(d.object, element.domain)
		if kind, help.fixedValues = domain.valueType, domain.fixedValues; !found {
			standard, _ := d.known.Domain(element.domain)
			help.origin, help.fixedValues, help.standard = standard.Origin, standard.FixedValues, true
			if element.searchHelp {
				help.origin = "D"
			} else if help.origin == catalog.NoOrigin {
				help.origin = ""
			}
			return help, standard.Origin != "" || element.searchHelp
		}
	}
	switch {
	case element.searchHelp:
		help.origin = "D"
	case help.fixedValues:
		help.origin = "F"
	case kind.isDateOrTime():
		help.origin = "T"
	}
	return help, kind.dataType != ""
}

// ownOrigin returns the SHLPORIGIN of a help on the field itself, which outranks that of its type.
func (t *tableDefinition) ownOrigin(field asxml.Element, name string) string {
	switch checkTable := wordIn(field, "CHECKTABLE"); {
	case t.searchHelps[name]:
		return "X"
	case checkTable != "" && checkTable != "*":
		return "P"
	}
	return ""
}

func (t *tableDefinition) checkValueHelp(field asxml.Element, name string) {
	if !t.checkDerivedValueHelp(field, name) {
		t.checkWrittenValueHelp(field, name)
	}
}

// checkDerivedValueHelp tells whether it has reported the field.
func (t *tableDefinition) checkDerivedValueHelp(field asxml.Element, name string) bool {
	element, origin := nameIn(field, "ROLLNAME"), wordIn(field, "SHLPORIGIN")
	// A help of the field's own that is only half there has another finding.
	if wordIn(field, "COMPTYPE") != "E" || wordIn(field, "CHECKTABLE") == "*" || (origin == "P" || origin == "X") && t.ownOrigin(field, name) == "" {
		return false
	}
	help, known := t.valueHelpOf(element)
	if !known {
		return false
	}
	if own := t.ownOrigin(field, name); own != "" {
		help.origin = own
	}
	var derived []derivedValue
	if help.fixedValues {
		derived = append(derived, derivedValue{"VALEXI", "X"})
	} else if !help.standard {
		derived = append(derived, derivedValue{name: "VALEXI"})
	}
	if help.origin != "" || !help.standard {
		derived = append(derived, derivedValue{"SHLPORIGIN", help.origin})
	}
	change, _ := t.changesFor(field, derived)
	switch {
	case change == "":
		return false
	case !t.spared():
		t.deriveAll(field, "SHLPORIGIN", "for the field "+name+" with the data element "+element, derived...)
		return true
	case t.checkWrittenValueHelp(field, name):
	case !help.standard:
		// The data element or domain may have been committed without this table.
		t.report(flaw{at: field, severity: lint.Notice, subject: "value help"},
			"for the field %s with this repository's %s, the system writes%s, so the object may show as modified; write that, or set --abapgit-version to have it fixed", name, element, change)
	}
	return true
}

// checkWrittenValueHelp judges the field by itself, and tells whether it has reported it.
func (t *tableDefinition) checkWrittenValueHelp(field asxml.Element, name string) bool {
	found := flaw{at: fieldOr(field, "SHLPORIGIN"), severity: lint.Warning, subject: "SHLPORIGIN"}
	switch origin, own := wordIn(field, "SHLPORIGIN"), t.ownOrigin(field, name); {
	case origin == "F" && t.lacks(field, "VALEXI"):
		// Either may be the mistake.
		found.fix = t.propose(field, "VALEXI", "X")
		t.report(found, "the field %s has SHLPORIGIN F for fixed values but no VALEXI, %s; add <VALEXI>X</VALEXI>, or remove SHLPORIGIN", name, showsAsModified)
	case origin == "P" && t.lacks(field, "CHECKTABLE"):
		t.report(found, "the field %s has SHLPORIGIN P for a check table but no CHECKTABLE, %s; add the foreign key, or remove SHLPORIGIN", name, showsAsModified)
	case !t.lacks(field, "SHLPORIGIN"):
		return false
	case own != "":
		found.fix = t.supply(field, "SHLPORIGIN", own)
		t.report(found, "the field %s has a check table or a search help but no SHLPORIGIN, %s; add <SHLPORIGIN>%s</SHLPORIGIN>", name, showsAsModified, own)
	case field.Field("VALEXI") != "":
		t.report(found, "the field %s has fixed values but no SHLPORIGIN, %s; add F, or D if its data element has a search help", name, showsAsModified)
	default:
		return false
	}
	return true
}
