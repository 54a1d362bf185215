package objects

import (
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// dictionaryView is VIEW.
func dictionaryView() description {
	return description{
		Block: "DD25V", NameField: "DD25V/VIEWNAME", LanguageField: "DD25V/DDLANGUAGE", MaxName: 30,
		versionFields: []string{"TABL_EXTRAS/ABAP_LANGUAGE_VERSION"}, names: sharedIdentifier,
		check: checkView,
	}
}

func checkView(d *definition) {
	derived := d.under(derivedRule)
	derived.checkTextLanguage(d.header)
	derived.expectAll(d.header, "DD25V", "for every view", derivedValue{"AS4LOCAL", "A"}, derivedValue{"AGGTYPE", "V"})
	d.checkTranslations("DD25_TEXTS")
	class := wordIn(d.header, "VIEWCLASS")
	if d.lacks(d.header, "VIEWCLASS") {
		d.report(flaw{at: d.header, severity: lint.Error, subject: "VIEWCLASS"},
			"the view has no VIEWCLASS, %s; add D for a database view, C for a maintenance view, H for a help view or P for a projection", failsToActivate)
	}
	// Appends and the rarer classes take their tables from another object.
	if class != "D" && class != "C" && class != "H" && class != "P" {
		return
	}
	tables := d.checkBaseTables("DD26V_TABLE", "view")
	if class == "D" {
		d.checkDatabaseName("database view", "VIEWNAME")
		for _, table := range d.rows("DD26V_TABLE") {
			d.checkDatabaseTable(table, "TABNAME")
		}
	}
	d.checkViewFields(tables, class)
	for _, join := range d.rows("DD28J_TABLE") {
		d.checkBaseField(tables, join, "LTAB", "LFIELD")
		// A condition that comes from a foreign key may have a constant there.
		if wordIn(join, "SOURCE") != "F" {
			d.checkBaseField(tables, join, "RTAB", "RFIELD")
		}
	}
	for _, condition := range d.rows("DD28V_TABLE") {
		d.checkBaseField(tables, condition, "TABNAME", "FIELDNAME")
	}
}

func (d *definition) checkViewFields(tables baseTables, class string) {
	if d.lacksRows("DD27P_TABLE") {
		d.report(flaw{at: d.header, severity: lint.Error, subject: "DD27P_TABLE"},
			"the view has no fields, %s; add DD27P_TABLE with a DD27P row for each, with VIEWFIELD, TABNAME and FIELDNAME", failsToActivate)
	}
	seen := map[string]bool{}
	for _, field := range d.rows("DD27P_TABLE") {
		if !d.checkAggregateField(tables, field) {
			continue
		}
		// An asterisk takes all fields of a table, and a minus leaves one out.
		name := nameIn(field, "VIEWFIELD")
		if !isFieldName(name) {
			continue
		}
		if seen[name] {
			d.report(flaw{at: field, severity: lint.Error, subject: "duplicate field"}, "the view field %s stands twice, %s; give one another VIEWFIELD", name, failsToActivate)
		} else if class == "D" {
			d.checkColumnName(field.Child("VIEWFIELD"), name)
		}
		seen[name] = true
	}
}

// baseTables are the rows that list the tables of a view or lock object, by name.
type baseTables struct {
	block string
	rows  map[string]asxml.Element
}

// checkBaseTables serves views and lock objects, which the dictionary stores alike.
func (d *definition) checkBaseTables(block, what string) baseTables {
	rows, tables, derived := d.rows(block), baseTables{block, map[string]asxml.Element{}}, d.under(derivedRule)
	if d.lacksRows(block) {
		d.report(flaw{at: d.header, severity: lint.Error, subject: block},
			"the %s has no table, %s; add %s with a row for each, with VIEWNAME, TABNAME, TABPOS and FORTABNAME", what, failsToActivate, block)
	}
	derived.checkOwner(rows, "VIEWNAME", "VIEWNAME", lint.Warning, "so the table is lost or shows as modified")
	derived.expectPositions(rows, "TABPOS")
	for _, row := range rows {
		d.checkUpperCase(row, "TABNAME", "FORTABNAME")
		if d.require(row, "TABNAME", "this row of "+block, "the name of the table") {
			tables.rows[nameIn(row, "TABNAME")] = row
		}
	}
	if len(rows) == 0 || len(tables.rows) < len(rows) {
		return baseTables{}
	}
	first := nameIn(rows[0], "TABNAME")
	if root := nameIn(d.header, "ROOTTAB"); root != "" && !tables.rows[root].Exists() {
		d.report(flaw{d.header.Child("ROOTTAB"), lint.Error, "ROOTTAB", d.propose(d.header, "ROOTTAB", first)},
			"ROOTTAB is %s, which %s does not list, %s; write %s", root, block, failsToActivate, first)
	} else if root == "" || root == first {
		derived.expect(d.header, "ROOTTAB", first, "for the first table")
		derived.expect(rows[0], "FORTABNAME", first, "for the first table")
	}
	return tables
}

// checkAggregateField judges a row of DD27P_TABLE, and tells whether it names a field.
func (d *definition) checkAggregateField(tables baseTables, field asxml.Element) bool {
	const what = "this row of DD27P_TABLE"
	if !d.require(field, "TABNAME", what, "the table that the field comes from") || !d.require(field, "FIELDNAME", what, "the name of the field in its table") {
		return false
	}
	d.checkUpperCase(field, "VIEWFIELD", "TABNAME", "FIELDNAME")
	d.checkBaseField(tables, field, "TABNAME", "FIELDNAME")
	if d.lacks(field, "VIEWFIELD") {
		d.under(derivedRule).expect(field, "VIEWFIELD", nameIn(field, "FIELDNAME"), "for a field that keeps its name")
	}
	return true
}

func (d *definition) checkBaseField(tables baseTables, record asxml.Element, tableField, field string) {
	switch table := nameIn(record, tableField); {
	case !isFieldName(table):
	case tables.rows != nil && !tables.rows[table].Exists():
		d.report(flaw{at: record.Child(tableField), severity: lint.Error, subject: record.Name() + "/" + tableField},
			"%s is %s, which %s does not list, %s; correct the name, or add a row for the table there", tableField, table, tables.block, failsToActivate)
	default:
		d.checkFieldOf(d.layoutOf(table), record, field)
	}
}
