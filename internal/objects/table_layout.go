package objects

import (
	"iter"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A tableField is a row of DD03P_TABLE as its author wrote it.
type tableField struct {
	name     string
	typeName string    // the data element or other named type; of an include, its structure
	builtin  valueType // zero if the type has a name
	kind     string    // COMPTYPE
	key      bool
	group    string // of an include: "%ADMIN"
	included bool   // the field comes from an include
}

// A tableOutline is what one file says of a table, structure or append.
type tableOutline struct {
	class       string // empty if the file is of no use
	description string
	rows        []tableField
	whole       bool // every row has a name
}

// A tableLayout is the fields of a table or structure, with its includes resolved.
type tableLayout struct {
	name, class string
	fields      []tableField
	includes    []tableField // at any depth, resolved or not

	// complete is false if an include is not in the repository, or cannot be followed.
	complete bool

	// leading counts the fields before the first include or nested structure, whose positions are plain.
	leading int

	positions    map[string]int
	keyNames     []string
	includedRows int

	// circular tells that the table includes itself.
	circular bool
}

// The bounds of the work for one table. SAP's largest have a few dozen includes. A table past a bound has unknown fields.
const (
	maxIncludes       = 128
	maxIncludedFields = 5000
)

func tableOutlineOf(o *lint.Object, name string) tableOutline {
	outline, found := lint.Neighbour(o, "TABL", name, func(table *lint.Object) tableOutline {
		return outlineTable(asxml.ValuesOf(table.Part("xml")))
	})
	if !found && name == draftAdministration {
		outline = tableOutline{class: "INTTAB", whole: true}
		for field := range strings.FieldsSeq(draftAdministrationFields) {
			outline.rows = append(outline.rows, tableField{name: field})
		}
	}
	return outline
}

func outlineTable(values asxml.Element) tableOutline {
	header := values.Child("DD02V")
	outline := tableOutline{class: keptWord(header, "TABCLASS"), description: strings.Clone(strings.TrimRight(header.Field("DDTEXT"), " ")), whole: true}
	rows := slices.Collect(values.Child("DD03P_TABLE").Children())
	outline.rows = make([]tableField, 0, len(rows))
	for _, row := range rows {
		if isInheritedRow(row) {
			continue
		}
		field := tableField{name: keptWord(row, "FIELDNAME"), typeName: keptWord(row, "ROLLNAME"), kind: keptWord(row, "COMPTYPE"), key: wordIn(row, "KEYFLAG") != ""}
		switch {
		case field.name == "":
			outline.whole = false
			continue
		case isInclude(field.name):
			field.typeName, field.group = keptWord(row, "PRECFIELD"), keptWord(row, "GROUPNAME")
		case field.typeName == "":
			field.builtin = valueTypeIn(row)
		}
		outline.rows = append(outline.rows, field)
	}
	outline.whole = outline.whole && (len(outline.rows) > 0 || outline.class == "APPEND")
	return outline
}

// isInheritedRow tells a row that old releases of abapGit copied from an include or a nested structure.
func isInheritedRow(row asxml.Element) bool {
	depth, _ := numberIn(row, "DEPTH")
	nesting := wordIn(row, "ADMINFIELD")
	return depth > 0 || nesting != "" && nesting != "0"
}

// tableLayoutOf returns the layout of a table or structure, if the repository has it in a readable form.
func tableLayoutOf(o *lint.Object, name string) (layout tableLayout, found bool) {
	return tableOutlineOf(o, name).resolve(o, name)
}

func (t tableOutline) resolve(o *lint.Object, name string) (layout tableLayout, found bool) {
	if t.class == "" {
		return layout, false
	}
	layout = tableLayout{name: name, class: t.class, complete: true, fields: make([]tableField, 0, len(t.rows))}
	layout.add(o, t, []string{name}, "", false)
	layout.positions = make(map[string]int, len(layout.fields))
	for i, field := range slices.Backward(layout.fields) {
		layout.positions[field.name] = i + 1
	}
	for _, field := range layout.fields {
		if field.key {
			layout.keyNames = append(layout.keyNames, field.name)
		}
	}
	layout.leading = slices.IndexFunc(t.rows, func(row tableField) bool { return isInclude(row.name) || row.kind != "" && row.kind != "E" })
	if layout.leading < 0 {
		layout.leading = len(t.rows)
	}
	return layout, true
}

// add appends the rows of the last structure on a path of includes.
func (l *tableLayout) add(o *lint.Object, outline tableOutline, path []string, suffix string, key bool) {
	l.complete = l.complete && outline.whole
	for _, row := range outline.rows {
		if len(path) > 1 {
			row.key, row.included = key, true
		}
		if !isInclude(row.name) {
			row.name += suffix
			l.fields = append(l.fields, row)
			continue
		}
		l.includes = append(l.includes, row)
		l.circular = l.circular || row.typeName == l.name
		if len(l.includes) > maxIncludes || slices.Contains(path, row.typeName) {
			l.complete = false
			continue
		}
		included := tableOutlineOf(o, row.typeName)
		if l.includedRows += len(included.rows); l.includedRows > maxIncludedFields {
			l.complete = false
			continue
		}
		l.add(o, included, append(path, row.typeName), includeSuffix(row.name)+suffix, row.key)
	}
}

// includeSuffix returns what .INCLU-XYZ adds to the name of each field.
func includeSuffix(fieldName string) string {
	if suffix, ok := strings.CutPrefix(fieldName, ".INCLU-"); ok && suffix != "-AP" {
		return suffix
	}
	return ""
}

// field returns the field of an upper-case name, and its position from 1, or else 0.
func (l *tableLayout) field(name string) (field tableField, position int) {
	if position = l.positions[name]; position > 0 {
		field = l.fields[position-1]
	}
	return field, position
}

// keys returns the names of the key fields, or nothing if an include may hide some.
func (l *tableLayout) keys() []string {
	if !l.complete && slices.ContainsFunc(l.includes, func(include tableField) bool { return include.key }) {
		return nil
	}
	return l.keyNames
}

// lacks tells that there is certainly no such field, not even in an append of the repository.
func (l *tableLayout) lacks(o *lint.Object, name string) bool {
	if _, position := l.field(strings.ToUpper(name)); position > 0 || !l.complete {
		return false
	}
	// Only now is it worth reading every table. One that a system wrote lists its appends itself.
	extended := extendedTables(o)
	return !extended[l.name] && !slices.ContainsFunc(l.includes, func(include tableField) bool { return extended[include.typeName] })
}

type tableNames map[string]bool

// extendedTables returns the tables to which an append in the repository adds fields that they do not list.
func extendedTables(o *lint.Object) tableNames {
	return lint.Survey(o, "TABL", func(all iter.Seq[*lint.Object]) tableNames {
		extended := tableNames{}
		for table := range all {
			header := asxml.ValuesOf(table.Part("xml")).Child("DD02V")
			if wordIn(header, "TABCLASS") != "APPEND" {
				continue
			}
			base, name := keptWord(header, "SQLTAB"), table.Files[0].Name.Object
			if !slices.ContainsFunc(tableOutlineOf(table, base).rows, func(row tableField) bool { return row.typeName == name }) {
				extended[base] = true
			}
		}
		return extended
	})
}
