package cmd_test

import (
	"encoding/csv"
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
)

func readTable(t *testing.T, path string) [][]string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma, reader.Comment, reader.LazyQuotes = '\t', '#', true
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

// TestCorpusAbapGit runs all rules on repositories that abapGit wrote, first as they are and then spoiled.
func TestCorpusAbapGit(t *testing.T) {
	folder := corpus.Unpack(t, "abapgit.tar.gz")
	faults := map[string][]string{}
	for _, row := range readTable(t, "testdata/corpus-faults.tsv") {
		faults[row[0]] = append(faults[row[0]], strings.Join(row[1:4], " "))
	}
	for _, repository := range corpus.Repositories(t, folder) {
		name := filepath.Base(repository)
		expected := faults[name]
		delete(faults, name)
		t.Run(name, func(t *testing.T) {
			sound := expectOnlyKnownFaults(t, repository, expected)
			expectRestored(t, repository, sound)
		})
	}
	if len(faults) > 0 {
		t.Errorf("faults are listed for repositories that the corpus lacks: %q", faults)
	}
}

// expectOnlyKnownFaults returns the files after --fix.
func expectOnlyKnownFaults(t *testing.T, repository string, expected []string) map[string]string {
	t.Helper()
	var found, fixable []string
	for _, f := range runJSON(t, repository).Findings {
		if f.Severity != "notice" {
			found = append(found, f.Path+" "+f.Rule+" "+f.Fix)
			if f.Fix == "safe" {
				fixable = append(fixable, f.Path)
			}
		}
	}
	if !slices.Equal(found, expected) {
		t.Errorf("errors and warnings:\n%s\nwant:\n%s", strings.Join(found, "\n"), strings.Join(expected, "\n"))
	}
	before := corpus.Files(t, repository)
	runCommand(t, "--fix", repository)
	after := corpus.Files(t, repository)
	if changed := slices.Sorted(slices.Values(differences(before, after))); !slices.Equal(changed, slices.Compact(fixable)) {
		t.Errorf("--fix changed %q, want only the faulty %q", changed, fixable)
	}
	return after
}

// spoilMetadata spoils the XML files in the project's scope, and returns them.
func spoilMetadata(t *testing.T, repository string, files map[string]string) map[string]string {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	spoiled := map[string]string{}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		isPayload := strings.Contains(path, ".w3mi.data.") || strings.Contains(path, ".wapa.") && !strings.HasSuffix(path, ".wapa.xml")
		if text, ok := corpus.Spoil(files[path], random); ok && strings.HasSuffix(path, ".xml") && !isPayload && inScope(files, path) {
			spoiled[path] = text
		}
	}
	corpus.Write(t, repository, spoiled)
	return spoiled
}

var scopeSetting = regexp.MustCompile(`<(STARTING_FOLDER|item)>([^<]*)<`)

// inScope is independent of the product, and knows just enough for the corpus:
// the starting folder, and ignore patterns that name a file.
func inScope(files map[string]string, file string) bool {
	for root := path.Dir(file); ; root = path.Dir(root) {
		descriptor, marked := files[path.Join(root, ".abapgit.xml")]
		if !marked && root != "." {
			continue
		}
		relative := "/" + strings.TrimPrefix(file, root+"/")
		return relative == "/.abapgit.xml" || relative == "/.apack-manifest.xml" ||
			!slices.ContainsFunc(scopeSetting.FindAllStringSubmatch(descriptor, -1), func(setting []string) bool {
				return setting[1] == "item" && relative == setting[2] || setting[1] != "item" && !strings.HasPrefix(relative, setting[2])
			})
	}
}

func expectRestored(t *testing.T, repository string, sound map[string]string) {
	t.Helper()
	spoiled := spoilMetadata(t, repository, sound)
	if len(spoiled) == 0 {
		t.Fatal("no file was spoiled")
	}
	// With every file spoiled, none shows the client, and these rules would upgrade them.
	const timeless = "--ignore=xml-cleared-field,xml-row-order"
	patch := runCommand(t, "--diff", timeless, repository)
	runCommand(t, "--fix", timeless, repository)
	fixed := corpus.Files(t, repository)
	if unrestored := differences(sound, fixed); len(unrestored) > 0 {
		t.Errorf("%d of %d spoiled files were not restored: %q", len(unrestored), len(spoiled), unrestored[:min(len(unrestored), 5)])
	}
	if again := runJSON(t, "--fix", timeless, repository); again.Summary.Fixed > 0 || len(differences(fixed, corpus.Files(t, repository))) > 0 {
		t.Error("a second --fix changed something")
	}
	corpus.Write(t, repository, spoiled)
	gitApply(t, repository, patch)
	if unlike := differences(fixed, corpus.Files(t, repository)); len(unlike) > 0 {
		t.Errorf("--diff and --fix disagree on %q", unlike)
	}
	t.Logf("%d files spoiled", len(spoiled))
}

func TestCorpusHandWritten(t *testing.T) {
	for _, repository := range corpus.Repositories(t, corpus.Unpack(t, "hand-written.tar.gz")) {
		t.Run(filepath.Base(repository), func(t *testing.T) {
			if summary := runJSON(t, repository).Summary; summary.Errors+summary.Warnings == 0 {
				t.Error("no findings")
			}
			for fix, flags := range []string{"--fix", "--fix --unsafe-fixes"} {
				args := append(strings.Fields(flags), repository)
				patched := t.TempDir()
				corpus.Write(t, patched, corpus.Files(t, repository))
				gitApply(t, patched, runCommand(t, append(args, "--diff")...))
				runCommand(t, args...)
				if unlike := differences(corpus.Files(t, repository), corpus.Files(t, patched)); len(unlike) > 0 {
					t.Errorf("%s: --diff and --fix disagree on %q", flags, unlike)
				}
				for _, f := range runJSON(t, repository).Findings {
					if f.Fix == "safe" || f.Fix == "unsafe" && fix > 0 {
						t.Errorf("%s left %s in %s", flags, f.Rule, f.Path)
					}
				}
			}
		})
	}
}

// TestCorpusRepairs replays commits in which people repaired the form of a file.
func TestCorpusRepairs(t *testing.T) {
	folder := corpus.Unpack(t, "repairs.tar.gz")
	for _, row := range readTable(t, corpus.Path(t, "repairs.tsv")) {
		name, expect := row[0], row[len(row)-1]
		t.Run(name, func(t *testing.T) {
			before, after := filepath.Join(folder, name, "before"), filepath.Join(folder, name, "after")
			if len(differences(corpus.Files(t, before), corpus.Files(t, after))) == 0 {
				t.Fatal("the case has no difference")
			}
			if expect == "exact" {
				runCommand(t, "--fix", "--ignore", "xml-cleared-field,xml-row-order", before)
			} else {
				runCommand(t, "--fix", "--abapgit-version", "latest", before)
				runCommand(t, "--fix", "--abapgit-version", "latest", after)
			}
			if got, want := corpus.Files(t, before), corpus.Files(t, after); !maps.Equal(got, want) {
				t.Errorf("%s: got\n%v\nwant\n%v", expect, got, want)
			}
		})
	}
}
