package aff

import (
	"fmt"
	"strings"

	"abaplint-files/internal/sap/language"
	"abaplint-files/lint"
)

const (
	propertiesExtension = ".properties"
	textsPattern        = "texts.*" + propertiesExtension
)

// cutLanguage splits a part such as "texts.en-GB.properties".
func cutLanguage(part string) (content, tag string, ok bool) {
	stem, isProperties := strings.CutSuffix(part, propertiesExtension)
	dot := strings.LastIndexByte(stem, '.')
	if !isProperties || dot < 0 {
		return "", "", false
	}
	return stem[:dot], stem[dot+1:], true
}

func checkLanguage(pass *lint.Pass, f *lint.File) {
	language.CheckOriginal(pass, f)
	if _, tag, ok := cutLanguage(f.Name.Part); ok {
		if _, known := language.ByTag(tag); !known {
			pass.Report(f, lint.Diagnostic{Severity: lint.Warning, Subject: "tag", Message: fmt.Sprintf(
				"%q in the file name is the tag of no SAP language, so these texts may not be imported; %s", tag, language.Advice(tag))})
		}
	}
}

// checkTextsLanguage finds a class whose text elements are all in other languages than its own.
func checkTextsLanguage(pass *lint.Pass, o *lint.Object) {
	if o.Files[0].Name.Type != "CLAS" {
		return
	}
	original, ok := language.ByTag(language.Original(o.Part(metadataPart)).Text())
	if !ok {
		return
	}
	var foreign *lint.File
	for _, f := range o.Files {
		if content, tag, _ := cutLanguage(f.Name.Part); content == "texts" {
			// An unknown tag is a finding already.
			if own, known := language.ByTag(tag); !known || own == original {
				return
			}
			foreign = f
		}
	}
	if foreign != nil {
		pass.Report(foreign, lint.Diagnostic{Severity: lint.Warning, Subject: "texts", Message: fmt.Sprintf(
			"the class has no text elements in its original language %q, where the format expects them; rename the file, or correct originalLanguage", original.Tag)})
	}
}
