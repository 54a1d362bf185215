package scaffold

import (
	"maps"
	"slices"

	"abaplint-files/lint"
)

// An overlay is a tree with some more files, which exist only in memory.
type overlay struct {
	lint.Tree
	added map[string]string
	paths []string
}

func newOverlay(tree lint.Tree, added map[string]string) overlay {
	paths := slices.AppendSeq(slices.Clone(tree.Paths()), maps.Keys(added))
	slices.Sort(paths)
	return overlay{tree, added, paths}
}

func (o overlay) Paths() []string { return o.paths }

func (o overlay) Read(path string) (string, lint.Mode, error) {
	if text, added := o.added[path]; added {
		return text, lint.Regular, nil
	}
	return o.Tree.Read(path)
}

func (o overlay) Mode(path string) (lint.Mode, error) {
	if _, added := o.added[path]; added {
		return lint.Regular, nil
	}
	return o.Tree.Mode(path)
}

// Conversion leaves out what Git will do to the new files: the next check tells.
func (o overlay) Conversion(path string) lint.Conversion {
	if _, added := o.added[path]; added {
		return lint.Conversion{}
	}
	return o.Tree.Conversion(path)
}
