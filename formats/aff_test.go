package formats_test

import (
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/corpus"
)

const soundClass = `{
  "formatVersion": "1",
  "header": {
    "description": "A shelf",
    "originalLanguage": "en-GB"
  },
  "descriptions": {}
}
`

func TestAFFBytesAreRestored(t *testing.T) {
	const file = "zcl_shelf.clas.json"
	respell := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(soundClass) }
	for name, test := range map[string]struct {
		text string
		want []string
	}{
		"sound":            {soundClass, nil},
		"BOM":              {"\uFEFF" + soundClass, []string{"warning bom"}},
		"CRLF":             {respell("\n", "\r\n"), []string{"warning eol"}},
		"CR":               {respell("\n", "\r"), []string{"warning eol"}},
		"blanks after all": {soundClass + " \n", []string{"warning final-newline"}},
		"minified":         {respell("\n    ", "", "\n  ", "", "\n}", "}"), []string{"warning json-indent " + file + ":1 this belongs on a line"}},
		"four blanks":      {respell("  ", "    "), []string{"warning json-indent " + file + ":2 the line is indented by 4 and not by 2"}},
		"tabs":             {respell("  ", "\t"), []string{"warning json-indent " + file + ":2 a tab"}},
		"trailing blanks":  {respell("},", "}, "), []string{"warning json-indent " + file + ":6 the line ends in blanks"}},
		"blank line":       {respell("},", "},\n"), []string{"warning json-indent " + file + ":7 the line is blank"}},
		"open object":      {respell("{}", "{\n  }"), []string{"warning json-indent " + file + ":7 no line ends here"}},
		"tabs and CRLF":    {respell("  ", "\t", "\n", "\r\n"), []string{"warning eol", "warning json-indent"}},
		"case of the tag":  {respell("en-GB", "EN-gb"), []string{"warning language " + file + ":5"}},
	} {
		t.Run(name, func(t *testing.T) {
			folder := files{file: test.text, "zcl_shelf.clas.abap": "* code\n"}.write(t)
			found, _ := check(t, folder)
			expect(t, found, test.want...)
			left, _ := check(t, folder, "--fix")
			expect(t, left)
			if got := read(t, folder)[file]; got != soundClass {
				t.Errorf("got %q", got)
			}
		})
	}
}

// Each file also has a BOM and the wrong layout, which must be neither reported nor fixed.
func TestAFFBadJSONGetsOneFindingAndStays(t *testing.T) {
	for text, want := range map[string]string{
		``:                      "error json-syntax za.dtel.json:1 the JSON is not well-formed, so the import fails: the file is empty",
		`{"formatVersion": }`:   "error json-syntax za.dtel.json:1 the JSON is not well-formed",
		"{\"a\":1,\n\"a\":1}":   `error json-syntax za.dtel.json:2 the key "a" stands twice`,
		`[]`:                    "error json-schema za.dtel.json:1 the file holds an array",
		`{"header":1}`:          "error json-schema za.dtel.json:1 formatVersion is missing",
		`{"formatVersion":1}`:   `error json-schema za.dtel.json:1 formatVersion is 1, so the system cannot tell how to read the file; write "1"`,
		`{"formatVersion":"7"}`: `warning json-schema za.dtel.json:1 formatVersion is "7", but dtel is known only in version "1"`,
	} {
		before := files{"za.dtel.json": "\uFEFF" + text}
		folder := before.write(t)
		found, _ := check(t, folder, "--fix", "--unsafe-fixes")
		expect(t, found, want)
		if after := read(t, folder); !maps.Equal(before, after) {
			t.Errorf("%s became %q", text, after)
		}
	}
}

func TestAFFFindingsAreBounded(t *testing.T) {
	methods := `"descriptions": {"methods": [` + strings.Repeat("1,", 5000) + "1]}"
	folder := files{"za.clas.json": strings.Replace(soundClass, `"descriptions": {}`, methods, 1), "za.clas.abap": "*\n"}.write(t)
	if found, _ := check(t, folder, "--select", "json-schema"); len(found) != 20 {
		t.Errorf("got %d findings", len(found))
	}
}

func TestCorpusAFFExamples(t *testing.T) {
	folder := filepath.Join(corpus.Unpack(t, "aff.tar.gz"), "SAP+abap-file-formats")
	before := read(t, folder)
	found, checked := check(t, folder)
	const notJSON, date = "error json-syntax z_aff_example_include.prog.json:8", "notice json-schema z_aff_example_edoi.edoi.json"
	expect(t, found,
		"warning final-newline z_aff_example_aifa.aifa.json",
		"warning json-indent z_aff_example_aifd.aifd.json",
		"warning json-indent z_aff_example_aiff.aiff.json",
		"warning json-indent z_aff_example_aifn.aifn.json",
		"warning json-indent z_aff_example_aifr.aifr.json",
		date, date,
		"warning json-indent z_aff_example_ntta.ntta.json",
		notJSON,
		"warning json-indent z_aff_example_srvc.srvc.json",
	)
	if examples := slices.DeleteFunc(slices.Collect(maps.Keys(before)), func(file string) bool {
		return !strings.Contains(file, "/examples/")
	}); checked != len(examples) {
		t.Errorf("checked %d of %d examples", checked, len(examples))
	}
	if loaded, _ := check(t, folder, "--schemas", folder); !slices.Equal(found, loaded) {
		t.Errorf("with --schemas: %q", loaded)
	}

	left, _ := check(t, folder, "--fix", "--unsafe-fixes")
	expect(t, left, date, date, notJSON)
	var changed []string
	for _, file := range before.differences(read(t, folder)) {
		changed = append(changed, path.Base(path.Dir(path.Dir(file))))
	}
	if got := strings.Join(changed, " "); got != "aifa aifd aiff aifn aifr ntta srvc" {
		t.Errorf("--fix changed the examples of %s", got)
	}
}
