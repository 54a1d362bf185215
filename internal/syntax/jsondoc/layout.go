package jsondoc

import (
	"iter"
	"strings"
)

// A Gap is the white space before a token, and what the layout wants there:
// one member or element per line, a blank after a colon, and [] and {} closed up.
type Gap struct {
	Start, End int
	Break      bool // the token starts a line
	Blanks     int  // the number of blanks before the token
}

// Gaps yields the gap before every token. Leading byte order marks, and what
// follows the last token, are in no gap.
func (d *Document) Gaps(indent int) iter.Seq[Gap] {
	return func(yield func(Gap) bool) {
		var previous byte
		depth, next := 0, 0 // next is the first node that has not begun
		for at := bodyStart(d.text); at < d.Root().End(); {
			gap := Gap{Start: at}
			for d.text[at] <= ' ' {
				at++
			}
			gap.End = at
			token, opened := d.text[at], previous == '{' || previous == '['
			switch {
			case token == '}' || token == ']':
				depth--
				gap.Break = !opened
			case previous == ':':
				gap.Blanks = 1
			default:
				gap.Break = opened || previous == ','
			}
			if gap.Break {
				gap.Blanks = depth * indent
			}
			if !yield(gap) {
				return
			}
			switch token {
			case '{', '[':
				at, depth, next = at+1, depth+1, next+1
			case '}', ']', ',', ':':
				at++
			default:
				at, next = int(d.nodes[next].end), next+1
			}
			previous = token
		}
	}
}

// ReindentedSize returns the length of what [Document.Reindent] returns. Deep nesting can make that a hundred times the text's.
func (d *Document) ReindentedSize(indent int, lineEnd string) int {
	size := len(d.text)
	for gap := range d.Gaps(indent) {
		if size += gap.Blanks - (gap.End - gap.Start); gap.Break {
			size += len(lineEnd)
		}
	}
	return size
}

// Reindent returns the text with every gap as the layout wants it, and all
// other bytes as they were.
func (d *Document) Reindent(indent int, lineEnd string) string {
	var out strings.Builder
	out.Grow(d.ReindentedSize(indent, lineEnd))
	done := 0
	for gap := range d.Gaps(indent) {
		out.WriteString(d.text[done:gap.Start])
		if gap.Break {
			out.WriteString(lineEnd)
		}
		out.WriteString(strings.Repeat(" ", gap.Blanks))
		done = gap.End
	}
	out.WriteString(d.text[done:])
	return out.String()
}
