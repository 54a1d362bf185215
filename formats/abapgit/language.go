package abapgit

import (
	"fmt"
	"path"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/sap/language"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func (p *project) checkLanguage(pass *lint.Pass, f *lint.File) {
	switch {
	case f.Kind.Syntax == lint.JSON:
		language.CheckOriginal(pass, f)
	case f.Kind.Role == lint.Translation:
		p.checkTranslationName(pass, f)
	case f.Kind.Role == lint.Metadata:
		p.checkMainLanguage(pass, f)
	}
}

func (p *project) checkMainLanguage(pass *lint.Pass, f *lint.File) {
	place, main := objects.Of(f.Name.Type).LanguageField, p.settings.language
	if place == "" || utf8.RuneCountInString(main) != 1 {
		return
	}
	element := asxml.ValuesOf(f).Find(place)
	found := element.Value()
	// A key of two characters is a finding of xml-value.
	if utf8.RuneCountInString(found) != 1 || found == main {
		return
	}
	d := lint.Diagnostic{Offset: element.Start(), Subject: place}
	problem := fmt.Sprintf("%s is %q but MASTER_LANGUAGE in %s is %q", place, found, marker, main)
	if path.Base(place) == "LANGU" {
		// SAP falls back to a class's own language, so systems do write this.
		d.Severity = lint.Notice
		d.Message = problem + "; in a system that pulls it, the texts may be missing or show as modified"
	} else {
		d.Message = problem + ", so the texts are lost or show as modified after a pull; make them agree"
	}
	pass.Report(f, d)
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
