// Package disk reads and writes the files below one folder, and never follows
// a symbolic link while doing so.
//
// On Unix it reads through system calls, because the poller and cleanup that
// come with an [os.File] cost as much as reading a small file.
package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// MaxFileSize is the size of the largest file that is read.
const MaxFileSize = 64 << 20

// Reasons why a file is not read.
var (
	ErrTooLarge   = fmt.Errorf("it is larger than %d MiB", MaxFileSize>>20)
	ErrNotAFile   = errors.New("it is not a regular file")
	ErrBehindLink = errors.New("it lies behind a symbolic link")
)

// A Kind is the type of a folder's entry.
type Kind uint8

// The kinds.
const (
	File Kind = iota
	Subfolder
	Link
	Special // a FIFO, socket or device
)

// Info describes a file.
type Info struct {
	Kind       Kind
	Executable bool
	Size       int64

	// Modified and Changed are in nanoseconds. Changed is 0 on Windows.
	Modified, Changed int64
}

// A Folder is the top of a tree of files. Paths are slash-separated and
// relative to it. Errors of reading do not repeat the path.
type Folder struct {
	root   string
	handle handle
}

// Open returns the folder at an absolute path.
func Open(root string) *Folder { return &Folder{root: root, handle: openHandle(root)} }

// Close releases the folder.
func (f *Folder) Close() error { return f.handle.close() }

// Abs returns the path that the operating system knows a file by.
func (f *Folder) Abs(path string) string { return filepath.Join(f.root, filepath.FromSlash(path)) }

// Read returns a file's content. A link has none.
func (f *Folder) Read(path string) (string, Info, error) {
	info, err := f.Stat(path)
	if err != nil || info.Kind == Link {
		return "", info, err
	}
	if info.Kind != File {
		return "", info, ErrNotAFile
	}
	return f.ReadListed(path)
}

// Stat describes a file.
func (f *Folder) Stat(path string) (Info, error) {
	if !filepath.IsLocal(filepath.FromSlash(path)) {
		return Info{}, fs.ErrNotExist
	}
	for end := range len(path) {
		if path[end] != '/' {
			continue
		}
		switch parent, err := f.StatListed(path[:end]); {
		case err != nil:
			return Info{}, err
		case parent.Kind == Link:
			return Info{}, ErrBehindLink
		case parent.Kind != Subfolder:
			return Info{}, fs.ErrNotExist
		}
	}
	return f.StatListed(path)
}

// An Entry is one item of a folder.
type Entry struct {
	// Path has a final slash for a subfolder, so that it sorts as its files do.
	Path string
	Kind Kind
}

// List returns the entries of a folder, which is "" or has a final slash, in byte order.
func (f *Folder) List(folder string) ([]Entry, error) {
	file, err := os.Open(f.Abs(folder))
	if err != nil {
		return nil, Cause(err)
	}
	defer file.Close()
	items, err := file.ReadDir(-1)
	if err != nil {
		return nil, Cause(err)
	}
	entries := make([]Entry, len(items))
	for i, item := range items {
		entry := Entry{Path: folder + item.Name()}
		if entry.Kind = f.kindOf(entry.Path, item.Type()); entry.Kind == Subfolder {
			entry.Path += "/"
		}
		entries[i] = entry
	}
	slices.SortFunc(entries, func(a, b Entry) int { return strings.Compare(a.Path[len(folder):], b.Path[len(folder):]) })
	return entries, nil
}

func (f *Folder) kindOf(path string, mode fs.FileMode) Kind {
	switch {
	case mode.IsRegular():
		return File
	case mode.IsDir():
		return Subfolder
	case mode&fs.ModeSymlink != 0:
		return Link
	case mode&fs.ModeIrregular == 0:
		return Special
	}
	// Windows calls both junctions and OneDrive's files irregular.
	if _, err := os.Readlink(f.Abs(path)); err == nil {
		return Link
	}
	return File
}

// Cause strips the operation and the paths from an error of package os, for a message that names the file itself.
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		return linkError.Err
	}
	return err
}

func (i Info) readable() error {
	switch {
	case i.Kind != File:
		return ErrNotAFile
	case i.Size > MaxFileSize:
		return ErrTooLarge
	}
	return nil
}
