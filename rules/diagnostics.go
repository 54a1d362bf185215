package rules

import (
	"abaplint-files/internal/diagnose"
	"abaplint-files/lint"
)

// rewrite is the fix that gives a file a new text.
func rewrite(f *lint.File, text string) lint.Fix {
	return lint.Fix{Edits: []lint.Edit{{End: len(f.Text), Text: text}}}
}

func rewriteUnsafely(f *lint.File, text string) lint.Fix {
	return lint.Fix{Edits: rewrite(f, text).Edits, Unsafe: true}
}

// consequence says what the wrong BOM or line ends do to a file.
func consequence(policy lint.Policy) (lint.Severity, string) {
	if policy.Strict {
		return lint.Error, "so the import fails"
	}
	return lint.Warning, diagnose.ShowsAsModified
}
