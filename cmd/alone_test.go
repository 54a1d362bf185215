package cmd_test

import (
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"abaplint-files/internal/testkit/corpus"
)

// TestCorpusNamedFiles checks files one at a time, spread over each repository:
// some of those with findings, and some of all.
func TestCorpusNamedFiles(t *testing.T) {
	const sample = 20
	compared, withFindings := 0, 0
	for _, archive := range []string{"abapgit", "aff", "gcts", "hand-written"} {
		for _, repository := range corpus.Repositories(t, corpus.Unpack(t, archive+".tar.gz")) {
			t.Run(archive+"/"+filepath.Base(repository), func(t *testing.T) {
				t.Chdir(repository)
				full := findingsByPath(runJSON(t))
				all := corpus.Files(t, repository)
				faulty := slices.DeleteFunc(slices.Sorted(maps.Keys(full)), func(path string) bool { _, exists := all[path]; return !exists })
				for _, paths := range [][]string{faulty, slices.Sorted(maps.Keys(all))} {
					for part := range slices.Chunk(paths, len(paths)/sample+1) {
						path := part[0]
						if alone := findingsByPath(runJSON(t, "./"+path))[path]; !slices.Equal(alone, full[path]) {
							t.Errorf("%s, alone:\n%+v\nin a full check:\n%+v", path, alone, full[path])
						}
						compared, withFindings = compared+1, withFindings+min(len(full[path]), 1)
					}
				}
			})
		}
	}
	if t.Logf("%d files compared, %d with findings", compared, withFindings); withFindings == 0 {
		t.Error("no file had a finding")
	}
}

func findingsByPath(report jsonReport) map[string][]jsonFinding {
	byPath := map[string][]jsonFinding{}
	for _, finding := range report.Findings {
		byPath[finding.Path] = append(byPath[finding.Path], finding)
	}
	return byPath
}
