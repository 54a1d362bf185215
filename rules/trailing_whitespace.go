package rules

import (
	"strings"

	"abaplint-files/fixers"
	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func trailingWhitespace() *lint.Rule {
	return &lint.Rule{
		ID:       "trailing-whitespace",
		Severity: lint.Warning,
		Manual: `Blanks at the end of a line of ABAP source.

The SAP system drops them, so the object shows as modified after every pull. It keeps
a tab, so one at the end of a line is a notice with an unsafe fix.

CDS sources and BSP pages keep theirs, and are not reported.`,
		Check: lint.Check{File: checkTrailingWhitespace},
	}
}

func checkTrailingWhitespace(pass *lint.Pass, f *lint.File) {
	if f.Kind.Policy.TrailingBlanks != lint.Forbidden || f.Kind.Syntax != lint.Text {
		return
	}
	if fixed := fixers.TrimTrailing(f.Text, " "); len(fixed) != len(f.Text) {
		pass.Report(f, lint.Diagnostic{
			Offset:  charset.FirstDifference(f.Text, fixed),
			Message: "a line ends in blanks, which the SAP system drops, " + diagnose.ShowsAsModified + "; remove them",
			Fix:     rewrite(f, fixed),
		})
	} else if strings.IndexByte(f.Text, '\t') >= 0 {
		if fixed = fixers.TrimTrailing(f.Text, " \t"); len(fixed) != len(f.Text) {
			pass.Report(f, lint.Diagnostic{
				Offset:   charset.FirstDifference(f.Text, fixed),
				Severity: lint.Notice,
				Subject:  "tab",
				Message:  "a line ends in a tab, which an SAP system keeps and may have written; remove it if you did",
				Fix:      rewriteUnsafely(f, fixed),
			})
		}
	}
}
