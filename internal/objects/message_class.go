package objects

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// messageClass is MSAG.
func messageClass() description {
	return description{
		Block: "T100A", NameField: "T100A/ARBGB", LanguageField: "T100/T100/SPRSL", MaxName: 20,
		rule: messageClassRule, check: checkMessageClass, templates: []template{messageClassTemplate()},
	}
}

func checkMessageClass(d *definition) {
	messages := d.rows("T100")
	if block := d.values.Child("T100"); block.Child("MSGNR").Exists() {
		d.report(flaw{at: block, severity: lint.Error, subject: "T100"},
			"this message is not a row of a table, so the pull fails or loses it; put the T100 of each message inside one outer T100")
		return
	}
	d.checkOwner(messages, "ARBGB", "ARBGB", lint.Error, "so the pull puts the message into another class")
	d.checkOwner(d.rows("T100T"), "ARBGB", "ARBGB", lint.Error, "so the pull gives the description to another class")
	d.checkMessageLanguages(messages)
	numbers := d.checkMessageNumbers(messages)
	for _, message := range messages {
		if placeholder := placeholderPastFourth(message.Field("TEXT")); placeholder != "" {
			d.report(flaw{at: message.Child("TEXT"), severity: lint.Notice, subject: "placeholder"},
				"a message has only the placeholders &1 to &4, so %s is not filled as meant; use one of those", placeholder)
		}
	}
	for _, translation := range d.rows("T100_TEXTS") {
		// Systems keep the translations of deleted messages, and write them out.
		if number := wordIn(translation, "MSGNR"); !numbers[number] {
			d.report(flaw{at: translation, severity: lint.Notice, subject: "T100_TEXTS"},
				"T100 has no message %s, so a pull skips its translation; add the message or remove the translation", quoted(number))
		}
	}
}

func (d *definition) checkMessageLanguages(messages []asxml.Element) {
	// MASTERLANG is no yardstick: a system writes the messages in the repository's language whatever it says.
	language := ""
	for _, message := range messages {
		found := wordIn(message, "SPRSL")
		if utf8.RuneCountInString(found) != 1 {
			continue
		}
		if language == "" {
			language = found
		} else if found != language {
			d.report(flaw{at: message.Child("SPRSL"), severity: lint.Warning, subject: "mixed languages"},
				"T100 has messages in %s and %s but abapGit writes only the main language there, %s; move translations to T100_TEXTS", language, found, showsAsModified)
		}
	}
	if d.lacks(d.header, "MASTERLANG") {
		found := flaw{at: d.header, severity: lint.Warning, subject: "MASTERLANG"}
		if main := cmp.Or(repositoryOf(d.object).language, language); main != "" {
			found.fix = d.supply(d.header, "MASTERLANG", main)
		}
		d.report(found, "there is no MASTERLANG, which a pull sets, %s; add the repository's main language, such as E", showsAsModified)
	}
	for _, message := range messages {
		if d.lacks(message, "SPRSL") {
			found := flaw{at: message, severity: lint.Error, subject: "SPRSL"}
			if main := cmp.Or(language, repositoryOf(d.object).language, wordIn(d.header, "MASTERLANG")); main != "" {
				found.fix = d.supply(message, "SPRSL", main)
			}
			d.report(found, "this message has no SPRSL, so it is stored under no language and never found; add the main language, such as E")
		}
	}
}

// checkMessageNumbers returns the numbers, as they are meant.
func (d *definition) checkMessageNumbers(messages []asxml.Element) map[string]bool {
	const width = 3
	numbers, taken := map[string]bool{}, map[[2]string]bool{}
	for _, message := range messages {
		number := wordIn(message, "MSGNR")
		found := flaw{at: fieldOr(message, "MSGNR"), severity: lint.Error, subject: "MSGNR"}
		switch {
		case d.lacks(message, "MSGNR"):
			d.report(found, "this message has no MSGNR, so no program can find it; add three digits, and write 000 for the number zero")
			continue
		case number == "", utf8.RuneCountInString(number) > width:
			// A finding of xml-unknown-field or xml-value.
			continue
		case !catalog.IsDigits(number):
			found.severity = lint.Warning
			d.report(found, "MSGNR is %s, which a MESSAGE statement cannot name; write three digits", quoted(number))
		case len(number) < width:
			padded := strings.Repeat("0", width-len(number)) + number
			found.fix = d.propose(message, "MSGNR", padded)
			d.report(found, "MSGNR is %s, which is text and is not padded, so no program finds the message; write %s", quoted(number), padded)
			number = padded
		}
		key := [2]string{wordIn(message, "SPRSL"), number}
		if taken[key] {
			d.report(flaw{at: found.at, severity: lint.Error, subject: "duplicate"}, "message %s stands twice, and the pull keeps only one; renumber or remove the other", number)
		}
		numbers[number], taken[key] = true, true
	}
	return numbers
}

func placeholderPastFourth(text string) string {
	// A doubled ampersand stands for itself.
	text = strings.ReplaceAll(text, "&&", " ")
	for i := range len(text) - 1 {
		if text[i] == '&' && '5' <= text[i+1] && text[i+1] <= '9' {
			return text[i : i+2]
		}
	}
	return ""
}
