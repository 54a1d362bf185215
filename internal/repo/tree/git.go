package tree

import (
	"errors"
	"fmt"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo"
	"abaplint-files/internal/repo/gitrepo/index"
)

// errOutsideGit is also for paths that Git ignores.
var errOutsideGit = errors.New("not in a Git repository")

func differentPlaces(a, b argument, places string) error {
	return fmt.Errorf("%s and %s are %s; check them one at a time", a.typed, b.typed, places)
}

func (t *Tree) openGit(o Options, finder *gitrepo.Finder, args []argument) error {
	locations := make([]gitrepo.Location, len(args))
	for i, a := range args {
		var err error
		switch locations[i], err = finder.Find(a.folder()); {
		case err != nil && o.needsGit():
			return err
		case err != nil:
			// A container is often given a linked worktree without its repository.
			t.journal.note("checking the folder without Git: %v", err)
			return errOutsideGit
		case !locations[i].Same(locations[0]):
			return differentPlaces(args[0], a, "not in the same Git repository")
		}
	}
	if locations[0].GitDir == "" {
		if o.needsGit() {
			return fmt.Errorf("%s: %s is %w", o.mode(), args[0].abs, errOutsideGit)
		}
		return errOutsideGit
	}

	var err error
	if t.repository, err = gitrepo.Open(locations[0], o.Getenv); err != nil {
		return err
	}
	t.root = t.repository.Root()
	if t.repository.WorkTree == "" && o.Rev == "" {
		return fmt.Errorf("%s has no working tree; check a commit with --rev HEAD", t.root)
	}
	for i := range args {
		if err := t.placeInRepository(&args[i], locations[i], o.Dir); err != nil {
			return err
		}
	}
	t.asked = selectionOf(args)
	if o.Rev != "" {
		return t.openCommit(o.Rev, args)
	}
	t.folder = disk.Open(t.root)
	t.detectHook(o)
	if o.Staged {
		return t.openStage(args)
	}
	return t.openCheckout(o, args)
}

func (t *Tree) placeInRepository(a *argument, found gitrepo.Location, dir string) error {
	tops := []string{t.root}
	if t.repository.WorkTree == "" {
		tops = append(tops, dir)
	} else if found.WorkTree != t.root && disk.DifferInCaseAlone(found.WorkTree, t.root) {
		tops = append(tops, found.WorkTree) // as this argument spells it
	}
	for _, top := range tops {
		var inside bool
		if a.path, inside = disk.Within(top, a.abs); inside {
			return nil
		}
	}
	return fmt.Errorf("%s is outside the working tree %s", a.typed, t.root)
}

// selectChanges narrows the selection to those of some paths that differ from a commit's files.
func (t *Tree) selectChanges(paths []string, base index.Entries, args []argument, differs func(path string, old *index.Entry) (bool, error)) error {
	t.changed = map[string]bool{}
	var gone []string
	dropBefore := func(isBefore func(old string) bool) {
		for ; len(base) > 0 && isBefore(base[0].Path); base = base[1:] {
			if base[0].Mode != index.Submodule && !disk.IsTemporary(base[0].Path) {
				gone = append(gone, base[0].Path)
			}
		}
	}
	for _, path := range paths {
		dropBefore(func(old string) bool { return old < path })
		var old *index.Entry
		if len(base) > 0 && base[0].Path == path {
			old, base = &base[0], base[1:]
		}
		if !t.asked.covers(path) || t.absent[path] {
			continue
		}
		changed, err := differs(path, old)
		if err != nil {
			return err
		}
		if changed {
			t.changed[path] = true
		}
	}
	dropBefore(func(string) bool { return true })

	for _, path := range gone {
		if t.asked.covers(path) {
			t.deleted, t.changed[path] = append(t.deleted, path), true
		}
	}
	for _, a := range args {
		if !a.exists && !holds(t.paths, a.path) && !holds(gone, a.path) {
			return a.notFound()
		}
	}
	return nil
}
