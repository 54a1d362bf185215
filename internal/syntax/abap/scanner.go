// Package abap outlines ABAP source: it knows comments, literals, pragmas,
// chains and statement ends, and reads the few statements that metadata depends on.
//
// It is no parser. What it does not recognise it leaves unknown. Time is linear
// in the size of the text, and memory does not grow with it.
package abap

import "strings"

// A Word is a piece of the source. Its zero value is no word.
type Word struct {
	Text   string
	Offset int
}

// Is compares without regard to case.
func (w Word) Is(keyword string) bool {
	return len(w.Text) == len(keyword) && strings.EqualFold(w.Text, keyword)
}

// Upper returns the word as metadata spells a name.
func (w Word) Upper() string { return strings.ToUpper(w.Text) }

// End returns the offset after the word.
func (w Word) End() int { return w.Offset + len(w.Text) }

// A scanner splits source into words. A literal is part of its word, and each of ".,:" is a word.
type scanner struct {
	text string
	at   int

	// lost is set at a literal that does not end, after which nothing is certain.
	lost bool
}

const byteOrderMark = "\uFEFF"

func newScanner(text string) scanner {
	return scanner{text: text, at: len(text) - len(strings.TrimLeft(text, byteOrderMark))}
}

// next returns no word at the end of the text, and once the scanner is lost.
func (s *scanner) next() Word {
	for !s.lost && s.at < len(s.text) {
		start := s.at
		switch c := s.text[start]; {
		case isBlank(c):
			s.at++
		case c == '"', c == '*' && s.startsLine():
			s.skipLine()
		case c == '.', c == ',', c == ':':
			s.at++
			return Word{s.text[start:s.at], start}
		default:
			s.skipWord()
			if text := s.text[start:s.at]; !s.lost && !strings.HasPrefix(text, "##") {
				return Word{text, start}
			}
		}
	}
	return Word{}
}

func isBlank(c byte) bool { return c <= ' ' }

func (s *scanner) startsLine() bool {
	return s.at == 0 || s.text[s.at-1] == '\n' || s.at == len(byteOrderMark) && strings.HasPrefix(s.text, byteOrderMark)
}

// skipLine stops at the line end.
func (s *scanner) skipLine() {
	if length := strings.IndexByte(s.text[s.at:], '\n'); length >= 0 {
		s.at += length
	} else {
		s.at = len(s.text)
	}
}

func (s *scanner) skipWord() {
	for !s.lost && s.at < len(s.text) {
		switch c := s.text[s.at]; c {
		case '.', ',', ':', '"':
			return
		case '\'', '`':
			s.skipLiteral()
		case '|':
			s.skipTemplate()
		default:
			if isBlank(c) {
				return
			}
			s.at++
		}
	}
}

// skipLiteral takes a doubled quote for the end of one literal and the start of the next.
func (s *scanner) skipLiteral() {
	quote := s.text[s.at]
	for s.at++; s.at < len(s.text) && s.text[s.at] != '\n'; s.at++ {
		if s.text[s.at] == quote {
			s.at++
			return
		}
	}
	s.lost = true
}

// skipTemplate passes |text { expression } text|. An expression may hold line ends, comments and further templates.
func (s *scanner) skipTemplate() {
	depth, inText := 1, true
	for s.at++; depth > 0 && !s.lost; {
		if s.at >= len(s.text) || inText && s.text[s.at] == '\n' {
			s.lost = true
			return
		}
		switch c := s.text[s.at]; {
		case inText && c == '\\':
			s.at++
		case inText && c == '|':
			depth, inText = depth-1, false
		case inText:
			inText = c != '{'
		case c == '|':
			depth, inText = depth+1, true
		case c == '}':
			inText = true
		case c == '\'', c == '`':
			s.skipLiteral()
			continue
		case c == '"', c == '*' && s.startsLine():
			s.skipLine()
			continue
		}
		s.at = min(s.at+1, len(s.text))
	}
}

// skipForeign passes the lines of another language, up to the one that starts with a keyword.
func (s *scanner) skipForeign(end string) {
	for s.at < len(s.text) {
		for s.at < len(s.text) && isBlank(s.text[s.at]) {
			s.at++
		}
		if hasPrefixFold(s.text[s.at:], end) {
			return
		}
		s.skipLine()
	}
	s.lost = true
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
