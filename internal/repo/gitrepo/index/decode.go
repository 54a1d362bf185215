package index

import (
	"cmp"
	"crypto"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

const (
	signature    = "DIRC"
	headerLength = 12

	assumeValidFlag = 0x8000
	extendedFlag    = 0x4000
	stageShift      = 12
	lengthMask      = 0x0fff

	skipWorktreeFlag = 0x4000
	intentToAddFlag  = 0x2000

	// maxPathLength keeps version 4, where each path extends the last, from
	// taking memory out of all proportion to the file.
	maxPathLength = 1 << 15
)

var errDamaged = errors.New("the index is damaged")

// Decode reads an index file. Like Git, it does not verify the checksum.
// The result shares memory with data.
func Decode(data string, hash crypto.Hash) (*Index, error) {
	if len(data) < headerLength+hash.Size() || !strings.HasPrefix(data, signature) {
		return nil, errDamaged
	}
	x := &Index{version: uint32At(data, 4), hash: hash}
	if x.version < 2 || x.version > 4 {
		return nil, fmt.Errorf("the index has version %d", x.version)
	}
	count, rest := uint32At(data, 8), data[headerLength:len(data)-hash.Size()]
	if int64(count) > int64(len(rest)/statLength) {
		return nil, errDamaged
	}
	x.Entries = make(Entries, count)
	previous, sorted := &Entry{}, true
	for i := range x.Entries {
		e := &x.Entries[i]
		length := x.decodeEntry(e, rest, previous.Path)
		if length == 0 {
			return nil, errDamaged
		}
		sorted = sorted && compareEntries(previous, e) < 0
		previous, rest = e, rest[length:]
	}
	// A split index has nameless entries, and is better named than called damaged.
	if err := x.decodeExtensions(rest); err != nil {
		return nil, err
	}
	if !sorted {
		return nil, errDamaged
	}
	return x, nil
}

func compareEntries(a, b *Entry) int {
	return cmp.Or(strings.Compare(a.Path, b.Path), cmp.Compare(a.Stage, b.Stage))
}

// decodeEntry returns the entry's length, or 0 if it is damaged.
func (x *Index) decodeEntry(e *Entry, data, previous string) int {
	at := statLength + x.hash.Size()
	if len(data) < at+4 {
		return 0
	}
	e.stat, e.ID, e.Mode = data[:statLength], ID(data[statLength:at]), Mode(uint32At(data, modeAt))
	flags := uint16At(data, at)
	e.Stage, e.assumeValid = uint8(flags>>stageShift&3), flags&assumeValidFlag != 0
	if at += 2; flags&extendedFlag != 0 {
		flags = uint16At(data, at)
		if flags&^(skipWorktreeFlag|intentToAddFlag) != 0 {
			return 0
		}
		e.SkipWorktree, e.IntentToAdd = flags&skipWorktreeFlag != 0, flags&intentToAddFlag != 0
		at += 2
	}
	shared := ""
	if x.version == 4 {
		dropped, length := decodeVarint(data[at:])
		if length == 0 || dropped > len(previous) {
			return 0
		}
		shared, at = previous[:len(previous)-dropped], at+length
	}
	name, _, ended := strings.Cut(data[at:], "\x00")
	e.Path, at = shared+name, at+len(name)+1
	if x.version < 4 {
		at = padded(at)
	}
	if !ended || at > len(data) || len(e.Path) > maxPathLength {
		return 0
	}
	return at
}

func padded(length int) int { return (length + 7) &^ 7 }

func decodeVarint(data string) (value, length int) {
	for i := range min(len(data), 4) {
		value = value<<7 | int(data[i]&0x7f)
		if data[i] < 0x80 {
			return value, i + 1
		}
		value++
	}
	return 0, 0
}

func (x *Index) decodeExtensions(data string) error {
	for data != "" {
		if len(data) < 8 || int64(uint32At(data, 4)) > int64(len(data)-8) {
			return errDamaged
		}
		name, body := data[:4], data[8:8+uint32At(data, 4)]
		data = data[8+len(body):]
		switch {
		case name == "TREE":
			x.Trees = decodeTrees(body, x.hash.Size())
		case name == "REUC":
			x.resolveUndo = body
		case name == "link":
			return errors.New("the index is split")
		case name == "sdir":
			return errors.New("the index is sparse")
		case name[0] < 'A' || name[0] > 'Z':
			return fmt.Errorf("the index has the extension %q", name)
		}
	}
	return nil
}

// decodeTrees returns nil for damaged data, which is only a cache.
func decodeTrees(data string, idLength int) map[string]ID {
	type parent struct {
		folder   string
		children int
	}
	trees := map[string]ID{}
	var parents []parent
	for data != "" {
		folder, rest, _ := strings.Cut(data, "\x00")
		counts, rest, _ := strings.Cut(rest, "\n")
		files, subfolders, _ := strings.Cut(counts, " ")
		children, err := strconv.Atoi(subfolders)
		if last := len(parents) - 1; last >= 0 {
			folder = parents[last].folder + folder + "/"
			if parents[last].children--; parents[last].children == 0 {
				parents = parents[:last]
			}
		}
		valid := !strings.HasPrefix(files, "-")
		if err != nil || len(folder) > maxPathLength || valid && len(rest) < idLength {
			return nil
		}
		if valid {
			trees[folder], rest = ID(rest[:idLength]), rest[idLength:]
		}
		if children > 0 {
			parents = append(parents, parent{folder, children})
		}
		data = rest
	}
	return trees
}
