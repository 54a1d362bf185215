package objects

import (
	"iter"
	"strings"

	"abaplint-files/internal/syntax/abap"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A functionModule is a row of FUNCTIONS.
type functionModule struct {
	*definition
	row  asxml.Element
	name string

	// declared holds the parameters and exceptions of the XML, in the order of DOCUMENTATION.
	declared []parameterKey

	// legible is false if a row has no name that we can read.
	legible bool
}

func (d *definition) checkFunctionModules() {
	rows, seen := d.rows("FUNCTIONS"), map[string]int{}
	sources := make(map[string]*lint.File, len(d.object.Files))
	for _, f := range d.object.Files {
		sources[f.Name.Part] = f
	}
	for _, row := range rows {
		m := &functionModule{definition: d, row: row, name: nameIn(row, "FUNCNAME"), legible: true}
		found, part := flaw{at: fieldOr(row, "FUNCNAME"), severity: lint.Error, subject: "FUNCNAME"}, spelled(m.name)+".abap"
		if m.name == "" {
			if d.lacks(row, "FUNCNAME") {
				d.report(found, "a row of FUNCTIONS has no FUNCNAME, so the pull fails; add the name of the function module")
			}
			continue
		}
		if seen[m.name] > 0 {
			d.report(found, "FUNCTIONS lists %s twice, so one row is lost on pull; remove one", m.name)
		} else if other := m.otherGroup(part); other != "" && sources[part] != nil {
			d.under(referenceRule).report(found, "the group %s has a function module %s too, so a pull takes it away from one of them; delete or rename one", other, m.name)
		}
		// Each further row would have the same source read again.
		if seen[m.name]++; seen[m.name] > 2 {
			continue
		}
		d.always(row, "FUNCNAME", m.name, "for a name")
		m.checkParameters()
		m.checkRemoteUse()
		if m.checkSource(sources[part]) && m.legible {
			m.deriveDocumentation()
		}
	}
}

// otherGroup returns another group that has the module too. It reads only those that have a file for it.
func (m *functionModule) otherGroup(part string) string {
	type groupsByPart map[string][]string
	groups := lint.Survey(m.object, "FUGR", func(all iter.Seq[*lint.Object]) groupsByPart {
		groups := groupsByPart{}
		for group := range all {
			for _, f := range group.Files {
				// Two are enough to find one that is not this.
				if strings.HasSuffix(f.Name.Part, ".abap") && len(groups[f.Name.Part]) < 2 {
					groups[f.Name.Part] = append(groups[f.Name.Part], f.Name.Object)
				}
			}
		}
		return groups
	})
	type listedModules map[string]bool
	for _, name := range groups[part] {
		if name == m.objectName {
			continue
		}
		listed, _ := lint.Neighbour(m.object, "FUGR", name, func(group *lint.Object) listedModules {
			modules := listedModules{}
			for row := range asxml.ValuesOf(group.Part("xml")).Child("FUNCTIONS").Children() {
				modules[keptWord(row, "FUNCNAME")] = true
			}
			return modules
		})
		if listed[m.name] {
			return name
		}
	}
	return ""
}

func (m *functionModule) checkParameters() {
	known := map[parameterKey]bool{}
	for _, table := range parameterTables() {
		names := map[parameterKey]bool{}
		rows := m.row.Child(table.name)
		m.legible = m.legible && (!rows.IsLeaf() || m.lacks(m.row, table.name))
		for row := range rows.Children() {
			key := table.key(wordIn(row, table.nameField))
			found := flaw{at: row, severity: lint.Error, subject: table.nameField}
			switch {
			case key.name == "":
				if m.legible = false; !row.IsLeaf() && m.lacks(row, table.nameField) {
					m.report(found, "a row in %s of %s has no name, so the pull refuses the function module; add <%s>", table.name, m.name, table.nameField)
				}
				continue
			case names[key]:
				m.report(found, "%s of %s lists %s twice, %s; remove one", table.name, m.name, key.name, failsToActivate)
			case !known[key]:
				m.declared = append(m.declared, key)
			}
			names[key], known[key] = true, true
			m.mostly(row, table.nameField, key.name, "for a name")
			if typeName := nameIn(row, "TYP"); strings.HasPrefix(typeName, "TYPE ") || strings.HasPrefix(typeName, "LIKE ") || strings.Contains(typeName, " LENGTH ") {
				m.report(flaw{at: row.Child("TYP"), severity: lint.Error, subject: "TYP"},
					"TYP of the parameter %s is %s and not the name of a type, %s; write a name alone, such as STRING or CHAR10", key.name, quoted(typeName), failsToActivate)
			}
		}
	}
}

// checkSource tells whether the XML has all that the source declares, as far as that is known.
func (m *functionModule) checkSource(source *lint.File) (complete bool) {
	switch h := abapHeader(source); {
	case h.Kind == abap.Unknown:
	case h.Kind != abap.Function:
		m.reportInABAP(source, h.Keyword, "kind", "the source of a function module begins with %s, %s; enclose it in FUNCTION %s. and ENDFUNCTION.", h.Keyword.Upper(), failsToActivate, strings.ToLower(m.name))
	case !h.Name.Is(m.name):
		m.reportInABAP(source, h.Name, "name", "the source defines %s but the file and FUNCNAME are named for %s, %s; write FUNCTION %s", h.Name.Upper(), m.name, failsToActivate, strings.ToLower(m.name))
	default:
		signature, known := abap.SignatureOf(source.Text)
		if !known || !m.legible {
			return true
		}
		if complete = m.checkSignature(source, signature); complete && signature.Inline.Text != "" {
			m.reportInlineSignature(source, h, signature)
		}
		return complete
	}
	return true
}
