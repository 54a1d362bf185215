package tree

import (
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

const marker = ".abapgit.xml"

func optionsIn(f *gittest.Folder, o Options) Options {
	o.Dir, o.Markers = f.Dir, []string{marker}
	if o.Getenv == nil {
		o.Getenv = f.Getenv
	}
	return o
}

func withoutGit(f *gittest.Folder) func(string) string {
	return func(name string) string {
		if name == "PATH" {
			return ""
		}
		return f.Getenv(name)
	}
}

func open(tb testing.TB, f *gittest.Folder, o Options) *Tree {
	tb.Helper()
	tree, err := Open(optionsIn(f, o))
	f.Must(err)
	tb.Cleanup(func() { f.Must(tree.Close()) })
	return tree
}

func openError(f *gittest.Folder, o Options) error {
	tree, err := Open(optionsIn(f, o))
	if err == nil {
		f.Must(tree.Close())
	}
	return err
}

func selected(tree *Tree) []string {
	return slices.DeleteFunc(slices.Clone(tree.Paths()), func(path string) bool { return !tree.Selected(path) })
}

func read(t *testing.T, tree *Tree, path string) string {
	t.Helper()
	text, _, err := tree.Read(path)
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return text
}

func edit(path, old, fixed string) lint.Change {
	return lint.Change{Path: path, NewPath: path, Old: old, New: fixed}
}

func rename(path, newPath string) lint.Change { return lint.Change{Path: path, NewPath: newPath} }

func creation(path, content string) lint.Change {
	return lint.Change{Path: path, NewPath: path, New: content, Created: true}
}

// fix applies one object's changes in a run of their own.
func fix(t *testing.T, f *gittest.Folder, o Options, changes ...lint.Change) *Tree {
	t.Helper()
	tree := open(t, f, o)
	f.Must(tree.Apply(changes))
	f.Must(tree.Close())
	return tree
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

func equalList(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s:\n got %q\nwant %q", what, got, want)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, want one with %q", err, part)
		}
	}
}

func wantNote(t *testing.T, tree *Tree, part string) {
	t.Helper()
	if notes := strings.Join(tree.Notes(), "\n"); !strings.Contains(notes, part) {
		t.Errorf("got notes %q, want one with %q", notes, part)
	}
}
