package abapgit

import (
	"path"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func (t *objectType) requiredParts(o *lint.Object) []string {
	metadata := o.Part("xml")
	var parts []string
	if metadata == nil && (t.alwaysJSON || t.mayBeJSON && o.Part("json") != nil) {
		parts = append(parts, "json")
	}
	for _, p := range t.parts {
		if p.required && (p.pattern != "xml" || len(parts) == 0) {
			parts = append(parts, p.pattern)
		}
	}
	if metadata == nil || !metadata.Sound() || len(parts) <= 1 && t.listedParts == nil {
		return parts
	}
	// abapGit writes the empty envelope alone for an object with no active version.
	if doc := asxml.Of(metadata); doc != nil && holdsNoData(doc) {
		return nil
	}
	if t.listedParts != nil {
		parts = append(parts, t.listedParts(metadata)...)
	}
	return parts
}

// spelled returns a name from the metadata as it stands in a file name.
func spelled(name string) string { return strings.ToLower(strings.ReplaceAll(name, "/", "#")) }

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

func screenSources(metadata *lint.File) []string {
	var parts []string
	for screen := range asxml.ValuesOf(metadata).Child("DYNPROS").Children() {
		if number := screen.Child("HEADER").Field("SCREEN"); number != "" && screen.Child("FLOW_LOGIC").IsLeaf() {
			parts = append(parts, "screen_"+spelled(number)+".abap")
		}
	}
	return parts
}

func extensionSource(metadata *lint.File) []string {
	// The first format kept the source inside the XML.
	if asxml.ValuesOf(metadata).Find("DDLX/CONTENT/SOURCE").IsBlank() {
		return []string{"asddlxs"}
	}
	return nil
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

func mimeContent(metadata *lint.File) []string {
	values := asxml.ValuesOf(metadata)
	if url := values.Field("URL"); url != "" && values.Field("FOLDER") == "" {
		return []string{spelled(path.Base(url))}
	}
	return nil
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

// isTransformationInclude tells whether a pull skips the include, as it does those of simple transformations.
func isTransformationInclude(name string) bool {
	const length = 33
	return len(name) == length && strings.EqualFold(name[length-3:], "XTI")
}
