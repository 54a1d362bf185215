package rules

import (
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func conflictMarker() *lint.Rule {
	return &lint.Rule{
		ID:       "conflict-marker",
		Severity: lint.Error,
		Gate:     true,
		Manual: `A merge conflict that was never resolved.

Git's markers make XML and JSON unreadable, and source impossible to activate.
Choose a side and delete the markers. Until then nothing else is reported in
the file, and --fix leaves it alone.`,
		Check: lint.Check{File: checkConflictMarker},
	}
}

func checkConflictMarker(pass *lint.Pass, f *lint.File) {
	// An opening marker cannot be well-formed, and searching XML for brackets is slow.
	if asxml.Of(f) != nil {
		return
	}
	text := charset.TrimBOMs(f.Text)
	for _, marker := range [...]string{"<<<<<<<", ">>>>>>>"} {
		if offset := findMarker(text, marker); offset >= 0 {
			pass.Reject(f, lint.Diagnostic{
				Offset:  offset + len(f.Text) - len(text),
				Message: "a merge conflict is unresolved, so the import fails; choose a side and delete the markers",
			})
			return
		}
	}
}

// findMarker returns the offset of a marker that starts a line and ends a word, or -1.
func findMarker(text, marker string) int {
	for from := 0; ; {
		i := strings.Index(text[from:], marker)
		if i < 0 {
			return -1
		}
		start := from + i
		from = start + len(marker)
		if (start == 0 || text[start-1] == '\n' || text[start-1] == '\r') && (from == len(text) || strings.IndexByte(" \r\n", text[from]) >= 0) {
			return start
		}
	}
}
