package rules

import (
	"fmt"
	"strings"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

func jsonIndent() *lint.Rule {
	return &lint.Rule{
		ID:       "json-indent",
		Severity: lint.Warning,
		Manual: `JSON that is not laid out as the SAP system writes it.

ABAP File Formats have one member or element per line, two blanks per level and one
after a colon. An empty array or object stays on its line:

    {
      "formatVersion": "1",
      "pages": []
    }

Anything else is read correctly, but shows as modified after every pull. The fix
changes white space alone: the order of keys, escapes and the spelling of numbers
such as 100.0 stay. The JSON of gCTS has a layout of its own, and is left as it is.`,
		Check: lint.Check{File: checkJSONIndent},
	}
}

func checkJSONIndent(pass *lint.Pass, f *lint.File) {
	indent := f.Kind.Policy.Indent
	if f.Kind.Syntax != lint.JSON || indent == 0 {
		return
	}
	doc, err := lint.Parsed(f, jsondoc.Parse)
	if err != nil {
		return
	}
	for gap := range doc.Gaps(indent) {
		if offset, problem := describeGap(f.Text, gap); problem != "" {
			d := lint.Diagnostic{
				Offset:  offset,
				Message: fmt.Sprintf("%s, %s; write one member per line, indented by %d per level", problem, diagnose.ShowsAsModified, indent),
			}
			// A larger file could not be read again.
			if newline := charset.NewlineOf(f.Text); doc.ReindentedSize(indent, newline) <= disk.MaxFileSize {
				d.Fix = rewrite(f, doc.Reindent(indent, newline))
			}
			pass.Report(f, d)
			return
		}
	}
}

// describeGap returns no problem for a sound gap. It takes any style of line
// end, which is the business of the rule eol.
func describeGap(text string, gap jsondoc.Gap) (offset int, problem string) {
	space := text[gap.Start:gap.End]
	lineStart := strings.LastIndexAny(space, "\r\n") + 1
	lineEnds, blanks := space[:lineStart], space[lineStart:]
	switch {
	case gap.Break && lineEnds == "":
		return gap.End, "this belongs on a line of its own"
	case !gap.Break && lineEnds != "":
		return gap.Start, "no line ends here in the system's layout"
	case strings.IndexAny(lineEnds, " \t") == 0:
		return gap.Start, "the line ends in blanks"
	case strings.TrimLeft(strings.TrimSuffix(lineEnds, "\n"), "\r") != "":
		return gap.Start + strings.IndexByte(lineEnds, '\n') + 1, "the line is blank"
	case strings.Contains(blanks, "\t"):
		return gap.Start + lineStart, "a tab stands in the place of blanks"
	case len(blanks) == gap.Blanks:
		return 0, ""
	case gap.Break:
		return gap.End, fmt.Sprintf("the line is indented by %d and not by %d", len(blanks), gap.Blanks)
	case gap.Blanks == 0:
		return gap.Start, "no blank belongs here"
	}
	return gap.Start, "a colon is not followed by exactly one blank"
}
