package asxml

import (
	"strings"

	"abaplint-files/lint"
)

// Remove deletes the element and the white space before it.
func (e Element) Remove() lint.Edit {
	el := e.data()
	return lint.Edit{Start: len(strings.TrimRight(e.doc.Text[:el.start], space)), End: int(el.end)}
}

// Replace puts a leaf with another name or value in the element's place.
func (e Element) Replace(name, value string) lint.Edit {
	return lint.Edit{Start: e.Start(), End: int(e.data().end), Text: leaf(name, value)}
}

// SetValue replaces the element's content.
func (e Element) SetValue(value string) lint.Edit { return e.Replace(e.Name(), value) }

// Rename changes the name in the tags of an element without attributes.
func (e Element) Rename(name string) []lint.Edit {
	el := e.data()
	length := int(el.nameLength)
	edits := []lint.Edit{{Start: int(el.start) + 1, End: int(el.start) + 1 + length, Text: name}}
	if !e.SelfClosed() {
		edits = append(edits, lint.Edit{Start: int(el.contentEnd) + 2, End: int(el.contentEnd) + 2 + length, Text: name})
	}
	return edits
}

// InsertAfter adds a leaf as the element's next sibling, indented like it.
func (e Element) InsertAfter(name, value string) lint.Edit {
	end := int(e.data().end)
	return lint.Edit{Start: end, End: end, Text: e.doc.Text[e.Remove().Start:e.Start()] + leaf(name, value)}
}

func leaf(name, value string) string {
	if value == "" {
		return "<" + name + "/>"
	}
	return "<" + name + ">" + Escape(value) + "</" + name + ">"
}

// Reorder rewrites the content of e with the children of some elements in a new
// order, given by the parent's index. What stands before a child moves with it.
func (e Element) Reorder(orders map[int][]Element) lint.Edit {
	el := e.data()
	var out strings.Builder
	out.Grow(int(el.contentEnd - el.content))
	leads := make([]int32, el.after-e.index)
	var writeContent func(parent Element)
	writeContent = func(parent Element) {
		text, end := e.doc.Text, parent.data().content
		for child := range parent.Children() {
			leads[child.index-e.index], end = end, child.data().end
		}
		write := func(child Element) {
			out.WriteString(text[leads[child.index-e.index]:child.data().content])
			writeContent(child)
			out.WriteString(text[child.data().contentEnd:child.data().end])
		}
		if order := orders[parent.Index()]; order != nil {
			for _, child := range order {
				write(child)
			}
		} else {
			for child := range parent.Children() {
				write(child)
			}
		}
		out.WriteString(text[end:parent.data().contentEnd])
	}
	writeContent(e)
	return lint.Edit{Start: int(el.content), End: int(el.contentEnd), Text: out.String()}
}

// ValuesWith returns the places of the values that contain a byte. A blank
// leaf has no value, and text between elements counts as one.
func (d *Document) ValuesWith(c byte) []Span {
	var spans []Span
	add := func(start, end int32) {
		if raw := d.Text[start:end]; strings.IndexByte(raw, c) >= 0 && !onlyAsides(raw) {
			spans = append(spans, Span{int(start), int(end)})
		}
	}
	var walk func(e Element)
	walk = func(e Element) {
		done := e.data().content
		for child := range e.Children() {
			add(done, child.data().start)
			walk(child)
			done = child.data().end
		}
		add(done, e.data().contentEnd)
	}
	walk(d.Root())
	return spans
}

// onlyAsides tells whether content has nothing but white space, comments and
// processing instructions.
func onlyAsides(raw string) bool {
	for {
		raw = strings.TrimLeft(raw, space)
		length := asideLength(raw)
		if length == 0 {
			return raw == ""
		}
		raw = raw[length:]
	}
}
