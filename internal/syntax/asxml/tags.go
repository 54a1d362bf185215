package asxml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

func (p *parser) startTag(start int) (int, *SyntaxError) {
	i := p.nameEnd(start + 1)
	plain := p.plainName
	el := element{start: int32(start), parent: p.open, nameLength: uint16(i - start - 1)}
	if p.open >= 0 {
		el.depth = p.elements[p.open].depth + 1
	}
	switch {
	case i == start+1:
		if r, _ := utf8.DecodeRuneInString(p.text[i:]); unicode.Is(unicode.Cf, r) {
			return 0, p.badCharacter(i)
		}
		return 0, strayBracket(start)
	case i-start-1 > maxNameLength:
		return 0, beyondLimit(start, fmt.Sprintf("a name is longer than %d bytes", maxNameLength))
	case el.depth >= MaxDepth:
		return 0, beyondLimit(start, fmt.Sprintf("elements nest more than %d deep", MaxDepth))
	case len(p.elements) == MaxElements:
		return 0, beyondLimit(start, fmt.Sprintf("it has more than %d elements", MaxElements))
	}

	name := p.text[start+1 : i]
	if i == len(p.text) || p.text[i] != '>' {
		var err *SyntaxError
		if i, el.flags, err = p.attributes(start, i); err != nil {
			return 0, err
		}
	}
	if !plain {
		if err := p.resolve(name, start, false); err != nil {
			return 0, err
		}
	}
	index := int32(len(p.elements))
	selfClosed := p.text[i] == '/'
	if selfClosed {
		i++
	}
	i++
	el.content = int32(i)
	p.elements = append(p.elements, el)
	p.open = index
	if selfClosed {
		p.close(i, i)
	}
	return i, nil
}

// attributes reads from the end of a tag's name up to its ">" or "/>".
func (p *parser) attributes(tagStart, i int) (int, flags, *SyntaxError) {
	tag := p.text[tagStart+1 : i]
	seen := make([]string, 0, 4)
	for {
		previous := i
		i = p.skipSpace(i)
		if strings.HasPrefix(p.text[i:], ">") || strings.HasPrefix(p.text[i:], "/>") {
			for _, name := range seen {
				if err := p.resolve(name, tagStart, true); err != nil {
					return 0, 0, err
				}
			}
			switch {
			case len(seen) > 0:
				return i, hasAttributes | holdsAttributes, nil
			case i > previous:
				return i, looseTag, nil
			}
			return i, 0, nil
		}
		name := p.text[i:p.nameEnd(i)]
		switch {
		case name == "" || i == previous:
			return 0, 0, cmp.Or(p.badCharacter(i), fail(i, `the tag <%s does not end with ">"`, tag))
		case len(name) > maxNameLength || len(seen) == maxAttributes:
			return 0, 0, beyondLimit(i, fmt.Sprintf("<%s> has more than %d attributes, or an overlong one", tag, maxAttributes))
		case slices.Contains(seen, name):
			return 0, 0, fail(i, "<%s> has the attribute %s twice", tag, name)
		}
		seen = append(seen, name)
		var err *SyntaxError
		if i, err = p.attributeValue(name, i+len(name)); err != nil {
			return 0, 0, err
		}
	}
}

func (p *parser) attributeValue(name string, nameEnd int) (int, *SyntaxError) {
	i := p.skipSpace(nameEnd)
	hasEquals := strings.HasPrefix(p.text[i:], "=")
	if hasEquals {
		i = p.skipSpace(i + 1)
	}
	if !hasEquals || i == len(p.text) || p.text[i] != '"' && p.text[i] != '\'' {
		return 0, fail(i, "the attribute %s needs a value in straight quotes", name)
	}
	quote := p.text[i]
	i++
	for start := i; i < len(p.text) && p.text[i] != '<'; i++ {
		r := rune(p.text[i])
		switch p.text[i] {
		case quote:
			return i + 1, p.declare(name, p.text[start:i], start)
		case 0:
			return 0, zeroByte(i)
		case '&':
			var length int
			if r, length = reference(p.text[i:]); length == 0 {
				return 0, badReference(i)
			}
		}
		if isControl(r) {
			p.control = cmp.Or(p.control, i)
		}
	}
	return 0, fail(nameEnd, "the value of the attribute %s is never closed", name)
}

func (p *parser) endTag(start int) (int, *SyntaxError) {
	name := p.openName()
	i := start + len("</") + len(name)
	if i >= len(p.text) || p.text[i] != '>' || p.text[start+2:i] != name {
		nameEnd := p.nameEnd(start + 2)
		if found := p.text[start+2 : nameEnd]; found != name {
			if err := p.badCharacter(nameEnd); err != nil {
				return 0, err
			}
			line := 1 + strings.Count(p.text[:p.elements[p.open].start], "\n")
			return 0, fail(start, "</%.100s> does not close <%s> of line %d", found, name, line)
		}
		if i = p.skipSpace(nameEnd); !strings.HasPrefix(p.text[i:], ">") {
			return 0, cmp.Or(p.badCharacter(i), fail(i, `the tag </%s does not end with ">"`, name))
		}
		p.elements[p.open].flags |= looseTag
	}
	// SAP writes control characters only in values.
	if el := &p.elements[p.open]; el.flags&hasControl != 0 && int(p.open)+1 < len(p.elements) {
		return 0, fail(int(el.start), "a control character stands between the elements of <%s>; remove it", name)
	}
	p.close(start, i+1)
	return i + 1, nil
}

func (p *parser) close(contentEnd, end int) {
	el := &p.elements[p.open]
	el.contentEnd, el.end, el.after = int32(contentEnd), int32(end), int32(len(p.elements))
	for len(p.scopes) > 0 && p.scopes[len(p.scopes)-1].element == p.open {
		p.scopes = p.scopes[:len(p.scopes)-1]
	}
	isMixed := el.flags&hasText != 0 && el.after > p.open+1
	p.unusual = p.unusual || isMixed || el.flags&(looseTag|looseEscaping|hasAside) != 0
	p.open = el.parent
	if el.flags&holdsAttributes != 0 && p.open >= 0 {
		p.elements[p.open].flags |= holdsAttributes
	}
}
