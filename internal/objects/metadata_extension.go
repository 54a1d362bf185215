package objects

import (
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// metadataExtension is DDLX.
func metadataExtension() description {
	return description{
		Block: "DDLX", NameField: "DDLX/METADATA/NAME", MaxName: 40,
		versionFields: []string{"DDLX/METADATA/ABAP_LANGU_VERSION"}, names: identifier,
		parts: []part{takes("asddlxs", storedSource())}, listed: extensionSource,
		check: checkMetadataExtension, checkFiles: checkAnnotations,
		skeleton: metadataExtensionSkeleton, templates: []template{metadataExtensionTemplate()},
	}
}

func extensionSource(metadata *lint.File) []string {
	// The first format kept the source inside the XML.
	if asxml.ValuesOf(metadata).Find("DDLX/CONTENT/SOURCE").IsBlank() {
		return []string{"asddlxs"}
	}
	return nil
}

func metadataExtensionSkeleton(d draft, part string) string {
	text := d.cdsDescription("asddlxs")
	if part != "xml" || text == "" {
		return ""
	}
	return metadataXML("DDLX", branch("DDLX", branch("METADATA", leaf("NAME", d.name), leaf("DESCRIPTION", text))))
}

func checkMetadataExtension(d *definition) {
	const what = "a metadata extension"
	record, found := d.adtMetadata(", and nothing beside it")
	if !found {
		return
	}
	d.checkRecordTexts(record, what)
	if !d.spared() {
		d.completeField(record, "MASTER_LANGUAGE", d.originalLanguage("DDLX/METADATA/MASTER_LANGUAGE", repositoryOf(d.object).mainLanguage().Code), "for "+what)
	}
}

func checkAnnotations(d *definition) {
	s := d.checkCDSSource("asddlxs")
	if s == nil {
		return
	}
	if !s.HasLayer {
		s.fault(s.Offset, "layer", "the metadata extension has no layer, %s; put @Metadata.layer: #CUSTOMER, or #CORE, before \"annotate\"", failsToActivate)
	}
	if entity := entityOutlineOf(d.object, s.Target.Upper()); entity.kind != "" && !entity.allowsExtensions {
		s.against().fault(s.Target.Offset, "entity", "%s allows no metadata extensions, %s; add @Metadata.allowExtensions: true to its data definition", s.Target.Text, failsToActivate)
	}
}
