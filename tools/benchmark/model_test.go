//go:build unix

package main

import (
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"

	_ "abaplint-files/formats/abapgit"
	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/internal/workspace"
	"abaplint-files/lint"
)

// A model is a tree that notes the name of each file that is read.
type model struct {
	linttest.Files
	paths []string

	mutex sync.Mutex
	reads []string
}

func newModel(entities int) *model {
	files := linttest.Files(maps.Collect(modelFiles(entities)))
	return &model{Files: files, paths: files.Paths()}
}

func (m *model) Paths() []string { return m.paths }

func (m *model) Read(file string) (string, lint.Mode, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.reads = append(m.reads, path.Base(file))
	return m.Files.Read(file)
}

// readsFor checks the files whose paths end in a name, which must be sound.
func (m *model) readsFor(t *testing.T, name string) []string {
	t.Helper()
	m.reads = nil
	result, err := lint.Run(m, lint.Options{Rules: workspace.BuiltInRules(), Selected: func(file string) bool { return strings.HasSuffix(file, name) }})
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Files) == 0 || len(result.Findings) > 0 {
		t.Fatalf("%q: %d files were checked, with the findings %q", name, len(result.Files), linttest.Brief(result.Findings))
	}
	slices.Sort(m.reads)
	return m.reads
}

// Both sizes exceed the samples from which a team's client and habits are judged.
func TestReadsDoNotOutgrowTheRepository(t *testing.T) {
	small, large := newModel(150), newModel(300)
	for template := range entityFiles() {
		name := strings.ReplaceAll(template, "{N}", "00140")
		if few, many := small.readsFor(t, name), large.readsFor(t, name); !slices.Equal(few, many) {
			t.Errorf("a check of %s reads %d files, but %d in a repository of twice the size", name, len(few), len(many))
		}
	}
	if few, many := len(small.readsFor(t, "")), len(large.readsFor(t, "")); many > few*21/10 || many > 3*len(large.paths) {
		t.Errorf("a full check makes %d reads for %d files, and %d for %d", few, len(small.paths), many, len(large.paths))
	}
}

func TestOneFileReadsWhatItRefersTo(t *testing.T) {
	reads := slices.Compact(newModel(150).readsFor(t, "ztab00140.tabl.xml"))
	// The sample that shows the client comes from the first paths.
	reads = slices.DeleteFunc(reads, func(name string) bool { return !strings.Contains(name, "001") || strings.Contains(name, "000") })
	want := []string{"zd_00139.doma.xml", "zd_00140.doma.xml", "ze_00139.dtel.xml", "ze_00140.dtel.xml", "zs_00140.tabl.xml", "ztab00140.tabl.xml"}
	if !slices.Equal(reads, want) {
		t.Errorf("got %q, want %q", reads, want)
	}
}
