package tree

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/lint"
)

func (t *Tree) selectSince(revision string, c *checkout, args []argument) error {
	commit, err := t.repository.MergeBase(revision)
	if err != nil {
		return fmt.Errorf("--since: %w", err)
	}
	base, err := t.repository.Files(commit, c.index)
	if err != nil {
		return err
	}
	return t.selectChanges(t.paths, base, args, c.differs)
}

// differs tells whether a working file is other than old, which may be nil.
func (c *checkout) differs(path string, old *index.Entry) (bool, error) {
	if old == nil {
		return true, nil
	}
	id, mode, err := c.identify(path)
	if errors.Is(err, lint.ErrUnreadable) {
		return true, nil
	}
	return id != old.ID || mode != modeOf(old), err
}

// identify returns the blob and mode that Git would record for a working file.
func (c *checkout) identify(path string) (index.ID, lint.Mode, error) {
	info, err := c.stat(path)
	if err != nil {
		return "", lint.Regular, unreadable(err)
	}
	mode := c.recordedMode(path, c.modeOf(info))
	if e := c.index.Entries.Find(path); e != nil && c.index.Vouches(e, info.Modified, info.Changed, info.Size) {
		return e.ID, mode, nil
	}
	var text string
	switch {
	case info.Kind == disk.Link:
		text, err = c.linkTarget(path)
	case mode == lint.Symlink:
		text, _, err = c.workingFiles.read(path) // the file that stands in for a link
	default:
		text, _, err = c.read(path)
	}
	return c.repository.BlobID(text), mode, err
}

// linkTarget returns what Git stores for a symbolic link.
func (c *checkout) linkTarget(path string) (string, error) {
	target, err := os.Readlink(c.folder.Abs(path))
	if err != nil {
		return "", unreadable(err)
	}
	return filepath.ToSlash(target), nil
}
