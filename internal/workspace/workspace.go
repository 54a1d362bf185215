// Package workspace sets up a run: the tree, the configuration, the rules and
// the baseline. The command and the language server share it, and so agree.
package workspace

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/settings/config"
	"abaplint-files/lint"
)

// A Workspace is a tree, where the user stands in it, and its configuration.
type Workspace struct {
	Tree    *tree.Tree
	Request tree.Options

	Config       *config.Config
	configFile   string // absolute; the default place if there is none
	configFolder string // the path in the tree that its globs are relative to
	configNamed  bool   // by the user, so that no other file counts
}

// Open lists the files, by default from the current folder. The caller closes the tree.
func Open(request tree.Options) (*Workspace, error) {
	current, err := filepath.Abs(request.Dir)
	if err == nil {
		current, err = filepath.EvalSymlinks(current)
	}
	if err != nil {
		return nil, err
	}
	request.Dir, request.Getenv = current, os.Getenv
	for _, format := range lint.Formats() {
		if format.Marker != "" {
			request.Markers = append(request.Markers, format.Marker)
		}
	}
	files, err := tree.Open(request)
	if err != nil {
		return nil, err
	}
	return &Workspace{Tree: files, Request: request, Config: &config.Config{}, configFile: filepath.Join(files.Root(), config.Name)}, nil
}

// InTree turns a path on disk into one of the tree, which is "." for the root.
func (w *Workspace) InTree(name string) (string, bool) {
	if !filepath.IsAbs(name) {
		name = filepath.Join(w.Request.Dir, name)
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	relative, inside := disk.Within(w.Tree.Root(), name)
	return cmp.Or(relative, "."), inside
}

// ReadOwn reads one of our own files by its path in the tree. It comes from the
// disk, where the user edits it, unless a commit is being checked.
func (w *Workspace) ReadOwn(name string) (string, error) {
	if w.Request.Rev != "" {
		if _, found := slices.BinarySearch(w.Tree.Paths(), name); !found {
			return "", fs.ErrNotExist
		}
		text, _, err := w.Tree.Read(name)
		return text, err
	}
	root, err := os.OpenRoot(w.Tree.Root())
	if err != nil {
		return "", err
	}
	defer root.Close()
	content, err := root.ReadFile(filepath.FromSlash(name))
	return string(content), err
}

// Shorten makes a path relative to the current folder, if that is shorter.
func (w *Workspace) Shorten(absolute string) string {
	if relative, err := filepath.Rel(w.Request.Dir, absolute); err == nil && len(relative) < len(absolute) {
		return relative
	}
	return absolute
}
