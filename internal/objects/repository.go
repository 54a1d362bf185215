package objects

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/sap/language"
	"abaplint-files/internal/syntax/asxml"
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
