package language

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

// Advice says what to write in place of a tag that [ByTag] does not know.
func Advice(tag string) string {
	if meant, ok := guess(tag); ok {
		return fmt.Sprintf("write the BCP47 tag %q", meant.Tag)
	}
	return `write a BCP47 tag such as "en" or "en-GB"`
}

func guess(name string) (Language, bool) {
	for _, by := range []func(string) (Language, bool){ByCode, ByKey} {
		if meant, ok := by(name); ok {
			return meant, true
		}
	}
	return ByTag(Spell(name))
}

// Original returns the originalLanguage of an AFF file, or the absent value.
func Original(f *lint.File) jsondoc.Value {
	if f == nil || f.Kind.Schema == "" {
		return jsondoc.Value{}
	}
	return jsondoc.RootOf(f).Get("header").Get("originalLanguage")
}

// CheckOriginal judges the originalLanguage of an AFF file, of which the
// schemas demand only that it has two characters.
func CheckOriginal(pass *lint.Pass, f *lint.File) {
	const schemaMinimum = 2
	value := Original(f)
	tag := value.Text()
	known, isKnown := ByTag(tag)
	if utf8.RuneCountInString(tag) < schemaMinimum || known.Tag == tag {
		return
	}
	d := lint.Diagnostic{Offset: value.Start(), Subject: "originalLanguage", Severity: lint.Warning}
	replace := func(tag string) []lint.Edit {
		return []lint.Edit{{Start: value.Start(), End: value.End(), Text: strconv.Quote(tag)}}
	}
	if isKnown {
		d.Message = fmt.Sprintf("originalLanguage is %s, but systems write %q, so the file shows as modified", value.Brief(), known.Tag)
		d.Fix = lint.Fix{Edits: replace(known.Tag), Unsafe: !strings.EqualFold(tag, known.Tag)}
	} else {
		d.Message = fmt.Sprintf("originalLanguage is %s, which is the tag of no SAP language, so the import can fail; %s", value.Brief(), Advice(tag))
		if meant, ok := guess(tag); ok {
			d.Fix = lint.Fix{Edits: replace(meant.Tag), Unsafe: true}
		}
	}
	pass.Report(f, d)
}
