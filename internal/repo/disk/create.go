package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Create writes new files, given by path, and the folders that they need. It
// writes all or none, and fails with [fs.ErrExist] if a name is taken in any case.
func (f *Folder) Create(files map[string]string) (err error) {
	var made []string
	defer func() {
		for i := len(made) - 1; err != nil && i >= 0; i-- {
			os.Remove(made[i])
		}
	}()
	var updates []Update
	for _, path := range slices.Sorted(maps.Keys(files)) {
		if err := f.makeRoom(path, &made); err != nil {
			return notCreated(path, err)
		}
		updates = append(updates, Update{Path: path, NewPath: path, New: files[path], Created: true})
	}
	return f.Apply(updates)
}

// makeRoom makes the folders above a new file, and adds them to made.
func (f *Folder) makeRoom(path string, made *[]string) error {
	if err := f.checkFree(path); err != nil {
		return err
	}
	for end := range len(path) {
		if path[end] != '/' {
			continue
		}
		folder := f.Abs(path[:end])
		if err := os.Mkdir(folder, 0o777); err == nil {
			*made = append(*made, folder)
			InheritOwner(folder)
		} else if !errors.Is(err, fs.ErrExist) {
			return Cause(err)
		}
	}
	names, err := f.FoldedNames(FolderOf(path))
	if other, taken := names[strings.ToLower(path)]; taken {
		return fmt.Errorf("%w as %s", fs.ErrExist, other)
	}
	return err
}

// FoldedNames returns the paths of a folder's entries, by their lower case.
func (f *Folder) FoldedNames(folder string) (map[string]string, error) {
	entries, err := f.List(folder)
	names := make(map[string]string, len(entries))
	for _, entry := range entries {
		path := strings.TrimSuffix(entry.Path, "/")
		names[strings.ToLower(path)] = path
	}
	return names, err
}

// checkFree tells why no file can be put at a path.
func (f *Folder) checkFree(path string) error {
	if !filepath.IsLocal(filepath.FromSlash(path)) {
		return fs.ErrInvalid
	}
	switch _, err := f.Stat(path); {
	case err == nil:
		return fs.ErrExist
	case !errors.Is(err, fs.ErrNotExist):
		return err
	}
	return nil
}

func (t *transaction) prepareNew(u Update) (string, error) {
	if err := t.folder.checkFree(u.Path); err != nil {
		return "", err
	}
	return WriteTemporary(filepath.Dir(t.folder.Abs(u.Path)), u.New, nil)
}

// removeNew takes back a creation, unless another program has edited the file since.
func (t *transaction) removeNew(u Update) error {
	text, info, err := t.folder.Read(u.Path)
	if err == nil && (info.Kind != File || text != u.New) {
		err = ErrEdited
	}
	if err == nil {
		err = Cause(os.Remove(t.folder.Abs(u.Path)))
	}
	if err != nil {
		return fmt.Errorf("%s: was created, and could not be removed again: %w", u.Path, err)
	}
	return nil
}

func notCreated(path string, reason error) error {
	return fmt.Errorf("%s: not created: %w", path, reason)
}
