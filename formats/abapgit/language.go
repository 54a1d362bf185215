package abapgit

import (
	"fmt"
	"strings"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/sap/language"
	"abaplint-files/lint"
)

func (p *project) checkLanguage(pass *lint.Pass, f *lint.File) {
	switch {
	case f.Kind.Syntax == lint.JSON:
		language.CheckOriginal(pass, f)
	case f.Kind.Role == lint.Translation:
		p.checkTranslationName(pass, f)
	}
}

func (p *project) checkTranslationName(pass *lint.Pass, f *lint.File) {
	tag, _ := objects.TranslationTag(f.Name.Part)
	lookUp, form := language.ByTag, "a BCP47 tag of an SAP language, such as de or en-GB"
	isPO := strings.HasSuffix(f.Name.Part, ".po")
	if isPO {
		lookUp, form = language.ByCode, "SAP's two-letter code of a language, such as de"
	}
	d := lint.Diagnostic{Subject: "tag"}
	switch known, ok := lookUp(tag); {
	case !ok:
		d.Message = fmt.Sprintf("%q is not %s, so the translation is not imported; rename the file", tag, form)
	case !isPO && tag != language.Spell(tag):
		d.Message = fmt.Sprintf("the language tag %q is case-sensitive, so the translation is not imported; spell it %s", tag, language.Spell(tag))
	case known.Key == p.settings.language:
		d.Message = "this is a translation into the main language, which abapGit neither imports nor writes; put the texts into the object itself"
	case isPO && p.Marked && !p.settings.useLXE:
		d.Message = "abapGit reads .po files only if USE_LXE is set in " + marker + ", so the translation is not imported; set it"
	default:
		return
	}
	pass.Report(f, d)
}
