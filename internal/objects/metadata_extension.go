package objects

import (
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// metadataExtension is DDLX.
func metadataExtension() description {
	return description{
		Block: "DDLX", NameField: "DDLX/METADATA/NAME", MaxName: 40,
		parts: []part{takes("asddlxs", storedSource())}, listed: extensionSource,
	}
}

func extensionSource(metadata *lint.File) []string {
	// The first format kept the source inside the XML.
	if asxml.ValuesOf(metadata).Find("DDLX/CONTENT/SOURCE").IsBlank() {
		return []string{"asddlxs"}
	}
	return nil
}
