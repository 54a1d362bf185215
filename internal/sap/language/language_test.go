package language

import "testing"

func TestEveryNameFindsItsOwnLanguage(t *testing.T) {
	for _, want := range languages {
		byKey, _ := ByKey(want.Key)
		byCode, _ := ByCode(want.Code)
		byTag, _ := ByTag(want.Tag)
		if byKey != want || byCode != want || byTag != want || Spell(want.Tag) != want.Tag {
			t.Errorf("%v: by key %v, by code %v, by tag %v, spelled %s", want, byKey, byCode, byTag, Spell(want.Tag))
		}
	}
}

func TestLookups(t *testing.T) {
	for _, test := range []struct {
		by         func(string) (Language, bool)
		name, want string
	}{
		{ByKey, "D", "de"},
		{ByKey, "d", "sr-Latn"},
		{ByKey, "", ""},
		{ByCode, "zf", "zh-Hant"},
		{ByCode, "6N", "en-GB"},
		{ByTag, "EN-gb", "en-GB"},
		{ByTag, "en-US", "en"},
		{ByTag, "xx", ""},
	} {
		if got, found := test.by(test.name); got.Tag != test.want || found != (test.want != "") {
			t.Errorf("%q: got %v, %t, want %q", test.name, got, found, test.want)
		}
	}
}

func TestSpell(t *testing.T) {
	for tag, want := range map[string]string{"EN": "en", "en_gb": "en-GB", "ZH-HANT-tw": "zh-Hant-TW", "es-419": "es-419", "": ""} {
		if got := Spell(tag); got != want {
			t.Errorf("Spell(%q) = %q, want %q", tag, got, want)
		}
	}
}
