package objects

import (
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// draftAdministration is the structure of SAP's that every draft table includes.
const (
	draftAdministration       = "SYCH_BDL_DRAFT_ADMIN_INC"
	draftAdministrationFields = `DRAFTENTITYCREATIONDATETIME DRAFTENTITYLASTCHANGEDATETIME DRAFTADMINISTRATIVEDATAUUID
		DRAFTENTITYOPERATIONCODE HASACTIVEENTITY DRAFTFIELDCHANGES`
)

// isInclude covers .INCLUDE, .INCLU--AP and the includes with a suffix.
func isInclude(fieldName string) bool { return strings.HasPrefix(fieldName, ".") }

func (t *tableDefinition) checkInclude(row asxml.Element) {
	if t.lacks(row, "PRECFIELD") {
		t.report(flaw{at: row, severity: lint.Error, subject: "PRECFIELD"}, "this include names no structure, %s; put its name into PRECFIELD", failsToActivate)
	}
	name := nameIn(row, "PRECFIELD")
	if name == "" {
		return
	}
	included := tableOutlineOf(t.object, name)
	found := flaw{at: row.Child("PRECFIELD"), severity: lint.Error, subject: "include"}
	switch kind := t.typeKind(name); {
	case kind == "E" || kind == "L":
		t.under(referenceRule).report(found, "the include %s is %s and no structure, %s; make it a field, with a FIELDNAME and this ROLLNAME", name, kindInWords(kind), failsToActivate)
		return
	case t.class == "TRANSP" && included.class == "TRANSP" && name != t.objectName:
		found.severity = t.noticeIfSpared(lint.Error)
		t.under(referenceRule).report(found, "a database table cannot include another, and %s is one, %s; move the shared fields to a structure with TABCLASS INTTAB", name, failsToActivate)
	}

	var derived []derivedValue
	// A customizing include need not exist, and then has the mask N.
	if included.class != "" || !strings.HasPrefix(name, "CI_") && wordIn(row, "MASK") != "N" {
		derived = []derivedValue{{"MASK", "      S"}, {"COMPTYPE", "S"}}
	}
	text := included.description
	if name == draftAdministration {
		text = draftAdministrationText(t.textLanguage())
		t.checkDraftGroup(row)
	}
	if text != "" {
		derived = append(derived, derivedValue{"DDTEXT", text})
	}
	t.expectAll(row, "include details", "for the include "+name, derived...)
}

func (t *tableDefinition) checkDraftGroup(row asxml.Element) {
	const group = "%ADMIN"
	if t.class == "TRANSP" && t.differs(row, "GROUPNAME", group) {
		t.report(flaw{fieldOr(row, "GROUPNAME"), lint.Warning, "GROUPNAME", t.propose(row, "GROUPNAME", group)},
			"the include %s lacks the group name of a draft table, so the behaviour definition activates with a warning or not at all; write <GROUPNAME>%s</GROUPNAME>", draftAdministration, group)
	}
}

func draftAdministrationText(language string) string {
	switch language {
	case "E":
		return "Standard Include for Draft Administration (BDL Syntax Check)"
	case "D":
		return "Standard-Include für Draft-Verwaltung (BDL Syntax Check)"
	}
	return ""
}

// checkIncludedFields judges the fields together with those of the includes.
func (t *tableDefinition) checkIncludedFields() {
	if len(t.layout.includes) > 0 {
		t.expect(t.header, "LANGDEP", "X", "for a table or structure with an include")
	}
	found := flaw{at: t.values.Child("DD03P_TABLE"), severity: lint.Error, subject: "circle"}
	if t.layout.circular {
		t.under(referenceRule).report(found, "%s includes itself, directly or through another structure, %s; remove one of the includes", t.objectName, failsToActivate)
		return
	}
	for i, field := range t.layout.fields {
		// The field that stands twice in this file has its finding already.
		if first, position := t.layout.field(field.name); position != i+1 && (first.included || field.included) {
			found.at, found.subject = t.rowOf(field), "duplicate field"
			t.under(referenceRule).report(found, "the field %s stands twice, once through an include, %s; rename or remove one", field.name, failsToActivate)
		}
	}
}
