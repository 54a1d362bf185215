// Package aff is the format of SAP's ABAP File Formats.
// Importing it registers the format as "aff".
package aff

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func init() { lint.MustRegister(newFormat()) }

func newFormat() *lint.Format {
	types := newTypeTable()
	return &lint.Format{
		ID:             "aff",
		Description:    "ABAP File Formats: SAP's JSON metadata beside source files",
		SupportedTypes: func() []string { return slices.Sorted(maps.Keys(types)) },
		Handler: func(name string) *lint.Handler {
			if t := types[name]; t != nil {
				return &t.handler
			}
			return nil
		},
		Fallback:  &lint.Handler{Kind: generalKind, Required: func(*lint.Object) []string { return []string{metadataPart} }},
		ParseName: types.parseName,
		Recognize: types.recognize,
		Patterns: []lint.Pattern{
			{Globs: []string{"*.abap"}, Policy: abapSource().Policy},
			{Globs: []string{"*.????.json", "*.????.*.json"}, Policy: document(lint.Metadata, "").Policy},
			{Globs: []string{"*.abdl", "*.acds", "*.ddic", "*.csn", "*.xslt.xml", "*.????.*.properties"}, Policy: text(lint.Source).Policy},
			{Globs: []string{"*.sfpf.xdp"}},
		},
		Checks: map[string]lint.Check{
			"file-name": {Object: types.checkTypeIsKnown},
			"language":  {File: checkLanguage, Object: checkTextsLanguage},
		},
	}
}

// recognize looks for keys as plain text, so that a broken file counts too.
// The more common the name is outside ABAP, the more it must find.
func (types typeTable) recognize(name lint.Name, text string) bool {
	text = charset.Lenient(text)
	hasVersion, hasLanguage := strings.Contains(text, `"formatVersion"`), strings.Contains(text, `"originalLanguage"`)
	switch {
	case types[name.Type] == nil:
		return hasVersion && hasLanguage
	case name.Type == "TYPE" || name.Type == "HTTP":
		return (hasVersion || hasLanguage) && strings.Contains(text, `"header"`)
	}
	isCustomerName := strings.ContainsAny(name.Object[:1], "YZ/")
	return hasVersion || hasLanguage || isCustomerName
}

func (types typeTable) checkTypeIsKnown(pass *lint.Pass, o *lint.Object) {
	if f := o.Part(metadataPart); f != nil && types[f.Name.Type] == nil {
		pass.Report(f, lint.Diagnostic{Severity: lint.Notice, Subject: "type", Message: fmt.Sprintf(
			"this release knows no file format for the type %s, so its set of files is not checked, "+
				"and its JSON only if --schemas has its schema", f.Name.Type)})
	}
}
