package objects

import (
	"slices"

	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// behaviorDefinition is BDEF.
func behaviorDefinition() description {
	return description{
		Block: "BDEF", NameField: "BDEF/NAME", MaxName: 30,
		versionFields: []string{"BDEF/ABAP_LANGU_VERSION"},
		names:         identifier, earlyNameField: "BDEF/METADATA/NAME",
		parts: []part{needs("asbdef", storedSource())},
		check: checkBehaviorRecord, checkFiles: checkBehaviorSource,
		skeleton: behaviorDefinitionSkeleton, templates: []template{behaviorDefinitionTemplate()},
	}
}

func behaviorDefinitionSkeleton(d draft, part string) string {
	text := d.cdsDescription("asbdef")
	if part != "xml" || text == "" {
		return ""
	}
	return metadataXML("BDEF", branch("BDEF", leaf("NAME", d.name), leaf("DESCRIPTION", text)))
}

func checkBehaviorRecord(d *definition) {
	const what = "a behaviour definition"
	record := d.header
	if d.reportNestedRecord("SYNTAX_CONFIGURATION") {
		return
	}
	if record.Field("DESCRIPTION") == "" {
		d.report(flaw{record, lint.Error, "DESCRIPTION", d.propose(record, "DESCRIPTION", d.objectName)},
			"BDEF/DESCRIPTION is missing, so a system that does not have the object yet refuses it with \"Object description is missing\"; add <DESCRIPTION> with a text")
	}
	d.checkRecordTexts(record, what)

	// Only the first release of the type had no links, so without them a file is spared only among its like.
	settled := d.spared() && (!record.Child("LINKS").IsLeaf() || len(linkHabits(d)) == 0)
	// That release wrote a record of its own, which a lost BOM does not disguise.
	if record.Field("SOURCE_TYPE") == "" && record.Field("SOURCE_UNICODE_CHECKS_ACTIVE") != "" && !d.judge.Explicit() {
		settled = settled || len(linkHabits(d)) == 0
	}
	d.checkSourceRecord("BDEF/BDO", "for "+what, settled)
	d.under(derivedRule).checkLinks(settled)
	if settled {
		return
	}
	code := repositoryOf(d.object).mainLanguage().Code
	d.completeField(record, "LANGUAGE", code, "for "+what)
	d.completeField(record, "MASTER_LANGUAGE", d.originalLanguage("BDEF/MASTER_LANGUAGE", code), "for "+what)
	d.constant(record, "DESCRIPTION_TEXT_LIMIT", "60", "for "+what)
	d.constant(record, "SOURCE_FIXED_POINT_ARITHMETIC", "true", "for "+what)
	d.constant(record, "SOURCE_UNICODE_CHECKS_ACTIVE", "true", "for "+what)
}

func checkBehaviorSource(d *definition) {
	s := d.checkCDSSource("asbdef")
	if s == nil {
		return
	}
	behavior := cds.ReadBehavior(s.source.Text)
	if s.Kind == cds.Behavior && behavior.Complete && len(behavior.Entities) > 0 {
		s.checkRoot(behavior.Entities)
	}
	for _, entity := range behavior.Entities {
		s.against().checkDraftTableOf(entity)
		s.against().checkMappings(entity)
	}
}

func (s *cdsSource) checkRoot(entities []cds.EntityBehavior) {
	i := slices.IndexFunc(entities, func(e cds.EntityBehavior) bool { return e.Entity.Is(s.objectName) })
	if i < 0 {
		first := entities[0].Entity
		s.fault(first.Offset, "name", "a behaviour definition has the name of its root entity, but the source is for %s and the file is named after %s, %s; "+
			"rename the object, or write %[2]s here", first.Text, s.objectName, failsToActivate)
	} else if root := entityOutlineOf(s.object, s.objectName); root.kind != "" && !root.root {
		s.against().fault(entities[i].Entity.Offset, "root", "%s is no root entity, %s; write \"define root\" in its data definition", s.objectName, failsToActivate)
	}
}

func (s *cdsSource) checkMappings(behavior cds.EntityBehavior) {
	entity := behavior.Entity.Upper()
	for _, m := range behavior.Mappings {
		table := s.layoutOf(m.Type.Upper())
		if entityOutlineOf(s.object, entity).lacks(s.object, m.Element.Upper()) {
			s.fault(m.Element.Offset, "mapped element", "the mapping names %s, which is no element of %s, %s; correct the name, or remove the line", m.Element.Text, entity, failsToActivate)
		} else if table.lacks(s.object, m.Field.Text) {
			s.fault(m.Field.Offset, "mapped field", "the mapping names %s, which is no field of %s, %s; correct the name, or add the field", m.Field.Text, table.name, failsToActivate)
		}
	}
}
