package cmd_test

import (
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"abaplint-files/internal/testkit/corpus"
	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

const heldOutVariable = "ABAPLINT_FILES_HELD_OUT"

// TestHeldOut measures the catalogue on repositories that it did not learn from.
// docs/catalogue.md has the figures. It changes nothing on disk.
func TestHeldOut(t *testing.T) {
	folder := os.Getenv(heldOutVariable)
	if folder == "" {
		t.Skipf("set %s to a folder of abapGit repositories", heldOutVariable)
	}
	var checked, flagged, changed, spoiled, restored int
	for _, repository := range corpus.Repositories(t, folder) {
		name, files := filepath.Base(repository), linttest.Files(corpus.Files(t, repository))
		run := func(files linttest.Files, fix lint.Safety) (*lint.Result, linttest.Files) {
			all, err := rules.All(rules.Options{})
			if err != nil {
				t.Fatal(err)
			}
			// What these two find in an older repository is true, and depends on the version.
			all = slices.DeleteFunc(all, func(r *lint.Rule) bool { return r.ID == "xml-cleared-field" || r.ID == "xml-row-order" })
			return linttest.Run(t, files, lint.Options{Rules: all, Fix: fix})
		}
		result, _ := run(files, lint.NoFix)
		faulty := map[string]bool{}
		for _, f := range result.Findings {
			if f.Severity > lint.Notice {
				faulty[f.Path] = true
				t.Logf("finding: %s/%s:%d: %s: %s", name, f.Path, f.Line, f.Rule, f.Message)
			}
		}
		_, fixed := run(files, lint.SafeFix)
		for _, path := range differences(files, fixed) {
			changed++
			t.Logf("changed: %s/%s", name, path)
		}

		random, broken, paths := rand.New(rand.NewPCG(1, 2)), maps.Clone(files), []string{}
		for _, path := range result.Files {
			if text, ok := corpus.Spoil(files[path], random); ok {
				broken[path], paths = text, append(paths, path)
			}
		}
		_, fixed = run(broken, lint.SafeFix)
		lost := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return fixed[path] == files[path] })
		t.Logf("%s: %d files, %d with an error or warning; %d of %d restored %q", name, len(result.Files), len(faulty), len(paths)-len(lost), len(paths), lost[:min(len(lost), 3)])
		checked, flagged, spoiled, restored = checked+len(result.Files), flagged+len(faulty), spoiled+len(paths), restored+len(paths)-len(lost)
	}
	t.Logf("in all: %d files, %d with an error or warning, %d changed; %d of %d restored", checked, flagged, changed, restored, spoiled)
	if 100*restored < 95*spoiled || spoiled == 0 {
		t.Error("fewer than 95% of the spoiled files were restored")
	}
}
