package objects

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// tableOrStructure is TABL.
func tableOrStructure() description {
	return description{
		Block: "DD02V", NameField: "DD02V/TABNAME", LanguageField: "DD02V/DDLANGUAGE", MaxName: 30,
		rule: tableRule, check: checkTable,
	}
}

// A tableDefinition is a table, a structure or an append.
type tableDefinition struct {
	*definition
	class  string
	fields []asxml.Element
	byName map[string]asxml.Element

	// open tells that there may be fields that the file does not list, as with an include.
	open bool
}

func checkTable(d *definition) {
	t := &tableDefinition{definition: d, class: wordIn(d.header, "TABCLASS"), byName: map[string]asxml.Element{}}
	t.checkHeader()
	t.checkFields()
	if t.class == "TRANSP" {
		t.checkTechnicalSettings()
		t.checkPrimaryKey()
	}
	t.checkForeignKeys()
	t.checkIndexes()
	t.checkTextLanguage(t.header)
	t.checkTranslations("DD02_TEXTS")
}

func (t *tableDefinition) checkHeader() {
	const longestTableName, lastEnhancementCategory = 16, 4
	require := func(field, what, advice string) {
		if t.lacks(t.header, field) {
			t.report(flaw{at: t.header, severity: lint.Error, subject: field}, "%s has no %s, %s; add %s", what, field, failsToActivate, advice)
		}
	}
	require("TABCLASS", "DD02V", "TRANSP for a database table or INTTAB for a structure")
	switch t.class {
	case "TRANSP":
		require("CONTFLAG", "the table", "the delivery class, such as A for application data or C for customizing")
		if len(t.objectName) > longestTableName {
			t.report(flaw{at: fieldOr(t.header, "TABNAME"), severity: lint.Error, subject: "name length"},
				"the name of a database table has at most %d characters and this one has %d, %s; rename it", longestTableName, len(t.objectName), failsToActivate)
		}
	case "APPEND":
		require("SQLTAB", "the append", "the name of the table that it extends")
	case "INTTAB":
		// A structure that was copied from a table keeps the delivery class.
		if flag := t.header.Child("CONTFLAG"); !flag.IsBlank() {
			t.report(flaw{at: flag, severity: lint.Notice, subject: "CONTFLAG"}, "a structure has no use for a delivery class, and may show as modified with one; remove CONTFLAG")
		}
		if settings := t.values.Child("DD09L"); !settings.IsLeaf() {
			t.report(flaw{settings, lint.Warning, "DD09L", unsafeRemoval(settings)},
				"a structure has no technical settings, %s; remove DD09L, or write TABCLASS TRANSP for a database table", showsAsModified)
		}
	}
	if category, _ := numberIn(t.header, "EXCLASS"); lastEnhancementCategory < category && category < 10 {
		t.report(flaw{at: t.header.Child("EXCLASS"), severity: lint.Warning, subject: "EXCLASS"},
			"EXCLASS is %d, which is no enhancement category and may fail the activation; write 1 to %d, or remove it", category, lastEnhancementCategory)
	}
}

// checkTechnicalSettings gives notices where they are missing, because old tables live on without them.
func (t *tableDefinition) checkTechnicalSettings() {
	const advice = "%s, so a system that does not have the table yet may refuse to activate it; " +
		"write DD09L with TABNAME, AS4LOCAL A, TABKAT 0, TABART APPL0 and BUFALLOW N"
	settings := t.values.Child("DD09L")
	found := flaw{at: fieldOr(t.values, "DD09L"), severity: lint.Notice, subject: "DD09L"}
	if t.lacks(t.values, "DD09L") {
		t.report(found, advice, "the table has no technical settings")
	}
	if settings.IsLeaf() {
		return
	}
	if t.lacks(settings, "TABKAT") || t.lacks(settings, "TABART") {
		t.report(found, advice, "the technical settings lack the size category or the data class")
	}
	t.checkOwner([]asxml.Element{settings}, "TABNAME", "TABNAME", lint.Warning, "so the technical settings are lost or show as modified")
	t.derive(settings, "AS4LOCAL", "A", "for active technical settings")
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
		} else if !isInclude(name) && t.lacks(field, "NOTNULL") {
			t.derive(field, "NOTNULL", "X", "for the key field "+name)
		}
	}
	first := t.fields[0]
	if !hasKey {
		t.report(flaw{at: first, severity: lint.Error, subject: "key"}, "the table has no key, %s; add <KEYFLAG>X</KEYFLAG> to its first fields", failsToActivate)
	} else if isClientField(first) && wordIn(first, "KEYFLAG") == "X" {
		t.derive(t.header, "CLIDEP", "X", "for a table whose first field is the client")
	}
}

func (t *tableDefinition) checkIndexes() {
	indexes, columns := t.rows("DD12V"), t.rows("DD17V")
	if len(indexes) == 0 && !t.lacks(t.values, "DD12V") {
		return
	}
	t.checkOwner(slices.Concat(indexes, columns), "SQLTAB", "TABNAME", lint.Error, "so the index goes to another table or is lost")
	declared := map[string]bool{}
	for _, index := range indexes {
		declared[wordIn(index, "INDEXNAME")] = true
	}
	for _, column := range columns {
		index, name := wordIn(column, "INDEXNAME"), wordIn(column, "FIELDNAME")
		if !declared[index] {
			t.report(flaw{at: column, severity: lint.Error, subject: "DD12V"}, "the index %s has no row in DD12V, %s; add the row, or remove the index's fields", quoted(index), isLostOnPull)
		} else if t.lacksField(name) {
			t.report(flaw{at: column, severity: lint.Error, subject: "DD17V"}, "the index %s uses %s, which is no field of the table, %s; correct the name", index, quoted(name), failsToActivate)
		}
	}
}

func (t *tableDefinition) lacksField(name string) bool { return !t.open && !t.byName[name].Exists() }

// isInclude covers .INCLUDE, .INCLU--AP and the includes with a suffix.
func isInclude(fieldName string) bool { return strings.HasPrefix(fieldName, ".") }

func isClientField(field asxml.Element) bool {
	return wordIn(field, "ROLLNAME") == "MANDT" || wordIn(field, "DATATYPE") == "CLNT"
}
