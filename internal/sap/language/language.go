// Package language translates between the three names of a language in SAP systems.
package language

import (
	"slices"
	"strings"
)

// A Language is one that an SAP system can have.
type Language struct {
	Key  string // one character, and its case matters: "E"
	Code string // two characters in upper case: "EN", "6N"
	Tag  string // BCP47: "en", "en-GB"
}

// ByKey finds a language by its one-character key.
func ByKey(key string) (Language, bool) {
	return find(func(l Language) bool { return l.Key == key })
}

// ByCode finds a language by its two-character code, in any case.
func ByCode(code string) (Language, bool) {
	return find(func(l Language) bool { return strings.EqualFold(l.Code, code) })
}

// ByTag finds a language by its BCP47 tag, in any case, or by a synonym such as "en-US".
func ByTag(tag string) (Language, bool) {
	for _, synonym := range synonyms {
		if strings.EqualFold(synonym.tag, tag) {
			tag = synonym.usual
		}
	}
	return find(func(l Language) bool { return strings.EqualFold(l.Tag, tag) })
}

// Spell writes any tag as BCP47 recommends: "zh_hant_tw" becomes "zh-Hant-TW".
func Spell(tag string) string {
	const regionLength, scriptLength = 2, 4
	subtags := strings.Split(strings.ReplaceAll(strings.ToLower(tag), "_", "-"), "-")
	for i, subtag := range subtags {
		switch {
		case i == 0:
		case len(subtag) == regionLength:
			subtags[i] = strings.ToUpper(subtag)
		case len(subtag) == scriptLength && 'a' <= subtag[0] && subtag[0] <= 'z':
			subtags[i] = strings.ToUpper(subtag[:1]) + subtag[1:]
		}
	}
	return strings.Join(subtags, "-")
}

func find(matches func(Language) bool) (Language, bool) {
	if i := slices.IndexFunc(languages[:], matches); i >= 0 {
		return languages[i], true
	}
	return Language{}, false
}
