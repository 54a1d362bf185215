package objects

import (
	"cmp"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// tableOrStructure is TABL.
func tableOrStructure() description {
	return description{
		Block: "DD02V", NameField: "DD02V/TABNAME", LanguageField: "DD02V/DDLANGUAGE", MaxName: 30,
		versionFields: []string{"TABL_EXTRAS/ABAP_LANGUAGE_VERSION", "DD02V/ABAP_LANGUAGE_VERSION"}, names: sharedIdentifier,
		rule: tableRule, check: checkTable, templates: []template{tableTemplate(), structureTemplate()},
	}
}

// A tableDefinition is a table, a structure or an append.
type tableDefinition struct {
	*definition
	class  string
	fields []asxml.Element
	byName map[string]asxml.Element

	layout *tableLayout

	// searchHelps holds the fields that have one of their own.
	searchHelps map[string]bool

	// marksLanguage tells whether a field has LANGUFLAG.
	marksLanguage func() bool

	// open tells that there may be fields that neither the file nor its includes list.
	open bool
}

func checkTable(d *definition) {
	t := &tableDefinition{definition: d, class: wordIn(d.header, "TABCLASS"), byName: map[string]asxml.Element{}, searchHelps: map[string]bool{}}
	outline := outlineTable(d.values)
	outline.class = cmp.Or(outline.class, "INTTAB")
	layout, _ := outline.resolve(d.object, d.objectName)
	// An append may refer to the fields of its table.
	layout.complete = layout.complete && t.class != "APPEND"
	t.layout = d.layouts.remember(d.objectName, layout)
	for _, attachment := range d.rows("DD35V_TALE") {
		t.searchHelps[nameIn(attachment, "FIELDNAME")] = true
	}

	t.checkHeader()
	t.checkFields()
	t.checkIncludedFields()
	t.checkEnhancementCategory()
	if t.class == "TRANSP" {
		t.checkDatabaseTableRules()
	}
	t.checkForeignKeys()
	t.checkDraftFields()
	t.checkIndexes()
	t.checkTextLanguage(t.header)
	t.checkTranslations("DD02_TEXTS")
}

func (t *tableDefinition) checkHeader() {
	t.require(t.header, "TABCLASS", "DD02V", "TRANSP for a database table or INTTAB for a structure")
	switch t.class {
	case "APPEND":
		t.require(t.header, "SQLTAB", "the append", "the name of the table that it extends")
	case "INTTAB":
		// A structure that was copied from a table keeps the delivery class.
		if flag := t.header.Child("CONTFLAG"); !flag.IsBlank() {
			t.report(flaw{at: flag, severity: lint.Notice, subject: "CONTFLAG"}, "a structure has no use for a delivery class, and may show as modified with one; remove CONTFLAG")
		}
		if settings := t.values.Child("DD09L"); !settings.IsLeaf() && !t.isInitialRecord(settings) {
			t.report(flaw{settings, lint.Warning, "DD09L", unsafeRemoval(settings)},
				"a structure has no technical settings, %s; remove DD09L, or write TABCLASS TRANSP for a database table", showsAsModified)
		}
	}
}

func (t *tableDefinition) checkEnhancementCategory() {
	const characters, flat, deep = 2, 3, 4
	category, _ := numberIn(t.header, "EXCLASS")
	found := flaw{at: t.header.Child("EXCLASS"), severity: lint.Warning, subject: "EXCLASS"}
	if deep < category && category < 10 {
		t.report(found, "EXCLASS is %d, which is no enhancement category and may fail the activation; write 1 to %d, or remove it", category, deep)
	}
	if category != characters && category != flat {
		return
	}
	for _, field := range t.layout.fields {
		kind := t.typeOfField(field)
		builtin, _ := builtinTypeOf(kind.dataType)
		isDeep := field.kind == "L" || field.kind == "R" || builtin.inttype == "g" || builtin.inttype == "y"
		if isDeep || category == characters && builtin.inttype != "" && builtin.storage != asCharacters {
			found.severity, found.subject = t.noticeIfSpared(lint.Warning), "enhancement category"
			t.report(found, "EXCLASS %d is too narrow for the type of the field %s, which may fail the activation; write %d for any enhancement or 1 for none", category, field.name, deep)
			return
		}
	}
}

func (t *tableDefinition) lacksField(name string) bool {
	return !t.open && t.layout.lacks(t.object, name)
}
