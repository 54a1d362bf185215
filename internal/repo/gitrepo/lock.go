package gitrepo

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"abaplint-files/internal/repo/disk"
)

// Editors run "git status" all the time, and each run locks the index briefly.
const (
	lockAttempts = 40
	lockPause    = 25 * time.Millisecond
)

var errIndexChanged = errors.New("another program keeps changing the index")

// CheckIndexWritable lets a caller give up before it changes files whose index entries could not follow.
func (r *Repository) CheckIndexWritable() error {
	if err := r.writable(); err != nil {
		return err
	}
	check := func() error {
		if _, err := os.Lstat(r.indexFile + ".lock"); err == nil {
			return lockedError(r.indexFile)
		}
		return nil
	}
	// A stale lock must not cost a second for each of thousands of objects.
	if r.waitedInVain.Load() {
		return check()
	}
	err := whileBusy(check)
	if err != nil {
		r.waitedInVain.Store(true)
	}
	return err
}

func lockedError(indexFile string) error {
	return fmt.Errorf("Git's index is locked (if no git is running, remove %s.lock): %w", indexFile, fs.ErrExist) //nolint:staticcheck // Git is a name.
}

func whileBusy(try func() error) error {
	for attempt := 1; ; attempt++ {
		err := try()
		if busy := errors.Is(err, fs.ErrExist) || errors.Is(err, errIndexChanged); !busy || attempt == lockAttempts {
			return err
		}
		time.Sleep(lockPause)
	}
}

// replaceIndex takes Git's lock by making it a second name of the finished
// file. If we are killed, [Repository.RemoveLeftovers] can so tell that the lock is ours.
func replaceIndex(path, old, content string) error {
	stat, err := os.Stat(path)
	if err != nil {
		return err
	}
	temporary, err := disk.WriteTemporary(filepath.Dir(path), content, stat)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)

	lock := path + ".lock"
	if err = os.Link(temporary, lock); err != nil && !errors.Is(err, fs.ErrExist) {
		err = disk.Move(temporary, lock) // The file system has no hard links.
	}
	if errors.Is(err, fs.ErrExist) {
		return lockedError(path)
	}
	if err != nil {
		return err
	}
	current, _, err := readWhole(path)
	if err == nil && current != old {
		err = errIndexChanged
	}
	if err == nil {
		err = os.Rename(lock, path)
	}
	if err != nil {
		os.Remove(lock)
	}
	return err
}

// RemoveLeftovers removes the temporary files, and the lock, that killed runs left in the git folder.
func (r *Repository) RemoveLeftovers() error {
	if r.writable() != nil {
		return nil //nolint:nilerr // No run of ours has written there.
	}
	var errs []error
	for _, folder := range []string{filepath.Dir(r.indexFile), r.objectDir} {
		// What we cannot list, we cannot have written to.
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			path := filepath.Join(folder, entry.Name())
			if !disk.IsLeftover(path) {
				continue
			}
			for _, other := range entries {
				// A hook's index is itself named like a lock, and is git's to finish.
				if lock := filepath.Join(folder, other.Name()); lock != r.indexFile && strings.HasSuffix(lock, ".lock") && disk.SameFile(path, lock) {
					errs = append(errs, os.Remove(lock))
				}
			}
			errs = append(errs, disk.RemoveLeftover(path))
		}
	}
	return errors.Join(errs...)
}
