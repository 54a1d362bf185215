package abap

import (
	"iter"
	"strings"
)

// A Pool is what the main source of a global class or interface holds besides its header.
type Pool struct {
	// Stranger is the name of the first other class or interface that is defined, implemented or made a local friend.
	Stranger Word

	// LacksImplementation is set if the whole source was read, and has no CLASS ... IMPLEMENTATION.
	LacksImplementation bool
}

// PoolOf reads the main source of the class or interface of that name.
func PoolOf(text, name string) Pool {
	if plainlyAlone(text, name) {
		return Pool{}
	}
	scan, implemented := newScanner(text), false
	for s := range scan.statements() {
		implements := s.has(0, "CLASS") && s.has(2, "IMPLEMENTATION")
		defines := s.has(0, "CLASS") && s.has(2, "DEFINITION") || s.has(0, "INTERFACE") && (len(s.words) == 2 || s.has(2, "PUBLIC"))
		if other := s.word(1); (implements || defines && !s.announces()) && IsName(other.Text) && !other.Is(name) {
			return Pool{Stranger: other}
		}
		if s.has(0, "CLASS") && s.has(2, "DEFINITION", "LOCAL", "FRIENDS") {
			return Pool{Stranger: s.word(5)}
		}
		implemented = implemented || implements
	}
	return Pool{LacksImplementation: !implemented && !scan.lost}
}

// plainlyAlone spares most classes the scan, by a look at the start of each line.
func plainlyAlone(text, name string) bool {
	own := 0
	for line := range strings.Lines(text) {
		for line != "" && (line[0] == ' ' || line[0] == '\t') {
			line = line[1:]
		}
		if line == "" || line[0]|0x20 != 'c' && line[0]|0x20 != 'i' {
			continue
		}
		if hasPrefixFold(line, "INTERFACE ") {
			return false
		}
		if hasPrefixFold(line, "CLASS ") {
			if !hasPrefixFold(line[len("CLASS "):], name+" ") {
				return false
			}
			own++
		}
	}
	return own == 2
}

// StrictSQL returns the first host variable of ABAP SQL, such as @name, which needs fixed point arithmetic.
func StrictSQL(text string) (hostVariable Word, found bool) {
	if !strings.Contains(text, "@") {
		return Word{}, false
	}
	scan, inMacro := newScanner(text), false
	for s := range scan.statements() {
		// A macro may never be used.
		inMacro = s.has(0, "DEFINE") || inMacro && !s.has(0, "END-OF-DEFINITION")
		if !inMacro && s.hostVariable.Text != "" && s.word(0).isAnyOf("SELECT WITH OPEN FETCH INSERT UPDATE MODIFY DELETE") {
			return s.hostVariable, true
		}
	}
	return Word{}, false
}

// Includes yields the names of the programs that a source includes, but for those with IF FOUND.
func Includes(text string) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		scan := newScanner(text)
		for s := range scan.statements() {
			if len(s.words) == 2 && s.has(0, "INCLUDE") && IsName(s.word(1).Text) && !yield(s.word(1)) {
				return
			}
		}
	}
}

// Introduced tells whether a source has a statement that begins a program, or may get one from an include.
// It is true of what cannot be read to its end.
func Introduced(text string) bool {
	scan := newScanner(text)
	for s := range scan.statements() {
		if s.word(0).isAnyOf("REPORT PROGRAM FUNCTION-POOL") || s.has(0, "INCLUDE") && !s.word(1).isAnyOf("TYPE STRUCTURE") {
			return true
		}
	}
	return scan.lost
}

// Legible tells whether a source consists of complete statements and comments.
func Legible(text string) bool {
	scan := newScanner(text)
	rest := scan
	for range scan.statements() {
		rest = scan
	}
	return !scan.lost && rest.next().Text == ""
}

// Names yields what may be a variable in the code: each word up to its first selector or bracket.
func Names(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		scan := newScanner(text)
		for word := scan.next(); word.Text != ""; word = scan.next() {
			name := strings.TrimLeft(word.Text, "@(")
			if end := strings.IndexAny(name, "-+[()"); end >= 0 {
				name = name[:end]
			}
			if IsName(name) && !yield(name) {
				return
			}
		}
	}
}
