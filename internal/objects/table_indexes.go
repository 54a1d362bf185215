package objects

import (
	"slices"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func (t *tableDefinition) checkIndexes() {
	indexes, columns := t.rows("DD12V"), t.rows("DD17V")
	if len(indexes) == 0 && !t.lacks(t.values, "DD12V") {
		return
	}
	t.checkOwner(slices.Concat(indexes, columns), "SQLTAB", "TABNAME", lint.Error, "so the index goes to another table or is lost")
	declared := map[string]asxml.Element{}
	for _, index := range indexes {
		declared[wordIn(index, "INDEXNAME")] = index
		t.expect(index, "AS4LOCAL", "A", "for an active index")
	}
	counts := map[string]int{}
	for _, column := range columns {
		index := wordIn(column, "INDEXNAME")
		if !declared[index].Exists() {
			t.report(flaw{at: column, severity: lint.Error, subject: "DD12V"}, "the index %s has no row in DD12V, %s; add the row, or remove the index's fields", quoted(index), isLostOnPull)
			continue
		}
		counts[index]++
		t.expectAll(column, "index field", "for this field of the index "+index, derivedValue{"POSITION", fourDigits(counts[index])}, derivedValue{"AS4LOCAL", "A"})
		t.checkIndexField(declared[index], column)
	}
	if len(columns) == 0 && !t.lacksRows("DD17V") {
		return
	}
	for _, index := range indexes {
		if name := wordIn(index, "INDEXNAME"); t.require(index, "INDEXNAME", "this index", "an ID of up to three characters, such as 001") && counts[name] == 0 {
			t.report(flaw{at: index, severity: lint.Error, subject: "empty index"},
				"the index %s has no fields, %s; add a row to DD17V for each, with SQLTAB, INDEXNAME and FIELDNAME", name, failsToActivate)
		}
	}
}

func (t *tableDefinition) checkIndexField(index, column asxml.Element) {
	id, name := wordIn(index, "INDEXNAME"), nameIn(column, "FIELDNAME")
	t.checkUpperCase(column, "FIELDNAME")
	field, _ := t.layout.field(name)
	searchesText := wordIn(index, "FULL_TEXT") != "" || wordIn(index, "FUZZY_SEARCH_INDX") != ""
	if t.lacksField(name) {
		t.report(flaw{at: column, severity: lint.Error, subject: "DD17V"}, "the index %s uses %s, which is no field of the table, %s; correct the name", id, quoted(name), failsToActivate)
	} else if kind := t.typeOfField(field); kind.isLarge() && !searchesText {
		t.report(flaw{at: column, severity: lint.Error, subject: "index type"},
			"the index %s uses %s, whose type %s no index may have, %s; remove the row, or use the type CHAR or SSTR", id, name, kind.dataType, failsToActivate)
	}
}
