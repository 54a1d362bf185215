package tree

import (
	"encoding/binary"
	"hash/fnv"
	"io"
	"os"
	"strings"

	"abaplint-files/lint"
)

// The methods of this file serve an editor, and need a tree of working files.

// Committed returns what Git would commit if a working file held raw.
func (t *Tree) Committed(path, raw string) (string, error) {
	return t.source.(workingSource).clean(path, raw)
}

// Working returns the bytes that a fix would write into a working file that holds raw.
func (t *Tree) Working(raw string, change lint.Change) string {
	return withLineEndsOf(raw, change, t.Committed)
}

// Fingerprint changes with the name, size or time of any file: those of the
// tree, those of Git that decide how it is read, and others at absolute paths.
func (t *Tree) Fingerprint(others ...string) uint64 {
	hash := fnv.New64a()
	var numbers []byte
	add := func(name string, facts ...int64) {
		numbers = numbers[:0]
		for _, fact := range facts {
			numbers = binary.AppendVarint(numbers, fact)
		}
		_, _ = io.WriteString(hash, name)
		hash.Write(numbers)
	}
	for _, path := range t.paths {
		// To be gone is a state like any other.
		info, _ := t.folder.StatListed(path)
		add(path, info.Size, info.Modified, info.Changed)
	}
	if t.repository != nil {
		others = append(t.repository.StateFiles(), others...)
	}
	for _, name := range others {
		if info, err := os.Stat(name); err == nil {
			add(name, info.Size(), info.ModTime().UnixNano())
		}
	}
	return hash.Sum64()
}

// Release lets go of Git's files until they are needed again.
func (t *Tree) Release() {
	if t.repository != nil {
		t.repository.Release()
	}
}

// MissesRename tells whether Git would go on committing the old name, if the file alone were renamed.
func (t *Tree) MissesRename(path, newPath string) bool {
	if t.repository == nil || !t.repository.IgnoreCase || !strings.EqualFold(path, newPath) {
		return false
	}
	x, err := t.repository.Index()
	return err != nil || x.Entries.Find(path) != nil
}
