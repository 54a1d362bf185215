// Package index reads and rewrites Git's index file, in versions 2 to 4.
//
// The codec of go-git is not used. Its decoder takes longer than all the rest
// of opening a repository and knows only SHA-1, and its encoder drops what Git
// needs to undo a resolved conflict.
package index

import (
	"crypto"
	_ "crypto/sha1"   // for crypto.SHA1
	_ "crypto/sha256" // for crypto.SHA256
	"encoding/hex"
	"slices"
	"strings"
)

// An ID is the hash of an object, as raw bytes.
type ID string

func (id ID) String() string { return hex.EncodeToString([]byte(id)) }

// A Mode is the type and permissions of an entry.
type Mode uint32

// The modes.
const (
	Folder     Mode = 0o040000
	Regular    Mode = 0o100644
	Executable Mode = 0o100755
	Symlink    Mode = 0o120000
	Submodule  Mode = 0o160000
)

// An Entry is a file of the index or of a commit.
type Entry struct {
	Path string
	ID   ID
	Mode Mode

	// Stage is 0, or 1 to 3 for the sides of a conflict.
	Stage uint8

	SkipWorktree, IntentToAdd bool

	assumeValid bool
	compared    bool   // the working file had the entry's content when stat was taken
	stat        string // as in the file; empty if unknown
}

// An Index is the content of an index file.
type Index struct {
	Entries Entries

	// Trees has the ID of each folder ("", or with a final slash) that has not
	// changed since Git last made a tree of it.
	Trees map[string]ID

	// Written is when the file was last modified, in nanoseconds.
	Written int64

	version     uint32
	hash        crypto.Hash
	resolveUndo string
}

// Entries are sorted by path and stage.
type Entries []Entry

func (list Entries) search(path string) (int, bool) {
	return slices.BinarySearchFunc(list, path, func(e Entry, path string) int { return strings.Compare(e.Path, path) })
}

// Find returns a path's entry, or nil. In a conflict it prefers "our" side.
func (list Entries) Find(path string) *Entry {
	i, found := list.search(path)
	if !found {
		return nil
	}
	if list[i].Stage == 1 && i+1 < len(list) && list[i+1].Path == path {
		i++
	}
	return &list[i]
}

// Below returns the entries under a folder, which is "" or has a final slash.
func (list Entries) Below(folder string) Entries {
	start, end := list.Span(folder)
	return list[start:end]
}

// Span returns the bounds of [Entries.Below].
func (list Entries) Span(folder string) (start, end int) {
	if folder == "" {
		return 0, len(list)
	}
	start, _ = list.search(folder)
	end, _ = list.search(folder[:len(folder)-1] + string(rune('/'+1)))
	return start, end
}

// Offsets within an entry's stat data.
const (
	changedAt  = 0
	modifiedAt = 8
	modeAt     = 24
	sizeAt     = 36
	statLength = 40
)

// Vouches tells whether a working file with these times, in nanoseconds, and this
// size is known to hold the entry's content. A changed time of 0 is not compared.
func (x *Index) Vouches(e *Entry, modified, changed, size int64) bool {
	return e.stat != "" && !x.isRacy(e) && e.Stage == 0 && !e.IntentToAdd &&
		size != 0 && int64(uint32At(e.stat, sizeAt)) == size &&
		timeAt(e.stat, modifiedAt) == modified && (changed == 0 || timeAt(e.stat, changedAt) == changed)
}

const second = 1e9

// isRacy tells whether the file could have been edited within the same tick
// of the clock after it was added, so that its times prove nothing.
func (x *Index) isRacy(e *Entry) bool {
	return int64(uint32At(e.stat, modifiedAt)) >= x.Written/second
}

func timeAt(data string, at int) int64 {
	return int64(uint32At(data, at))*second + int64(uint32At(data, at+4))
}

func uint16At(data string, at int) uint16 { return uint16(data[at])<<8 | uint16(data[at+1]) }

func uint32At(data string, at int) uint32 {
	return uint32(uint16At(data, at))<<16 | uint32(uint16At(data, at+2))
}
