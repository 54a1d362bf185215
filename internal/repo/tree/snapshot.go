package tree

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"sync"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/lint"
)

var (
	errUnmerged = errors.New("it has a merge conflict that is not resolved")
	errCommit   = errors.New("a commit cannot be changed")
)

func (t *Tree) openCommit(revision string, args []argument) error {
	commit, err := t.repository.Resolve(revision)
	if err != nil {
		return fmt.Errorf("--rev: %w", err)
	}
	entries, err := t.repository.Files(commit, &index.Index{})
	if err != nil {
		return err
	}
	t.source, t.paths = newSnapshot(t.repository, entries), pathsOf(entries)
	for _, a := range args {
		if a.path != "" && !holds(t.paths, a.path) {
			return fmt.Errorf("%w in %s", a.notFound(), revision)
		}
	}
	return nil
}

// A snapshot is files that Git holds: a commit, or the index.
type snapshot struct {
	repository *gitrepo.Repository
	entries    index.Entries
	attributes func() (*gitrepo.Attributes, error)
	names      folderNames

	mutex  sync.RWMutex
	edited map[string]*index.Entry // by fixes; nil for a name that was given up
}

func newSnapshot(r *gitrepo.Repository, entries index.Entries) *snapshot {
	s := &snapshot{repository: r, entries: entries, edited: map[string]*index.Entry{}}
	s.attributes = sync.OnceValues(func() (*gitrepo.Attributes, error) { return r.Attributes(s.readAttributes) })
	return s
}

// pathsOf lists the files that a commit of these entries would have.
func pathsOf(entries index.Entries) []string {
	paths := make([]string, 0, len(entries))
	for i := range entries {
		e := &entries[i]
		repeated := len(paths) > 0 && paths[len(paths)-1] == e.Path
		if !repeated && e.Mode != index.Submodule && !e.IntentToAdd && !disk.IsTemporary(e.Path) {
			paths = append(paths, e.Path)
		}
	}
	return paths
}

func (s *snapshot) find(path string) *index.Entry {
	s.mutex.RLock()
	defer s.mutex.RUnlock()
	if e, edited := s.edited[path]; edited {
		return e
	}
	return s.entries.Find(path)
}

// follow makes the snapshot show edits that the index has yet to get.
func (s *snapshot) follow(edits []gitrepo.Edit) {
	for _, edit := range edits {
		e := edit.Applied(*cmp.Or(s.find(edit.Path), &index.Entry{}))
		s.mutex.Lock()
		s.edited[edit.Path], s.edited[edit.NewPath] = nil, &e
		s.mutex.Unlock()
	}
}

// checkEditable tells why a file's entry cannot take a change.
func (s *snapshot) checkEditable(change lint.Change) error {
	switch e := s.find(change.Path); {
	case change.Created && e != nil:
		return fs.ErrExist
	case change.Created:
	case e == nil:
		return fs.ErrNotExist
	case e.Stage != 0:
		return errUnmerged
	case e.Mode == index.Symlink:
		return disk.ErrLink
	case change.NewPath != change.Path && (s.find(change.NewPath) != nil || len(s.entries.Below(change.NewPath+"/")) > 0):
		return fmt.Errorf("it cannot be renamed to %s, which Git's index has already", change.NewPath)
	}
	return nil
}

func (s *snapshot) file(path string) (*index.Entry, error) {
	e := s.find(path)
	if e == nil || e.Mode == index.Submodule || e.IntentToAdd {
		return nil, unreadable(fs.ErrNotExist)
	}
	return e, nil
}

func (s *snapshot) read(path string) (string, lint.Mode, error) {
	switch e, err := s.file(path); {
	case err != nil:
		return "", lint.Regular, err
	case e.Stage != 0:
		return "", modeOf(e), unreadable(errUnmerged)
	case e.Mode == index.Symlink:
		return "", lint.Symlink, nil
	default:
		text, err := s.repository.Blob(e.ID)
		return text, modeOf(e), blobError(path, err)
	}
}

func (s *snapshot) readAttributes(path string) (string, error) {
	text, _, err := s.read(path)
	if errors.Is(err, lint.ErrUnreadable) {
		return "", nil
	}
	return text, err
}

func (s *snapshot) mode(path string) (lint.Mode, error) {
	e, err := s.file(path)
	if err != nil {
		return lint.Regular, err
	}
	return modeOf(e), nil
}

func (s *snapshot) conversion(path string) lint.Conversion {
	attributes, err := s.attributes()
	if err != nil {
		return lint.Conversion{}
	}
	return conversionOf(s.repository, attributes, path, s.find(path), func() string {
		text, _, _ := s.read(path)
		return text
	})
}

func (*snapshot) apply(changes []lint.Change) error {
	return disk.NotFixed(changes[0].Path, errCommit)
}

func modeOf(e *index.Entry) lint.Mode {
	switch e.Mode {
	case index.Symlink:
		return lint.Symlink
	case index.Executable:
		return lint.Executable
	default:
		return lint.Regular
	}
}

func blobError(path string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, disk.ErrTooLarge):
		return unreadable(err)
	}
	return fmt.Errorf("%s: %w", path, err)
}
