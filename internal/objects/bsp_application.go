package objects

import (
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// bspApplication is WAPA.
func bspApplication() description {
	return description{
		parts: []part{takes("**", payload())}, listed: applicationPages,
	}
}

func applicationPages(metadata *lint.File) []string {
	const controller = "C"
	var parts []string
	for page := range asxml.ValuesOf(metadata).Child("PAGES").Children() {
		attributes := page.Child("ATTRIBUTES")
		if name := attributes.Field("PAGENAME"); name != "" && attributes.Field("PAGETYPE") != controller {
			parts = append(parts, spelled(strings.ReplaceAll(strings.TrimPrefix(name, "."), "/", "_-")))
		}
	}
	return parts
}
