package rules

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func lineLength() *lint.Rule {
	return &lint.Rule{
		ID:       "line-length",
		Severity: lint.Error,
		Manual: `A line of ABAP source with more than 255 characters.

The SAP system cuts the line or fails the import, and can leave an empty class
behind. Generated code is the usual cause. Break the line; there is no fix,
because where to break is a matter of ABAP syntax.`,
		Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) {
			limit := f.Kind.Policy.MaxLineLength
			if limit == 0 {
				return
			}
			if offset, count := longLines(f.Text, limit); count > 0 {
				pass.Report(f, lint.Diagnostic{
					Offset:  offset,
					Message: fmt.Sprintf("the line has more than %d characters, so the import cuts it or fails; break it", limit) + diagnose.AndMore(count-1),
				})
			}
		}},
	}
}

// longLines counts the lines beyond a limit, and returns the offset at which the first passes it.
// Trailing blanks do not count, and a CR ends a line: other rules report those.
func longLines(text string, limit int) (offset, count int) {
	start := len(text) - len(charset.TrimBOMs(text))
	for len(text)-start > limit {
		// All lines that end within reach are short, and need no look.
		if last := strings.LastIndexByte(text[start:start+limit], '\n'); last >= 0 {
			start += last + 1
			continue
		}
		whole := text[start:]
		if end := strings.IndexByte(whole, '\n'); end >= 0 {
			whole = whole[:end+1]
		}
		for line := range strings.SplitAfterSeq(whole, "\r") {
			if visible := strings.TrimRight(line, " \t\r\n"); utf8.RuneCountInString(visible) > limit {
				if count++; count == 1 {
					offset = start + prefixLength(visible, limit)
				}
			}
			start += len(line)
		}
	}
	return offset, count
}

// prefixLength returns the number of bytes in the first characters of a text.
func prefixLength(text string, characters int) int {
	for i := range text {
		if characters--; characters < 0 {
			return i
		}
	}
	return len(text)
}
