package gitrepo

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo/index"
)

// Editors run "git status" all the time, and each run locks the index briefly.
const (
	lockAttempts = 40
	lockPause    = 25 * time.Millisecond
)

var errIndexChanged = errors.New("another program keeps changing the index")

// An Edit gives an entry of the index another name, another blob, or both.
type Edit struct {
	Path, NewPath string

	// The entry must still have the blob Old. Both are empty if it keeps whichever it has.
	Old, New index.ID
}

// Applied returns an entry as the edit leaves it.
func (edit Edit) Applied(e index.Entry) index.Entry {
	if edit.New != edit.Old {
		e = e.WithBlob(edit.New)
	}
	e.Path = edit.NewPath
	return e
}

// UpdateIndex makes the edits in one step. One that no longer fits is left
// out, and named in the error.
func (r *Repository) UpdateIndex(edits []Edit) error {
	misfits, err := r.editIndex(r.indexFile, edits)
	if err != nil {
		return fmt.Errorf("%s: Git's index was not updated: %w", edits[0].Path, err)
	}
	// "git commit FILE" shows its hooks a throwaway index, and holds the next real
	// one in the lock file. Left alone, that would stage the fix's undoing.
	if partial, _ := filepath.Match("next-index-*.lock", filepath.Base(r.indexFile)); partial {
		if _, err := r.editIndex(filepath.Join(r.GitDir, "index.lock"), edits); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%s: Git's index was updated for this commit only: %w", edits[0].Path, err)
		}
	}
	var errs []error
	for _, path := range misfits {
		errs = append(errs, fmt.Errorf("%s: Git's index was not updated, because another program changed this entry meanwhile", path))
	}
	return errors.Join(errs...)
}

// CheckIndexUnlocked lets a caller give up before it changes files whose index entries could not follow.
func (r *Repository) CheckIndexUnlocked() error {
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

func (r *Repository) editIndex(path string, edits []Edit) (misfits []string, err error) {
	err = whileBusy(func() error {
		x, old, err := r.decodeIndex(path)
		if errors.Is(err, fs.ErrNotExist) {
			return err
		}
		if err != nil {
			if err = r.git.standIn(err); err == nil {
				misfits, err = r.editThroughGit(r.git.onIndex(path), edits)
			}
			return err
		}
		var edited index.Entries
		edited, misfits = applyEdits(x.Entries, edits)
		return replaceIndex(path, old, string(x.Encode(edited)))
	})
	return misfits, err
}

// applyEdits returns the entries in their old order, and the paths of the edits that do not fit.
func applyEdits(entries index.Entries, edits []Edit) (edited index.Entries, misfits []string) {
	// A rename may take the name that an earlier one gave up.
	taken := map[string]bool{}
	replacements := map[string]index.Entry{}
	for _, edit := range edits {
		occupied, known := taken[edit.NewPath]
		occupied = occupied || !known && entries.Find(edit.NewPath) != nil || len(entries.Below(edit.NewPath+"/")) > 0
		e := entries.Find(edit.Path)
		if e == nil || e.Stage != 0 || edit.Old != "" && e.ID != edit.Old || edit.NewPath != edit.Path && occupied {
			misfits = append(misfits, edit.Path)
			continue
		}
		replacements[edit.Path] = edit.Applied(*e)
		taken[edit.Path], taken[edit.NewPath] = false, true
	}
	edited = slices.Clone(entries)
	for i, e := range edited {
		if replacement, replaced := replacements[e.Path]; replaced {
			edited[i] = replacement
		}
	}
	return edited, misfits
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

func (r *Repository) editThroughGit(git *program, edits []Edit) (misfits []string, err error) {
	entries, err := r.listIndex(git)
	if err != nil {
		return nil, err
	}
	edited, misfits := applyEdits(entries, edits)
	var removals, additions, intents, skipped strings.Builder
	for i, e := range edited {
		if e == entries[i] {
			continue
		}
		fmt.Fprintf(&removals, "0 %s\t%s\x00", e.ID, entries[i].Path)
		if e.IntentToAdd {
			intents.WriteString(e.Path + "\x00")
			continue
		}
		fmt.Fprintf(&additions, "%o %s\t%s\x00", e.Mode, e.ID, e.Path)
		if e.SkipWorktree {
			skipped.WriteString(e.Path + "\x00")
		}
	}
	_, err = git.run(removals.String()+additions.String(), "update-index", "-z", "--index-info")
	if err == nil && skipped.Len() > 0 {
		_, err = git.run(skipped.String(), "update-index", "-z", "--skip-worktree", "--stdin")
	}
	if err == nil && intents.Len() > 0 {
		_, err = git.run(intents.String(), "add", "--intent-to-add", "--force", "--pathspec-from-file=-", "--pathspec-file-nul")
	}
	return misfits, err
}

// RemoveLeftovers removes the temporary files, and the lock, that killed runs left in the git folder.
func (r *Repository) RemoveLeftovers() error {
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
