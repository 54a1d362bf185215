// Package ascii has quick forms of what package strings does for any text. SAP's
// names are ASCII, and a check scans and compares hundreds of thousands of them.
package ascii

// A Set is a table of bytes. It is a string so that it cannot change.
type Set string

// The usual members of a set.
const (
	Lowers = "abcdefghijklmnopqrstuvwxyz"
	Uppers = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	Digits = "0123456789"
)

// NewSet returns the set of a text's bytes.
func NewSet(members string) Set {
	var table [256]byte
	for i := range len(members) {
		table[members[i]] = 1
	}
	return Set(table[:])
}

// Has tells whether a byte is a member.
func (s Set) Has(c byte) bool { return s[c] != 0 }

// Span returns the number of members that a text starts with.
func (s Set) Span(text string) int {
	table := s[:256]
	for i := range len(text) {
		if table[text[i]] == 0 {
			return i
		}
	}
	return len(text)
}

// Covers tells whether a text has only members.
func (s Set) Covers(text string) bool { return s.Span(text) == len(text) }
