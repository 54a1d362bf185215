package fixers_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"abaplint-files/fixers"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func all() map[string]func(string) string {
	return map[string]func(string) string{
		"one-bom":           fixers.OneBOM,
		"lf":                fixers.LF,
		"lf-everywhere":     fixers.LFEverywhere,
		"crlf":              fixers.CRLF,
		"trim-trailing":     func(text string) string { return fixers.TrimTrailing(text, " ") },
		"final-newline":     fixers.FinalNewline,
		"one-final-newline": fixers.OneFinalNewline,
		"no-final-newline":  fixers.NoFinalNewline,
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// TestGolden turns testdata/FIXER.input into FIXER.golden, and that into itself.
func TestGolden(t *testing.T) {
	for name, fix := range all() {
		input, golden := read(t, filepath.Join("testdata", name+".input")), filepath.Join("testdata", name+".golden")
		if *update {
			if err := os.WriteFile(golden, []byte(fix(input)), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want := read(t, golden); fix(input) != want || fix(want) != want || want == input {
			t.Errorf("%s: %q became %q, want %q", name, input, fix(input), want)
		}
	}
}

func FuzzFixers(f *testing.F) {
	f.Add("\uFEFFa \r \n\r\r\nb\t \r")
	visible := strings.NewReplacer("\uFEFF", "", " ", "", "\t", "", "\r", "", "\n", "")
	f.Fuzz(func(t *testing.T, text string) {
		for name, fix := range all() {
			if once := fix(text); fix(once) != once || visible.Replace(once) != visible.Replace(text) {
				t.Errorf("%s: %q became %q, then %q", name, text, once, fix(once))
			}
		}
	})
}
