package lsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"abaplint-files/internal/syntax/charset"
)

// A plan is how to make an editor save certain bytes.
type plan struct {
	edits  []protocol.TextEdit
	saveAs saveAs

	// partial says that some of the bytes are out of this editor's reach.
	partial bool

	// guesses says that the edits insert a BOM, although the editor may write one too.
	guesses bool
}

// planFor brings a document as near to the wanted bytes as is harmless.
func (c *client) planFor(d *document, wanted string, mayGuess bool) plan {
	p := plan{saveAs: saveAs{URI: uri.File(d.file)}}
	if d.unknown || d.foreign || d.losesCRs() {
		return plan{partial: true}
	}
	shown, body := charset.TrimBOMs(d.text), charset.TrimBOMs(wanted)
	// An editor with mixed line ends shows each CR as a character, but drops those in an edit.
	showsCRs := hasMixedLineEnds(shown)
	if !showsCRs {
		if hasMixedLineEnds(body) {
			return plan{partial: true}
		}
		body = p.planLineEnds(c, d, body)
	}
	edits := differences(d.text, p.planBOM(c, d, countBOMs(wanted), mayGuess)+body)
	if showsCRs && slices.ContainsFunc(edits, func(edit udiff.Edit) bool { return strings.Contains(edit.New, "\r") }) {
		return plan{partial: true}
	}
	p.edits = c.textEdits(d.text, edits)
	return p
}

// planLineEnds returns the body with the line ends that the edits are to have.
func (p *plan) planLineEnds(c *client, d *document, body string) string {
	shown, wanted := charset.NewlineOf(d.text), charset.NewlineOf(body)
	saved := cmp.Or(d.newline, shown)
	switch {
	case !strings.Contains(body, "\n"):
	case c.can(setsEOL):
		// A buffer of one line does not show its style.
		if saved != wanted || !strings.Contains(d.text, "\n") {
			p.saveAs.EOL = wanted
		}
	case saved != wanted && saved != shown:
		p.partial = true
	case saved != wanted:
		// Some editors take line ends from edits, and the others even them out.
		return body
	}
	return withNewline(body, shown)
}

// planBOM returns the BOMs that the buffer is to start with.
func (p *plan) planBOM(c *client, d *document, wanted int, mayGuess bool) string {
	shown, unseen := countBOMs(d.text), d.unseenBOMs()
	switch {
	case wanted < unseen:
		if shown = 0; unseen == 1 && c.can(removesBOM) {
			p.saveAs.BOM = new(false)
		} else {
			p.partial = true
		}
	case wanted <= unseen+shown:
		shown = wanted - unseen
	case d.otherEncoding:
		p.partial = true
	case c.can(addsBOM):
		p.saveAs.BOM = new(true)
	case d.writesBOM != nil:
		shown = 1
	case mayGuess:
		shown, p.guesses = 1, true
	default:
		p.partial = true
	}
	return strings.Repeat(charset.BOM, shown)
}
