package tree

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"abaplint-files/internal/repo/disk"
)

// openPlain opens files that Git knows nothing of.
func (t *Tree) openPlain(o Options, args []argument) error {
	checked := checkedFolder(o.Dir, args)
	projects := projectFinder{markers: o.Markers, found: map[string]string{}}
	t.root = cmp.Or(projects.nearest(checked), checked)
	base, _ := disk.Within(t.root, checked)
	t.base, t.folder = asFolder(base), disk.Open(t.root)

	// Only the projects of the arguments are walked: the rest may be a whole drive.
	deep, shallow := selection{}, map[string]bool{}
	for i := range args {
		a := &args[i]
		var inside bool
		if a.path, inside = disk.Within(t.root, a.abs); !inside {
			return differentPlaces(args[0], *a, "on different drives")
		}
		if project, marked := disk.Within(t.root, projects.nearest(a.folder())); marked {
			deep[project] = true
		} else if a.isFolder {
			deep[a.path] = true
		}
		for folder := range foldersAbove(a.path) {
			shallow[folder] = true
		}
	}
	w := &walk{folder: t.folder, asked: selectionOf(args)}
	if err := w.addScopes(deep, shallow); err != nil {
		return err
	}
	if err := w.checkListed(args); err != nil {
		return err
	}
	files := &workingFiles{folder: t.folder, listing: &w.listing, modesCount: sync.OnceValue(w.modesDiffer)}
	return t.useWorkingFiles(o, args, files)
}

func (w *walk) addScopes(deep selection, shallow map[string]bool) error {
	for _, path := range slices.Sorted(maps.Keys(deep)) {
		if path != "" && deep.covers(disk.FolderOf(path)) {
			continue
		}
		if err := w.addFolder(asFolder(path), true); err != nil {
			return err
		}
	}
	for _, folder := range slices.Sorted(maps.Keys(shallow)) {
		if deep.covers(folder) {
			continue
		}
		if err := w.addFolder(folder, false); err != nil {
			return err
		}
	}
	w.sort()
	return nil
}

// modesDiffer is false on file systems that call every file executable, such as FAT and WSL's drives.
func (w *walk) modesDiffer() bool {
	return slices.ContainsFunc(w.paths, func(path string) bool {
		info, err := w.folder.StatListed(path)
		return err == nil && info.Kind == disk.File && !info.Executable
	})
}

// checkedFolder is the one folder argument, else dir if it holds all arguments, else their common parent.
func checkedFolder(dir string, args []argument) string {
	if len(args) == 1 && args[0].isFolder {
		return args[0].abs
	}
	holdsAll := func(folder string) bool {
		return !slices.ContainsFunc(args, func(a argument) bool {
			_, inside := disk.Within(folder, a.abs)
			return !inside
		})
	}
	if holdsAll(dir) {
		return dir
	}
	folder := args[0].folder()
	for !holdsAll(folder) && filepath.Dir(folder) != folder {
		folder = filepath.Dir(folder)
	}
	return folder
}

type projectFinder struct {
	markers []string
	found   map[string]string
}

// nearest returns the first folder at or above one that holds a marker, or "".
func (p projectFinder) nearest(folder string) string {
	project, known := p.found[folder]
	if known {
		return project
	}
	marked := slices.ContainsFunc(p.markers, func(marker string) bool {
		stat, err := os.Lstat(filepath.Join(folder, marker))
		return err == nil && !stat.IsDir()
	})
	if marked {
		project = folder
	} else if parent := filepath.Dir(folder); parent != folder {
		project = p.nearest(parent)
	}
	p.found[folder] = project
	return project
}
