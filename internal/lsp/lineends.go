package lsp

import (
	"fmt"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"

	"abaplint-files/fixers"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// hasMixedLineEnds is true for a text that most editors cannot hold as it is.
func hasMixedLineEnds(text string) bool {
	crs := strings.Count(text, "\r")
	return crs > 0 && (crs != strings.Count(text, "\r\n") || crs != strings.Count(text, "\n"))
}

// sameLines tells whether two texts differ in the style of their line ends at most.
func sameLines(a, b string) bool {
	for a != b {
		i := charset.FirstDifference(a, b)
		if i > 0 && a[i-1] == '\r' {
			i--
		}
		var endsA, endsB bool
		a, endsA = cutLineEnd(a[i:])
		b, endsB = cutLineEnd(b[i:])
		if !endsA || !endsB {
			return false
		}
	}
	return true
}

func cutLineEnd(text string) (rest string, found bool) {
	rest = strings.TrimPrefix(strings.TrimPrefix(text, "\r"), "\n")
	return rest, len(rest) < len(text)
}

// withNewline keeps the text as it is if newline is empty.
func withNewline(text, newline string) string {
	switch newline {
	case "\n":
		return fixers.LF(text)
	case "\r\n":
		return fixers.CRLF(text)
	}
	return text
}

// hasDataCRs tells whether evening out the line ends would change more than line ends.
func hasDataCRs(file, text string) bool {
	if !hasMixedLineEnds(text) {
		return false
	}
	if strings.EqualFold(filepath.Ext(file), ".xml") {
		if doc, err := asxml.Parse(text); err == nil {
			return len(doc.ValuesWith('\r')) > 0
		}
	}
	return strings.Contains(text, "\n") && strings.Count(text, "\r") > strings.Count(text, "\r\n")
}

// losesCRs tells whether any save of the document would change a value.
func (d *document) losesCRs() bool {
	return d.ours && d.dataCRs && !d.unknown && !hasMixedLineEnds(d.text)
}

const crsAtRisk = "holds a CR that is data, and this editor has evened out the line ends, so saving changes the value; " +
	"close the file without saving, and edit it with a tool that keeps its bytes"

// warnOfLostCRs speaks when the file is opened, because a save needs no edit. The file is sound, and gets no diagnostic yet.
func (s *server) warnOfLostCRs(d *document) {
	if d.losesCRs() && !d.warned {
		d.warned = true
		s.show(protocol.MessageTypeWarning, "%s %s", filepath.Base(d.file), crsAtRisk)
	}
}

func lostCRs() lint.Finding {
	return lint.Finding{Rule: "eol", Severity: lint.Error, Line: 1, Column: 1, Message: "the file " + crsAtRisk}
}

func savedWithoutCRs(d *document) string {
	return fmt.Sprintf("saving %s has changed the line ends inside a value; to get them back, restore the file from Git", filepath.Base(d.file))
}
