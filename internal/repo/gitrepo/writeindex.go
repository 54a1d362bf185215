package gitrepo

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"abaplint-files/internal/repo/gitrepo/index"
)

// An Edit gives an entry of the index another name, another blob, or both. Or it adds the entry.
type Edit struct {
	Path, NewPath string

	// The entry must still have the blob Old. Both are empty if it keeps whichever it has.
	Old, New index.ID

	Created bool
}

// A Comparison tells whether the working file has an entry's content.
type Comparison func(*index.Entry) bool

// Applied returns an entry as the edit leaves it.
func (edit Edit) Applied(e index.Entry) index.Entry {
	if edit.Created {
		return index.Entry{Path: edit.Path, ID: edit.New, Mode: index.Regular}
	}
	if edit.New != edit.Old {
		e = e.WithBlob(edit.New)
	}
	e.Path = edit.NewPath
	return e
}

// UpdateIndex makes the edits in one step. One that no longer fits is left
// out, and named in the error.
func (r *Repository) UpdateIndex(edits []Edit, same Comparison) error {
	misfits, err := r.editIndex(r.indexFile, edits, same)
	if err != nil {
		return fmt.Errorf("%s: Git's index was not updated: %w", edits[0].Path, err)
	}
	// "git commit FILE" shows its hooks a throwaway index, and holds the next real
	// one in the lock file. Left alone, that would stage the fix's undoing.
	if partial, _ := filepath.Match("next-index-*.lock", filepath.Base(r.indexFile)); partial {
		if _, err := r.editIndex(filepath.Join(r.GitDir, "index.lock"), edits, same); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%s: Git's index was updated for this commit only: %w", edits[0].Path, err)
		}
	}
	var errs []error
	for _, path := range misfits {
		errs = append(errs, fmt.Errorf("%s: Git's index was not updated, because another program changed this entry meanwhile", path))
	}
	return errors.Join(errs...)
}

func (r *Repository) editIndex(path string, edits []Edit, same Comparison) (misfits []string, err error) {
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
		r.refresh(x, edited, same)
		return replaceIndex(path, old, string(x.Encode(edited)))
	})
	return misfits, err
}

// refresh notes the working files that have their entry's content. Commands such as
// "git merge --abort" go by that note alone, and refuse a file that lacks it.
func (r *Repository) refresh(x *index.Index, edited index.Entries, same Comparison) {
	for i := range edited {
		e := &edited[i]
		untouched := i < len(x.Entries) && *e == x.Entries[i]
		if untouched && !x.Doubts(e) || e.Stage != 0 || e.IntentToAdd || e.SkipWorktree || e.Mode == index.Submodule {
			continue
		}
		// An edit during the comparison leaves the earlier times, and so shows.
		if stat, err := statOf(filepath.Join(r.WorkTree, filepath.FromSlash(e.Path))); err == nil && same(e) {
			*e = e.WithStat(stat)
		}
	}
}

// applyEdits returns the entries in their old order, then the new ones, and the paths of the edits that do not fit.
func applyEdits(entries index.Entries, edits []Edit) (edited index.Entries, misfits []string) {
	// A rename may take the name that an earlier one gave up.
	taken := map[string]bool{}
	replacements := map[string]index.Entry{}
	var added index.Entries
	for _, edit := range edits {
		occupied, known := taken[edit.NewPath]
		occupied = occupied || !known && entries.Find(edit.NewPath) != nil || len(entries.Below(edit.NewPath+"/")) > 0
		if edit.Created && !occupied {
			added, taken[edit.Path] = append(added, edit.Applied(index.Entry{})), true
			continue
		}
		e := entries.Find(edit.Path)
		if edit.Created || e == nil || e.Stage != 0 || edit.Old != "" && e.ID != edit.Old || edit.NewPath != edit.Path && occupied {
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
	return append(edited, added...), misfits
}

func (r *Repository) editThroughGit(git *program, edits []Edit) (misfits []string, err error) {
	entries, err := r.listIndex(git)
	if err != nil {
		return nil, err
	}
	edited, misfits := applyEdits(entries, edits)
	var removals, additions, intents, skipped strings.Builder
	for i, e := range edited {
		if i < len(entries) {
			if e == entries[i] {
				continue
			}
			fmt.Fprintf(&removals, "0 %s\t%s\x00", e.ID, entries[i].Path)
		}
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
	if err == nil {
		_, err = git.run("", "update-index", "-q", "--unmerged", "--ignore-submodules", "--refresh")
	}
	return misfits, err
}
