package cmd

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/settings/config"
	"abaplint-files/lint"
)

// A workspace is a tree, where the user stands in it, and its configuration.
type workspace struct {
	tree    *tree.Tree
	request tree.Options

	settings     *config.Config
	configFile   string // absolute; the default place if there is none
	configFolder string // the path in the tree that its globs are relative to
}

func openWorkspace(request tree.Options) (*workspace, error) {
	current, err := os.Getwd()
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
	return &workspace{tree: files, request: request, settings: &config.Config{}, configFile: filepath.Join(files.Root(), config.Name)}, nil
}

// inTree turns a path on disk into one of the tree, which is "." for the root.
func (w *workspace) inTree(name string) (string, bool) {
	if !filepath.IsAbs(name) {
		name = filepath.Join(w.request.Dir, name)
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	relative, err := filepath.Rel(w.tree.Root(), name)
	return filepath.ToSlash(relative), err == nil && filepath.IsLocal(relative)
}

// readOwn reads one of our own files by its path in the tree. It comes from the
// disk, where the user edits it, unless a commit is being checked.
func (w *workspace) readOwn(name string) (string, error) {
	if w.request.Rev != "" {
		if _, found := slices.BinarySearch(w.tree.Paths(), name); !found {
			return "", fs.ErrNotExist
		}
		text, _, err := w.tree.Read(name)
		return text, err
	}
	root, err := os.OpenRoot(w.tree.Root())
	if err != nil {
		return "", err
	}
	defer root.Close()
	content, err := root.ReadFile(filepath.FromSlash(name))
	return string(content), err
}

// reportedPath makes a path relative to the checked folder, which in Git is the root.
func (w *workspace) reportedPath(name string) string { return relativeTo(w.tree.Base(), name) }

// whereToApply is the checked folder or, if the user stands above it in the same project, the current one.
func (w *workspace) whereToApply() string {
	current, inside := w.inTree(".")
	if current = strings.TrimPrefix(current+"/", "./"); inside && strings.HasPrefix(w.tree.Base(), current) {
		return current
	}
	return w.tree.Base()
}

// relativeTo takes a folder that is empty or ends in a slash.
func relativeTo(base, name string) string {
	levels := 0
	for !strings.HasPrefix(name, base) {
		base, _ = path.Split(base[:len(base)-1])
		levels++
	}
	return strings.Repeat("../", levels) + name[len(base):]
}

// locate turns a reported path into one that opens from the current folder.
func (w *workspace) locate(reported string) string {
	if w.request.Rev != "" {
		return reported
	}
	return w.shorten(filepath.Join(w.tree.Root(), filepath.FromSlash(w.tree.Base()+reported)))
}

func (w *workspace) shorten(absolute string) string {
	if relative, err := filepath.Rel(w.request.Dir, absolute); err == nil && len(relative) < len(absolute) {
		return relative
	}
	return absolute
}

// withoutPath strips the path from an error whose message will name it anyway.
func withoutPath(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}
