package objects

import (
	"cmp"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// lockObject is ENQU.
func lockObject() description {
	return description{
		Block: "DD25V", NameField: "DD25V/VIEWNAME", LanguageField: "DD25V/DDLANGUAGE", MaxName: 16,
		versionFields: []string{"DD25L_EXTRA/ABAP_LANGUAGE_VERSION", "DD25V/ABAP_LANGUAGE_VERSION"}, names: sharedIdentifier,
		check: checkLockObject,
	}
}

func checkLockObject(d *definition) {
	const writeLock = "E"
	derived := d.under(derivedRule)
	derived.checkTextLanguage(d.header)
	derived.derive(d.header, "AGGTYPE", "E", "for every lock object")
	if _, name := cutNamespace(d.objectName); !strings.HasPrefix(name, "E") {
		d.under(objectNameRule).report(flaw{at: fieldOr(d.header, "VIEWNAME"), severity: d.noticeIfSpared(lint.Warning), subject: "prefix"},
			"the name of a lock object starts with E, and a system may refuse another; rename it and its file, such as to E%s", name)
	}
	tables := d.checkBaseTables("DD26E_TABLE", "lock object")
	for _, table := range d.rows("DD26E_TABLE") {
		if mode := wordIn(table, "ENQMODE"); d.lacks(table, "ENQMODE") {
			derived.expect(table, "ENQMODE", writeLock, "for a table without a lock mode")
		} else if len(mode) == 1 && !isLockMode(mode) {
			d.report(flaw{at: table.Child("ENQMODE"), severity: lint.Error, subject: "ENQMODE"},
				"ENQMODE is %s, which is no lock mode, %s; write E for a write lock, S for a read lock or X for one that does not add up", mode, failsToActivate)
		}
	}

	parameters := d.rows("DD27P_TABLE")
	derived.checkOwner(parameters, "VIEWNAME", "VIEWNAME", lint.Warning, "so the lock parameter is lost or shows as modified")
	derived.expectPositions(parameters, "OBJPOS")
	for _, parameter := range parameters {
		if d.checkAggregateField(tables, parameter) && tables.rows != nil {
			mode := cmp.Or(wordIn(tables.rows[nameIn(parameter, "TABNAME")], "ENQMODE"), writeLock)
			if isLockMode(mode) {
				derived.expectAll(parameter, "lock parameter", "for the lock parameter "+nameIn(parameter, "FIELDNAME"), derivedValue{"KEYFLAG", "X"}, derivedValue{"ENQMODE", mode})
			}
			d.checkLockParameter(parameter)
		}
	}
	if tables.rows != nil && d.lacksRows("DD27P_TABLE") {
		d.report(flaw{at: d.header, severity: lint.Warning, subject: "DD27P_TABLE"},
			"the lock object has no parameters, so it locks the whole table or shows as modified; add DD27P_TABLE with a DD27P row for each key field, with TABNAME and FIELDNAME")
	}
}

func isLockMode(mode string) bool { return len(mode) == 1 && strings.ContainsAny(mode, "ESXO") }

func (d *definition) checkLockParameter(parameter asxml.Element) {
	table, name := d.layoutOf(nameIn(parameter, "TABNAME")), nameIn(parameter, "FIELDNAME")
	// Any field of a structure can be locked.
	if _, position := table.field(name); position == 0 || table.class != "TRANSP" {
		return
	}
	if keys := table.keys(); len(keys) > 0 && !slices.Contains(keys, name) {
		d.under(referenceRule).report(flaw{at: parameter.Child("FIELDNAME"), severity: lint.Error, subject: "lock parameter"},
			"the lock parameter %s is no key field of %s, %s; use only %s", name, table.name, failsToActivate, strings.Join(keys, ", "))
	}
}
