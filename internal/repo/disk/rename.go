package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// detourSuffix is not that of a temporary file: the only copy must never pass for a leftover.
const detourSuffix = ".renaming"

// Move renames a file, and fails with [fs.ErrExist] rather than replace another.
func Move(from, to string) error {
	if !DifferInCaseAlone(from, to) {
		return moveToFreeName(from, to)
	}
	if err := os.Rename(from, to); err != nil || isListed(to) {
		return Cause(err)
	}
	// Linux takes this for renaming a file to itself, and does nothing.
	if err := moveToFreeName(from, to+detourSuffix); err != nil {
		return err
	}
	if err := moveToFreeName(to+detourSuffix, to); err != nil {
		return errors.Join(err, moveToFreeName(to+detourSuffix, from))
	}
	return nil
}

func moveToFreeName(from, to string) error {
	err := renameExclusive(from, to)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	// Not every file system has the exclusive call.
	switch _, err := os.Lstat(to); {
	case err == nil:
		return fs.ErrExist
	case !errors.Is(err, fs.ErrNotExist):
		return Cause(err)
	}
	return Cause(os.Rename(from, to))
}

// DifferInCaseAlone tells whether two absolute paths are one entry of a file system
// that ignores case. Inode numbers would not do: hard links share one, and FUSE and
// network drives may make one up for each spelling.
func DifferInCaseAlone(a, b string) bool {
	if !strings.EqualFold(a, b) || !exists(a) || !exists(b) {
		return false
	}
	for ; a != b && filepath.Dir(a) != a; a, b = filepath.Dir(a), filepath.Dir(b) {
		if filepath.Base(a) != filepath.Base(b) && isListed(a) && isListed(b) {
			return false
		}
	}
	return true
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// isListed tells whether a folder has a name in this very spelling. In doubt it
// says yes, which keeps two files from being taken for one.
func isListed(path string) bool {
	entries, err := os.ReadDir(filepath.Dir(path))
	return err != nil || slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == filepath.Base(path) })
}
