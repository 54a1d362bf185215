package objects

import (
	"cmp"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// checkDatabaseTableRules holds what a table with TABCLASS TRANSP needs beyond a structure.
func (t *tableDefinition) checkDatabaseTableRules() {
	t.require(t.header, "CONTFLAG", "the table", "the delivery class, such as A for application data or C for customizing")
	t.checkDatabaseName("database table", "TABNAME")
	if i := strings.IndexByte(t.objectName, '_'); (i == 1 || i == 2) && t.objectName[0] != '/' {
		t.under(objectNameRule).report(flaw{at: fieldOr(t.header, "TABNAME"), severity: lint.Error, subject: "underscore"},
			"the name of a database table cannot have an underscore as its second or third character, %s; rename %s and its file, such as to %s",
			failsToActivate, t.objectName, strings.Replace(t.objectName, "_", "", 1))
	}
	t.checkTechnicalSettings()
	t.checkPrimaryKey()
	t.checkKeySize()
	for i, field := range t.layout.fields {
		t.checkColumnName(fieldOr(t.rowOf(field), "FIELDNAME"), field.name)
		t.checkColumnType(i, field)
	}
}

// rowOf returns the row to point at, which for a field of an include is all rows.
func (t *tableDefinition) rowOf(field tableField) asxml.Element {
	return cmp.Or(t.byName[field.name], t.values.Child("DD03P_TABLE"))
}

// checkTechnicalSettings spares tables without them, because old ones live on so.
func (t *tableDefinition) checkTechnicalSettings() {
	const advice = "%s, so a system that does not have the table yet may refuse to activate it; " +
		"write DD09L with TABNAME, AS4LOCAL A, TABKAT 0, TABART APPL0 and BUFALLOW N"
	settings := t.values.Child("DD09L")
	incomplete := func(problem string, fix lint.Fix) {
		found := flaw{fieldOr(t.values, "DD09L"), lint.Error, "DD09L", fix}
		// A global temporary table is stored nowhere.
		if t.spared() || wordIn(t.header, "IS_GTT") != "" {
			found.severity, found.fix = lint.Notice, lint.Fix{}
		}
		t.report(found, advice, problem)
	}
	initial := t.isInitialRecord(settings)
	if initial || t.lacks(t.values, "DD09L") {
		incomplete("the table has no technical settings", lint.Fix{Edits: []lint.Edit{t.put(t.values, technicalSettings(t.objectName))}, Unsafe: settings.HoldsRemark()})
	}
	if initial || settings.IsLeaf() {
		return
	}
	var defaults []derivedValue
	for _, setting := range technicalSettings(t.objectName).children {
		if strings.HasPrefix(setting.name, "TAB") && setting.name != "TABNAME" && t.lacks(settings, setting.name) {
			defaults = append(defaults, derivedValue{setting.name, setting.value})
		}
	}
	if change, fix := t.changesFor(settings, defaults); change != "" {
		incomplete("the technical settings lack the size category or the data class", fix)
	}
	t.checkOwner([]asxml.Element{settings}, "TABNAME", "TABNAME", lint.Warning, "so the technical settings are lost or show as modified")
	t.derive(settings, "AS4LOCAL", "A", "for active technical settings")
	switch unbuffered := t.lacks(settings, "PUFFERUNG"); {
	case unbuffered && t.lacks(settings, "BUFALLOW"):
		t.expect(settings, "BUFALLOW", "N", "for a table that is not buffered")
	case unbuffered && wordIn(settings, "BUFALLOW") == "X":
		t.report(flaw{at: settings.Child("BUFALLOW"), severity: lint.Error, subject: "PUFFERUNG"},
			"BUFALLOW X switches buffering on but no PUFFERUNG says how, %s; add <PUFFERUNG>X</PUFFERUNG> for the whole table or P for single rows, or write BUFALLOW N", failsToActivate)
	}
}

// technicalSettings are those that SAP's editor gives a new table.
func technicalSettings(table string) node {
	return branch("DD09L", leaf("TABNAME", table), leaf("AS4LOCAL", "A"), leaf("TABKAT", "0"), leaf("TABART", "APPL0"), leaf("BUFALLOW", "N"))
}

func (t *tableDefinition) checkPrimaryKey() {
	if len(t.fields) == 0 {
		return
	}
	hasKey, pastKey := false, false
	for _, field := range t.fields {
		if t.lacks(field, "KEYFLAG") {
			pastKey = true
			continue
		}
		hasKey = true
		if name := wordIn(field, "FIELDNAME"); pastKey {
			t.report(flaw{at: field, severity: lint.Error, subject: "key order"},
				"the key field %s follows a field outside the key, %s; move the key fields to the top", name, failsToActivate)
		} else if isInclude(name) {
			t.expect(field, "NOTNULL", "X", "for an include in the key")
		} else if t.lacks(field, "NOTNULL") {
			t.derive(field, "NOTNULL", "X", "for the key field "+name)
		}
	}
	const because = "for a table whose first field is the client"
	switch first := t.fields[0]; {
	case !hasKey:
		t.report(flaw{at: first, severity: lint.Error, subject: "key"}, "the table has no key, %s; add <KEYFLAG>X</KEYFLAG> to its first fields", failsToActivate)
	case wordIn(first, "KEYFLAG") != "X":
	case isClientField(first):
		t.derive(t.header, "CLIDEP", "X", because)
	case len(t.layout.fields) > 0 && t.layout.leading > 0:
		if dataType := t.typeOfField(t.layout.fields[0]).dataType; dataType == "CLNT" {
			t.expect(t.header, "CLIDEP", "X", because)
		} else if flag := t.header.Child("CLIDEP"); dataType != "" && !flag.IsBlank() && !t.spared() {
			t.report(flaw{flag, lint.Warning, "no client", unsafeRemoval(flag)},
				"CLIDEP is set but the first field has the type %s and not CLNT, so all clients share the rows and the object shows as modified; put a key field of the type CLNT first, or remove CLIDEP", dataType)
		}
	}
}

func (t *tableDefinition) checkKeySize() {
	const mostFields, mostBytes = 16, 900
	count, size := 0, 0
	for _, field := range t.layout.fields {
		if field.key {
			count, size = count+1, size+t.typeOfField(field).size()
		}
	}
	// SAP lifts these limits for some of its own tables.
	found := flaw{at: t.values.Child("DD03P_TABLE"), severity: lint.Error, subject: "key size"}
	if count > mostFields && wordIn(t.header, "KEYMAX_FEATURE") == "" {
		t.report(found, "the key has %d fields where %d are allowed, %s; remove KEYFLAG from some", count, mostFields, failsToActivate)
	} else if size > mostBytes && wordIn(t.header, "KEYLEN_FEATURE") == "" {
		t.report(found, "the key is %d characters and bytes long where %d are allowed, %s; shorten its fields", size, mostBytes, failsToActivate)
	}
}

func (t *tableDefinition) checkColumnType(index int, field tableField) {
	const longestChar, longestRaw, longestNotNull = 1333, 255, 255
	row, kind := t.rowOf(field), t.typeOfField(field)
	found := flaw{at: row, severity: lint.Error, subject: "column type"}
	switch {
	case field.kind == "L" || field.kind == "R":
		t.report(found, "the field %s is a table or a reference, which a database table cannot hold, %s; give it an elementary type, or write TABCLASS INTTAB for a structure", field.name, failsToActivate)
	case field.key && (kind.isLarge() || kind.dataType == "FLTP"):
		t.report(found, "the key field %s has the type %s, which no key may have, %s; use a type such as CHAR or SSTR, or remove KEYFLAG", field.name, kind.dataType, failsToActivate)
	case kind.dataType == "CHAR" && kind.length > longestChar:
		t.report(found, "the field %s is %s and a database table takes at most %d characters, %s; shorten it, or use the type STRG", field.name, kind, longestChar, failsToActivate)
	case kind.dataType == "RAW" && kind.length > longestRaw:
		found.severity = t.noticeIfSpared(lint.Error)
		t.report(found, "the field %s is %s and a database table takes at most %d bytes, %s; shorten it, or use the type RSTR", field.name, kind, longestRaw, failsToActivate)
	case kind.dataType == "LCHR" || kind.dataType == "LRAW":
		if index < len(t.layout.fields)-1 || index == 0 || !slices.Contains([]string{"", "INT2", "INT4"}, t.typeOfField(t.layout.fields[index-1]).dataType) {
			t.report(found, "the %s field %s must be the last one and follow an INT2 or INT4 field for its length, %s; arrange that, or use the type STRG or RSTR", kind.dataType, field.name, failsToActivate)
		}
	case kind.dataType == "CHAR" && kind.length > longestNotNull && !field.key && wordIn(row, "NOTNULL") != "":
		t.report(flaw{at: row.Child("NOTNULL"), severity: lint.Notice, subject: "long NOTNULL"},
			"the field %s is longer than %d characters, and some SAP releases refuse to activate such a field with NOTNULL; remove NOTNULL", field.name, longestNotNull)
	}
}

func isClientField(field asxml.Element) bool {
	return wordIn(field, "ROLLNAME") == "MANDT" || wordIn(field, "DATATYPE") == "CLNT"
}
