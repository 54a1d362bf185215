package cmd_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/corpus"
)

// The cases are small repositories, each written after a public report or commit.

// caseFolders returns the cases of one kind in testdata.
func caseFolders(t *testing.T, kind string) []string {
	t.Helper()
	return corpus.Repositories(t, filepath.Join("..", "testdata", "cases", kind))
}

// copyOfCase returns a folder that a test may change. The side is "good" or "bad", if the case has two.
func copyOfCase(t *testing.T, original, side string) string {
	t.Helper()
	return corpus.FolderWith(t, corpus.Files(t, filepath.Join(original, side)))
}

func TestSoundCases(t *testing.T) {
	for _, original := range caseFolders(t, "sound") {
		t.Run(filepath.Base(original), func(t *testing.T) {
			folder := copyOfCase(t, original, "")
			if report := runJSON(t, "--fix", folder); report.Summary.Errors+report.Summary.Warnings > 0 || report.Summary.Files == 0 {
				t.Errorf("%+v", report)
			}
			if changed := differences(corpus.Files(t, folder), corpus.Files(t, copyOfCase(t, original, ""))); len(changed) > 0 {
				t.Errorf("--fix changed %q", changed)
			}
		})
	}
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
	for _, original := range caseFolders(t, "refused") {
		t.Run(filepath.Base(original), func(t *testing.T) {
			cause := causes[filepath.Base(t.Name())]
			namesCause := func(report jsonReport) bool {
				return slices.ContainsFunc(report.Findings, func(f jsonFinding) bool { return f.Severity != "notice" && strings.Contains(f.Message, cause) })
			}
			if bad := runJSON(t, copyOfCase(t, original, "bad")); cause == "" || !namesCause(bad) {
				t.Errorf("no error or warning says %q: %+v", cause, bad.Findings)
			}
			if good := runJSON(t, copyOfCase(t, original, "good")); namesCause(good) || good.Summary.Errors > 0 {
				t.Errorf("the good side has %+v", good.Findings)
			}
		})
	}
}

// TestUnfinishedCases lets the fixes add to the good side too, but not undo its change.
func TestUnfinishedCases(t *testing.T) {
	for _, original := range caseFolders(t, "unfinished") {
		t.Run(filepath.Base(original), func(t *testing.T) {
			fixed := func(side string) map[string]string {
				folder := copyOfCase(t, original, side)
				runCommand(t, "--fix", "--unsafe-fixes", "--abapgit-version", "latest", folder)
				return corpus.Files(t, folder)
			}
			bad, good, result := corpus.Files(t, copyOfCase(t, original, "bad")), corpus.Files(t, copyOfCase(t, original, "good")), fixed("bad")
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
}
