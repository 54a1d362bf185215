package jsondoc

import (
	"fmt"
	"hash/maphash"
	"math"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/syntax/charset"
)

// MaxDepth is the deepest nesting of arrays and objects that Parse accepts.
// Real files stay below 15.
const MaxDepth = 128

// MaxTokens bounds the keys and values of a text, and with them the memory for it.
const MaxTokens = 4_000_000

// An Error is the first fault of a text.
type Error struct {
	Offset  int
	Cause   Cause
	Message string
}

// A Cause is the reason why a text is refused.
type Cause uint8

// The causes. With the last two, the text may be well formed.
const (
	IllFormed Cause = iota
	DuplicateKey
	PastLimit
)

func (e *Error) Error() string { return e.Message }

// Parse reads a JSON text. It accepts leading byte order marks and any line
// ends, and does not check the encoding. Its error is an [*Error].
func Parse(text string) (*Document, error) {
	if len(text) > math.MaxInt32 {
		return nil, &Error{Cause: PastLimit, Message: "the text is larger than 2 GiB"}
	}
	const bytesPerNode = 12 // in typical files
	p := parser{Document: &Document{text: text, nodes: make([]node, 0, min(len(text)/bytesPerNode+1, MaxTokens))}, seed: maphash.MakeSeed()}
	p.at = bodyStart(text)
	if p.skipSpace(); p.at == len(text) {
		return nil, &Error{Message: "the file is empty"}
	}
	if err := p.value(0); err != nil {
		return nil, err
	}
	if p.skipSpace(); p.at < len(text) {
		return nil, p.expected("the end of the file")
	}
	return p.Document, nil
}

func bodyStart(text string) int { return len(text) - len(charset.TrimBOMs(text)) }

type parser struct {
	*Document
	at int

	// seen is a hash table of key nodes. All objects share it, because a map
	// for each row of a table would cost more than the rest of the parser.
	seen []int32
	seed maphash.Seed
}

// peek returns 0 at the end of the text, which no caller accepts.
func (p *parser) peek() byte {
	if p.at < len(p.text) {
		return p.text[p.at]
	}
	return 0
}

