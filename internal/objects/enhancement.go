package objects

import (
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// enhancement is ENHO.
func enhancement() description {
	return description{
		Block: "TOOL", MaxName: 30,
		versionFields: []string{"ABAP_LANGUAGE_VERSION"},
		parts:         []part{takes("abap", abapSource()), takes("*.abap", abapSource())}, listed: hookSources,
	}
}

func hookSources(metadata *lint.File) []string {
	var parts []string
	for row := range asxml.ValuesOf(metadata).Child("FILES").Children() {
		if name := row.Field("FILE"); name != "" {
			parts = append(parts, spelled(name)+".abap")
		}
	}
	return parts
}
