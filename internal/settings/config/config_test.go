package config

import (
	"encoding/json"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"abaplint-files/internal/settings/setup"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

func knownRules(tb testing.TB) (ids []string) {
	tb.Helper()
	all, err := rules.All(rules.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	for _, rule := range all {
		ids = append(ids, rule.ID)
	}
	return slices.Sorted(slices.Values(ids))
}

func TestErrorsSayWhatIsValid(t *testing.T) {
	for text, mention := range map[string]string{
		"\nignored: [bom]":                         `line 2: unknown key "ignored"; the keys here are: abapgit-version, baseline,`,
		"ignore: [boom]":                           `unknown rule "boom"; the rules are: bom, conflict-marker,`,
		"severity: {bom: fatal}":                   "one of: error, notice, off, warning",
		"format: svn":                              `unknown format "svn"`,
		"abapgit-version: 1.130":                   "like 1.134.0",
		"future: 1\nversion: 2":                    "upgrade",
		"ignore: bom\nignore: eol":                 "stands twice",
		"overrides:\n- eol: lf":                    `needs "files"`,
		"overrides:\n- {files: a, charset: latin}": "the keys here are: bom, eol, files,",
		"overrides:\n- {files: a, indent: 0}":      "from 1 to 8",
		"exclude:\n- *.xml":                        "quote a glob",
		"exclude: ['src\\old']":                    "forward slashes",
		"exclude:\n- #ns#old":                      "quote one that starts",
		"- bom":                                    "key: value",
		"ignore: bom\n---\nignore: eol":            "more than one",
		"# \xE4":                                   "not UTF-8",
	} {
		if _, err := Parse(text, knownRules(t)); err == nil || !strings.Contains(err.Error(), mention) {
			t.Errorf("%q: got %v, want %q", text, err, mention)
		}
	}
}

func TestSavedFormsReadAlike(t *testing.T) {
	const text = "version: 1\nexclude:\n  - Bücher alt\n"
	wide := "\xFF\xFE"
	for _, r := range text {
		wide += string([]byte{byte(r), 0})
	}
	for _, saved := range []string{
		wide, "\uFEFF\uFEFF" + text, strings.ReplaceAll(text, "\n", "\r"), strings.Replace(text, "\n", "\r\n", 1), `{"exclude":'Bücher alt'}`, "---\n" + text + "---\n",
	} {
		if c, err := Parse(saved, nil); err != nil || !slices.Equal(c.Exclude, []string{"**/Bücher alt"}) {
			t.Errorf("%q: %+v, %v", saved, c, err)
		}
	}
}

func TestSettings(t *testing.T) {
	known := []string{"bom", "eol", "encoding"}
	c, err := Parse(`
ignore: [bom]
exclude: [old, /top/*.xml]
overrides:
  - {files: "*.abap", eol: crlf, indent: 2, severity: {bom: error, encoding: error}}
  - {files: src/gen/, eol: any, ignore: eol}`, known)
	if err != nil {
		t.Fatal(err)
	}
	settings := c.Settings("abap/", known, nil, []string{"encoding"})
	for path, excluded := range map[string]bool{"abap/src/old/a.xml": true, "abap/top/a.xml": true, "abap/src/top/a.xml": false, "abap/older/a": false, "old/a.xml": false} {
		if settings(path).Excluded != excluded {
			t.Errorf("%s: want excluded %t", path, excluded)
		}
	}
	got := settings("abap/src/gen/a.abap")
	if want := map[string]lint.Severity{"bom": lint.Error, "eol": lint.Off, "encoding": lint.Off}; !maps.Equal(got.Severities, want) || got.Policy != (lint.Policy{EOL: lint.AnyEOL, Indent: 2}) {
		t.Errorf("got %+v", got)
	}
	selected := c.Settings("", known, []string{"bom"}, nil)("a.xml").Severities
	if want := map[string]lint.Severity{"eol": lint.Off, "encoding": lint.Off}; !maps.Equal(selected, want) {
		t.Errorf("--select must win over the file's ignore: %v", selected)
	}
}

// TestSchema keeps the published schema, the parser and the documented example in step.
func TestSchema(t *testing.T) {
	const path = "../../../docs/config.schema.json"
	type object struct {
		Properties map[string]json.RawMessage
		Enum       []string
	}
	var published struct {
		object
		Defs map[string]object `json:"$defs"`
	}
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &published)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, pair := range [][2][]string{
		{slices.Sorted(maps.Keys(published.Properties)), slices.Sorted(maps.Keys(new(Config).readers(nil)))},
		{slices.Sorted(maps.Keys(published.Defs["override"].Properties)), slices.Sorted(maps.Keys(new(Override).readers(nil)))},
		{published.Defs["rule"].Enum, knownRules(t)},
	} {
		if !slices.Equal(pair[0], pair[1]) {
			t.Errorf("the schema has %q, the program %q", pair[0], pair[1])
		}
	}

	page, err := os.ReadFile("../../../docs/configuration.md")
	if err != nil {
		t.Fatal(err)
	}
	schema := jsonschema.NewCompiler().MustCompile(path)
	example := string(regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(page)[1])
	for text, valid := range map[string]bool{example: true, setup.Config: true, "ignore: [boom]": false, "overrides: [{eol: lf}]": false} {
		var value any
		if err := yaml.Unmarshal([]byte(text), &value); err != nil {
			t.Fatal(err)
		}
		if _, err := Parse(text, knownRules(t)); (err == nil) != valid || (schema.Validate(value) == nil) != valid {
			t.Errorf("%s\nwant valid %t; parser: %v; schema: %v", text, valid, err, schema.Validate(value))
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("version: 1\nignore: &a [bom]\nexclude: '{a,b}/**'\noverrides:\n- {files: '*', ignore: *a, severity: {bom: off}}\n---\n")
	f.Fuzz(func(t *testing.T, text string) {
		if c, err := Parse(text, []string{"bom"}); err == nil && len(c.Settings("", []string{"bom"}, nil, nil)("a/b.xml").Severities) > 1 {
			t.Errorf("%q names an unknown rule", text)
		}
	})
}
