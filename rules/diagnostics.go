package rules

import (
	"cmp"
	"fmt"
	"slices"

	"abaplint-files/lint"
)

// rewrite is the fix that gives a file a new text.
func rewrite(f *lint.File, text string) lint.Fix {
	return lint.Fix{Edits: []lint.Edit{{End: len(f.Text), Text: text}}}
}

func rewriteUnsafely(f *lint.File, text string) lint.Fix {
	return lint.Fix{Edits: rewrite(f, text).Edits, Unsafe: true}
}

// A tally folds the places that share a cause into one diagnostic.
type tally struct {
	count int
	first lint.Diagnostic
	edits []lint.Edit
}

// add counts a place. It calls describe for the first one only.
func (t *tally) add(describe func() lint.Diagnostic, edits ...lint.Edit) {
	if t.count++; t.count == 1 {
		t.first = describe()
	}
	t.edits = append(t.edits, edits...)
}

func (t *tally) report(pass *lint.Pass, f *lint.File) {
	if t.count == 0 {
		return
	}
	d := t.first
	d.Message += andMore(t.count - 1)
	d.Fix.Edits = disjoint(t.edits)
	pass.Report(f, d)
}

// tallies keeps a tally for each cause, in the order in which they first occur.
type tallies[Cause comparable] struct {
	causes []Cause
	each   []tally
}

func (t *tallies[Cause]) add(cause Cause, describe func() lint.Diagnostic, edits ...lint.Edit) {
	i := slices.Index(t.causes, cause)
	if i < 0 {
		i, t.causes, t.each = len(t.causes), append(t.causes, cause), append(t.each, tally{})
	}
	t.each[i].add(describe, edits...)
}

func (t *tallies[Cause]) report(pass *lint.Pass, f *lint.File) {
	for i := range t.each {
		t.each[i].report(pass, f)
	}
}

func andMore(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" (and %d more in this file)", count)
}

// quoted shortens a value for a message.
func quoted(value string) string {
	const longest = 60
	if runes := []rune(value[:min(len(value), 4*longest+4)]); len(runes) > longest {
		return fmt.Sprintf("%q...", string(runes[:longest]))
	}
	return fmt.Sprintf("%q", value)
}

// disjoint puts edits in order, and drops those that lie within an earlier one.
func disjoint(edits []lint.Edit) []lint.Edit {
	slices.SortStableFunc(edits, func(a, b lint.Edit) int { return cmp.Compare(a.Start, b.Start) })
	end := 0
	return slices.DeleteFunc(edits, func(edit lint.Edit) bool {
		if edit.Start < end {
			return true
		}
		end = edit.End
		return false
	})
}

const showsAsModified = "so the object shows as modified after every pull"

// consequence says what the wrong BOM or line ends do to a file.
func consequence(policy lint.Policy) (lint.Severity, string) {
	if policy.Strict {
		return lint.Error, "so the import fails"
	}
	return lint.Warning, showsAsModified
}
