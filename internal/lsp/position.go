package lsp

import (
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"
)

// Lines end at LF here. An editor that takes a lone CR for a line end has replaced it.

// width counts in UTF-16, as the protocol does.
func width(text string) (units uint32) {
	for _, r := range text {
		units += uint32(utf16.RuneLen(r))
	}
	return units
}

// A cursor moves forward through a text, so that many positions cost one pass.
type cursor struct {
	text     string
	offset   int
	position protocol.Position
}

func (c *cursor) moveTo(offset int) protocol.Position {
	passed := c.text[c.offset:offset]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		c.position = protocol.Position{Line: c.position.Line + uint32(strings.Count(passed, "\n"))}
		passed = passed[last+1:]
	}
	c.position.Character += width(passed)
	c.offset = offset
	return c.position
}

// moveToLine counts from 0, and stops in the last line.
func (c *cursor) moveToLine(line uint32) {
	for c.position.Line < line {
		end := strings.IndexByte(c.text[c.offset:], '\n')
		if end < 0 {
			return
		}
		c.offset, c.position = c.offset+end+1, protocol.Position{Line: c.position.Line + 1}
	}
}

// restOfLine leaves out the line end.
func (c *cursor) restOfLine() string {
	rest, _, _ := strings.Cut(c.text[c.offset:], "\n")
	return strings.TrimSuffix(rest, "\r")
}

func offsetAt(text string, position protocol.Position) int {
	c := cursor{text: text}
	if c.moveToLine(position.Line); c.position.Line < position.Line {
		return len(text)
	}
	line, units := c.restOfLine(), 0
	for i, r := range line {
		if units >= int(position.Character) {
			return c.offset + i
		}
		units += utf16.RuneLen(r)
	}
	return c.offset + len(line)
}
