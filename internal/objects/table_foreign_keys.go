package objects

import (
	"slices"
	"strings"
	"sync"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A nameList is joined only if a message is written.
type nameList []string

func (names nameList) String() string { return strings.Join(names, ", ") }

func (t *tableDefinition) checkForeignKeys() {
	t.marksLanguage = sync.OnceValue(func() bool {
		return slices.ContainsFunc(t.fields, func(field asxml.Element) bool { return !t.lacks(field, "LANGUFLAG") })
	})
	keys, pairs := t.rows("DD08V_TABLE"), t.rows("DD05M_TABLE")
	// A block under a wrong name is a finding of xml-unknown-field.
	if len(keys) == 0 && !t.lacks(t.values, "DD08V_TABLE") || len(pairs) == 0 && !t.lacks(t.values, "DD05M_TABLE") {
		return
	}
	mappings := map[string][]asxml.Element{}
	for _, pair := range pairs {
		name := nameIn(pair, "FIELDNAME")
		mappings[name] = append(mappings[name], pair)
	}
	declared := map[string]bool{}
	for _, key := range keys {
		name := nameIn(key, "FIELDNAME")
		switch {
		case key.Field("NOINHERIT") != "":
			// A change to the key of a field that another file defines.
		case !declared[name]:
			t.checkForeignKey(key, name, mappings[name])
		case name != "":
			t.report(flaw{at: key, severity: lint.Error, subject: "duplicate foreign key"},
				"the field %s has two rows in DD08V_TABLE but can have one foreign key, so the pull fails or loses one; remove the other", name)
		}
		declared[name] = true
	}
	for _, pair := range pairs {
		if name := nameIn(pair, "FIELDNAME"); !declared[name] {
			declared[name] = true
			t.report(flaw{at: pair, severity: lint.Error, subject: "DD08V_TABLE"},
				"the foreign key on %s has no row in DD08V_TABLE, %s; add one with FIELDNAME and CHECKTABLE", quoted(name), isLostOnPull)
		}
	}
	for _, field := range t.fields {
		name, target := nameIn(field, "FIELDNAME"), wordIn(field, "CHECKTABLE")
		if target == "" || target == "*" || declared[name] {
			continue
		}
		found := flaw{at: field.Child("CHECKTABLE"), severity: lint.Warning, subject: "CHECKTABLE"}
		if t.class != "TRANSP" {
			// Generated structures keep the check table of the field that they copy.
			found.severity = lint.Notice
		}
		t.report(found, "the field %s has the check table %s but no foreign key, so nothing is checked and the object may show as modified; add rows to DD05M_TABLE and DD08V_TABLE, or remove CHECKTABLE", name, target)
	}
}

func (t *tableDefinition) checkForeignKey(key asxml.Element, name string, mapping []asxml.Element) {
	target, field := wordIn(key, "CHECKTABLE"), t.byName[name]
	found := flaw{at: key, severity: lint.Error, subject: "foreign key"}
	switch {
	case t.lacksField(name):
		t.report(found, "the foreign key hangs on %s, which is no field of the table, %s; correct FIELDNAME", quoted(name), failsToActivate)
		return
	case target == "":
		t.report(found, "the foreign key on %s has no CHECKTABLE, %s; add it", name, failsToActivate)
		return
	// A generic foreign key names no table, and so maps nothing.
	case len(mapping) == 0 && target != "*":
		t.report(found, "the foreign key on %s has no rows in DD05M_TABLE, %s; add one for each key field of %s", name, failsToActivate, target)
	}
	// A field with SHLPORIGIN P and no CHECKTABLE has its finding already.
	if field.Exists() && (field.Field("CHECKTABLE") != "" || wordIn(field, "SHLPORIGIN") != "P") {
		t.repeatCheckTable(field, name, target)
	}
	for i, pair := range mapping {
		t.repeatCheckTable(pair, name, target)
		if source := wordIn(pair, "FORKEY"); wordIn(pair, "FORTABLE") == t.objectName && t.lacksField(source) {
			t.report(flaw{at: fieldOr(pair, "FORKEY"), severity: lint.Error, subject: "FORKEY"},
				"the foreign key on %s uses %s, which is no field of the table, %s; correct FORKEY", name, quoted(source), failsToActivate)
		}
		if position, ok := numberIn(pair, "PRIMPOS"); ok && position != i+1 {
			t.report(flaw{at: fieldOr(pair, "PRIMPOS"), severity: lint.Warning, subject: "PRIMPOS"},
				"row %d of the foreign key on %s has PRIMPOS %d, %s; list every key field of %s in its order, numbered from 0001", i+1, name, position, showsAsModified, target)
		}
	}
	t.checkDatabaseTable(key, "CHECKTABLE")
	t.checkAgainstCheckTable(key, t.layoutOf(target), mapping)
	if wordIn(key, "FRKART") == "TEXT" {
		t.checkTextTable(key, field, mapping)
	}
}

// repeatCheckTable only proposes to change another name, which may be the one that was meant.
func (t *tableDefinition) repeatCheckTable(record asxml.Element, name, target string) {
	if written := wordIn(record, "CHECKTABLE"); written == "" || written == target {
		t.derive(record, "CHECKTABLE", target, "for the foreign key on "+name)
	} else if !t.isGeneratedProxy() {
		t.report(flaw{record.Child("CHECKTABLE"), lint.Warning, record.Name() + "/CHECKTABLE", t.propose(record, "CHECKTABLE", target)},
			"CHECKTABLE is %s here but %s in the foreign key on %s, %s; write one name in both", written, target, name, showsAsModified)
	}
}

func (t *tableDefinition) checkAgainstCheckTable(key asxml.Element, target *tableLayout, mapping []asxml.Element) {
	references, name, sound := t.under(referenceRule), nameIn(key, "FIELDNAME"), len(mapping) > 0
	for _, pair := range mapping {
		checked, found := t.checkFieldOf(target, pair, "CHECKFIELD")
		sound = sound && found
		kind := t.typeOfField(checked)
		if kind.dataType == "" {
			continue
		}
		source, _ := t.layoutOf(nameIn(pair, "FORTABLE")).field(nameIn(pair, "FORKEY"))
		if own := t.typeOfField(source); own.dataType != "" && own.dataType != kind.dataType || source.name == name && own.dataType != "" && own != kind {
			references.report(flaw{at: pair, severity: lint.Error, subject: "foreign key type"},
				"the foreign key on %s pairs %s, which is %s, with %s-%s, which is %s, %s; give both one data element", name, source.name, own, target.name, checked.name, kind, failsToActivate)
		}
		element, _ := elementOutlineOf(t.object, checked.typeName)
		t.expect(pair, "DOMNAME", element.domain, "for the check field "+checked.name)
		t.expect(pair, "DATATYPE", kind.dataType, "for the check field "+checked.name)
		t.expectInCloud(pair, "LENG", numberOrNothing("LENG", kind.length).value)
	}
	keys := target.keys()
	if sound && len(keys) > 0 && !slices.EqualFunc(keys, mapping, func(key string, pair asxml.Element) bool { return key == nameIn(pair, "CHECKFIELD") }) {
		references.report(flaw{at: key, severity: lint.Error, subject: "foreign key fields"},
			"the foreign key on %s does not cover the key of %s, %s; give DD05M_TABLE one row for each of these as CHECKFIELD, in this order: %s", name, target.name, failsToActivate, nameList(keys))
	}
}

// checkTextTable gives notices, because a system accepts either fault.
func (t *tableDefinition) checkTextTable(key, anchor asxml.Element, mapping []asxml.Element) {
	if len(mapping) > 1 && isClientField(anchor) {
		t.report(flaw{at: key, severity: lint.Notice, subject: "text key"},
			"the foreign key of this text table hangs on the client field, so the check and the value help land there; hang it on %s, the last field of the shared key",
			wordIn(mapping[len(mapping)-1], "FORKEY"))
	}
	if !t.open && len(t.layout.includes) == 0 && !t.marksLanguage() {
		t.report(flaw{at: key, severity: lint.Notice, subject: "LANGUFLAG"},
			"no field of this text table is marked as its language, so it may show as modified; add <LANGUFLAG>X</LANGUFLAG> to the language field")
	}
}
