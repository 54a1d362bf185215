package abapgit

import (
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/asxml"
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
	if doc, err := lint.Parsed(metadata, asxml.Parse); err == nil && holdsNoData(doc) {
		return nil
	}
	if t.listedParts != nil {
		parts = append(parts, t.listedParts(metadata)...)
	}
	return parts
}

// valuesOf returns the asx:values of an XML file, or the absent element.
func valuesOf(f *lint.File) asxml.Element {
	if f == nil || !f.Sound() || f.Kind.Syntax != lint.XML {
		return asxml.Element{}
	}
	doc, err := lint.Parsed(f, asxml.Parse)
	if err != nil {
		return asxml.Element{}
	}
	return doc.Values()
}

// spelled returns a name from the metadata as it stands in a file name.
func spelled(name string) string { return strings.ToLower(strings.ReplaceAll(name, "/", "#")) }

func functionGroupParts(metadata *lint.File) []string {
	var parts []string
	values := valuesOf(metadata)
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
	for screen := range valuesOf(metadata).Child("DYNPROS").Children() {
		if number := screen.Child("HEADER").Field("SCREEN"); number != "" && screen.Child("FLOW_LOGIC").IsLeaf() {
			parts = append(parts, "screen_"+spelled(number)+".abap")
		}
	}
	return parts
}

func extensionSource(metadata *lint.File) []string {
	// The first format kept the source inside the XML.
	if valuesOf(metadata).Find("DDLX/CONTENT/SOURCE").IsBlank() {
		return []string{"asddlxs"}
	}
	return nil
}

func hookSources(metadata *lint.File) []string {
	var parts []string
	for row := range valuesOf(metadata).Child("FILES").Children() {
		if name := row.Field("FILE"); name != "" {
			parts = append(parts, spelled(name)+".abap")
		}
	}
	return parts
}

func mimeContent(metadata *lint.File) []string {
	values := valuesOf(metadata)
	if url := values.Field("URL"); url != "" && values.Field("FOLDER") == "" {
		return []string{spelled(path.Base(url))}
	}
	return nil
}

func webObjectContent(metadata *lint.File) []string {
	values := valuesOf(metadata)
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
	for page := range valuesOf(metadata).Child("PAGES").Children() {
		attributes := page.Child("ATTRIBUTES")
		if name := attributes.Field("PAGENAME"); name != "" && attributes.Field("PAGETYPE") != controller {
			parts = append(parts, spelled(strings.ReplaceAll(strings.TrimPrefix(name, "."), "/", "_-")))
		}
	}
	return parts
}

// checkUnlistedSources finds the files of a function group that its metadata does not name.
func checkUnlistedSources(pass *lint.Pass, o *lint.Object) {
	if o.Files[0].Name.Type != "FUGR" {
		return
	}
	metadata := o.Part("xml")
	if valuesOf(metadata).Child("INCLUDES").IsLeaf() {
		return
	}
	listed := map[string]bool{}
	for _, part := range functionGroupParts(metadata) {
		listed[part] = true
	}
	for _, f := range o.Files {
		if name, isABAP := strings.CutSuffix(f.Name.Part, ".abap"); isABAP && f.Kind.Role == lint.Source && !listed[f.Name.Part] && !isTransformationInclude(name) {
			pass.Report(f, lint.Diagnostic{Severity: lint.Warning, Subject: "unlisted", Message: fmt.Sprintf(
				"%s names no such function module, include or screen, so the file is never imported and shows as a difference; list it there, or delete it", path.Base(metadata.Path))})
		}
	}
}

// isTransformationInclude tells whether a pull skips the include, as it does those of simple transformations.
func isTransformationInclude(name string) bool {
	const length = 33
	return len(name) == length && strings.EqualFold(name[length-3:], "XTI")
}

// checkEmptyInclude finds a class include that abapGit would not write back.
func checkEmptyInclude(pass *lint.Pass, f *lint.File) {
	if f.Name.Type != "CLAS" || f.Kind.Role != lint.Source || f.Name.Part == "abap" || f.Name.Part == "testclasses.abap" || f.Text == "" {
		return
	}
	for line := range strings.Lines(strings.TrimLeft(f.Text, "\uFEFF")) {
		if line = strings.TrimRight(line, " \r\n"); len(line) >= 3 && !strings.HasPrefix(line, `*"*`) {
			return
		}
	}
	pass.Report(f, lint.Diagnostic{
		Severity: lint.Warning,
		Subject:  "empty include",
		Message:  "the include holds nothing but SAP's standard comments, so abapGit writes no file for it and shows this one as a difference; delete it",
	})
}
