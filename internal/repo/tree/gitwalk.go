package tree

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/internal/repo/gitrepo/pattern"
)

const ignoreName = ".gitignore"

// A gitWalk lists the files that "git add -A" would leave in the index. It
// meets them in the index's order, so one pass over that tells which are tracked.
type gitWalk struct {
	walk
	repository *gitrepo.Repository
	tracked    index.Entries

	ahead   index.Entries   // not passed yet
	unseen  index.Entries   // passed, but not found on disk
	ignored []string        // folders have a final slash
	absent  map[string]bool // outside a sparse checkout
}

func walkCheckout(r *gitrepo.Repository, folder *disk.Folder, tracked index.Entries, asked selection) (*gitWalk, error) {
	w := &gitWalk{walk: walk{folder: folder, asked: asked}, repository: r, tracked: tracked, ahead: tracked}
	w.paths = make([]string, 0, len(tracked))
	ignores, err := r.Ignores()
	if err != nil {
		return nil, err
	}
	if err := w.visit("", ignores, false); err != nil {
		return nil, err
	}
	w.unseen = append(w.unseen, w.ahead...)
	w.addUnseen()
	return w, nil
}

func (w *gitWalk) visit(folder string, ignores pattern.Ignores, isIgnored bool) error {
	hasTracked := len(w.tracked.Below(folder)) > 0
	entries, err := w.list(folder, hasTracked)
	if err != nil {
		return err
	}
	if folder != "" && !hasTracked && slices.ContainsFunc(entries, func(e disk.Entry) bool { return isDotGit(e, folder) }) &&
		gitrepo.HasRepository(w.folder.Abs(folder)) {
		return nil
	}
	if ignores, err = w.withIgnoreFile(ignores, folder, entries); err != nil {
		return err
	}
	for _, entry := range entries {
		switch {
		case isDotGit(entry, folder):
		case entry.Kind == disk.Subfolder:
			if err := w.enter(entry.Path, ignores, isIgnored || ignores.Match(entry.Path)); err != nil {
				return err
			}
		case w.isTracked(&entry.Path) || disk.IsTemporary(entry.Path) || !isIgnored && !ignores.Match(entry.Path):
			w.add(entry)
		default:
			w.ignored = append(w.ignored, entry.Path)
		}
	}
	return nil
}

func (w *gitWalk) enter(folder string, ignores pattern.Ignores, isIgnored bool) error {
	if e := w.tracked.Find(folder[:len(folder)-1]); e != nil && e.Mode == index.Submodule {
		return nil
	}
	if isIgnored && len(w.tracked.Below(folder)) == 0 {
		w.ignored = append(w.ignored, folder)
		return nil
	}
	return w.visit(folder, ignores, isIgnored)
}

func (w *gitWalk) withIgnoreFile(ignores pattern.Ignores, folder string, entries []disk.Entry) (pattern.Ignores, error) {
	path := folder + ignoreName
	_, onDisk := slices.BinarySearchFunc(entries, path, func(e disk.Entry, path string) int { return strings.Compare(e.Path, path) })
	var text string
	var err error
	if onDisk {
		// Git too goes on without a file that it cannot read.
		text, _, _ = w.folder.Read(path)
	} else if e := w.tracked.Find(path); e != nil && e.SkipWorktree {
		text, err = w.repository.Blob(e.ID)
	}
	return ignores.With(pattern.File{Folder: folder, Text: text, IgnoreCase: w.repository.IgnoreCase}), err
}

// isTracked also makes the path share the index's memory, if so.
func (w *gitWalk) isTracked(path *string) (tracked bool) {
	for ; len(w.ahead) > 0 && w.ahead[0].Path <= *path; w.ahead = w.ahead[1:] {
		if w.ahead[0].Path == *path {
			*path, tracked = w.ahead[0].Path, true
		} else {
			w.unseen = append(w.unseen, w.ahead[0])
		}
	}
	return tracked
}

// addUnseen adds the tracked files that count although the walk did not meet them.
func (w *gitWalk) addUnseen() {
	var respelled []disk.Entry
	w.absent = map[string]bool{}
	for _, e := range w.unseen {
		switch {
		case e.Mode == index.Submodule:
		case e.SkipWorktree:
			w.absent[e.Path] = true
		case w.repository.IgnoreCase:
			if info, err := w.folder.Stat(e.Path); err == nil && info.Kind != disk.Subfolder {
				respelled = append(respelled, disk.Entry{Path: e.Path, Kind: info.Kind})
			}
		}
	}
	if len(respelled)+len(w.absent) == 0 {
		return
	}
	w.preferIndexSpelling(respelled)
	for path := range w.absent {
		w.paths = append(w.paths, path)
	}
	w.sort()
}

// preferIndexSpelling lists files whose names on disk differ in case by the names that Git would commit.
func (w *gitWalk) preferIndexSpelling(files []disk.Entry) {
	folded := map[string]bool{}
	for _, file := range files {
		folded[strings.ToLower(file.Path)] = true
	}
	isAlias := func(path string) bool {
		return len(folded) > 0 && folded[strings.ToLower(path)] && w.tracked.Find(path) == nil
	}
	w.paths = slices.DeleteFunc(w.paths, isAlias)
	for _, file := range files {
		w.add(file)
	}
}

// isIgnored tells whether an argument has no files because Git ignores them.
func (w *gitWalk) isIgnored(a argument) bool {
	if holds(w.paths, a.path) {
		return false
	}
	// The last path that sorts no later than the argument's files is the only one that can be above them.
	i, found := slices.BinarySearch(w.ignored, a.path+"/")
	above := found || i > 0 && strings.HasSuffix(w.ignored[i-1], "/") && strings.HasPrefix(a.path, w.ignored[i-1])
	return above || holds(w.ignored, a.path)
}

// workingAttributes reads a .gitattributes file as "git add" does.
func workingAttributes(folder *disk.Folder, indexed func(path string) (string, error)) func(string) (string, error) {
	return func(path string) (string, error) {
		text, _, err := folder.Read(path)
		if errors.Is(err, fs.ErrNotExist) {
			return indexed(path)
		}
		// Git too goes on without a file that it cannot read.
		return text, nil
	}
}