func (p *parser) accept(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

func (p *parser) skipSpace() {
	text, at := p.text, p.at
	for at < len(text) && (text[at] == ' ' || text[at] == '\n' || text[at] == '\r' || text[at] == '\t') {
		at++
	}
	p.at = at
}

func (p *parser) value(depth int) *Error {
	index := len(p.nodes)
	if index >= MaxTokens {
		return &Error{Offset: p.at, Cause: PastLimit, Message: fmt.Sprintf("it has more than %d keys and values", MaxTokens)}
	}
	p.nodes = append(p.nodes, node{})
	n := node{start: int32(p.at)}
	var err *Error
	switch c := p.peek(); {
	case c == '"':
		n.kind = String
		n.escaped, err = p.quoted()
	case c == '{':
		n.kind, err = Object, p.container(depth, '}')
	case c == '[':
		n.kind, err = Array, p.container(depth, ']')
	case c == '-' || isDigit(c):
		n.kind, err = Number, p.number()
	case p.word("true") || p.word("false"):
		n.kind = Boolean
	case p.word("null"):
		n.kind = Null
	default:
		err = p.expected("a value")
	}
	n.end, n.next = int32(p.at), int32(len(p.nodes))
	p.nodes[index] = n
	if err == nil && n.kind == Object {
		return p.findDuplicate(Value{p.Document, int32(index)})
	}
	return err
}

func (p *parser) container(depth int, closer byte) *Error {
	if depth == MaxDepth {
		return &Error{Offset: p.at, Cause: PastLimit, Message: fmt.Sprintf("values are nested more than %d deep", MaxDepth)}
	}
	p.at++
	if p.skipSpace(); p.accept(closer) {
		return nil
	}
	for {
		if closer == '}' {
			if err := p.key(); err != nil {
				return err
			}
		}
		if err := p.value(depth + 1); err != nil {
			return err
		}
		end := p.at
		if p.skipSpace(); p.accept(closer) {
			return nil
		}
		comma := p.at
		if !p.accept(',') {
			if c := p.peek(); p.at > end && (c == '"' || c == '{' || c == '[') {
				return &Error{Offset: end, Message: "a comma is missing after this value"}
			}
			return p.expected("a comma or " + string(closer))
		}
		if p.skipSpace(); p.peek() == closer {
			return &Error{Offset: comma, Message: "a comma stands before the closing " + string(closer)}
		}
	}
}

func (p *parser) key() *Error {
	if p.peek() != '"' {
		return p.expected("a key in double quotes")
	}
	if err := p.value(0); err != nil {
		return err
	}
	if p.skipSpace(); !p.accept(':') {
		return p.expected("a colon after the key")
	}
	p.skipSpace()
	return nil
}

func (p *parser) quoted() (escaped bool, err *Error) {
	text, start := p.text, p.at
	for at := start + 1; at < len(text); at++ {
		switch c := text[at]; {
		case c == '"':
			p.at = at + 1
			return escaped, nil
		case c == '\\':
			length := escapeLength(text[at:])
			if length == 0 {
				return false, &Error{Offset: at, Message: `a backslash starts no valid escape; a real one is written \\`}
			}
			escaped = true
			at += length - 1
		case c == '\n' || c == '\r':
			return false, &Error{Offset: start, Message: "this string is not closed on its line"}
		case c < ' ':
			return false, &Error{Offset: at, Message: fmt.Sprintf(`a string holds the control character %U, which is written \u%04x`, c, c)}
		}
	}
	return false, &Error{Offset: start, Message: "this string is not closed"}
}

// escapeLength returns 0 if text does not start with a valid escape.
func escapeLength(text string) int {
	const short, long = len(`\n`), len(`\u0000`)
	switch {
	case len(text) >= short && strings.IndexByte(`"\/bfnrt`, text[1]) >= 0:
		return short
	case len(text) >= long && text[1] == 'u' && strings.Trim(text[short:long], "0123456789abcdefABCDEF") == "":
		return long
	}
	return 0
}

func (p *parser) number() *Error {
	start := p.at
	p.accept('-')
	valid := p.accept('0') || p.digits()
	if valid && p.accept('.') {
		valid = p.digits()
	}
	if valid && (p.accept('e') || p.accept('E')) {
		_ = p.accept('+') || p.accept('-')
		valid = p.digits()
	}
	if !valid || isDigit(p.peek()) {
		return &Error{Offset: start, Message: "this number has a leading zero or lacks a digit"}
	}
	return nil
}

func (p *parser) digits() bool {
	start := p.at
	for isDigit(p.peek()) {
		p.at++
	}
	return p.at > start
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (p *parser) word(word string) bool {
	if !strings.HasPrefix(p.text[p.at:], word) {
		return false
	}
	p.at += len(word)
	return true
}

func (p *parser) findDuplicate(object Value) *Error {
	count := uint(0)
	for range object.Members() {
		count++
	}
	size := 2 << bits.Len(count)
	p.seen = slices.Grow(p.seen[:0], size)[:size]
	clear(p.seen)
	for key := range object.Members() {
		name := key.Text()
		slot := maphash.String(p.seed, name) & uint64(size-1)
		for ; p.seen[slot] != 0; slot = (slot + 1) & uint64(size-1) {
			if (Value{p.Document, p.seen[slot]}).Text() == name {
				return &Error{Offset: key.Start(), Message: "the key " + key.Brief() + " stands twice in one object", Cause: DuplicateKey}
			}
		}
		p.seen[slot] = key.index
	}
	return nil
}

func (p *parser) expected(what string) *Error {
	rest := p.text[p.at:]
	found := "the end of the file"
	if strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") {
		found = "a comment"
	} else if rest != "" {
		character, _ := utf8.DecodeRuneInString(rest)
		found = fmt.Sprintf("%q", character)
	}
	return &Error{Offset: p.at, Message: "expected " + what + ", but found " + found}
}
