package objects

import (
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// webObject is W3HT or W3MI.
func webObject() description {
	return description{
		parts: []part{takes("data**", payload())}, listed: webObjectContent,
	}
}

func webObjectContent(metadata *lint.File) []string {
	values := asxml.ValuesOf(metadata)
	// The first format kept the content inside the XML.
	if values.Child("DATA").Exists() {
		return nil
	}
	for row := range values.Child("PARAMS").Children() {
		if extension := strings.TrimLeft(row.Field("VALUE"), "."); row.Field("NAME") == "fileextension" && extension != "" {
			return []string{"data." + spelled(extension)}
		}
	}
	return nil
}
