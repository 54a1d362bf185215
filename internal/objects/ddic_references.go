package objects

import (
	"cmp"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// typeKind returns the COMPTYPE or ROWKIND for a named type, if it is known.
// These kinds share one name space, so no other object can be meant.
func (d *definition) typeKind(name string) (kind string) {
	for _, candidate := range [...]struct{ objectType, kind string }{{"DTEL", "E"}, {"TABL", "S"}, {"VIEW", "S"}, {"TTYP", "L"}} {
		if hasObject(d.object, candidate.objectType, name) {
			if kind != "" {
				return ""
			}
			kind = candidate.kind
		}
	}
	if _, standard := d.known.Element(name); standard && kind == "" {
		return "E"
	}
	return kind
}

func kindInWords(kind string) string {
	switch kind {
	case "E":
		return "a data element"
	case "L":
		return "a table type"
	}
	return "a structure"
}

// checkTypeKind compares COMPTYPE or ROWKIND with the type that a record names. It returns
// the kind, or nothing if that is wrong. If the record's type details do not fit the kind
// either, the finding takes their subject, under which baselines hold this fault.
func (d *definition) checkTypeKind(record asxml.Element, nameField, kindField, detailsSubject string) string {
	name, written := nameIn(record, nameField), wordIn(record, kindField)
	if written != "E" && written != "S" && written != "L" {
		return written
	}
	references := d
	if detailsSubject == "" {
		references = d.under(referenceRule)
	}
	switch kind := d.typeKind(name); {
	case kind == "" && d.adviceForNoType(name) != "":
		d.report(flaw{at: record.Child(nameField), severity: lint.Error, subject: cmp.Or(detailsSubject, "no dictionary type")},
			"%s is %s, which is no type of the dictionary, %s; %s", nameField, quoted(name), failsToActivate, d.adviceForNoType(name))
		return ""
	case kind == "" && written == "E" && hasObject(d.object, "DOMA", name):
		// Domains have a name space of their own, so the system may have a data element of this name too.
		d.under(referenceRule).report(flaw{at: record.Child(nameField), severity: lint.Notice, subject: "domain as type"},
			"%s is %s, which in this repository is a domain and no data element; unless the system has such a data element the activation fails, so add one with this DOMNAME", nameField, name)
	case kind != "" && kind != written:
		references.report(flaw{record.Child(kindField), lint.Error, cmp.Or(detailsSubject, kindField), d.supply(record, kindField, kind)},
			"%s is %s but %s is %s, so the activation fails or the object shows as modified; write <%[1]s>%[5]s</%[1]s>", kindField, written, name, kindInWords(kind), kind)
		return ""
	}
	return written
}

// adviceForNoType returns what to write in place of a name that only ABAP or CDS knows as a type.
func (d *definition) adviceForNoType(name string) string {
	switch {
	case name == "ABAP_BOOL":
		return "write ABAP_BOOLEAN, or XFELD for an older SAP release"
	case slices.Contains([]string{"STRING", "STRG", "XSTRING", "I", "C", "N", "P"}, name):
		return "give the built-in type in its place, as <DATATYPE>" + meantDataType(name) + "</DATATYPE>"
	// DATS, INT4 and their like are data elements too.
	case slices.Contains([]string{"CHAR", "NUMC", "DEC", "CURR", "QUAN", "RAW", "SSTR"}, name):
		return "give the built-in type in its place, as <DATATYPE>" + name + "</DATATYPE> with its LENG"
	case strings.ContainsAny(name, "-.(=> "):
		return "name a data element, or give a built-in type in DATATYPE and LENG"
	case hasObject(d.object, "CLAS", name) || hasObject(d.object, "INTF", name):
		return "for a reference, write the kind R with DATATYPE REF and REFTYPE C for a class or I for an interface"
	}
	return ""
}

// checkFieldOf requires that a record's field names a field of a table, as far as
// the repository shows it. It returns that field, and whether it is there.
func (d *definition) checkFieldOf(table *tableLayout, record asxml.Element, field string) (tableField, bool) {
	name := nameIn(record, field)
	found, position := table.field(name)
	if position == 0 && isFieldName(name) && table.lacks(d.object, name) {
		d.under(referenceRule).report(flaw{at: record.Child(field), severity: lint.Error, subject: record.Name() + "/" + field},
			"%s is %s, which is no field of %s in this repository, %s; correct the name, or add the field there", field, name, table.name, failsToActivate)
	}
	return found, position > 0
}

// layoutOf resolves a table once for each object. That of an unknown table is empty and incomplete.
func (d *definition) layoutOf(name string) *tableLayout { return d.layouts.of(d.object, name) }

// tableLayouts holds the layouts that one check has resolved, by name.
type tableLayouts map[string]*tableLayout

func (l *tableLayouts) of(o *lint.Object, name string) *tableLayout {
	if layout := (*l)[name]; layout != nil {
		return layout
	}
	resolved, _ := tableLayoutOf(o, name)
	return l.remember(name, resolved)
}

func (l *tableLayouts) remember(name string, layout tableLayout) *tableLayout {
	if *l == nil {
		*l = tableLayouts{}
	}
	(*l)[name] = &layout
	return &layout
}

// checkDatabaseTable requires that a field does not name a type that has no rows in the database.
func (d *definition) checkDatabaseTable(record asxml.Element, field string) {
	name := nameIn(record, field)
	kind := d.typeKind(name)
	if class := d.layoutOf(name).class; kind == "E" || kind == "L" || class == "INTTAB" || class == "APPEND" {
		d.under(referenceRule).report(flaw{at: record.Child(field), severity: lint.Error, subject: "no database table"},
			"%s is %s, which is %s and no database table, %s; name a table with TABCLASS TRANSP", field, name, kindInWords(kind), failsToActivate)
	}
}
