package asxml

import (
	"iter"
	"strings"
	"unicode"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// A Style is the layout to compare a document with.
type Style struct {
	Indent int // blanks per level

	// ForeignBody keeps the inside of the root's children as it is. Blocks of
	// asx:values that hold attributes are always kept.
	ForeignBody bool
}

// A Flaw is a kind of deviation from the serializer's layout.
type Flaw uint8

// The flaws. Mending Comment and those after it loses what a person wrote.
const (
	Indentation Flaw = iota
	Escaping
	TagSpacing
	Comment
	StrayMark // punctuation between elements, as in a copy from a browser's view
	StrayText
)

// A Deviation is one place where the serializer would write other bytes.
type Deviation struct {
	Flaw   Flaw
	Offset int // where a person would look
	Edit   lint.Edit
}

// Deviations compares the document with SAP's renderer, in document order.
// It leaves alone the declaration, attributes, the style of line ends, empty
// elements and the white space at the end of the file. The edit of a comment
// may overlap that of the indentation after it.
func (d *Document) Deviations(style Style) iter.Seq[Deviation] {
	return func(yield func(Deviation) bool) { d.compare(style, yield) }
}

// Deviates tells whether there is any.
func (d *Document) Deviates(style Style) bool {
	return d.compare(style, func(Deviation) bool { return false })
}

func (d *Document) compare(style Style, yield func(Deviation) bool) (stopped bool) {
	l := layout{doc: d, Style: style, values: d.Values(), newline: charset.NewlineOf(d.Text), yield: yield}
	root := &d.elements[0]
	// A missing declaration is added together with its line break.
	if d.Declaration.End > d.Declaration.Start {
		l.gap(int32(d.Declaration.End), root.start, 0)
	} else {
		l.asides(int32(d.Declaration.End), root.start)
	}
	if !d.usual || style.Indent != 1 {
		l.element(d.Root())
	}
	l.asides(root.end, int32(len(d.Text)))
	return l.stopped
}

type layout struct {
	Style
	doc     *Document
	values  Element
	newline string
	margin  string // a line end and the deepest indentation, of which edits take a part
	yield   func(Deviation) bool
	stopped bool
}

func (l *layout) add(flaw Flaw, offset, start, end int32, text string) {
	l.stopped = l.stopped || !l.yield(Deviation{flaw, int(offset), lint.Edit{Start: int(start), End: int(end), Text: text}})
}

func (l *layout) element(e Element) {
	el := e.data()
	loose := el.flags&looseTag != 0
	if loose && el.flags&hasAttributes == 0 {
		l.tighten(el.start, el.content)
	}
	switch {
	case e.IsMixed():
		l.strayText(e)
	case !e.IsLeaf():
		done := el.content
		for child := range e.Children() {
			if l.stopped {
				return
			}
			inner := child.data()
			l.gap(done, inner.start, inner.depth)
			done = inner.end
			if (inner.flags&^(hasReference|hasText|hasControl) != 0 || !child.IsLeaf()) && !l.isForeign(child) {
				l.element(child)
			}
		}
		l.gap(done, el.contentEnd, el.depth)
	case el.flags&hasAside != 0:
		l.asides(el.content, el.contentEnd)
	case el.flags&looseEscaping != 0:
		l.escaping(e)
	}
	if loose {
		l.tighten(el.contentEnd, el.end)
	}
}

// strayText reports the first text among an element's children. All else inside
// is left alone, since the children may be part of that text.
func (l *layout) strayText(e Element) {
	start, end := e.data().content, e.First().data().start
	for child := e.First(); child.Exists() && onlyAsides(l.doc.Text[start:end]); child = child.Next() {
		start, end = child.data().end, e.data().contentEnd
		if next := child.Next(); next.Exists() {
			end = next.data().start
		}
	}
	gap := l.doc.Text[start:end]
	first := end - int32(len(strings.TrimLeft(gap, space)))
	flaw := StrayMark
	if strings.ContainsFunc(gap, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
		flaw = StrayText
	}
	l.add(flaw, first, start, end, "")
}

func (l *layout) isForeign(e Element) bool {
	parent := e.Parent()
	if l.ForeignBody {
		return true
	}
	return e.HoldsAttributes() && l.values.Exists() && e != l.values && e != l.values.Parent() &&
		(parent == l.values || parent == l.values.Parent())
}

func (l *layout) tighten(start, end int32) {
	tag := l.doc.Text[start:end]
	if tight := strings.Join(strings.FieldsFunc(tag, func(r rune) bool { return strings.ContainsRune(space, r) }), ""); tight != tag {
		l.add(TagSpacing, start, start, end, tight)
	}
}

func (l *layout) escaping(e Element) {
	el := e.data()
	raw, value := l.doc.Text[el.content:el.contentEnd], e.Value()
	// Written raw, a reader would take these for layout, or refuse them.
	gains := func(s string) bool { return strings.Count(value, s) != strings.Count(raw, s) }
	if value != "" && isSpace(value) || gains("\r") || gains("\r\n") || strings.ContainsFunc(value, isControl) {
		return
	}
	escaped := Escape(value)
	l.add(Escaping, el.content+int32(charset.FirstDifference(raw, escaped)), el.content, el.contentEnd, escaped)
}

// gap judges what stands between two tags, the second of which is at depth.
func (l *layout) gap(start, end int32, depth uint8) {
	gap, width := l.doc.Text[start:end], int(depth)*l.Indent
	if isIndentation(gap, width) {
		return
	}
	if l.margin == "" {
		l.margin = l.newline + strings.Repeat(" ", MaxDepth*l.Indent)
	}
	want := l.margin[:len(l.newline)+width]
	content := strings.TrimRight(gap, space)
	if content != "" {
		first := end - int32(len(strings.TrimLeft(gap, space)))
		l.add(Comment, first, start, end, want)
		if start += int32(len(content)); isIndentation(l.doc.Text[start:end], width) {
			return
		}
	}
	offset := end
	if start < end && l.doc.Text[start] != '\n' && l.doc.Text[start] != '\r' {
		offset = start
	}
	l.add(Indentation, offset, start, end, want)
}

// isIndentation accepts one line end of any style, then width blanks.
func isIndentation(gap string, width int) bool {
	breakLength := len(gap) - width
	if breakLength < 1 {
		return false
	}
	for i := breakLength; i < len(gap); i++ {
		if gap[i] != ' ' {
			return false
		}
	}
	last := gap[breakLength-1]
	return (last == '\n' || last == '\r') && (breakLength == 1 || strings.TrimLeft(gap[:breakLength-1], "\r") == "")
}

// asides reports each comment and processing instruction in content that has no elements.
func (l *layout) asides(start, end int32) {
	for {
		bracket := strings.IndexByte(l.doc.Text[start:end], '<')
		if bracket < 0 {
			return
		}
		start += int32(bracket)
		rest := l.doc.Text[start:end]
		length := int32(asideLength(rest))
		if length == 0 {
			length = int32(strings.Index(rest, "]]>"))
		} else {
			l.add(Comment, start, start, start+length, "")
		}
		start += length
	}
}
