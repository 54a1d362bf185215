package objects

import (
	"slices"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func (d *definition) checkKeyFields() {
	fields, secondary := d.rows("DD42V"), d.rows("DD43V")
	if len(fields) == 0 && !d.lacks(d.values, "DD42V") || len(secondary) == 0 && !d.lacks(d.values, "DD43V") {
		return
	}
	d.checkOwner(slices.Concat(fields, secondary), "TYPENAME", "TYPENAME", lint.Warning, "so the key is lost or shows as modified")
	if len(fields) > 0 {
		d.derive(d.header, "KEYFDCOUNT", fourDigits(len(fields)), "for the key fields in DD42V")
	}

	d.checkKeyComponents(fields)

	// The primary key has no name.
	firstField := map[string]asxml.Element{}
	for _, field := range slices.Backward(fields) {
		firstField[wordIn(field, "SECKEYNAME")] = field
	}
	switch keydef, primary := wordIn(d.header, "KEYDEF"), firstField[""]; {
	case keydef == "K" && !primary.Exists():
		d.report(flaw{at: d.header.Child("KEYDEF"), severity: lint.Error, subject: "primary key"},
			"KEYDEF is K but DD42V names no key field, %s; add a DD42V row for each, or write KEYDEF D", failsToActivate)
	case (keydef == "D" || keydef == "T") && primary.Exists():
		d.report(flaw{at: primary, severity: lint.Error, subject: "primary key"},
			"DD42V names a key field but KEYDEF is %s, %s; write KEYDEF K, or remove the row", keydef, isLostOnPull)
	}

	declared := map[string]bool{"": true}
	for _, key := range secondary {
		name := wordIn(key, "SECKEYNAME")
		declared[name] = true
		if wordIn(key, "ACCESSMODE") == "H" && d.lacks(key, "SECKEYUNIQUE") {
			d.report(flaw{key, lint.Error, "uniqueness", d.propose(key, "SECKEYUNIQUE", "X")},
				"the hashed secondary key %s is not unique, %s; add <SECKEYUNIQUE>X</SECKEYUNIQUE>, or write ACCESSMODE S", name, failsToActivate)
		}
		if wordIn(key, "KIND") == "K" && !firstField[name].Exists() {
			d.report(flaw{at: key, severity: lint.Error, subject: "DD43V"},
				"the secondary key %s has no field in DD42V, %s; add a row with this SECKEYNAME for each", name, failsToActivate)
		}
	}
	for _, field := range fields {
		if name := wordIn(field, "SECKEYNAME"); !declared[name] {
			d.report(flaw{at: field, severity: lint.Error, subject: "DD42V"},
				"the secondary key %s has no row in DD43V, %s; add the row, or remove the key's fields", name, isLostOnPull)
		}
	}
}

func (d *definition) checkKeyComponents(fields []asxml.Element) {
	row := &tableLayout{}
	if len(fields) > 0 && wordIn(d.header, "ROWKIND") == "S" {
		row = d.layoutOf(nameIn(d.header, "ROWTYPE"))
	}
	counts := map[string]int{}
	for _, field := range fields {
		key, name := wordIn(field, "SECKEYNAME"), nameIn(field, "KEYFIELD")
		counts[key]++
		if !d.require(field, "KEYFIELD", "this row of DD42V", "<KEYFIELD> with the name of a field of the row type") {
			continue
		}
		d.checkUpperCase(field, "KEYFIELD")
		d.expect(field, "KEYFDPOS", fourDigits(counts[key]), "for the key field "+name)
		if name == "TABLE_LINE" {
			continue
		}
		d.checkFieldOf(row, field, "KEYFIELD")
		if _, position := row.field(name); 0 < position && position <= row.leading {
			d.expect(field, "ROWTYPEPOS", fourDigits(position), "for the key field "+name)
		}
	}
}
