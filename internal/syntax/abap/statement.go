package abap

import (
	"iter"
	"strings"
)

// maxWords is how much of a statement is kept. Those that an outline reads are far shorter.
const maxWords = 4096

// A statement is one link of a chain, with the words before the colon.
type statement struct {
	words []Word

	// hostVariable is the first word that starts with "@".
	hostVariable Word

	// end is the offset after the period or comma.
	end int
}

// word returns no word past the end.
func (s *statement) word(index int) Word {
	if index < len(s.words) {
		return s.words[index]
	}
	return Word{}
}

// has tells whether the keywords stand at an index.
func (s *statement) has(index int, keywords ...string) bool {
	for i, keyword := range keywords {
		if !s.word(index + i).Is(keyword) {
			return false
		}
	}
	return true
}

// statements yields the complete statements, up to where the scanner is lost. Each is valid until the next.
func (s *scanner) statements() iter.Seq[*statement] {
	return func(yield func(*statement) bool) {
		current := &statement{words: make([]Word, 0, 16)}
		chained, shared, depth := false, 0, 0
		for word := s.next(); word.Text != ""; word = s.next() {
			switch {
			case word.Text == ":":
				if !chained {
					chained, shared = true, len(current.words)
				}
			case word.Text == ".", word.Text == "," && chained && depth <= 0:
				if current.end = word.End(); len(current.words) > 0 && !yield(current) {
					return
				}
				if current.has(0, "EXEC", "SQL") {
					s.skipForeign("ENDEXEC")
				} else if current.has(0, "METHOD") && current.has(2, "BY", "DATABASE") {
					s.skipForeign("ENDMETHOD")
				}
				if word.Text == "." {
					chained, shared = false, 0
				}
				current.words, current.hostVariable, depth = current.words[:shared], Word{}, 0
			default:
				if chained && !strings.ContainsAny(word.Text, "'`|") {
					depth += strings.Count(word.Text, "(") - strings.Count(word.Text, ")")
				}
				if current.hostVariable.Text == "" && (word.Text[0] == '@' || strings.HasPrefix(word.Text, "(@")) {
					current.hostVariable = word
				}
				if len(current.words) < maxWords {
					current.words = append(current.words, word)
				}
			}
		}
	}
}

// IsName tells whether a word can be the name of an object or a parameter.
func IsName(text string) bool {
	const longest = 120
	for _, c := range []byte(text) {
		if lower := c | 0x20; (lower < 'a' || lower > 'z') && (c < '0' || c > '9') && strings.IndexByte("_/$%-", c) < 0 {
			return false
		}
	}
	return text != "" && len(text) <= longest
}

// isAnyOf takes keywords with blanks between them.
func (w Word) isAnyOf(keywords string) bool {
	for keyword := range strings.SplitSeq(keywords, " ") {
		if w.Is(keyword) {
			return true
		}
	}
	return false
}
