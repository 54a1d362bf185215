package objects

import (
	"iter"
	"slices"
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/cds"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// dataDefinition is DDLS.
func dataDefinition() description {
	return description{
		Block: "DDLS", NameField: "DDLS/DDLNAME", LanguageField: "DDLS/DDLANGUAGE", MaxName: 40,
		versionFields: []string{"DDLS/ABAP_LANGUAGE_VERSION"}, textField: "DDTEXT", readsLogonLanguage: true,
		names: identifier, nameIsFilledIn: true,
		parts:      []part{needs("asddls", storedSource()), takes("baseinfo", generatedText())},
		checkFiles: checkDataDefinition, skeleton: dataDefinitionSkeleton, templates: dataDefinitionTemplates(),
	}
}

func dataDefinitionSkeleton(d draft, part string) string {
	text := d.cdsDescription("asddls")
	if part != "xml" || text == "" {
		return ""
	}
	return metadataXML("DDLS", branch("DDLS", leaf("DDLNAME", d.name), leaf("DDLANGUAGE", d.mainLanguage().Key), leaf("DDTEXT", text)))
}

func checkDataDefinition(d *definition) {
	s := d.checkCDSSource("asddls")
	if s == nil {
		return
	}
	const longestEntityName = 30
	if len(s.Name.Text) > longestEntityName && s.Kind != cds.ViewExtension {
		s.fault(s.Name.Offset, "name length", "the name of an entity has at most %d characters and this one has %d, %s; rename it and its files", longestEntityName, len(s.Name.Text), failsToActivate)
	}
	s.checkSQLView()
	s.against().checkEntityNames()
	entity := cds.ReadEntity(s.source.Text)
	s.against().checkSelectedFields(entity)
	s.against().checkProjectedRoot(entity)
	if metadata := d.under(derivedRule).in(d.file, "DDLS"); metadata != nil {
		metadata.checkSourceType(s.Header)
		metadata.checkLastLineEnd(s.source)
		metadata.checkBaseInfo(entity)
	}
}

// sourceTypes returns the values of SOURCE_TYPE that a kind can have, the usual one first.
func sourceTypes(header cds.Header) string {
	// Without an append view of its own, this form extends a view entity too.
	if header.Kind == cds.ViewExtension && header.SQLView.Text == "" {
		return "XE"
	}
	switch header.Kind {
	case cds.View:
		return "V"
	case cds.ViewEntity:
		return "W"
	case cds.Projection:
		return "P"
	case cds.AbstractEntity:
		return "A"
	case cds.CustomEntity:
		return "Q"
	case cds.TableEntity:
		return "T"
	case cds.ExternalEntity:
		return "O"
	case cds.TableFunction:
		return "F"
	case cds.Hierarchy:
		return "H"
	case cds.ViewExtension:
		return "E"
	case cds.EntityExtension:
		return "X"
	}
	return ""
}

// isEarlyKind tells the kinds that systems had before they wrote SOURCE_TYPE or a .baseinfo.
func isEarlyKind(kind cds.Kind) bool {
	return kind == cds.View || kind == cds.ViewExtension || kind == cds.TableFunction
}

// systemWrites tells whether the team's system writes something that early ones do not.
func systemWrites[Habit any](d *definition, kind cds.Kind, has func(*lint.Object) bool) bool {
	if !isEarlyKind(kind) {
		return true
	}
	counts := habits[Habit](d, "DDLS", func(o *lint.Object) (string, bool) {
		if has(o) {
			return "yes", true
		}
		return "no", isEarlyKind(cdsHeaderOf(o, "asddls").Kind)
	})
	return counts["yes"] > 0 || counts["no"] == 0
}

func (d *definition) checkSourceType(header cds.Header) {
	type sourceType struct{}
	possible, found := sourceTypes(header), d.header.Field("SOURCE_TYPE")
	switch {
	case possible == "", len(found) == 1 && strings.Contains(possible, found):
	// Too few files of the rarer kinds are known to overrule a system.
	case (found == "" && isEarlyKind(header.Kind) || !strings.ContainsAny(possible, "VWPAQ")) && d.spared():
	case found != "" || systemWrites[sourceType](d, header.Kind, func(o *lint.Object) bool { return strings.Contains(textOf(o, "xml"), "<SOURCE_TYPE>") }):
		d.always(d.header, "SOURCE_TYPE", possible[:1], "for "+quoted(string(header.Kind)))
	}
	if header.Target.Text != "" && d.header.Field("SOURCE_TYPE") != "" && !d.spared() {
		d.always(d.header, "PARENTNAME", header.Target.Upper(), "for an extension of "+header.Target.Text)
	}
}

// checkLastLineEnd follows abapGit, which lets one blank stand after the line end.
func (d *definition) checkLastLineEnd(source *lint.File) {
	if strings.HasSuffix(strings.TrimSuffix(source.Text, " "), "\n") {
		return
	}
	// A system that fills a .baseinfo ends the source itself, whatever its client. SAP's cloud client adds nothing.
	if textOf(d.object, "baseinfo") == "" && (d.predates(catalog.Release{1, 103, 0}) || d.judge.Cloud(d.file)) {
		return
	}
	end, newline := len(source.Text), "\r\n"
	if strings.HasSuffix(source.Text, "\r") {
		newline = "\n"
	} else if strings.Contains(source.Text, "\n") {
		newline = charset.NewlineOf(source.Text)
	}
	d.reportOn(source, lint.Diagnostic{
		Offset: end, Severity: lint.Warning, Subject: "line end", Fix: lint.Fix{Edits: []lint.Edit{{Start: end, End: end, Text: newline}}},
		Message: "the last line has no line end, and abapGit appends one to a data definition, " + showsAsModified + "; add one",
	})
}

func (s *cdsSource) checkSQLView() {
	const longest = 16
	switch view := s.SQLView; {
	case s.Kind == cds.View && view.Text == "":
		s.fault(s.Offset, "SQL view", "\"define view\" needs the name of an SQL view and has none, %s; "+
			"write \"view entity\" for \"view\", or add @AbapCatalog.sqlViewName with a name of at most %d characters", failsToActivate, longest)
	case view.Text == "":
	case s.Kind == cds.ViewEntity:
		s.fault(view.Offset, "SQL view", "a view entity has no SQL view and may not name one, %s; remove @AbapCatalog.sqlViewName", failsToActivate)
	case s.Kind != cds.View && s.Kind != cds.ViewExtension:
	case len(view.Text) > longest:
		s.fault(view.Offset, "SQL view", "the name of the SQL view %s has %d characters and at most %d are allowed, %s; shorten it", quoted(view.Text), len(view.Text), longest, failsToActivate)
	case s.Kind == cds.View && view.Is(s.Name.Text):
		s.fault(view.Offset, "SQL view", "the SQL view and the entity are both named %s, %s; give @AbapCatalog.sqlViewName another name", view.Text, failsToActivate)
	}
}

// checkEntityNames finds other objects in the name space of types. The name of the source itself is not in it.
func (s *cdsSource) checkEntityNames() {
	// The name after "extend view ... with" is that of no entity.
	if s.Kind != cds.ViewExtension {
		s.checkNameIsFree(s.Name, "entity", "TABL", "VIEW", "DTEL", "TTYP", "DRTY", "CLAS", "INTF")
	}
	if s.SQLView.Text == "" || s.Kind != cds.View && s.Kind != cds.ViewExtension {
		return
	}
	// Early releases of abapGit wrote the generated view as a VIEW.
	s.checkNameIsFree(s.SQLView, "SQL view", "TABL", "DTEL", "TTYP", "DRTY", "CLAS", "INTF")
	users := dataDefinitionsOf(s.object).names[s.SQLView.Upper()]
	if i := slices.IndexFunc(users, func(user string) bool { return user != s.objectName }); i >= 0 {
		s.fault(s.SQLView.Offset, "SQL view", "the data definition %s uses the name %s too, so one of the two cannot be activated; give this SQL view a name of its own", users[i], s.SQLView.Text)
	}
}

func (s *cdsSource) checkNameIsFree(name cds.Name, what string, objectTypes ...string) {
	upper := name.Upper()
	for _, objectType := range objectTypes {
		if hasObject(s.object, objectType, upper) {
			s.fault(name.Offset, what, "the %s %s has the name of a %s in this repository, and they share one name space, so one of the two cannot be activated; rename one", what, name.Text, objectType)
			return
		}
	}
}

// checkSelectedFields finds an element that names what a table or an entity of the repository lacks.
func (s *cdsSource) checkSelectedFields(entity *cds.Entity) {
	if !entity.Complete || entity.Union {
		return
	}
	routes, source := newRouter(entity), selectedSource{table: &tableLayout{}}
	for _, element := range entity.Elements {
		from, _, steps := routes.origin(element.Path)
		if len(steps) != 1 {
			continue
		}
		// Most elements have the source of the one before.
		if !from.Is(source.name) {
			name := from.Upper()
			source = selectedSource{name, s.layoutOf(name), entityOutlineOf(s.object, name)}
		}
		if !source.table.complete && len(source.entity.elements) == 0 {
			continue
		}
		field, name := steps[0], routes.upper(steps[0])
		if source.table.lacks(s.object, name) && !strings.HasPrefix(name, "_") {
			s.fault(field.Offset, "field", "the table %s has no field %s, %s; correct the name, or add the field to the table", source.name, name, failsToActivate)
		} else if !strings.HasPrefix(name, "$") && source.entity.lacks(s.object, name) {
			s.fault(field.Offset, "element", "%s has no element %s, %s; correct the name, or add the element there", source.name, field.Text, failsToActivate)
		}
	}
}

// A selectedSource is what the repository has under the name that an entity selects from.
type selectedSource struct {
	name   string
	table  *tableLayout
	entity entityOutline
}

// checkProjectedRoot requires that a projection is a root if what it projects is one, and only then.
func (s *cdsSource) checkProjectedRoot(entity *cds.Entity) {
	if s.Kind != cds.Projection || len(entity.Sources) != 1 {
		return
	}
	name := entity.Sources[0].Target
	base := entityOutlineOf(s.object, name.Upper())
	// A behaviour definition on what is no root reports that itself.
	if base.kind != "" && base.root != s.Root && (base.root || !hasObject(s.object, "BDEF", name.Upper())) {
		s.fault(s.Offset, "root", "of this projection and %s only one is a root entity, %s; write \"define root\" in both or in neither", name.Text, failsToActivate)
	}
}

// dataDefinitions is what only all of them together show.
type dataDefinitions struct {
	// names has the sources that use a name for their entity or SQL view.
	names    map[string][]string
	extended map[string]bool
}

func dataDefinitionsOf(o *lint.Object) dataDefinitions {
	return lint.Survey(o, "DDLS", func(all iter.Seq[*lint.Object]) dataDefinitions {
		found := dataDefinitions{map[string][]string{}, map[string]bool{}}
		for other := range all {
			header := cdsHeaderOf(other, "asddls")
			names := []cds.Name{header.SQLView, header.Name}
			if header.Target.Text != "" {
				found.extended[header.Target.Upper()], names = true, names[:1]
			}
			for _, name := range names {
				if key := name.Upper(); key != "" {
					found.names[key] = append(found.names[key], other.Files[0].Name.Object)
				}
			}
		}
		return found
	})
}
