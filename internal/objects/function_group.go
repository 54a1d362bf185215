package objects

import (
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// functionGroup is FUGR.
func functionGroup() description {
	return description{
		Block: "INCLUDES", MaxName: 26,
		parts: functionGroupFiles(), listed: functionGroupParts,
		check: checkUnlistedSources,
	}
}

func functionGroupFiles() []part {
	return []part{takes("*.abap", abapSource()), takes("*.xml", envelopedXML(lint.Source, "FUGR"))}
}

func functionGroupParts(metadata *lint.File) []string {
	var parts []string
	values := asxml.ValuesOf(metadata)
	for row := range values.Child("INCLUDES").Children() {
		if name := row.Value(); name != "" && !isTransformationInclude(name) {
			parts = append(parts, spelled(name)+".abap", spelled(name)+".xml")
		}
	}
	for row := range values.Child("FUNCTIONS").Children() {
		if name := row.Field("FUNCNAME"); name != "" {
			parts = append(parts, spelled(name)+".abap")
		}
	}
	return append(parts, screenSources(metadata)...)
}

// isTransformationInclude tells whether a pull skips the include, as it does those of simple transformations.
func isTransformationInclude(name string) bool {
	const length = 33
	return len(name) == length && strings.EqualFold(name[length-3:], "XTI")
}

// checkUnlistedSources finds the files of a function group that its metadata does not name.
func checkUnlistedSources(d *definition) {
	o := d.object
	metadata := o.Part("xml")
	if asxml.ValuesOf(metadata).Child("INCLUDES").IsLeaf() {
		return
	}
	listed := map[string]bool{}
	for _, part := range functionGroupParts(metadata) {
		listed[part] = true
	}
	for _, f := range o.Files {
		if name, isABAP := strings.CutSuffix(f.Name.Part, ".abap"); isABAP && f.Kind.Role == lint.Source && !listed[f.Name.Part] && !isTransformationInclude(name) {
			d.under(missingFileRule).reportOn(f, lint.Diagnostic{Severity: lint.Warning, Subject: "unlisted", Message: fmt.Sprintf(
				"%s names no such function module, include or screen, so the file is never imported and shows as a difference; list it there, or delete it", path.Base(metadata.Path))})
		}
	}
}
