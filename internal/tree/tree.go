// Package tree gives the engine the files that the user asked about, from a
// folder, Git's index or a commit, and writes their fixes.
package tree

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"abaplint-files/internal/disk"
	"abaplint-files/lint"
)

// MaxFileSize is the size of the largest file that is read.
const MaxFileSize = disk.MaxFileSize

// Options say which files to open.
type Options struct {
	Dir   string   // the current folder, absolute
	Paths []string // as the user typed them; none means "."

	Staged     bool
	Since, Rev string

	// If StdinName is set, that path has the content of Stdin, and is the only
	// one selected. It need not exist. See [Tree.StdinText].
	StdinName string
	Stdin     io.Reader

	Markers []string // base names of project markers
	Getenv  func(string) string
}

// A Tree is a [lint.Tree] that knows what was asked for, and takes fixes.
type Tree struct {
	root, stdinName, stdin string
	folder                 *disk.Folder
	paths, asked           []string
}

// Open lists the files.
func Open(o Options) (*Tree, error) {
	if o.Staged || o.Since != "" || o.Rev != "" {
		return nil, errors.New("--staged, --since and --rev are not supported yet")
	}
	t := &Tree{root: o.Dir}
	if o.StdinName != "" {
		o.Paths = []string{o.StdinName}
	}
	for _, path := range o.Paths {
		if !filepath.IsAbs(path) {
			path = filepath.Join(o.Dir, path)
		}
		stat, err := os.Stat(path)
		if err != nil && o.StdinName == "" {
			return nil, err
		}
		if err == nil && stat.IsDir() && len(o.Paths) == 1 {
			t.root = path
		}
		path, _ = filepath.Rel(t.root, path)
		t.asked = append(t.asked, filepath.ToSlash(path))
	}
	t.folder = disk.Open(t.root)
	if err := t.walk(""); err != nil {
		return nil, err
	}
	if o.StdinName != "" {
		content, err := io.ReadAll(o.Stdin)
		if err != nil {
			return nil, err
		}
		t.stdinName, t.stdin = t.asked[0], string(content)
		if i, found := slices.BinarySearch(t.paths, t.stdinName); !found {
			t.paths = slices.Insert(t.paths, i, t.stdinName)
		}
	}
	return t, nil
}

func (t *Tree) walk(folder string) error {
	entries, err := t.folder.List(folder)
	for _, e := range entries {
		if e.Kind != disk.Subfolder {
			t.paths = append(t.paths, e.Path)
		} else if e.Path != folder+".git/" {
			err = errors.Join(err, t.walk(e.Path))
		}
	}
	return err
}

// Root is the absolute folder that paths are relative to.
func (t *Tree) Root() string { return t.root }

// Base is the prefix of paths that reports strip.
func (t *Tree) Base() string { return "" }

// Paths implements [lint.Tree].
func (t *Tree) Paths() []string { return t.paths }

// Selected tells whether the user asked about a path.
func (t *Tree) Selected(path string) bool {
	return len(t.asked) == 0 || slices.ContainsFunc(t.asked, func(a string) bool { return a == "." || a == path || strings.HasPrefix(path, a+"/") })
}

// Deleted lists the paths that were deleted or renamed away.
func (t *Tree) Deleted() []string { return nil }

// Read implements [lint.Tree].
func (t *Tree) Read(path string) (string, lint.Mode, error) {
	if path == t.stdinName {
		return t.stdin, lint.Regular, nil
	}
	text, info, err := t.folder.ReadListed(path)
	switch {
	case err != nil:
		return "", lint.Regular, fmt.Errorf("%w: %w", lint.ErrUnreadable, err)
	case info.Kind == disk.Link:
		return "", lint.Symlink, nil
	case info.Executable:
		return text, lint.Executable, nil
	}
	return text, lint.Regular, nil
}

// Mode implements [lint.Tree].
func (t *Tree) Mode(path string) (lint.Mode, error) {
	_, mode, err := t.Read(path)
	return mode, err
}

// Conversion implements [lint.Tree].
func (t *Tree) Conversion(string) lint.Conversion { return lint.Conversion{} }

// Apply makes all changes of one object, or none. With standard input it
// writes no file, and changes only [Tree.StdinText].
func (t *Tree) Apply(changes []lint.Change) error {
	var updates []disk.Update
	for _, c := range changes {
		if t.stdinName == "" {
			updates = append(updates, disk.Update(c))
		} else if c.Path == t.stdinName {
			t.stdin = c.New
		}
	}
	return t.folder.Apply(updates)
}

// StdinText returns standard input with the fixes applied so far. Unlike
// [lint.Change.New], it keeps the CRLF of a checkout that Git converts.
func (t *Tree) StdinText() string { return t.stdin }

// RemoveLeftovers removes the temporary files of runs that were killed.
func (t *Tree) RemoveLeftovers() error { return nil }

// Notes returns what the user should be told.
func (t *Tree) Notes() []string { return nil }

// Close finishes what Apply batched, and releases everything.
func (t *Tree) Close() error { return t.folder.Close() }

// WriteFile creates or replaces a file in one step, and keeps its mode.
func WriteFile(path string, content []byte) error { return disk.WriteFile(path, content) }
