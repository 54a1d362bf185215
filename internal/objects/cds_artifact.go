package objects

import (
	"encoding/json"
	"iter"
	"strings"

	"abaplint-files/internal/syntax/cds"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

// cdsArtifact is one of the types that have JSON metadata beside a .acds source.
func cdsArtifact(start template) description {
	return description{
		names:      identifier,
		parts:      []part{needs("acds", storedSource())},
		checkFiles: func(d *definition) { d.checkCDSSource("acds") },
		skeleton:   cdsArtifactSkeleton, templates: []template{start},
	}
}

// simpleType is DRTY.
func simpleType() description {
	described := cdsArtifact(simpleTypeTemplate())
	described.names = sharedIdentifier
	return described
}

func cdsArtifactSkeleton(d draft, part string) string {
	text, tag := d.cdsDescription("acds"), d.mainLanguage().Tag
	if part != "json" || text == "" || tag == "" {
		return ""
	}
	header := []string{`"description": ` + jsonString(text), `"originalLanguage": ` + jsonString(tag)}
	if version := d.jsonLanguageVersion(); version != "" {
		header = append(header, `"abapLanguageVersion": `+jsonString(version))
	}
	return "{\n  \"formatVersion\": \"1\",\n  \"header\": {\n    " + strings.Join(header, ",\n    ") + "\n  }\n}\n"
}

// jsonLanguageVersion is the repository's, or else that of the first object of the type.
func (d draft) jsonLanguageVersion() string {
	type firstVersion string
	switch d.languageVersion {
	case "cloudDevelopment", "keyUser":
		return d.languageVersion
	case "standard", "ignore":
		return ""
	}
	return string(lint.Survey(d.object, d.object.Files[0].Name.Type, func(all iter.Seq[*lint.Object]) firstVersion {
		for o := range all {
			if header := jsondoc.RootOf(o.Part("json")).Get("header"); header.Exists() {
				return firstVersion(strings.Clone(header.Get("abapLanguageVersion").Text()))
			}
		}
		return ""
	}))
}

// jsonString escapes no more than SAP does.
func jsonString(text string) string {
	if cds.IsName(text) {
		return `"` + text + `"`
	}
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string can always be encoded
	return strings.TrimSuffix(out.String(), "\n")
}
