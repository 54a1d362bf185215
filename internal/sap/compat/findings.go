package compat

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// Rules describes the verdicts as reports need them. They check nothing.
func Rules() []*lint.Rule {
	return []*lint.Rule{
		{ID: Compatible.String(), Severity: lint.Notice, Manual: `A schema change that needs no new version.

Existing files stay valid, and older systems can still read new ones.`},
		{ID: NeedsJudgement.String(), Severity: lint.Warning, Manual: `A schema change that the specification leaves to a person.

It is on neither of the specification's lists, or depends on what the systems can
store. Raise the version if an existing file or system would stop working.`},
		{ID: Incompatible.String(), Severity: lint.Error, Manual: `A schema change that needs a new version.

Keep the old schema, and make the change in a copy with a higher formatVersion. Where
the version was raised, this is a notice.`},
	}
}

// Findings returns the changes in the order of their places.
func (r Report) Findings() []lint.Finding {
	var findings []lint.Finding
	for _, change := range r.Changes {
		findings = append(findings, change.finding())
	}
	slices.SortStableFunc(findings, func(a, b lint.Finding) int {
		return cmp.Or(strings.Compare(a.Path, b.Path), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	return findings
}

func (c Change) finding() lint.Finding {
	before := charset.TrimBOMs(c.File.Text[:c.Offset])
	finding := lint.Finding{
		Rule:     c.Verdict.String(),
		Severity: lint.Notice,
		Path:     filepath.ToSlash(filepath.Clean(c.File.Path)),
		Line:     strings.Count(before, "\n") + 1,
		Column:   utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1,
		Message:  c.Path + ": " + c.Message,
		Subject:  strings.TrimSpace(c.Path + " " + c.Keyword),
	}
	switch {
	case c.Breaks():
		finding.Severity = lint.Error
		finding.Message += "; keep the old schema, and make the change under a higher formatVersion"
	case c.Verdict == Compatible:
	case c.Raised:
		finding.Message += " (covered by the new version)"
	default:
		finding.Severity = lint.Warning
	}
	return finding
}
