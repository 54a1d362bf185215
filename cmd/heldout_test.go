package cmd_test

import (
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/corpus"
	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// These tests take the figures of docs/accuracy.md. They change nothing on disk.

const heldOutVariable = "ABAPLINT_FILES_HELD_OUT"

func eachHeldOut(t *testing.T, measure func(name string, files linttest.Files)) {
	t.Helper()
	folder := os.Getenv(heldOutVariable)
	if folder == "" {
		t.Skipf("set %s to a folder of abapGit repositories", heldOutVariable)
	}
	for _, repository := range corpus.Repositories(t, folder) {
		measure(filepath.Base(repository), corpus.Files(t, repository))
	}
}

func runDefaults(t *testing.T, files linttest.Files, fix lint.Safety) (*lint.Result, linttest.Files) {
	t.Helper()
	all, err := rules.All(rules.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return linttest.Run(t, files, lint.Options{Rules: all, Fix: fix})
}

// TestHeldOutFindings lists what there is to judge, and fails only if a fix is not finished.
func TestHeldOutFindings(t *testing.T) {
	var repositories, checked, flagged, changed int
	eachHeldOut(t, func(name string, files linttest.Files) {
		result, _ := runDefaults(t, files, lint.NoFix)
		faulty := map[string]bool{}
		for _, f := range result.Findings {
			if f.Severity > lint.Notice {
				faulty[f.Path] = true
				t.Logf("finding: %s/%s:%d: %s: %s: %s", name, f.Path, f.Line, f.Severity, f.Rule, f.Message)
			}
		}
		_, fixed := runDefaults(t, files, lint.SafeFix)
		for _, file := range differences(files, fixed) {
			changed++
			t.Logf("changed: %s/%s", name, file)
		}
		if _, again := runDefaults(t, fixed, lint.SafeFix); !maps.Equal(again, fixed) {
			t.Errorf("%s: a second fix changes %q", name, differences(again, fixed))
		}
		repositories, checked, flagged = repositories+1, checked+len(result.Files), flagged+len(faulty)
	})
	t.Logf("in all: %d repositories, %d files, %d with an error or warning, %d changed", repositories, checked, flagged, changed)
}

// A damage is done to some XML files, and a fix has to undo it.
type damage struct {
	oneIn int
	fix   lint.Safety
	goal  int // per cent

	// do returns false for a file that is not its kind, and no text to delete one.
	do func(text, objectType string, random *rand.Rand) (string, bool)

	// alike compares the files, if they need not be equal.
	alike func(want, got string) bool
}

func (d damage) measure(t *testing.T) {
	t.Helper()
	const sizeable = 100
	var damaged, restored int
	eachHeldOut(t, func(name string, files linttest.Files) {
		result, _ := runDefaults(t, files, lint.NoFix)
		candidates := slices.DeleteFunc(result.Files, func(file string) bool {
			return !strings.HasSuffix(file, ".xml") || !strings.Contains(files[file], "<abapGit ")
		})
		if len(candidates) < sizeable {
			return
		}
		random, broken, paths := rand.New(rand.NewPCG(1, 2)), maps.Clone(files), []string{}
		for _, file := range candidates {
			if text, ok := d.do(files[file], strings.Split(path.Base(file), ".")[1], random); ok && random.IntN(d.oneIn) == 0 {
				if broken[file], paths = text, append(paths, file); text == "" {
					delete(broken, file)
				}
			}
		}
		_, fixed := runDefaults(t, broken, d.fix)
		lost := slices.DeleteFunc(slices.Clone(paths), func(file string) bool {
			return fixed[file] == files[file] || d.alike != nil && d.alike(files[file], fixed[file])
		})
		t.Logf("%s: %d of %d restored", name, len(paths)-len(lost), len(paths))
		for _, file := range lost {
			t.Logf("lost: %s/%s: %q", name, file, unlikeLines(files[file], fixed[file]))
		}
		damaged, restored = damaged+len(paths), restored+len(paths)-len(lost)
	})
	t.Logf("in all: %d of %d restored", restored, damaged)
	if 100*restored < d.goal*damaged || damaged == 0 {
		t.Errorf("fewer than %d%% were restored", d.goal)
	}
}

// unlikeLines returns a few of the lines that one text has more often than the other.
func unlikeLines(want, got string) (lines []string) {
	surplus := map[string]int{}
	for sign, text := range map[int]string{-1: want, 1: got} {
		for line := range strings.Lines(text) {
			surplus[strings.TrimSpace(line)] += sign
		}
	}
	for _, line := range slices.Sorted(maps.Keys(surplus)) {
		if surplus[line] < 0 {
			lines = append(lines, "-"+line)
		} else if surplus[line] > 0 {
			lines = append(lines, "+"+line)
		}
	}
	return lines[:min(len(lines), 6)]
}

func TestHeldOutScrambled(t *testing.T) {
	damage{oneIn: 2, fix: lint.SafeFix, goal: 95, do: func(text, _ string, random *rand.Rand) (string, bool) {
		return corpus.Spoil(text, random)
	}}.measure(t)
}

func TestHeldOutStripped(t *testing.T) {
	damage{oneIn: 2, fix: lint.SafeFix, goal: 95, do: func(text, objectType string, _ *rand.Rand) (string, bool) {
		return corpus.Strip(text, objectType), strings.HasPrefix(text, "\uFEFF")
	}}.measure(t)
}

func TestHeldOutDeleted(t *testing.T) {
	block := regexp.MustCompile(`\n   <\w`)
	description, itsLanguage := regexp.MustCompile(` *<(DESCRIPT|DESCRIPTION|DDTEXT|SHORT_TEXT)>.*\n`), regexp.MustCompile(` *<(DDLANGUAGE|LANGUAGE)>.</.*\n`)
	alike := func(want, got string) bool {
		// Without a description, a system writes no language for it either.
		if !description.MatchString(want) {
			want, got = itsLanguage.ReplaceAllString(want, ""), itsLanguage.ReplaceAllString(got, "")
		}
		return description.ReplaceAllString(want, "") == description.ReplaceAllString(got, "")
	}
	damage{oneIn: 3, fix: lint.UnsafeFix, goal: 90, alike: alike, do: func(text, objectType string, _ *rand.Rand) (string, bool) {
		return "", slices.Contains([]string{"clas", "intf", "ddls", "dcls", "ddlx", "bdef", "srvd"}, objectType) && len(block.FindAllStringIndex(text, 2)) == 1
	}}.measure(t)
}
