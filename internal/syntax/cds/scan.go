// Package cds outlines the sources of Core Data Services and of behaviour
// definitions: what they define, and the few names that metadata depends on.
//
// It is no parser, and finds no syntax errors. An outline reads its text once,
// holds parts of it, and says so where it has not understood everything.
package cds

import (
	"strings"

	"abaplint-files/internal/syntax/ascii"
)

// maxItems bounds an outline's lists, far above what SAP allows. Longer source is not understood.
const maxItems = 5000

// A Name is as the source spells it. The zero Name is none.
type Name struct {
	Text   string
	Offset int
}

// Is compares without regard to case, as SAP does.
func (n Name) Is(name string) bool {
	return len(n.Text) == len(name) && strings.EqualFold(n.Text, name)
}

// Upper returns the name as SAP stores it, in a copy that does not keep the source in memory.
func (n Name) Upper() string { return ascii.Upper(n.Text) }

// A scanner stands on one token: a word, a literal or any other byte. At the end, that is empty.
type scanner struct {
	text  string
	token Name
}

func scan(text string) *scanner {
	s := &scanner{text: text}
	s.token.Offset = len(text) - len(strings.TrimPrefix(text, "\ufeff"))
	s.next()
	return s
}

// next returns the token that it leaves.
func (s *scanner) next() Name {
	left, text := s.token, s.text
	start := left.Offset + len(left.Text)
	for start < len(text) && text[start] <= ' ' {
		start++
	}
	// Most tokens are plain words.
	end := start + plain.Span(text[start:])
	if end == start && end < len(text) {
		start = skipBlanks(text, start)
		end = start + tokenLength(text[start:])
	}
	s.token = Name{text[start:end], start}
	return left
}

func (s *scanner) done() bool { return s.token.Text == "" }

// at compares without regard to case. It and take are small enough to be inlined, as most tokens differ in length.
func (s *scanner) at(token string) bool { return len(s.token.Text) == len(token) && s.spells(token) }

func (s *scanner) spells(token string) bool {
	text := s.token.Text
	return text[0]|0x20 == token[0]|0x20 && (len(token) == 1 && text[0] == token[0] || strings.EqualFold(text, token))
}

func (s *scanner) atWord() bool {
	// The scanner ends a token where a word ends.
	text := s.token.Text
	return text != "" && (plain.Has(text[0]) || text[0] == '/' && len(text) > 1)
}

// take moves past a token if it follows.
func (s *scanner) take(token string) bool {
	return len(s.token.Text) == len(token) && s.takeSpelled(token)
}

func (s *scanner) takeSpelled(token string) bool {
	if !s.spells(token) {
		return false
	}
	s.next()
	return true
}

// takeAll moves past some tokens if all of them follow.
func (s *scanner) takeAll(tokens ...string) bool {
	start := s.token
	for _, token := range tokens {
		if !s.at(token) {
			s.token = start
			return false
		}
		s.next()
	}
	return true
}

// name takes a word, if one follows.
func (s *scanner) name() Name {
	if !s.atWord() {
		return Name{}
	}
	return s.next()
}

// nesting is 1 on an opening bracket of any kind, and -1 on a closing one.
func (s *scanner) nesting() int {
	switch s.token.Text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// skip moves past one token, or from an opening bracket past its partner.
func (s *scanner) skip() {
	for depth := 0; !s.done(); {
		depth += s.nesting()
		if s.next(); depth <= 0 {
			return
		}
	}
}

func skipBlanks(text string, i int) int {
	for ; i < len(text); i++ {
		if text[i] <= ' ' {
			continue
		}
		rest, opening, closing := text[i:], 2, "\n"
		switch c := rest[0]; {
		case c != '/' && c != '-':
			return i
		case strings.HasPrefix(rest, "/*"):
			closing = "*/"
		case len(rest) < opening || rest[1] != c:
			return i
		}
		length := strings.Index(rest[opening:], closing)
		if length < 0 {
			return len(text)
		}
		i += opening + length + len(closing) - 1
	}
	return i
}

func tokenLength(text string) int {
	if text == "" {
		return 0
	}
	if text[0] != '\'' {
		return max(wordLength(text), 1)
	}
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == '\n':
			return i
		case text[i] == '\\' || strings.HasPrefix(text[i:], "''"):
			i++
		case text[i] == '\'':
			return i + 1
		}
	}
	return len(text)
}

// wordLength takes a slash for part of a word only around a namespace.
func wordLength(text string) int {
	if text[0] != '/' {
		return plain.Span(text)
	}
	end := 1 + plain.Span(text[1:])
	if end == 1 || !strings.HasPrefix(text[end:], "/") || plain.Span(text[end+1:]) == 0 {
		return 0
	}
	return end + 1 + plain.Span(text[end+1:])
}

// plain is what a word has outside a namespace.
var plain = ascii.NewSet(ascii.Lowers + ascii.Uppers + ascii.Digits + "_$")

// unquoted returns the value of a literal, and nothing for another token.
func unquoted(token string) string {
	if len(token) < 2 || token[0] != '\'' || token[len(token)-1] != '\'' {
		return ""
	}
	value := token[1 : len(token)-1]
	if strings.ContainsAny(value, `'\`) {
		return strings.NewReplacer("''", "'", `\'`, "'", `\\`, `\`).Replace(value)
	}
	return value
}

// IsName tells whether a text is one word.
func IsName(text string) bool { return text != "" && wordLength(text) == len(text) }
