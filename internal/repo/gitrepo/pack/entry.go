package pack

import (
	"bufio"
	"crypto/sha1"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"sync"

	"github.com/klauspost/compress/zlib"

	"abaplint-files/internal/repo/gitrepo/index"
)

// The types of entries.
const (
	commitEntry   = 1
	treeEntry     = 2
	blobEntry     = 3
	tagEntry      = 4
	deltaByOffset = 6
	deltaByID     = 7
)

// An entry is a whole object, or else a delta.
type entry struct {
	kind string // empty for a delta
	base int64  // the offset of what a delta applies to
	data string
}

// An entryReader has buffers that cost more to make than most entries to read.
type entryReader struct {
	packed   *bufio.Reader
	inflater io.Reader
}

var entryReaders = sync.Pool{New: func() any { return &entryReader{packed: bufio.NewReaderSize(nil, 2<<10)} }}

// readEntry fails for an entry whose data is longer than room.
func readEntry(at place, room int) (e entry, ok bool) {
	if at.offset <= 0 {
		return e, false
	}
	r := entryReaders.Get().(*entryReader)
	defer entryReaders.Put(r)
	r.packed.Reset(io.NewSectionReader(at.pack.file, at.offset, math.MaxInt64-at.offset))
	entryType, size, ok := r.header(room)
	if !ok {
		return e, false
	}
	switch entryType {
	case commitEntry:
		e.kind = "commit"
	case treeEntry:
		e.kind = "tree"
	case blobEntry:
		e.kind = "blob"
	case tagEntry:
		e.kind = "tag"
	case deltaByOffset:
		e.base = at.offset - r.distance()
	case deltaByID:
		e.base = r.offsetByID(at.pack.table)
	default:
		return e, false
	}
	e.data, ok = r.inflate(size)
	return e, ok
}

func (r *entryReader) header(room int) (entryType byte, size int, ok bool) {
	first, err := r.packed.ReadByte()
	var high uint64
	if err == nil && first >= 0x80 {
		high, err = binary.ReadUvarint(r.packed)
	}
	size = int(high<<4) | int(first&0x0f)
	return first >> 4 & 7, size, err == nil && high <= uint64(room>>4) && size <= room
}

// distance returns how far back the base lies. If that is damaged, it leads out of the pack.
func (r *entryReader) distance() (distance int64) {
	for range 8 {
		next, err := r.packed.ReadByte()
		if err != nil {
			break
		}
		if distance = distance<<7 | int64(next&0x7f); next < 0x80 {
			return distance
		}
		distance++
	}
	return math.MaxInt64
}

// offsetByID returns 0, where no entry is, for a base that the pack lacks.
func (r *entryReader) offsetByID(t *table) int64 {
	id := make([]byte, sha1.Size)
	if _, err := io.ReadFull(r.packed, id); err != nil {
		return 0
	}
	offset, _ := t.find(index.ID(id))
	return offset
}

func (r *entryReader) inflate(size int) (string, bool) {
	var err error
	if used, ok := r.inflater.(zlib.Resetter); ok {
		err = used.Reset(r.packed, nil)
	} else {
		r.inflater, err = zlib.NewReader(r.packed)
	}
	if err != nil {
		r.inflater = nil
		return "", false
	}
	// Asking for a byte too many gets to the end of the stream, where its checksum is verified.
	data, n := make([]byte, size+1), 0
	for err == nil && n < len(data) {
		var more int
		more, err = r.inflater.Read(data[n:])
		n += more
	}
	return asString(data[:size]), n == size && errors.Is(err, io.EOF)
}
