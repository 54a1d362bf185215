package lint

import (
	"errors"
	"sync/atomic"
)

// A Tree is the set of files under check: a folder, Git's index or a commit.
// Paths are slash-separated and relative to its root. Its methods are called
// from several goroutines at once.
type Tree interface {
	// Paths lists every file in byte order. The caller does not change it.
	Paths() []string

	// Read returns the bytes that Git would commit. A symbolic link is not
	// followed, and has no text.
	Read(path string) (text string, mode Mode, err error)

	// Mode is Read for a file whose content is of no interest.
	Mode(path string) (Mode, error)

	// Conversion tells what Git does to the file's line ends.
	Conversion(path string) Conversion
}

// ErrUnreadable marks an error of a [Tree] that concerns one file alone, such
// as its permissions or size. It becomes a finding; any other error ends the run.
var ErrUnreadable = errors.New("cannot be read")

// A watchedTree is the tree that formats and rules get. It remembers a failed
// read, so that none of them can turn it into a pass.
type watchedTree struct {
	Tree
	first atomic.Pointer[error]
}

func (w *watchedTree) Read(path string) (string, Mode, error) {
	text, mode, err := w.Tree.Read(path)
	if err != nil && !errors.Is(err, ErrUnreadable) {
		w.first.CompareAndSwap(nil, &err)
	}
	return text, mode, err
}

func (w *watchedTree) failure() error {
	if err := w.first.Load(); err != nil {
		return *err
	}
	return nil
}

// A Mode is a file's mode as Git records it.
type Mode uint8

// The modes.
const (
	Regular Mode = iota
	Executable
	Symlink
)

// A Conversion is the effect of Git's attributes and settings on one file.
// The zero value is a file that Git leaves alone.
type Conversion struct {
	// StripsCR says that adding the file now would turn CRLF into LF.
	StripsCR bool

	// Normalizes says that an attribute marks the file as text, even if Git
	// spares it for now because the index already holds CRLF.
	Normalizes bool

	// AddsCR says that an attribute puts CRLF into every checkout and archive.
	AddsCR bool

	// Cause names the setting: "text=auto in .gitattributes".
	Cause string

	// Unconverted is the working file, if it mixes CRLF with LF and StripsCR holds.
	Unconverted string

	// IgnoredBy is set for a file that is on disk but not in the tree, because
	// Git ignores it: `the line "*.xml" in .gitignore`.
	IgnoredBy string
}

// A Change is the outcome of all fixes to one file.
type Change struct {
	Path, NewPath string // equal unless the file is renamed
	Old, New      string // the content as read, and as fixed

	// Created marks a file that does not exist yet; see [Options.MayCreate].
	Created bool
}
