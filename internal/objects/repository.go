package objects

import (
	"cmp"
	"iter"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/sap/language"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

// A repository is what .abapgit.xml says about all objects. A field is empty if it says nothing sound.
type repository struct {
	language        string // SAP's key: "E"
	languageVersion string // "cloudDevelopment"
}

func repositoryOf(o *lint.Object) repository {
	settings, _ := lint.Neighbour(o, DescriptorType, DescriptorType+".xml", func(descriptor *lint.Object) (r repository) {
		data := asxml.ValuesOf(descriptor.Part("xml")).Child("DATA")
		if key := wordIn(data, "MASTER_LANGUAGE"); utf8.RuneCountInString(key) == 1 {
			r.language = strings.Clone(key)
		}
		r.languageVersion = strings.Clone(wordIn(data, "ABAP_LANGUAGE_VERSION"))
		return r
	})
	return settings
}

// mainLanguage is English unless the repository names another.
func (r repository) mainLanguage() language.Language {
	main, known := language.ByKey(cmp.Or(r.language, "E"))
	if !known {
		return language.Language{Key: r.language}
	}
	return main
}

// MainLanguage returns SAP's key of a project's language: that of .abapgit.xml,
// else that of the first object that names one, else English.
func MainLanguage(p *lint.Project) string {
	if len(p.Objects) == 0 {
		return "E"
	}
	if named := repositoryOf(p.Objects[0]).language; named != "" {
		return named
	}
	type objectsLanguage string
	shown := lint.Survey(p.Objects[0], "", func(all iter.Seq[*lint.Object]) objectsLanguage {
		for o := range all {
			if original, known := language.ByTag(jsondoc.RootOf(o.Part("json")).Get("header").Get("originalLanguage").Text()); known {
				return objectsLanguage(original.Key)
			}
			if place := Of(o.Files[0].Name.Type).LanguageField; place != "" {
				if original, known := language.ByKey(asxml.ValuesOf(o.Part("xml")).Find(place).Value()); known {
					return objectsLanguage(original.Key)
				}
			}
		}
		return "E"
	})
	return string(shown)
}
