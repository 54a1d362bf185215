package tree

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"slices"
	"strings"

	"abaplint-files/internal/repo/disk"
)

// A listing is the files that were found on disk.
type listing struct {
	paths       []string
	irregular   map[string]disk.Kind // the few that are links, FIFOs or devices
	temporaries []string
}

func (l *listing) add(file disk.Entry) {
	if disk.IsTemporary(file.Path) {
		l.temporaries = append(l.temporaries, file.Path)
		return
	}
	l.paths = append(l.paths, file.Path)
	if file.Kind != disk.File {
		if l.irregular == nil {
			l.irregular = map[string]disk.Kind{}
		}
		l.irregular[file.Path] = file.Kind
	}
}

func (l *listing) sort() {
	slices.Sort(l.paths)
	l.paths = slices.Compact(l.paths)
}

func (l *listing) has(path string) bool {
	_, found := slices.BinarySearch(l.paths, path)
	return found
}

// A walk lists folders without regard to Git.
type walk struct {
	listing
	folder *disk.Folder
	asked  selection
}

// list returns a folder's entries. It may fail to list one that nobody asked
// about, such as another user's, unless the folder is needed.
func (w *walk) list(folder string, needed bool) ([]disk.Entry, error) {
	entries, err := w.folder.List(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) && (needed || w.asked.covers(folder)) {
		return nil, fmt.Errorf("%s: the folder cannot be listed: %w", w.folder.Abs(folder), err)
	}
	return entries, nil
}

func (w *walk) addFolder(folder string, deep bool) error {
	entries, err := w.list(folder, false)
	for _, entry := range entries {
		switch {
		case isDotGit(entry, folder):
		case entry.Kind != disk.Subfolder:
			w.add(entry)
		case deep:
			if err := w.addFolder(entry.Path, true); err != nil {
				return err
			}
		}
	}
	return err
}

// addArgument adds a folder, or a file and its siblings.
func (w *walk) addArgument(a argument) error {
	if a.isFolder {
		return w.addFolder(asFolder(a.path), true)
	}
	return w.addFolder(disk.FolderOf(a.path), false)
}

// checkListed fails for an argument that was missed because a folder above it cannot be listed.
func (w *walk) checkListed(args []argument) error {
	for _, a := range args {
		if !a.exists || holds(w.paths, a.path) {
			continue
		}
		for folder := range foldersAbove(a.path) {
			if _, err := w.list(folder, true); err != nil {
				return err
			}
		}
	}
	return nil
}

// foldersAbove yields the folders that hold a path, from its own up to "".
func foldersAbove(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for path != "" {
			if path = disk.FolderOf(path[:len(path)-1]); !yield(path) {
				return
			}
		}
	}
}

func isDotGit(entry disk.Entry, folder string) bool {
	return strings.EqualFold(strings.TrimSuffix(entry.Path[len(folder):], "/"), ".git")
}

func asFolder(path string) string {
	if path == "" {
		return ""
	}
	return path + "/"
}
