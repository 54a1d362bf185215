package affschema

import (
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/internal/testkit/corpus"
	"abaplint-files/lint"
)

const shelfSchema = `{
  "title": "Words for people",
  "type": "object", "additionalProperties": false, "required": ["label"],
  "properties": {
    "label": {"type": "string", "minLength": 2, "maxLength": 4, "description": "More words"},
    "wood": {"type": "string", "enum": ["oak", "ash"], "default": "oak"},
    "side": {"type": "string", "enum": ["left", "right"]},
    "code": {"type": "string", "pattern": "^[0-9]+$"},
    "built": {"type": "string", "format": "date"},
    "boards": {"type": "array", "uniqueItems": true, "items": {"type": "integer", "minimum": 1, "maximum": 9}}
  }
}`

func parse(tb testing.TB, text string) jsondoc.Value {
	tb.Helper()
	document, err := jsondoc.Parse(text)
	if err != nil {
		tb.Fatalf("%s: %v", text, err)
	}
	return document.Root()
}

func mustLoad(t *testing.T, folder string) Set {
	t.Helper()
	set, err := Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func TestFactsAndLoadedSchemasExplainAlike(t *testing.T) {
	var d deriver
	if err := d.describe(rootPath, parse(t, shelfSchema), false); err != nil {
		t.Fatal(err)
	}
	facts, err := readFacts(d.lines)
	if err != nil {
		t.Fatal(err)
	}
	set := mustLoad(t, corpus.FolderWith(t, map[string]string{"shelf-v1.json": shelfSchema}))

	// The bar marks the place of the one violation.
	for marked, want := range map[string]string{
		`{"label": "𝄞𝄞𝄞𝄞", "boards": [1.0, 9e0]}`: "",
		`|[]`:                                     "error: $ is an array, so the import can fail; write a value of type object",
		`|{}`:                                     "error: $.label is missing",
		`{|"Label": "ab"}`:                        `error: $.Label stands where the required "label" is missing`,
		`{"label": |"a"}`:                         "warning: $.label is \"a\", which breaks the format; write at least 2 characters",
		`{"label": |"ééééé"}`:                     "error: $.label has 5 characters, more than the system can store; shorten it to 4",
		`{"label": "ab", "wood": |"elm"}`:         `warning: $.wood is "elm", and a system that does not know this value takes the default; use one of "oak", "ash"`,
		`{"label": "ab", "side": |"top"}`:         `error: $.side is "top", so the import can fail; use one of "left", "right"`,
		`{"label": "ab", "side": |null}`:          "error: $.side is null",
		`{"label": "ab", "code": |"x"}`:           "warning: $.code is \"x\", which breaks the format; it must match ^[0-9]+$",
		`{"label": "ab", "built": |"2021-02-30"}`: "notice: $.built is \"2021-02-30\", which a system may not read as a date",
		`{"label": "ab", "boards": [1, |0]}`:      "error: $.boards[1] is 0, so the import can fail; the minimum is 1",
		`{"label": "ab", "boards": [|1e9999999]}`: "error: $.boards[0] is 1e9999999, so the import can fail; the maximum is 9",
		`{"label": "ab", "boards": [|1.5]}`:       "error: $.boards[0] is 1.5",
		`{"label": "ab", "boards": [2, |2.0]}`:    "warning: $.boards[1] repeats",
		`{"label": "ab", |"bords": []}`:           `notice: $.bords is not in the schema, so only a system with another release of the format reads it; did you mean "boards"?`,
		`{"label": "ab", |"a b": 1}`:              `notice: $["a b"] is not in the schema, so only a system with another release of the format reads it; the keys here are boards, built, code, label, side, wood`,
	} {
		root := parse(t, strings.Replace(marked, "|", "", 1))
		got := explain(ID{"shelf", 1}, facts.validate(root))
		if loaded := set.Validate(ID{"shelf", 1}, root); !slices.Equal(got, loaded) {
			t.Errorf("%s:\n  facts: %v\n loaded: %v", marked, got, loaded)
		}
		if want == "" && len(got) == 0 {
			continue
		}
		if want == "" || len(got) != 1 || got[0].Offset != strings.Index(marked, "|") ||
			!strings.HasPrefix(fmt.Sprintf("%s: %s", got[0].Severity, got[0].Message), want) {
			t.Errorf("%s:\n got %v\nwant %s", marked, got, want)
		}
	}
}

func TestUnknownKeysDoNotHideErrors(t *testing.T) {
	var keys strings.Builder
	for i := range 2 * maxBreaches {
		fmt.Fprintf(&keys, `"k%d": 0, `, i)
	}
	got := Set{}.Validate(ID{"intf", 1}, parse(t, `{`+keys.String()+`"formatVersion": "1", "header": 5}`))
	if len(got) != maxBreaches+1 || got[maxBreaches].Severity != lint.Error {
		t.Errorf("got %d violations, the last %v", len(got), got[len(got)-1])
	}
}

func TestEmbeddedFactsAreReadable(t *testing.T) {
	for id, read := range embedded() {
		if version := read().properties["formatVersion"].constant; version.Text() != strconv.Itoa(id.Version) {
			t.Errorf("%s allows the version %s", id, version.Raw())
		}
	}
	if got := (Set{}).Versions("uiad"); !slices.Equal(got, []int{1, 2}) {
		t.Errorf("uiad has the versions %v", got)
	}
}

func TestFieldsThatBecameRequiredLaterAreNotices(t *testing.T) {
	var late []string
	for line := range strings.Lines(lateText) {
		if columns := strings.Fields(line); columns[0] != "#" {
			late = append(late, columns[0]+" "+columns[1])
		}
	}
	for _, field := range late {
		_, rest, _ := strings.Cut(factsText, "\n"+field+" ")
		if constraints, _, _ := strings.Cut(rest, "\n"); !strings.Contains(constraints, `"required":true`) {
			t.Errorf("%s is not required", field)
		}
	}
	got := Set{}.Validate(ID{"sajt", 1}, parse(t, `{"formatVersion": "1"}`))
	if len(got) != 2 || got[0].Path != "$.generalInformation" || got[0].Severity != lint.Notice || got[1].Severity != lint.Error {
		t.Errorf("got %v", got)
	}
	if got := requiredSince(ID{"uist", 1}, "$.pages[12].name"); got != "2024-02-22" {
		t.Errorf("a field of an element is required since %q", got)
	}
}

func TestDeriveKeepsProseOutAndDropsNothing(t *testing.T) {
	derive := func(schema string) (string, error) {
		return Derive([]File{{ID: ID{"shelf", 1}, Root: parse(t, schema)}}, "a test")
	}
	table, err := derive(shelfSchema)
	if want := `shelf-v1 $.label {"type":"string", "minLength":2, "maxLength":4, "required":true}`; err != nil ||
		!strings.Contains(table, want) || strings.Contains(strings.ToLower(table), "words") {
		t.Errorf("got %s, %v", table, err)
	}
	for _, schema := range []string{
		`{"type": "number", "multipleOf": 2}`,
		`{"type": ["string", "null"]}`,
		`{"type": "string", "format": "uri"}`,
		`{"type": "object"}`,
		`{"type": "object", "additionalProperties": false, "required": ["a"]}`,
		`{"type": "object", "additionalProperties": false, "properties": {"a.b": {"type": "string"}}}`,
	} {
		if _, err := derive(schema); err == nil {
			t.Errorf("%s: no error", schema)
		}
	}
}

func TestLoadAddsToTheEmbeddedSchemas(t *testing.T) {
	set := mustLoad(t, corpus.FolderWith(t, map[string]string{
		"intf-v3.json": `{"properties": {"a": {"$ref": "even-v1.json"}, "b": {"anyOf": [{"type": "null"}, {"const": 1}]}}}`,
		"even-v1.json": `{"multipleOf": 2}`,
	}))
	if got := set.Versions("intf"); !slices.Equal(got, []int{1, 3}) {
		t.Errorf("the versions are %v", got)
	}
	got := set.Validate(ID{"intf", 3}, parse(t, `{"a": 3, "b": 2}`))
	if len(got) != 2 || !strings.Contains(got[0].Message, "$.a breaks the schema: it must be a multiple of 2") || got[1].Path != "$.b" {
		t.Errorf("got %v", got)
	}
}

func TestLoadFetchesNothing(t *testing.T) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer server.Close()
	outside := filepath.ToSlash(filepath.Join(corpus.FolderWith(t, map[string]string{"other.json": "{}"}), "other.json"))
	for _, schema := range []string{
		`{"$ref": "` + server.URL + `/a.json"}`,
		`{"$schema": "` + server.URL + `/meta"}`,
		`{"$ref": "file://` + outside + `"}`,
	} {
		if _, err := Load(corpus.FolderWith(t, map[string]string{"a-v1.json": schema})); err == nil || !strings.Contains(err.Error(), "nothing is downloaded") {
			t.Errorf("%s: got %v", schema, err)
		}
	}
	if requests.Load() != 0 {
		t.Error("the server was asked")
	}
}

func TestLoadNamesTheBadFile(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"holds no schema":                {"a.json": "{}"},
		"a-v1.json is not JSON":          {"a-v1.json": "{"},
		"b-v1.json is not a JSON schema": {"b-v1.json": "[]"},
		"c-v1.json":                      {"c-v1.json": `{"type": 5}`},
	} {
		if _, err := Load(corpus.FolderWith(t, files)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", slices.Collect(maps.Keys(files)), err, want)
		}
	}
}
