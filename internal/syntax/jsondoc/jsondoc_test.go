package jsondoc

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func mustParse(tb testing.TB, text string) *Document {
	tb.Helper()
	document, err := Parse(text)
	if err != nil {
		tb.Fatalf("Parse(%q): %v", text, err)
	}
	return document
}

func TestErrors(t *testing.T) {
	// The bar marks the place of the error.
	for marked, want := range map[string]string{
		"| \n":                          "the file is empty",
		"{\"a\": 1|\n \"b\": 2}":        "a comma is missing",
		`[1|, ]`:                        "a comma stands before the closing ]",
		`{|'a': 1}`:                     "expected a key in double quotes",
		`{"a" |1}`:                      "expected a colon",
		`{"a": |True}`:                  "expected a value, but found 'T'",
		`{|// no`:                       "found a comment",
		`{"a": [1|}`:                    "expected a comma or ]",
		`{"a": 1|`:                      "found the end of the file",
		`{} |{}`:                        "expected the end of the file",
		`[|01]`:                         "leading zero",
		`[|1.]`:                         "lacks a digit",
		`"c:|\dir"`:                     "no valid escape",
		`"|\u12g4"`:                     "no valid escape",
		"[|\"a\n\"]":                    "not closed on its line",
		"\"a|\t\"":                      "U+0009",
		`{"a": 1, "b": 2, |"\u0061":3}`: "stands twice",
		"[" + strings.Repeat("0,", MaxTokens-1) + "|0]": "more than 4000000 keys and values",
		strings.Repeat("[", MaxDepth) + "|[":            "nested more than 128 deep",
	} {
		_, err := Parse(strings.Replace(marked, "|", "", 1))
		got, ok := errors.AsType[*Error](err)
		if !ok || got.Offset != strings.Index(marked, "|") || !strings.Contains(got.Message, want) {
			t.Errorf("%q: got %#v, want %q", marked, err, want)
		}
	}
}

func TestValues(t *testing.T) {
	const text = "\uFEFF\uFEFF{\r\"a\": {\"a\": [1.50, {\"x\": 1}, \"\\u00e9\"]},\r\n\"b\": 1e999}"
	root := mustParse(t, text).Root()
	var got []string
	for i, element := range root.Get("a").Get("a").Elements() {
		got = append(got, fmt.Sprint(i, " ", element.Kind(), " ", text[element.Start():element.End()], " ", element.Text()))
	}
	if want := `0 number 1.50 ;1 object {"x": 1} ;2 string "\u00e9" é`; strings.Join(got, ";") != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if missing := root.Get("b").Get("c").Get("d"); missing.Exists() || missing.Kind() != Absent || missing.Raw() != "" {
		t.Errorf("a missing member is %v", missing)
	}
	if huge := root.Get("b").Float(); huge < 1e308 || huge-huge != 0 {
		t.Errorf("1e999 is %v, want the largest finite number", huge)
	}
}

func TestCanonical(t *testing.T) {
	canonical := func(text string) string { return mustParse(t, text).Root().Canonical() }
	base := canonical(`{"a": [1, -0], "b": "x"}`)
	if same := canonical(`{"b":"\u0078","a":[1.0,0]}`); same != base {
		t.Errorf("%s differs from %s", same, base)
	}
	if other := canonical(`{"a": ["1", 0], "b": "x"}`); other == base {
		t.Errorf("a string equals a number in %s", other)
	}
}

func TestReindentGolden(t *testing.T) {
	inputs, _ := filepath.Glob("testdata/*.input")
	if len(inputs) == 0 {
		t.Fatal("no inputs")
	}
	for _, input := range inputs {
		text, err := os.ReadFile(input)
		if err != nil {
			t.Fatal(err)
		}
		got := mustParse(t, string(text)).Reindent(2, "\n")
		golden := strings.TrimSuffix(input, ".input") + ".golden"
		if *update {
			if err := os.WriteFile(golden, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(golden); err != nil || got != string(want) {
			t.Errorf("%s: got %q, want %q (%v)", input, got, want, err)
		}
		if again := mustParse(t, got).Reindent(2, "\n"); again != got {
			t.Errorf("%s: a second pass gives %q", input, again)
		}
	}
}

// hasDuplicate finds a repeated key with the standard library's tokens.
func hasDuplicate(decoder *json.Decoder) bool {
	opener, _ := decoder.Token()
	if opener != json.Delim('{') && opener != json.Delim('[') {
		return false
	}
	seen := map[json.Token]bool{}
	for decoder.More() {
		if opener == json.Delim('{') {
			key, _ := decoder.Token()
			if seen[key] {
				return true
			}
			seen[key] = true
		}
		if hasDuplicate(decoder) {
			return true
		}
	}
	_, _ = decoder.Token()
	return false
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`{"a":[1.0,{},[ ],"\u00e9\n"],"b":null}`, "\uFEFF[true,\r\n-1e5] \n", `{"a":1,"a":2}`, `[01]`, `"`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		body := strings.TrimLeft(text, "\uFEFF")
		document, err := Parse(text)
		if fault, ok := errors.AsType[*Error](err); ok && (fault.Offset < 0 || fault.Offset > len(text)) {
			t.Fatalf("offset %d is outside the text", fault.Offset)
		}
		if !json.Valid([]byte(body)) {
			if err == nil {
				t.Fatal("accepted what encoding/json rejects")
			}
			return
		}
		if err != nil && (strings.Contains(err.Error(), "nested") || !utf8.ValidString(text)) {
			return
		}
		decoder := json.NewDecoder(strings.NewReader(body))
		decoder.UseNumber()
		if duplicate := hasDuplicate(decoder); utf8.ValidString(text) && duplicate != (err != nil) {
			t.Fatalf("duplicate key: %t, but the error is %v", duplicate, err)
		}
		if err != nil {
			return
		}
		want := bytes.NewBufferString(text[:len(text)-len(body)])
		if err := json.Indent(want, []byte(body), "", "  "); err != nil {
			t.Fatal(err)
		}
		if got := document.Reindent(2, "\n"); got != want.String() {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	var row strings.Builder
	for i := range 30 {
		fmt.Fprintf(&row, "    \"FIELD_%d\":\"value\",\n", i)
	}
	for _, rows := range []int{1_000, 10_000} {
		text := "[" + strings.Repeat("{\n"+row.String()+"\"N\":0},\n", rows) + "{}]"
		b.Run(fmt.Sprint(rows, " rows"), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				mustParse(b, text)
			}
		})
	}
}
