package objects

import (
	"cmp"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// checkTextLanguage requires the key under which a record's DDTEXT is stored.
func (d *definition) checkTextLanguage(record asxml.Element) {
	if record.Field("DDTEXT") == "" || !d.lacks(record, "DDLANGUAGE") {
		return
	}
	found := flaw{at: record.Child("DDTEXT"), severity: lint.Warning, subject: record.Name() + "/DDLANGUAGE"}
	if language := d.textLanguage(); language != "" {
		found.fix = d.supply(record, "DDLANGUAGE", language)
	}
	d.report(found, "%s has a DDTEXT but no DDLANGUAGE, so the text is lost or shows as modified; add the repository's main language, such as E", record.Name())
}

// textLanguage is the key under which the object's texts are stored, if that is known.
func (d *definition) textLanguage() string {
	return cmp.Or(wordIn(d.header, "DDLANGUAGE"), repositoryOf(d.object).language)
}

// checkTranslations compares I18N_LANGS, which drives the pull, with the block that holds the texts.
func (d *definition) checkTranslations(block string) {
	listed, translated := map[string]bool{}, map[string]bool{}
	for language := range d.values.Child("I18N_LANGS").Children() {
		listed[strings.TrimSpace(language.Value())] = true
	}
	for _, text := range d.rows(block) {
		language := wordIn(text, "DDLANGUAGE")
		translated[language] = true
		if !listed[language] {
			d.report(flaw{at: text, severity: lint.Error, subject: block},
				"the translation into %s is not listed in I18N_LANGS, %s; add the language there", quoted(language), isLostOnPull)
		}
	}
	for language := range d.values.Child("I18N_LANGS").Children() {
		if key := strings.TrimSpace(language.Value()); !translated[key] {
			d.report(flaw{at: language, severity: lint.Error, subject: "I18N_LANGS"},
				"I18N_LANGS lists %s but %s has no row for it, so the pull fails; add the row or remove the language", quoted(key), block)
		}
	}
}
