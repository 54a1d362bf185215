package tree

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo"
)

// An argument is a path that the user asked about.
type argument struct {
	typed string
	abs   string // with no link before its last name
	path  string // relative to the tree's root, once that is known; "" for the root

	exists, isFolder bool
}

// folder returns the argument if it is a folder, and else its parent.
func (a argument) folder() string {
	if a.isFolder {
		return a.abs
	}
	return filepath.Dir(a.abs)
}

func (a argument) notFound() error { return fmt.Errorf("%s: no such file or folder", a.typed) }

func resolveArguments(o Options, finder *gitrepo.Finder) ([]argument, error) {
	typed := o.Paths
	if o.StdinName != "" {
		typed = []string{o.StdinName}
	} else if len(typed) == 0 {
		typed = []string{"."}
	}
	// A broken repository is reported where it matters.
	current, _ := finder.Find(o.Dir)
	r := resolver{dir: o.Dir, workTree: current.WorkTree, folders: map[string]string{}}
	args := make([]argument, len(typed))
	for i, path := range typed {
		a, err := r.resolve(path)
		switch {
		case err != nil:
			return nil, err
		case o.StdinName != "" && a.isFolder:
			return nil, fmt.Errorf("%s is a folder, but --stdin-filename takes the name of a file", path)
		case !a.exists && o.mode() == "":
			return nil, a.notFound()
		}
		args[i] = a
	}
	return args, nil
}

// A resolver removes the links from paths, so that they compare as text.
type resolver struct {
	dir, workTree string
	folders       map[string]string // hooks pass thousands of files in a few folders
}

func (r resolver) resolve(typed string) (argument, error) {
	if typed == "" {
		return argument{}, errors.New("a path is empty; use . for the current folder")
	}
	written := disk.Absolute(r.dir, typed)
	a := argument{typed: typed, abs: filepath.Join(r.realFolder(filepath.Dir(written)), filepath.Base(written))}
	_, inRepository := disk.Within(r.workTree, written)
	stat, err := os.Lstat(a.abs)
	if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) {
		return a, fmt.Errorf("%s: %w", typed, errors.Unwrap(err))
	}
	a.exists = err == nil
	// To Git a link is a file, wherever it leads.
	if !inRepository || written == r.dir || os.IsPathSeparator(typed[len(typed)-1]) {
		stat, err = os.Stat(a.abs)
	}
	if a.isFolder = err == nil && stat.IsDir(); a.isFolder {
		a.abs = r.realFolder(a.abs)
	}
	if _, stillInside := disk.Within(r.workTree, a.abs); inRepository && !stillInside {
		return a, fmt.Errorf("%s lies behind a symbolic link that leads out of the repository", typed)
	}
	return a, nil
}

// realFolder resolves as much of a folder's path as exists.
func (r resolver) realFolder(folder string) string {
	if resolved, known := r.folders[folder]; known {
		return resolved
	}
	resolved, err := filepath.EvalSymlinks(folder)
	if parent := filepath.Dir(folder); err != nil && parent != folder {
		resolved = filepath.Join(r.realFolder(parent), filepath.Base(folder))
	} else if err != nil {
		resolved = folder
	}
	r.folders[folder] = resolved
	return resolved
}

// respell gives an argument the case that the tree has, where the file system ignores case.
func (a *argument) respell(paths []string, folder *disk.Folder) {
	if !a.exists || holds(paths, a.path) {
		return
	}
	for _, path := range paths {
		if n := len(a.path); len(path) >= n && (len(path) == n || path[n] == '/') && strings.EqualFold(path[:n], a.path) {
			if disk.DifferInCaseAlone(folder.Abs(path[:n]), a.abs) {
				a.path = path[:n]
			}
			return
		}
	}
}

// holds tells whether sorted paths have a file at or below a path.
func holds(paths []string, path string) bool {
	if _, found := slices.BinarySearch(paths, path); found || path == "" && len(paths) > 0 {
		return true
	}
	i, _ := slices.BinarySearch(paths, path+"/")
	return i < len(paths) && strings.HasPrefix(paths[i], path+"/")
}

// A selection is a set of files and folders, without final slashes. "" is the root.
type selection map[string]bool

func selectionOf(args []argument) selection {
	s := make(selection, len(args))
	for _, a := range args {
		s[a.path] = true
	}
	return s
}

// covers tells whether a path is, or is below, a member.
func (s selection) covers(path string) bool {
	if s[""] {
		return true
	}
	for ; path != ""; path = strings.TrimSuffix(disk.FolderOf(path), "/") {
		if s[path] {
			return true
		}
	}
	return false
}
