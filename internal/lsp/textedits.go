package lsp

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/aymanbagabas/go-udiff"
	"go.lsp.dev/protocol"

	"abaplint-files/internal/syntax/charset"
)

// maxDiffLines bounds the time and memory of a diff. More lines are replaced in one piece.
const maxDiffLines = 50_000

// differences returns small edits, so that the cursor and the marks in a buffer stay where they are.
func differences(before, after string) (edits []udiff.Edit) {
	whole := narrowed(before, udiff.Edit{End: len(before), New: after})
	if before == after {
		return nil
	} else if strings.Count(before, "\n")+strings.Count(after, "\n") > 2*maxDiffLines {
		return []udiff.Edit{whole}
	}
	for _, hunk := range udiff.Lines(before, after) {
		old, fixed := slices.Collect(strings.Lines(before[hunk.Start:hunk.End])), slices.Collect(strings.Lines(hunk.New))
		if len(old) != len(fixed) {
			old, fixed = []string{before[hunk.Start:hunk.End]}, []string{hunk.New}
		}
		start := hunk.Start
		for i, line := range old {
			if line != fixed[i] {
				edits = append(edits, narrowed(before, udiff.Edit{Start: start, End: start + len(line), New: fixed[i]}))
			}
			start += len(line)
		}
	}
	return edits
}

// narrowed leaves out what an edit would not change, but cuts no character and no CRLF in two.
func narrowed(text string, edit udiff.Edit) udiff.Edit {
	old := text[edit.Start:edit.End]
	head := charset.FirstDifference(old, edit.New)
	for head > 0 && (splits(old, head) || splits(edit.New, head)) {
		head--
	}
	tail := 0
	for tail < min(len(old), len(edit.New))-head && old[len(old)-1-tail] == edit.New[len(edit.New)-1-tail] {
		tail++
	}
	for tail > 0 && (splits(old, len(old)-tail) || splits(edit.New, len(edit.New)-tail)) {
		tail--
	}
	return udiff.Edit{Start: edit.Start + head, End: edit.End - tail, New: edit.New[head : len(edit.New)-tail]}
}

func splits(text string, offset int) bool {
	return offset > 0 && offset < len(text) && (!utf8.RuneStart(text[offset]) || text[offset-1:offset+1] == "\r\n")
}

func (c *client) textEdits(text string, edits []udiff.Edit) []protocol.TextEdit {
	converted := make([]protocol.TextEdit, len(edits))
	at := &cursor{text: text}
	for i, edit := range edits {
		converted[i] = protocol.TextEdit{Range: protocol.Range{Start: at.moveTo(edit.Start), End: at.moveTo(edit.End)}, NewText: edit.New}
		// Neovim would take the final newline for an empty line, and end that too, unless the edit reaches past the last line.
		if c.neovim && edit.End == len(text) && !strings.HasSuffix(text, "\n") && strings.HasSuffix(edit.New, "\n") {
			converted[i].Range.End = protocol.Position{Line: at.position.Line + 1}
		}
	}
	return converted
}
