package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Move renames a file, and fails with [fs.ErrExist] rather than replace another.
func Move(from, to string) error {
	if differInCaseAlone(from, to) {
		return cause(os.Rename(from, to))
	}
	err := renameExclusive(from, to)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	// Not every file system has the exclusive call.
	if err := checkFree(to); err != nil {
		return err
	}
	return cause(os.Rename(from, to))
}

func checkFree(path string) error {
	_, err := os.Lstat(path)
	switch {
	case err == nil:
		return fs.ErrExist
	case errors.Is(err, fs.ErrNotExist):
		return nil
	}
	return cause(err)
}

// differInCaseAlone tells whether two paths are one entry of a folder that ignores case.
func differInCaseAlone(a, b string) bool {
	if !strings.EqualFold(a, b) || !SameFile(a, b) {
		return false
	}
	// Two hard links are one file too, but both are listed.
	entries, err := os.ReadDir(filepath.Dir(a))
	lists := func(path string) bool {
		return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == filepath.Base(path) })
	}
	return err == nil && (!lists(a) || !lists(b))
}
