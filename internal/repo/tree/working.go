package tree

import (
	"slices"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/lint"
)

// A workingSource is a source whose files an editor can have open.
type workingSource interface {
	source
	listed() *listing

	// clean returns what Git would commit for the bytes of a working file.
	clean(path, raw string) (string, error)
}

func (t *Tree) useWorkingFiles(o Options, args []argument, files workingSource) error {
	found := files.listed()
	t.source, t.paths = files, found.paths
	for i := range args {
		args[i].respell(t.paths, t.folder)
	}
	t.asked = selectionOf(args)
	if o.StdinName == "" {
		t.temporaries = func() []string { return found.temporaries }
		return nil
	}
	var err error
	if t.stdin, err = readStdin(o.Stdin, args[0].path, files); err != nil {
		return err
	}
	t.source, t.changed, t.absent = t.stdin, t.asked, nil
	if i, listed := slices.BinarySearch(t.paths, t.stdin.path); !listed {
		t.paths = slices.Insert(slices.Clip(t.paths), i, t.stdin.path)
	}
	return nil
}

// workingFiles are files on disk, taken as they are.
type workingFiles struct {
	folder  *disk.Folder
	listing *listing
	names   folderNames

	// modesCount tells whether the executable bit means anything.
	modesCount func() bool
}

func (w *workingFiles) listed() *listing { return w.listing }

func (w *workingFiles) isListedFile(path string) bool {
	return w.listing.has(path) && w.listing.irregular[path] == disk.File
}

func (w *workingFiles) read(path string) (string, lint.Mode, error) {
	read := w.folder.Read
	if w.isListedFile(path) {
		read = w.folder.ReadListed
	}
	text, info, err := read(path)
	if err != nil {
		return "", lint.Regular, unreadable(err)
	}
	return text, w.modeOf(info), nil
}

func (w *workingFiles) stat(path string) (disk.Info, error) {
	if w.isListedFile(path) {
		return w.folder.StatListed(path)
	}
	return w.folder.Stat(path)
}

func (w *workingFiles) mode(path string) (lint.Mode, error) {
	info, err := w.stat(path)
	if err == nil && info.Kind != disk.File && info.Kind != disk.Link {
		err = disk.ErrNotAFile
	}
	if err != nil {
		return lint.Regular, unreadable(err)
	}
	return w.modeOf(info), nil
}

func (w *workingFiles) modeOf(info disk.Info) lint.Mode {
	switch {
	case info.Kind == disk.Link:
		return lint.Symlink
	case info.Executable && w.modesCount():
		return lint.Executable
	}
	return lint.Regular
}

func (*workingFiles) clean(_, raw string) (string, error) { return raw, nil }

func (*workingFiles) conversion(string) lint.Conversion { return lint.Conversion{} }

func (w *workingFiles) apply(changes []lint.Change) error {
	updates := make([]disk.Update, len(changes))
	for i, change := range changes {
		updates[i] = disk.Update(change)
	}
	return w.folder.Apply(updates)
}
