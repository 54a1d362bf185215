// Package pack reads objects from Git's packs, for many goroutines at once.
//
// It is a fast path in front of go-git, whose reader serves one goroutine,
// decodes every pack's whole index first, and copies each object several times.
// That made it half of the time of checking a commit. Whatever is not found or
// not understood here is left to go-git, which also explains the failure.
package pack

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unsafe"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo/index"
)

// maxChain is the longest chain of deltas that Git makes. It also ends circles.
const maxChain = 4095

// An Object is a commit, tree, blob or tag.
type Object struct{ Kind, Content string }

// A Folder is the packs of a repository, as they are at the first read.
type Folder struct {
	path  string
	once  sync.Once
	packs []*pack
	bases cache
}

type pack struct {
	file  *os.File
	table *table
}

// Open returns the packs in a folder, which need not exist.
func Open(path string) *Folder { return &Folder{path: path} }

func (f *Folder) openPacks() {
	entries, _ := os.ReadDir(f.path)
	for _, entry := range entries {
		if name, isTable := strings.CutSuffix(entry.Name(), ".idx"); isTable && strings.HasPrefix(name, "pack-") {
			if p, err := openPack(filepath.Join(f.path, name)); err == nil {
				f.packs = append(f.packs, p)
			}
		}
	}
}

func openPack(stem string) (*pack, error) {
	table, err := openTable(stem + ".idx")
	if err != nil {
		return nil, err
	}
	file, err := os.Open(stem + ".pack")
	if err != nil {
		return nil, errors.Join(err, table.file.Close())
	}
	return &pack{file, table}, nil
}

// Close releases the files.
func (f *Folder) Close() error {
	f.once.Do(func() {})
	var errs []error
	for _, p := range f.packs {
		errs = append(errs, p.file.Close(), p.table.file.Close())
	}
	f.packs = nil
	return errors.Join(errs...)
}

// Object returns an object by its SHA-1, unless it is missing, damaged or larger than [disk.MaxFileSize].
func (f *Folder) Object(id index.ID) (Object, bool) {
	f.once.Do(f.openPacks)
	for _, p := range f.packs {
		if offset, found := p.table.find(id); found {
			return f.unpack(place{p, offset})
		}
	}
	return Object{}, false
}

// A place is where an object starts.
type place struct {
	pack   *pack
	offset int64
}

// unpack follows deltas down to a whole object, and applies them on the way back.
func (f *Folder) unpack(at place) (Object, bool) {
	type link struct {
		at    place
		delta string
	}
	var chain []link
	room := disk.MaxFileSize
	object, whole := f.bases.get(at)
	for !whole {
		e, ok := readEntry(at, room)
		if !ok || len(chain) > maxChain {
			return Object{}, false
		}
		if e.kind != "" {
			object = Object{e.kind, e.data}
			break
		}
		chain, room = append(chain, link{at, e.data}), room-len(e.data)
		at.offset = e.base
		object, whole = f.bases.get(at)
	}
	for _, next := range slices.Backward(chain) {
		f.bases.add(at, object)
		var ok bool
		if object.Content, ok = applyDelta(object.Content, next.delta); !ok {
			return Object{}, false
		}
		at = next.at
	}
	return object, true
}

// asString takes over bytes that will not change again.
func asString(content []byte) string { return unsafe.String(unsafe.SliceData(content), len(content)) }
