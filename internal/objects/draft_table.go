package objects

import (
	"iter"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// A draft table holds an entity's unsaved changes. It has a field for each
// element, under the element's name, and includes SAP's fields for drafts.
//
// A table with that include says what it is, and gets the findings itself.
// Any other is found only from the behaviour definition that names it.

func (l *tableLayout) holdsDrafts() bool {
	return slices.ContainsFunc(l.includes, func(include tableField) bool { return include.typeName == draftAdministration })
}

func (s *cdsSource) checkDraftTableOf(behavior cds.EntityBehavior) {
	name := behavior.DraftTable
	table := s.layoutOf(name.Upper())
	switch {
	case table.class == "" || table.holdsDrafts():
	case name.Is(behavior.PersistentTable.Text):
		s.fault(name.Offset, "draft table", "%s is both the persistent and the draft table, %s; give the drafts a table of their own", table.name, failsToActivate)
	case table.lacks(s.object, "DRAFTADMINISTRATIVEDATAUUID"):
		s.fault(name.Offset, "draft table", "the draft table %s lacks the fields that administer a draft, %s; add a last DD03P to it, with <FIELDNAME>.INCLUDE</FIELDNAME>, "+
			"<PRECFIELD>%s</PRECFIELD> and <GROUPNAME>%%ADMIN</GROUPNAME>", table.name, failsToActivate, draftAdministration)
	}
}

// A draftUse is the behaviour definition that names a draft table, and the entity that it is for.
type draftUse struct{ behavior, entity string }

func draftUsesOf(o *lint.Object) map[string]draftUse {
	return lint.Survey(o, "BDEF", func(all iter.Seq[*lint.Object]) map[string]draftUse {
		uses := map[string]draftUse{}
		for definition := range all {
			for _, e := range cds.ReadBehavior(textOf(definition, "asbdef")).Entities {
				if table := e.DraftTable.Upper(); table != "" && uses[table].entity == "" {
					uses[table] = draftUse{definition.Files[0].Name.Object, e.Entity.Upper()}
				}
			}
		}
		return uses
	})
}

// checkDraftFields compares a draft table with its entity.
func (t *tableDefinition) checkDraftFields() {
	if !slices.ContainsFunc(t.fields, func(row asxml.Element) bool { return wordIn(row, "PRECFIELD") == draftAdministration }) {
		return
	}
	use := draftUsesOf(t.object)[t.objectName]
	table, found := outlineTable(t.values).resolve(t.object, t.objectName)
	if !found {
		return
	}
	d, n := t.under(referenceRule), navigate(t.object)
	fails := "so the behaviour definition " + use.behavior + " cannot be activated"
	lacking := 0
	for _, element := range entityOutlineOf(t.object, use.entity).elements {
		if target, known := n.targetOf(use.entity, element.name, 0); target != "" || !known || element.virtual {
			continue
		}
		field, position := table.field(element.name)
		at := flaw{at: t.byName[element.name], severity: lint.Error}
		if !at.at.Exists() {
			at.at = t.fields[0]
		}
		source, column := n.column(element)
		have, want := t.typeOfField(field), t.typeOfField(column)
		switch {
		case position == 0 && table.lacks(t.object, element.name):
			remedy := "add a field " + element.name
			// The message is about the first alone.
			if lacking++; lacking == 1 {
				if i := slices.IndexFunc(table.fields, func(f tableField) bool { return isMisnamed(f.name, element) }); i >= 0 && t.byName[table.fields[i].name].Exists() {
					at.at, remedy = t.byName[table.fields[i].name], "write <FIELDNAME>"+element.name+"</FIELDNAME> for "+table.fields[i].name
				}
			}
			at.subject = "draft field"
			d.report(at, "a draft table has a field for each element of its entity, named as the element is, and this one lacks %s of %s, %s; %s", element.name, use.entity, fails, remedy)
		case position == 0:
		case element.key && !field.key:
			at.subject = "draft key"
			d.report(at, "%s is a key of %s but not of its draft table, %s; add <KEYFLAG>X</KEYFLAG>", element.name, use.entity, fails)
		case have != want && have.dataType != "" && want.dataType != "":
			at.subject = "draft type"
			d.report(at, "the draft field %s has the type %s, but %s takes that element from %s-%s, which has %s, %s; give both the same type",
				element.name, have, use.entity, source, column.name, want, fails)
		}
	}
}

// isMisnamed tells a field that has the name of the persistent table's, in place of the element's.
func isMisnamed(field string, element entityElement) bool {
	return strings.ReplaceAll(field, "_", "") == element.name || slices.Equal(element.route.steps, []string{field})
}
