// Package tree gives the engine the files that the user asked about, from a
// folder, Git's index or a commit, and writes their fixes.
package tree

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo"
	"abaplint-files/lint"
)

// MaxFileSize is the size of the largest file that is read.
const MaxFileSize = disk.MaxFileSize

// A source holds the content of a tree's files, and takes their fixes.
type source interface {
	read(path string) (string, lint.Mode, error)
	mode(path string) (lint.Mode, error)
	conversion(path string) lint.Conversion
	creationObstacle(path string) error
	apply(changes []lint.Change) error
}

// A Tree is a [lint.Tree] that knows what was asked for, and takes fixes.
type Tree struct {
	root, base     string
	paths, deleted []string
	source         source
	stdin          *stdin

	asked   selection
	changed map[string]bool // nil unless only changes are asked about
	absent  map[string]bool // outside a sparse checkout

	folder     *disk.Folder        // nil for a commit
	repository *gitrepo.Repository // nil outside Git
	checkout   *checkout           // nil outside Git, and for a commit
	hook       hook
	journal    journal

	namedIgnored bool // the files are taken as outside Git, because it ignores them

	// temporaries lists our temporary files in the working tree.
	temporaries func() []string
}

// A journal collects what concurrent fixes leave for the end of the run.
type journal struct {
	mutex sync.Mutex
	notes []string
	edits []gitrepo.Edit

	stopsCommit bool
}

func (j *journal) note(format string, args ...any) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.notes = append(j.notes, fmt.Sprintf(format, args...))
}

func (j *journal) edit(edits []gitrepo.Edit) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.edits = append(j.edits, edits...)
}

// Root is the absolute folder that paths are relative to. For a bare repository it is the git folder.
func (t *Tree) Root() string { return t.root }

// Base is the prefix of paths that reports strip: "", or with a final slash. In Git it is always "".
func (t *Tree) Base() string { return t.base }

// Paths implements [lint.Tree].
func (t *Tree) Paths() []string { return t.paths }

// Read implements [lint.Tree]. A path that is not there gives an error that wraps [io/fs.ErrNotExist].
func (t *Tree) Read(path string) (string, lint.Mode, error) { return t.source.read(path) }

// Mode implements [lint.Tree].
func (t *Tree) Mode(path string) (lint.Mode, error) { return t.source.mode(path) }

// Conversion implements [lint.Tree].
func (t *Tree) Conversion(path string) lint.Conversion { return t.source.conversion(path) }

// Selected tells whether the user asked about a path, which need not exist.
func (t *Tree) Selected(path string) bool {
	return (t.changed == nil || t.changed[path]) && !t.absent[path] && t.asked.covers(path)
}

// Deleted lists, for Staged and Since, the asked-about paths that were deleted or renamed away.
// Under the pre-commit framework, it lists the untracked files that a merge would lack.
func (t *Tree) Deleted() []string { return t.deleted }

// Apply makes all changes of one object, or none. It may be called for several
// objects at once, unless one is renamed. With standard input it writes no
// file, and changes only [Tree.StdinText].
func (t *Tree) Apply(changes []lint.Change) error {
	if len(changes) == 0 {
		return nil
	}
	return t.source.apply(changes)
}

// StdinText returns standard input with the fixes applied so far. Unlike
// [lint.Change.New], it keeps the CRLF of a checkout that Git converts.
func (t *Tree) StdinText() string { return t.stdin.text() }

// RemoveLeftovers removes the temporary files of runs that were killed. Call it before [Tree.Apply].
func (t *Tree) RemoveLeftovers() error {
	if t.temporaries == nil {
		return nil
	}
	var errs []error
	for _, path := range t.temporaries() {
		errs = append(errs, disk.RemoveLeftover(t.folder.Abs(path)))
	}
	if t.repository != nil {
		errs = append(errs, t.repository.RemoveLeftovers())
	}
	return errors.Join(errs...)
}

// Note adds to [Tree.Notes]. It is safe for concurrent use.
func (t *Tree) Note(format string, args ...any) { t.journal.note(format, args...) }

// Notes returns what the user should be told. They are complete after [Tree.Close].
func (t *Tree) Notes() []string {
	t.journal.mutex.Lock()
	defer t.journal.mutex.Unlock()
	notes := slices.Compact(slices.Sorted(slices.Values(t.journal.notes)))
	if t.repository != nil {
		return append(t.repository.Notes(), notes...)
	}
	return notes
}

// Close brings Git's index up to date with the fixes, and releases everything.
func (t *Tree) Close() error {
	var errs []error
	if edits := t.journal.edits; len(edits) > 0 {
		t.journal.edits = nil
		errs = append(errs, t.repository.UpdateIndex(edits, t.checkout.holds))
	}
	if t.repository != nil {
		errs = append(errs, t.repository.Close())
	}
	if t.folder != nil {
		errs = append(errs, t.folder.Close())
	}
	return errors.Join(errs...)
}

// WriteFile creates or replaces a file in one step, and keeps its mode.
func WriteFile(path string, content []byte) error { return disk.WriteFile(path, content) }

func unreadable(reason error) error { return fmt.Errorf("%w: %w", lint.ErrUnreadable, reason) }
