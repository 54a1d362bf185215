package objects

import (
	"iter"
	"strings"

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
	return HeaderJSON(text, tag, d.jsonLanguageVersion())
}

// jsonLanguageVersion is the repository's, or else that of the first object of the type.
func (d draft) jsonLanguageVersion() string {
	type firstVersion string
	switch d.languageVersion {
	case cloudVersion, keyUserVersion:
		return d.languageVersion
	case standardVersion, ignoredVersion:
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
