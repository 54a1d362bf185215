package cmd_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/corpus"
)

// The cases are small repositories, each written after a public report or commit.

func eachCase(t *testing.T, kind string, test func(t *testing.T, copyOf func(side string) string)) {
	t.Helper()
	for _, folder := range corpus.Repositories(t, filepath.Join("..", "testdata", "cases", kind)) {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			test(t, func(side string) string { return corpus.FolderWith(t, corpus.Files(t, filepath.Join(folder, side))) })
		})
	}
}

func TestSoundCases(t *testing.T) {
	eachCase(t, "sound", func(t *testing.T, copyOf func(string) string) {
		folder := copyOf("")
		if report := runJSON(t, "--fix", folder); report.Summary.Errors+report.Summary.Warnings > 0 || report.Summary.Files == 0 {
			t.Errorf("%+v", report)
		}
		if changed := differences(corpus.Files(t, folder), corpus.Files(t, copyOf(""))); len(changed) > 0 {
			t.Errorf("--fix changed %q", changed)
		}
	})
}

func TestRefusedCases(t *testing.T) {
	causes := map[string]string{
		"bdef-no-description":           "BDEF/DESCRIPTION is missing",
		"cds-entity-name":               "the source defines ZI_Boat",
		"cds-type-stored-as-ddls":       "DRTY",
		"class-source-name":             "the source defines ZCL_BOAT",
		"data-conf-lowercase":           `not "ZFERRY_TRIP"`,
		"ddic-name-clash":               "is also the name of the DTEL",
		"ddlx-without-metadata":         "has no METADATA",
		"draft-table-field-names":       "lacks TREEID",
		"draft-table-no-admin-include":  "SYCH_BDL_DRAFT_ADMIN_INC",
		"duplicate-non-object-file":     "README.md has the same name",
		"dynpro-overlap":                "overlaps",
		"empty-object-xml":              "holds no data",
		"fixpt-missing":                 "<FIXPT>X</FIXPT>",
		"function-parameter-not-in-xml": "declares EV_RIPE",
		"language-version-against-repo": "<UNICODE>5</UNICODE>",
		"name-characters":               `this one has "-"`,
		"report-typed-as-include":       "SUBC is I",
		"reserved-field-name":           "reserved word",
		"rfc-parameter-type":            "remote-enabled",
		"search-help-incomplete":        "ISSIMPLE",
		"table-name-underscore":         "underscore",
		"table-type-key-field-missing":  "KEYFIELD",
		"text-pool-duplicate-key":       "two rows",
		"unknown-type-in-name":          "ztree.tabl.xml",
		"wapa-pagekey-case":             "PAGEKEY",
	}
	eachCase(t, "refused", func(t *testing.T, copyOf func(string) string) {
		cause := causes[filepath.Base(t.Name())]
		namesCause := func(report jsonReport) bool {
			return slices.ContainsFunc(report.Findings, func(f jsonFinding) bool { return f.Severity != "notice" && strings.Contains(f.Message, cause) })
		}
		if bad := runJSON(t, copyOf("bad")); cause == "" || !namesCause(bad) {
			t.Errorf("no error or warning says %q: %+v", cause, bad.Findings)
		}
		if good := runJSON(t, copyOf("good")); namesCause(good) || good.Summary.Errors > 0 {
			t.Errorf("the good side has %+v", good.Findings)
		}
	})
}

// TestUnfinishedCases lets the fixes add to the good side too, but not undo its change.
func TestUnfinishedCases(t *testing.T) {
	eachCase(t, "unfinished", func(t *testing.T, copyOf func(string) string) {
		fixed := func(side string) map[string]string {
			folder := copyOf(side)
			runCommand(t, "--fix", "--unsafe-fixes", "--abapgit-version", "latest", folder)
			return corpus.Files(t, folder)
		}
		bad, good, result := corpus.Files(t, copyOf("bad")), corpus.Files(t, copyOf("good")), fixed("bad")
		if unlike := differences(result, fixed("good")); len(unlike) > 0 {
			t.Errorf("the two sides end with other bytes in %q", unlike)
		}
		for _, path := range differences(bad, good) {
			for line := range strings.Lines(bad[path] + "\n" + good[path]) {
				if want := strings.Count(good[path], line); strings.Count(bad[path], line) != want && strings.TrimSpace(line) != "" && strings.Count(result[path], line) != want {
					t.Errorf("%s does not have %q %d times:\n%s", path, line, want, result[path])
				}
			}
		}
	})
}
