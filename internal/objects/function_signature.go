package objects

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/abap"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A parameterTable is where the XML keeps one section of a function module's interface.
type parameterTable struct{ name, row, nameField, sections string }

// parameterTables is in the order of DOCUMENTATION.
func parameterTables() []parameterTable {
	return []parameterTable{
		{"IMPORT", "RSIMP", "PARAMETER", "IMPORTING"},
		{"EXPORT", "RSEXP", "PARAMETER", "EXPORTING"},
		{"TABLES", "RSTBL", "PARAMETER", "TABLES"},
		{"CHANGING", "RSCHA", "PARAMETER", "CHANGING"},
		{"EXCEPTION", "RSEXC", "EXCEPTION", "EXCEPTIONS RAISING"},
	}
}

func (t parameterTable) holdsExceptions() bool { return t.nameField == "EXCEPTION" }

func (t parameterTable) takes(p abap.Parameter) bool { return strings.Contains(t.sections, p.Section) }

// key tells parameters from exceptions, as DOCUMENTATION does with KIND.
func (t parameterTable) key(name string) parameterKey {
	if t.holdsExceptions() {
		return parameterKey{strings.ToUpper(name), "X"}
	}
	return parameterKey{strings.ToUpper(name), "P"}
}

type parameterKey struct{ name, kind string }

// rowOf spells a parameter of the source.
func (t parameterTable) rowOf(p abap.Parameter) node {
	name := leaf(t.nameField, p.Name.Upper())
	switch t.name {
	case "EXCEPTION":
		return branch(t.row, name)
	case "TABLES":
		return branch(t.row, name, leaf("DBSTRUCT", p.Like), flagLeaf("OPTIONAL", p.Optional), leaf("TYP", p.Type))
	case "EXPORT":
		p.Default, p.Optional = "", false
	}
	return branch(t.row, name, leaf("DBFIELD", p.Like), leaf("DEFAULT", p.Default), flagLeaf("OPTIONAL", p.Optional),
		flagLeaf("REFERENCE", !p.ByValue), leaf("TYP", p.Type), flagLeaf("REF_CLASS", strings.HasPrefix(p.Type, "REF TO ")))
}

// checkSignature finds what the source declares and the XML lacks. A pull reads the interface from the XML alone.
func (m *functionModule) checkSignature(source *lint.File, signature abap.Signature) (complete bool) {
	var missing []abap.Parameter
	var fix lint.Fix
	declared := setOf(m.declared)
	for _, table := range parameterTables() {
		var rows []wantedRow
		lacking := len(missing)
		for _, p := range signature.Parameters {
			if !table.takes(p) {
				continue
			}
			row := wantedRow{name: p.Name.Upper()}
			if !declared[table.key(row.name)] {
				missing, row.node = append(missing, p), table.rowOf(p)
			}
			rows = append(rows, row)
		}
		if len(missing) > lacking {
			fix.Edits = append(fix.Edits, m.addRows(table.name, table.nameField, rows)...)
		}
	}
	if len(missing) == 0 {
		return true
	}
	// The comment of a module that a system wrote can be stale, unless the code relies on it.
	if fix.Unsafe = m.couldBeSystems(); fix.Unsafe && !usesAny(source, missing) {
		return true
	}
	fix.Unsafe = fix.Unsafe || m.commentMayBeStale(source, signature, missing)
	if slices.ContainsFunc(missing, func(p abap.Parameter) bool { return p.Section == "RAISING" }) && m.lacks(m.row, "EXCEPTION_CLASSES") {
		fix.Edits = append(fix.Edits, m.put(m.row, leaf("EXCEPTION_CLASSES", "X")))
	}
	first, tables := missing[0], parameterTables()
	table := tables[slices.IndexFunc(tables, func(t parameterTable) bool { return t.takes(first) })]
	m.under(sourceRule).report(flaw{fieldOr(m.row, table.name), lint.Error, "parameter", fix},
		"the source of %s declares %s under %s but the XML does not, and a pull reads the interface from the XML alone, so it is lost and code that uses it cannot be activated; "+
			"add <%s><%s>%[2]s</%[5]s></%[4]s> with its type to <%[6]s>", m.name, first.Name.Upper(), first.Section, table.row, table.nameField, table.name)
	return false
}

