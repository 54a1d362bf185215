package objects

import (
	"cmp"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// checkRemoteUse checks the interface of a module that is remote-enabled or runs in the update task.
// Both get copies of their arguments, which must be of types that the dictionary describes.
func (m *functionModule) checkRemoteUse() {
	call := wordIn(m.row, "REMOTE_CALL")
	if call != "" && call != "R" && !m.couldBeSystems() {
		m.report(flaw{m.row.Child("REMOTE_CALL"), lint.Error, "REMOTE_CALL", m.propose(m.row, "REMOTE_CALL", "R")},
			"REMOTE_CALL of %s is %s, so the module is not remote-enabled; write <REMOTE_CALL>R</REMOTE_CALL>, or remove it", m.name, quoted(call))
	}
	remote, update := call == "R", wordIn(m.row, "UPDATE_TASK") != ""
	if !remote && !update {
		return
	}
	what := "the remote-enabled module " + m.name
	if !remote {
		what = "the update module " + m.name
	}
	for _, table := range parameterTables() {
		for row := range m.row.Child(table.name).Children() {
			name := wordIn(row, "PARAMETER")
			switch {
			case name == "":
			case !remote && (table.name == "EXPORT" || table.name == "CHANGING"):
				m.report(flaw{at: row, severity: lint.Error, subject: "update task"},
					"%s has the parameter %s in %s but can return nothing, %s; remove the parameter, or UPDATE_TASK", what, name, table.name, failsToActivate)
			case wordIn(row, "REFERENCE") != "" && (remote || !m.couldBeSystems()):
				m.report(flaw{row.Child("REFERENCE"), lint.Error, "REFERENCE", unsafeRemoval(row.Child("REFERENCE"))},
					"%s passes %s by reference, so the pull refuses it; remove <REFERENCE>X</REFERENCE> to pass it by value", what, name)
			case remote:
				m.checkRemoteType(row, what, name)
			}
		}
	}
}

func (m *functionModule) checkRemoteType(row asxml.Element, what, name string) {
	typeName := nameIn(row, "TYP")
	problem, advice := "", "a data element, structure or table type"
	severity := lint.Error
	switch generic := []string{"ANY", "DATA", "TABLE", "SIMPLE", "CLIKE", "CSEQUENCE", "XSEQUENCE", "NUMERIC", "DECFLOAT"}; {
	case typeName == "ABAP_BOOL":
		problem, advice = "has the type ABAP_BOOL, which is not in the dictionary", "<TYP>ABAP_BOOLEAN</TYP> or <TYP>BOOLE_D</TYP>"
	case strings.HasPrefix(typeName, "REF TO "):
		problem = "is a " + typeName
	case slices.Contains(generic, typeName), strings.HasSuffix(typeName, " TABLE"):
		problem = "has the generic type " + typeName
	// What follows, some releases take.
	case slices.Contains([]string{"C", "N", "P", "X"}, typeName):
		problem, severity = "has the generic type "+typeName, m.noticeIfSystems(severity)
	case strings.Contains(typeName, "=>"):
		problem, severity = "has the type "+typeName+", which is not in the dictionary", m.noticeIfSystems(severity)
	case m.lacks(row, "TYP") && m.lacks(row, "DBFIELD") && m.lacks(row, "DBSTRUCT"):
		problem, severity = "has no type", m.noticeIfSystems(severity)
	default:
		return
	}
	m.report(flaw{at: cmp.Or(row.Child("TYP"), row), severity: severity, subject: "remote type"},
		"the parameter %s of %s %s, so the pull refuses the module; use %s, here and in the source", name, what, problem, advice)
}
