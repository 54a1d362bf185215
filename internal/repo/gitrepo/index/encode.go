package index

import (
	"encoding/binary"
	"slices"
)

// Encode returns the index file with other entries, in any order. It leaves
// out the caches, which Git rebuilds.
func (x *Index) Encode(entries Entries) []byte {
	entries = slices.Clone(entries)
	slices.SortFunc(entries, func(a, b Entry) int { return compareEntries(&a, &b) })

	out := binary.BigEndian.AppendUint32([]byte(signature), x.version)
	out = binary.BigEndian.AppendUint32(out, uint32(len(entries)))
	previous := ""
	for i := range entries {
		out, previous = x.appendEntry(out, &entries[i], previous), entries[i].Path
	}
	if x.resolveUndo != "" {
		out = binary.BigEndian.AppendUint32(append(out, "REUC"...), uint32(len(x.resolveUndo)))
		out = append(out, x.resolveUndo...)
	}
	checksum := x.hash.New()
	checksum.Write(out)
	return checksum.Sum(out)
}

// WithBlob returns the entry with other content. Git will compare the working file anew.
func (e Entry) WithBlob(id ID) Entry {
	e.ID, e.stat = id, ""
	return e
}

// A Stat is what Git notes of a working file, to tell later that it has not changed.
type Stat struct {
	Changed, Modified                int64 // in nanoseconds
	Device, Inode, User, Group, Size uint32
}

// WithStat returns the entry for a working file that was just found to have its content.
func (e Entry) WithStat(s Stat) Entry {
	var data []byte
	for _, field := range [statLength / 4]uint32{
		uint32(s.Changed / second), uint32(s.Changed % second), uint32(s.Modified / second), uint32(s.Modified % second),
		s.Device, s.Inode, uint32(e.Mode), s.User, s.Group, s.Size,
	} {
		data = binary.BigEndian.AppendUint32(data, field)
	}
	e.stat, e.compared = string(data), true
	return e
}

// Doubts tells whether [Index.Encode] would mark an entry as changed, unless it is given [Entry.WithStat].
func (x *Index) Doubts(e *Entry) bool { return e.stat == "" || x.isRacy(e) && !e.compared }

func (x *Index) appendEntry(out []byte, e *Entry, previous string) []byte {
	start := len(out)
	var stat [statLength]byte
	copy(stat[:], e.stat)
	binary.BigEndian.PutUint32(stat[modeAt:], uint32(e.Mode))
	if x.Doubts(e) {
		// The new file's later date would hide the doubt. Size 0 is how Git keeps it.
		clear(stat[sizeAt:])
	}
	out = append(append(out, stat[:]...), e.ID...)

	extended := flagIf(e.SkipWorktree, skipWorktreeFlag) | flagIf(e.IntentToAdd, intentToAddFlag)
	flags := flagIf(e.assumeValid, assumeValidFlag) | flagIf(extended != 0, extendedFlag) | uint16(e.Stage)<<stageShift
	out = binary.BigEndian.AppendUint16(out, flags|uint16(min(len(e.Path), lengthMask)))
	if extended != 0 {
		out = binary.BigEndian.AppendUint16(out, extended)
	}

	if x.version < 4 {
		out = append(out, e.Path...)
		return append(out, make([]byte, start+padded(len(out)-start+1)-len(out))...)
	}
	shared := 0
	for shared < min(len(previous), len(e.Path)) && previous[shared] == e.Path[shared] {
		shared++
	}
	out = appendVarint(out, len(previous)-shared, 0)
	return append(append(out, e.Path[shared:]...), 0)
}

func flagIf(on bool, flag uint16) uint16 {
	if on {
		return flag
	}
	return 0
}

func appendVarint(out []byte, value int, continued byte) []byte {
	if value >= 0x80 {
		out = appendVarint(out, value>>7-1, 0x80)
	}
	return append(out, byte(value&0x7f)|continued)
}
