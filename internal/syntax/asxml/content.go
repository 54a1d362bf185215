package asxml

import (
	"cmp"
	"strings"
)

// root reads from the root's start tag to its end.
func (p *parser) root(i int) (int, *SyntaxError) {
	text, table := p.text, classes[:256]
	i, err := p.startTag(i)
	for err == nil && p.open >= 0 {
		open, indentation := &p.elements[p.open], indentationAt(text, i)
		if indentation >= 0 {
			i += len("\n") + indentation
			p.breaks++
		} else if i = p.skipSpace(i); i < len(text) && text[i] != '<' {
			open.flags |= hasText
			for i < len(text) && table[text[i]]&plainByte != 0 {
				i++
			}
		}
		if i+1 >= len(text) {
			return 0, fail(int(open.start), "<%s> is never closed", p.openName())
		}
		switch next := text[i+1]; {
		case text[i] != '<':
			i, err = p.specialCharacter(i)
		case next == '/':
			p.unusual = p.unusual || indentation != int(open.depth) && int(p.open)+1 < len(p.elements)
			i, err = p.endTag(i)
		case next == '!' || next == '?':
			i, err = p.markup(i)
		default:
			p.unusual = p.unusual || indentation != int(open.depth)+1
			if end := p.plainLeaf(i); end > i {
				i = end
			} else {
				i, err = p.startTag(i)
			}
		}
	}
	return i, err
}

// indentationAt returns the number of blanks, if an LF and those are all that stands between two tags, and else -1.
func indentationAt(text string, i int) int {
	if i >= len(text) || text[i] != '\n' || text[i-1] != '>' {
		return -1
	}
	const eight = "        "
	end := i + 1
	for end+len(eight) <= len(text) && text[end:end+len(eight)] == eight {
		end += len(eight)
	}
	for end < len(text) && text[end] == ' ' {
		end++
	}
	if end == len(text) || text[end] != '<' {
		return -1
	}
	return end - i - 1
}

// plainLeaf is a short cut for what most elements are: <NAME>value</NAME>, with
// nothing that needs attention. It returns the end, or start for anything else.
func (p *parser) plainLeaf(start int) int {
	text, table, i := p.text, classes[:256], start+1
	if table[text[i]]&nameStartByte == 0 {
		return start
	}
	for i < len(text) && table[text[i]]&nameByte != 0 {
		i++
	}
	name, content := text[start+1:i], i+1
	if content >= len(text) || text[i] != '>' || table[text[content]]&(plainByte|spaceByte) != plainByte {
		return start
	}
	for i = content; i < len(text) && table[text[i]]&plainByte != 0; {
		i++
	}
	end, depth := i+len("</>")+len(name), p.elements[p.open].depth+1
	if end > len(text) || text[i:i+2] != "</" || text[end-1] != '>' || text[i+2:end-1] != name ||
		len(name) > maxNameLength || depth >= MaxDepth || len(p.elements) == MaxElements {
		return start
	}
	p.elements = append(p.elements, element{
		start: int32(start), content: int32(content), contentEnd: int32(i), end: int32(end),
		parent: p.open, after: int32(len(p.elements) + 1), nameLength: uint16(len(name)), depth: depth, flags: hasText,
	})
	return end
}

func (p *parser) specialCharacter(i int) (int, *SyntaxError) {
	el := &p.elements[p.open]
	switch c := p.text[i]; c {
	case '&':
		r, length := reference(p.text[i:])
		if length == 0 {
			return 0, badReference(i)
		}
		el.flags |= hasReference
		if p.text[i+1] == '#' {
			el.flags |= looseEscaping
		}
		if isControl(r) {
			p.control = cmp.Or(p.control, i)
		}
		return i + length, nil
	case '>', '"', '\'':
		if c == '>' && strings.HasSuffix(p.text[:i], "]]") {
			return 0, fail(i, `"]]>" in a value must be written "]]&gt;"`)
		}
		el.flags |= looseEscaping
		return i + 1, nil
	case 0:
		return 0, zeroByte(i)
	default:
		p.control = cmp.Or(p.control, i)
		el.flags |= hasControl
		return i + 1, nil
	}
}