// commentMayBeStale tells that the XML may be the one that is right, so that adding to it would break the module's callers.
func (m *functionModule) commentMayBeStale(source *lint.File, signature abap.Signature, missing []abap.Parameter) bool {
	// Where each has what the other lacks, a parameter was renamed in one of them.
	names := namesOfParameters(signature.Parameters)
	if slices.ContainsFunc(m.declared, func(key parameterKey) bool { return !names[key.name] }) {
		return true
	}
	// An author who keeps interfaces in the XML has rather removed an input that no code reads.
	keepsInterfaces := slices.ContainsFunc(m.rows("FUNCTIONS"), func(row asxml.Element) bool { return row.Child("DOCUMENTATION").HoldsValue() })
	isNeeded := func(p abap.Parameter) bool { return p.Section == "IMPORTING" && !p.Optional && p.Default == "" }
	return keepsInterfaces && slices.ContainsFunc(missing, isNeeded) && !usesAny(source, missing)
}

func namesOfParameters(parameters []abap.Parameter) map[string]bool {
	names := map[string]bool{}
	for _, p := range parameters {
		names[p.Name.Upper()] = true
	}
	return names
}

func usesAny(source *lint.File, parameters []abap.Parameter) bool {
	names := namesOfParameters(parameters)
	for name := range abap.Names(source.Text) {
		if names[strings.ToUpper(name)] {
			return true
		}
	}
	return false
}

func (m *functionModule) reportInlineSignature(source *lint.File, h abap.Header, signature abap.Signature) {
	found := lint.Diagnostic{Offset: signature.Inline.Offset, Severity: lint.Error, Subject: "signature", Message: "the interface is part of the FUNCTION statement, " +
		"which only an editor shows so; a pull stores the source as it is, and it cannot be activated; write FUNCTION " + h.Name.Text + ". and leave the interface to the XML"}
	// SAP's cloud client may store what its editor shows.
	if m.couldBeSystems() && m.judge.Cloud(m.file) {
		found.Severity = lint.Notice
	} else {
		found.Fix = lint.Fix{Edits: []lint.Edit{{Start: h.Name.End(), End: signature.End, Text: ".\n" + interfaceComment(signature.Parameters)}}, Unsafe: true}
		if rest, _, _ := strings.Cut(source.Text[signature.End:], "\n"); strings.TrimSpace(rest) != "" {
			found.Fix.Edits[0].Text += "\n"
		}
	}
	m.under(sourceRule).reportOn(source, found)
}

// deriveDocumentation requires the row that the system writes for each parameter and exception, with or without a text.
func (m *functionModule) deriveDocumentation() {
	documented := map[string]bool{}
	for row := range m.row.Child("DOCUMENTATION").Children() {
		documented[nameIn(row, "PARAMETER")] = true
	}
	first := slices.IndexFunc(m.declared, func(key parameterKey) bool { return !documented[key.name] })
	if first < 0 || documented[""] || m.spared() {
		return
	}
	var rows []wantedRow
	for _, key := range m.declared {
		row := wantedRow{name: key.name}
		if !documented[key.name] {
			row.node = branch("RSFDO", leaf("PARAMETER", key.name), leaf("KIND", key.kind))
		}
		rows = append(rows, row)
	}
	m.under(derivedRule).report(flaw{fieldOr(m.row, "DOCUMENTATION"), lint.Warning, "DOCUMENTATION", lint.Fix{Edits: m.addRows("DOCUMENTATION", "PARAMETER", rows)}},
		"the system writes a row in DOCUMENTATION for each parameter and exception of %s, %s; add <RSFDO><PARAMETER>%s</PARAMETER><KIND>%s</KIND></RSFDO>",
		m.name, showsAsModified, m.declared[first].name, m.declared[first].kind)
}

// A wantedRow is a row in its place among the others. It has a node only if it is to be added.
type wantedRow struct {
	name string
	node node
}

// addRows returns the edits that put each new row behind the one that is wanted before it.
func (m *functionModule) addRows(tableName, nameField string, rows []wantedRow) (edits []lint.Edit) {
	table := m.row.Child(tableName)
	if table.IsLeaf() {
		whole := branch(tableName)
		for _, row := range rows {
			whole.children = append(whole.children, row.node)
		}
		return []lint.Edit{m.put(m.row, whole)}
	}
	ends := map[string]int{}
	for row := range table.Children() {
		ends[nameIn(row, nameField)] = row.Remove().End
	}
	at := table.First().Remove().Start
	for _, row := range rows {
		if row.node.holdsValue() {
			edits = append(edits, lint.Edit{Start: at, End: at, Text: m.spell(table, row.node)})
		} else if end, present := ends[row.name]; present {
			at = end
		}
	}
	return edits
}
