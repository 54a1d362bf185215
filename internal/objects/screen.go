package objects

import (
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func screenSources(metadata *lint.File) []string {
	var parts []string
	for screen := range asxml.ValuesOf(metadata).Child("DYNPROS").Children() {
		if number := screen.Child("HEADER").Field("SCREEN"); number != "" && screen.Child("FLOW_LOGIC").IsLeaf() {
			parts = append(parts, "screen_"+spelled(number)+".abap")
		}
	}
	return parts
}
