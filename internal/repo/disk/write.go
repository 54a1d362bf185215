package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Reasons why a file is not written.
var (
	ErrEdited   = errors.New("it was changed by another program meanwhile")
	ErrLink     = errors.New("it is a symbolic link")
	errReadOnly = errors.New("it is read-only")
)

// WriteFile creates or replaces a file in one step, and keeps its mode. A pipe or
// device, such as /dev/stdout, is written to. A link to a file is refused, because
// a repository could aim its baseline or settings at any file of the user.
func WriteFile(path string, content []byte) error {
	if err := writeFile(path, content); err != nil {
		return fmt.Errorf("%s: cannot be written: %w", path, Cause(err))
	}
	return nil
}

func writeFile(path string, content []byte) error {
	if target, err := os.Stat(path); err == nil && target.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice) != 0 {
		return os.WriteFile(path, content, 0o666)
	}
	existing, err := os.Lstat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case existing.Mode()&fs.ModeSymlink != 0:
		return writeStream(path, content)
	case existing.Mode()&fs.ModeType&^fs.ModeIrregular != 0:
		return ErrNotAFile
	case isReadOnly(path, existing):
		return errReadOnly
	}
	temporary, err := WriteTemporary(filepath.Dir(path), string(content), existing)
	if err != nil {
		return err
	}
	if err = os.Rename(temporary, path); err != nil {
		os.Remove(temporary)
	}
	return err
}

// writeStream takes the one kind of link to a file that is wanted: /dev/stdout, when that is redirected.
func writeStream(link string, content []byte) error {
	if target, err := os.Stat(link); err == nil {
		for _, stream := range []*os.File{os.Stdout, os.Stderr} {
			if stat, err := stream.Stat(); err == nil && os.SameFile(stat, target) {
				_, err := stream.Write(content)
				return err
			}
		}
	}
	return ErrLink
}

// An Update changes a file's content, its name, or both. Or it creates the file.
type Update struct {
	Path, NewPath string

	// Old and New are the bytes on disk. If they are equal, the content is not touched.
	Old, New string

	Created bool
}

// Apply makes all updates or none. A file that no longer holds Old is an error.
// If the process dies, each file is wholly old or wholly new.
func (f *Folder) Apply(updates []Update) error {
	return (&transaction{folder: f, replace: os.Rename, move: Move}).run(updates)
}

// A transaction holds its two ways to rename as fields, so that tests can make them fail.
type transaction struct {
	folder        *Folder
	replace, move func(from, to string) error
	undo          []func() error
}

func (t *transaction) run(updates []Update) error {
	// What is likely to fail, a full disk above all, comes before the first change.
	temporaries := make([]string, len(updates))
	defer func() {
		for _, path := range temporaries {
			if path != "" {
				os.Remove(path)
			}
		}
	}()
	for i, u := range updates {
		var err error
		if temporaries[i], err = t.prepare(u); err != nil {
			return t.fail(u, err)
		}
	}
	for i, u := range updates {
		if temporaries[i] == "" || u.Created {
			continue
		}
		if err := t.swap(u.Path, u.Old, temporaries[i]); err != nil {
			return t.fail(u, err)
		}
		temporaries[i] = ""
		t.undo = append(t.undo, func() error { return t.restore(u) })
	}
	for _, u := range updates {
		if u.Path == u.NewPath {
			continue
		}
		if err := t.move(t.folder.Abs(u.Path), t.folder.Abs(u.NewPath)); err != nil {
			return t.fail(u, renameError(u, err))
		}
		t.undo = append(t.undo, func() error { return t.moveBack(u) })
	}
	for i, u := range updates {
		if !u.Created {
			continue
		}
		if err := t.move(temporaries[i], t.folder.Abs(u.Path)); err != nil {
			return t.fail(u, err)
		}
		temporaries[i] = ""
		t.undo = append(t.undo, func() error { return t.removeNew(u) })
	}
	return nil
}

// prepare checks an update, and returns the temporary file with its new content, if any.
func (t *transaction) prepare(u Update) (string, error) {
	if u.Created {
		return t.prepareNew(u)
	}
	info, err := t.folder.Stat(u.Path)
	switch {
	case err != nil:
		return "", err
	case info.Kind == Link:
		return "", ErrLink
	case info.Kind != File:
		return "", ErrNotAFile
	}
	path := t.folder.Abs(u.Path)
	stat, err := os.Lstat(path)
	if err != nil {
		return "", Cause(err)
	}
	if isReadOnly(path, stat) {
		return "", errReadOnly
	}
	if u.Path != u.NewPath {
		if err := t.checkTarget(u); err != nil {
			return "", renameError(u, err)
		}
	}
	if u.Old == u.New {
		return "", nil
	}
	return WriteTemporary(filepath.Dir(path), u.New, stat)
}

func (t *transaction) checkTarget(u Update) error {
	err := t.folder.checkFree(u.NewPath)
	if errors.Is(err, fs.ErrExist) && DifferInCaseAlone(t.folder.Abs(u.Path), t.folder.Abs(u.NewPath)) {
		return nil
	}
	return err
}

// swap puts a temporary file in a file's place. It compares last of all, which
// leaves another program only microseconds to slip in.
func (t *transaction) swap(path, expected, temporary string) error {
	text, info, err := t.folder.Read(path)
	if err != nil {
		return err
	}
	if info.Kind != File || text != expected {
		return ErrEdited
	}
	return Cause(t.replace(temporary, t.folder.Abs(path)))
}

func (t *transaction) restore(u Update) error {
	temporary, err := t.prepare(Update{Path: u.Path, NewPath: u.Path, Old: u.New, New: u.Old})
	if err == nil {
		if err = t.swap(u.Path, u.New, temporary); err != nil {
			os.Remove(temporary)
		}
	}
	if err != nil {
		return fmt.Errorf("%s: its fix could not be taken back: %w", u.Path, err)
	}
	return nil
}

func (t *transaction) moveBack(u Update) error {
	if err := t.move(t.folder.Abs(u.NewPath), t.folder.Abs(u.Path)); err != nil {
		return fmt.Errorf("%s: could not be renamed back to %s: %w", u.NewPath, u.Path, err)
	}
	return nil
}

func (t *transaction) fail(u Update, reason error) error {
	errs := []error{NotFixed(u.Path, reason)}
	if u.Created {
		errs[0] = notCreated(u.Path, reason)
	}
	for _, undo := range slices.Backward(t.undo) {
		errs = append(errs, undo())
	}
	return errors.Join(errs...)
}

func renameError(u Update, err error) error {
	return fmt.Errorf("it cannot be renamed to %s: %w", u.NewPath, err)
}

// NotFixed is the error for a file that was left as it was.
func NotFixed(path string, reason error) error { return fmt.Errorf("%s: not fixed: %w", path, reason) }
