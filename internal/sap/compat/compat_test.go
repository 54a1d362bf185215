package compat

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/corpus"
)

// schema makes a whole schema from its fields. Those in required are quoted.
func schema(version int, fields string, required ...string) string {
	return fmt.Sprintf(`{"type": "object", "properties": {"formatVersion": {"const": "%d"}, %s}, "required": [%s]}`,
		version, fields, strings.Join(required, ","))
}

// summarize writes each change as the first letter of its verdict and its path.
func summarize(t *testing.T, oldPath, newPath string, spec Spec) (summary string, breaks bool) {
	t.Helper()
	report, err := Compare(oldPath, newPath, spec)
	if err != nil {
		t.Fatal(err)
	}
	var changes []string
	for _, change := range report.Changes {
		changes = append(changes, strings.ToUpper(change.Verdict.String()[:1])+" "+change.Path)
	}
	return strings.Join(changes, ", "), slices.ContainsFunc(report.Changes, Change.Breaks)
}

func TestVerdicts(t *testing.T) {
	const a, b = `"a": {"type": "string"}`, `"b": {"type": "string"}`
	field := func(keywords string) string { return schema(1, `"a": {`+keywords+`}`) }
	for _, test := range []struct{ name, before, after, old, current string }{
		{"nothing but order and spelling", field(`"enum": ["x", "y"], "maximum": 1`), field(`"maximum": 1.0, "enum": ["y", "x"]`), "", ""},
		{"labels only", field(`"title": "A", "description": "A"`), field(`"title": "B"`), "C $.a, C $.a", "C $.a, C $.a"},
		{"optional field added", schema(1, a), schema(1, a+","+b), "I $.b", "C $.b"},
		{
			"value added, with a default",
			field(`"enum": ["x"], "enumTitles": ["X"], "default": "x"`), field(`"enum": ["x", "y"], "enumTitles": ["X", "Y"], "default": "x"`),
			"C $.a", "C $.a",
		},
		{"value added, no default", field(`"enum": ["x"]`), field(`"enum": ["x", "y"]`), "C $.a", "I $.a"},
		{"value and first default added", field(`"enum": ["x"]`), field(`"enum": ["x", "y"], "default": "x"`), "C $.a, N $.a", "N $.a, N $.a"},
		{"value removed", field(`"enum": ["x", "y"], "default": "x"`), field(`"enum": ["x"], "default": "x"`), "I $.a", "I $.a"},
		{"values limited", field(``), field(`"enum": ["x"]`), "I $.a", "I $.a"},
		{"required field added", schema(1, a), schema(1, a+","+b, `"b"`), "I $.b", "I $.b"},
		{"required field removed", schema(1, a+","+b, `"b"`), schema(1, a), "I $.b", "I $.b"},
		{"optional field removed", schema(1, a+","+b), schema(1, a), "I $.b", "I $.b"},
		{"field renamed", schema(1, a), schema(1, b), "I $.b, I $.a", "C $.b, I $.a"},
		{
			"field moved", schema(1, a+`, "g": {"properties": {}}`), schema(1, `"g": {"properties": {`+a+`}}`),
			"I $.g.a, I $.a", "C $.g.a, I $.a",
		},
		{"type changed", field(`"type": "string", "maxLength": 8`), field(`"type": "integer", "maximum": 9`), "I $.a", "I $.a"},
		{"length shortened", field(`"maxLength": 60`), field(`"maxLength": 40`), "I $.a", "I $.a"},
		{"length limited", field(``), field(`"maxLength": 40`), "I $.a", "I $.a"},
		{"length extended", field(`"items": {"maxLength": 8}`), field(`"items": {"maxLength": 38}`), "N $.a[*]", "N $.a[*]"},
		{"made required", schema(1, a), schema(1, a, `"a"`), "N $.a", "N $.a"},
		{"made optional", schema(1, a, `"a"`), schema(1, a), "N $.a", "N $.a"},
		{"pattern added", field(``), field(`"pattern": "^[A-Z]+$"`), "N $.a", "N $.a"},
		{"version lowered", schema(2, a), schema(1, a), "I $.formatVersion", "I $.formatVersion"},
	} {
		folder := corpus.FolderWith(t, map[string]string{"old.json": test.before, "new.json": test.after})
		for spec, want := range map[Spec]string{Spec2021: test.old, Current: test.current} {
			got, breaks := summarize(t, filepath.Join(folder, "old.json"), filepath.Join(folder, "new.json"), spec)
			if got != want || breaks != strings.Contains(want, "I ") {
				t.Errorf("%s, spec %s: got %q, breaks: %t; want %q", test.name, spec, got, breaks, want)
			}
		}
	}
}

func TestFolders(t *testing.T) {
	first, changed, second := schema(1, `"a": {}`), schema(1, `"b": {}`), schema(2, `"b": {}`)
	for _, test := range []struct {
		name   string
		after  map[string]string
		want   string
		breaks bool
	}{
		{"same", map[string]string{"x-v1.json": first}, "", false},
		{"changed in place", map[string]string{"x-v1.json": changed}, "C $.b, I $.a", true},
		{"new version", map[string]string{"x-v1.json": first, "x-v2.json": second}, "C $.formatVersion, C $.b, I $.a", false},
		{"new file with the old version", map[string]string{"x-v1.json": first, "x-v2.json": changed}, "C $.b, I $.a", true},
		{"old version dropped", map[string]string{"x-v2.json": schema(2, `"a": {}`)}, "C $.formatVersion, I $", false},
		{"type added and type removed", map[string]string{"y-v1.json": first}, "C $, I $", true},
	} {
		got, breaks := summarize(t, corpus.FolderWith(t, map[string]string{"x-v1.json": first}), corpus.FolderWith(t, test.after), Current)
		if got != test.want || breaks != test.breaks {
			t.Errorf("%s: got %q, breaks: %t", test.name, got, breaks)
		}
	}
}
