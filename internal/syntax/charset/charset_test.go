package charset_test

import (
	"testing"
	"unicode/utf8"

	"abaplint-files/internal/syntax/charset"
)

func TestDetect(t *testing.T) {
	const declared = `<?xml version="1.0" encoding="`
	for text, want := range map[string]charset.Foreign{
		"\xFF\xFEa\x00\x3D\xD8\x00\xDE":      {Name: "UTF-16", UTF8: "a😀"},
		"\x00a\x00b":                         {Name: "UTF-16", UTF8: "ab"},
		"\xFF\xFEa\x00\x3D\xD8":              {Name: "UTF-16"},
		"\xFF\xFEa\x00\r\n\x00b\x00\n":       {Name: "UTF-16"},
		"\xFF\xFE\x00\x00a\x00\x00\x00":      {Name: "UTF-32"},
		"ab\xE4\x80":                         {Offset: 2, UTF8: "abä€"},
		"ä\xE4":                              {Offset: 2},
		declared + "windows-1251\"?>\xC4":    {Name: "windows-1251", Offset: 45, UTF8: declared + "utf-8\"?>Д"},
		declared + "Shift_JIS\"?>\x93\xFA":   {Name: "Shift_JIS", Offset: 42, UTF8: declared + "utf-8\"?>日"},
		declared + "iso-8859-1\"?>\x80":      {Offset: 43, UTF8: declared + "iso-8859-1\"?>€"},
		"\uFEFF" + declared + "latin1\"\xE4": {Offset: 40},
	} {
		if got := charset.Detect(text); got == nil || *got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
	if got := charset.Detect(declared + "latin1\"?>ä\uFFFD"); got != nil {
		t.Errorf("UTF-8 was taken for %+v", got)
	}
}

func FuzzDetect(f *testing.F) {
	f.Add("\xFE\xFF\x00a")
	f.Add("<?xml encoding='gbk'?>\xB4\xF3")
	f.Fuzz(func(t *testing.T, text string) {
		foreign := charset.Detect(text)
		if foreign == nil && !utf8.ValidString(text) || foreign != nil && (!utf8.ValidString(foreign.UTF8) || foreign.Offset >= len(text)) {
			t.Errorf("%q: %+v", text, foreign)
		}
	})
}
