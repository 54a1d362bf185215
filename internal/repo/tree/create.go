package tree

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"abaplint-files/internal/repo/disk"
)

var errNoFolder = errors.New("its folder does not exist")

// Create writes new files, given by path, and the folders that they need. It writes
// all or none, stages nothing, and fails with [fs.ErrExist] if a name is taken in any case.
func (t *Tree) Create(files map[string]string) error {
	if t.folder == nil {
		return errCommit
	}
	return t.folder.Create(files)
}

// CreationObstacle tells why no fix may create a file, or is nil. It is safe for concurrent use.
func (t *Tree) CreationObstacle(path string) error {
	if t.namedIgnored {
		return errors.New("what was named is ignored by Git")
	}
	return t.source.creationObstacle(path)
}

// CreationObstacleWithFolders is [Tree.CreationObstacle] for [Tree.Create], which unlike a fix makes folders.
func (t *Tree) CreationObstacleWithFolders(path string) error {
	if err := t.CreationObstacle(path); !errors.Is(err, errNoFolder) {
		return err
	}
	return nil
}

// folderNames remembers what folders held, so that thousands of new files cost one listing each.
type folderNames struct {
	mutex    sync.Mutex
	byFolder map[string]map[string]string
}

// find returns the path that is equal to another but for case, or "".
func (n *folderNames) find(path string, list func(folder string) (map[string]string, error)) (string, error) {
	n.mutex.Lock()
	defer n.mutex.Unlock()
	folder := disk.FolderOf(path)
	names, known := n.byFolder[folder]
	if !known {
		var err error
		if names, err = list(folder); err != nil {
			return "", err
		}
		if n.byFolder == nil {
			n.byFolder = map[string]map[string]string{}
		}
		n.byFolder[folder] = names
	}
	return names[strings.ToLower(path)], nil
}

func (w *workingFiles) creationObstacle(path string) error {
	if _, err := w.folder.Stat(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	other, err := w.names.find(path, w.folder.FoldedNames)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errNoFolder
	case err != nil:
		return fmt.Errorf("its folder cannot be listed: %w", err)
	case other == path:
		return errors.New("it exists on disk; if it is the right file, git add it")
	case other != "":
		return fmt.Errorf("it exists on disk as %s", other)
	}
	return nil
}

// A tracked file that was deleted on disk may be created again: the index keeps the old content.
func (c *checkout) creationObstacle(path string) error {
	if rule := c.ignoredBy(path); rule != "" {
		return fmt.Errorf("%s makes Git ignore it", rule)
	}
	if _, err := c.treatment(path); err != nil {
		return err
	}
	if c.absent[path] {
		return errSparse
	}
	if c.index.Entries.Find(path) == nil {
		if err := c.indexed.creationObstacle(path); err != nil {
			return err
		}
	}
	return c.workingFiles.creationObstacle(path)
}

func (s *snapshot) creationObstacle(path string) error {
	other, err := s.names.find(path, func(folder string) (map[string]string, error) {
		names := map[string]string{}
		for _, e := range s.entries.Below(folder) {
			name, _, _ := strings.Cut(e.Path[len(folder):], "/")
			names[strings.ToLower(folder+name)] = folder + name
		}
		return names, nil
	})
	if other != "" {
		return fmt.Errorf("it is known to Git as %s", other)
	}
	return err
}

func (s stage) creationObstacle(path string) error {
	if err := s.working.creationObstacle(path); err != nil {
		return err
	}
	return s.snapshot.creationObstacle(path)
}

func (*stdin) creationObstacle(string) error { return errors.New("standard input is one file") }
