package lsp

import (
	"slices"

	"abaplint-files/internal/repo/tree"
	"abaplint-files/lint"
)

// An overlay is a folder's tree as it would be if every buffer were saved.
type overlay struct {
	*tree.Tree
	paths   []string
	buffers map[string]*document // by path

	// read has the files that a check has looked into, such as an .editorconfig.
	read map[string]bool
}

func newOverlay(f *folder, mayCreate func(path string) bool) *overlay {
	o := &overlay{Tree: f.workspace.Tree, paths: f.workspace.Tree.Paths(), buffers: map[string]*document{}, read: map[string]bool{}}
	for _, d := range f.documents {
		path := f.pathOf(d.file)
		i, listed := slices.BinarySearch(o.paths, path)
		// An editor keeps the buffer of a file that was deleted, and that one does not count.
		if !listed && !d.wasOnDisk && mayCreate(path) {
			o.paths, listed = slices.Insert(slices.Clip(o.paths), i, path), true
		}
		if listed {
			o.buffers[path] = d
		}
	}
	return o
}

func (o *overlay) Paths() []string { return o.paths }

func (o *overlay) lists(path string) bool {
	_, found := slices.BinarySearch(o.paths, path)
	return found
}

func (o *overlay) Read(path string) (string, lint.Mode, error) {
	o.read[path] = true
	d := o.buffers[path]
	if d == nil {
		return o.Tree.Read(path)
	}
	mode, err := o.Mode(path)
	if err != nil || mode == lint.Symlink {
		return "", mode, err
	}
	text, err := o.Committed(path, d.bytes())
	return text, mode, err
}

func (o *overlay) Mode(path string) (lint.Mode, error) {
	if d := o.buffers[path]; d != nil && !d.wasOnDisk {
		return lint.Regular, nil
	}
	return o.Tree.Mode(path)
}
