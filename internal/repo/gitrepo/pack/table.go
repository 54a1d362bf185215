package pack

import (
	"crypto/sha1"
	"encoding/binary"
	"errors"
	"os"
	"sort"
	"sync"

	"abaplint-files/internal/repo/gitrepo/index"
)

// The layout of a pack's index, in version 2.
const (
	tableSignature = "\xfftOc\x00\x00\x00\x02"
	namesAt        = len(tableSignature) + 256*4
	checksumLength = 4
	offsetLength   = 4
	largeOffset    = 1 << 31
)

var errTable = errors.New("not a pack index of version 2")

// A table is a pack's index. It reads only the parts that it is asked about.
type table struct {
	file *os.File

	// starts counts the objects whose first byte is lower.
	starts  [257]int64
	buckets [256]bucket
}

// A bucket is the objects with one first byte.
type bucket struct {
	once    sync.Once
	names   string
	offsets []byte
}

func openTable(path string) (*table, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	t := &table{file: file}
	if !t.readHeader() {
		return nil, errors.Join(errTable, file.Close())
	}
	return t, nil
}

func (t *table) readHeader() bool {
	header := t.read(0, int64(namesAt))
	if header == nil || string(header[:len(tableSignature)]) != tableSignature {
		return false
	}
	for i := range t.buckets {
		if t.starts[i+1] = int64(binary.BigEndian.Uint32(header[len(tableSignature)+4*i:])); t.starts[i+1] < t.starts[i] {
			return false
		}
	}
	stat, err := t.file.Stat()
	return err == nil && t.offsetAt(t.count()) <= stat.Size()
}

func (t *table) count() int64 { return t.starts[len(t.buckets)] }

// offsetAt tells where the offset of the nth object is. The large offsets follow the last.
func (t *table) offsetAt(n int64) int64 {
	return int64(namesAt) + t.count()*(sha1.Size+checksumLength) + n*offsetLength
}

// read returns nil if it fails.
func (t *table) read(at, length int64) []byte {
	data := make([]byte, length)
	if _, err := t.file.ReadAt(data, at); err != nil {
		return nil
	}
	return data
}

func (t *table) bucket(first int) *bucket {
	b := &t.buckets[first]
	b.once.Do(func() {
		start, count := t.starts[first], t.starts[first+1]-t.starts[first]
		if b.offsets = t.read(t.offsetAt(start), count*offsetLength); b.offsets != nil {
			b.names = asString(t.read(int64(namesAt)+start*sha1.Size, count*sha1.Size))
		}
	})
	return b
}

// find returns an object's offset in the pack.
func (t *table) find(id index.ID) (int64, bool) {
	if len(id) != sha1.Size {
		return 0, false
	}
	b := t.bucket(int(id[0]))
	name := func(i int) index.ID { return index.ID(b.names[i*sha1.Size:][:sha1.Size]) }
	count := len(b.names) / sha1.Size
	i := sort.Search(count, func(i int) bool { return name(i) >= id })
	if i == count || name(i) != id {
		return 0, false
	}
	offset := int64(binary.BigEndian.Uint32(b.offsets[i*offsetLength:]))
	if offset < largeOffset {
		return offset, true
	}
	large := t.read(t.offsetAt(t.count())+(offset-largeOffset)*8, 8)
	if large == nil {
		return 0, false
	}
	return int64(binary.BigEndian.Uint64(large)), true
}
