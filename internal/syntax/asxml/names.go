package asxml

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxPrefixes bounds the search for a prefix.
const maxPrefixes = 100

// A scope is a namespace prefix, and the element that declares it.
type scope struct {
	prefix  string
	element int32
}

// nameEnd returns i if no name starts there.
func (p *parser) nameEnd(i int) int {
	text, table, start := p.text, classes[:256], i
	if i < len(text) && table[text[i]]&nameStartByte != 0 {
		for i < len(text) && table[text[i]]&nameByte != 0 {
			i++
		}
	}
	if p.plainName = i == len(text) || text[i] != ':' && text[i] < utf8.RuneSelf; p.plainName {
		return i
	}
	for i < len(text) {
		r, size := utf8.DecodeRuneInString(text[i:])
		if !isNameRune(r, i == start) {
			break
		}
		i += size
	}
	return i
}

// isNameRune leaves out the invisible characters that only the last edition of XML 1.0 allows.
func isNameRune(r rune, first bool) bool {
	switch {
	case r < utf8.RuneSelf:
		return r == ':' || classes[r]&nameStartByte != 0 || !first && classes[r]&nameByte != 0
	case unicode.IsLetter(r):
		return r >= 'À'
	}
	return !first && (r == '·' || unicode.IsDigit(r) || unicode.In(r, unicode.Mn, unicode.Mc) && !unicode.Is(unicode.Variation_Selector, r))
}

// badCharacter names a character that stops a tag, if a reader might not see it.
func (p *parser) badCharacter(i int) *SyntaxError {
	if r, _ := utf8.DecodeRuneInString(p.text[i:]); i < len(p.text) && (r >= utf8.RuneSelf || isControl(r)) {
		return fail(i, "the character %U is not allowed in a tag; remove it", r)
	}
	return nil
}

// declare puts the prefix of an xmlns attribute in scope for the element that is being opened.
func (p *parser) declare(name, value string, offset int) *SyntaxError {
	prefix, declares := strings.CutPrefix(name, "xmlns:")
	switch {
	case value == "http://www.w3.org/2000/xmlns/" && (declares || name == "xmlns"):
		return fail(offset, "the namespace %s is reserved", value)
	case !declares:
	case value == "" || prefix == "xmlns" || (prefix == "xml") != (value == "http://www.w3.org/XML/1998/namespace"):
		return fail(offset, "the prefix %s cannot stand for %.100q", prefix, value)
	case len(p.scopes) == maxPrefixes:
		return beyondLimit(offset, fmt.Sprintf("it declares more than %d prefixes", maxPrefixes))
	case !p.isDeclared(prefix):
		p.scopes = append(p.scopes, scope{prefix, int32(len(p.elements))})
	}
	return nil
}

func (p *parser) isDeclared(prefix string) bool {
	return slices.ContainsFunc(p.scopes, func(s scope) bool { return s.prefix == prefix })
}

// resolve checks a name of the tag at offset, once all the tag's declarations are read.
func (p *parser) resolve(name string, offset int, isAttribute bool) *SyntaxError {
	prefix, local, qualified := strings.Cut(name, ":")
	if !qualified {
		return nil
	}
	if first, _ := utf8.DecodeRuneInString(local); prefix == "" || local == "" || strings.Contains(local, ":") || !isNameRune(first, true) {
		return fail(offset, "the name %s has a colon that does not part a prefix from a name", name)
	}
	known := prefix == "xml" || prefix == "xmlns" && isAttribute || p.isDeclared(prefix)
	if !known && (p.unbound.Prefix == "" || p.unbound.Prefix == "asx" && prefix != "asx") {
		p.unbound = Unbound{offset, prefix}
	}
	return nil
}
