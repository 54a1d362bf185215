// Package diagnose holds what the checks share in wording and folding their diagnostics.
package diagnose

import (
	"cmp"
	"fmt"
	"slices"

	"abaplint-files/lint"
)

// A Tally folds the places that share a cause into one diagnostic.
type Tally struct {
	Count int
	first lint.Diagnostic
	Edits []lint.Edit
}

// Add counts a place. It calls describe for the first one only.
func (t *Tally) Add(describe func() lint.Diagnostic, edits ...lint.Edit) {
	if t.Count++; t.Count == 1 {
		t.first = describe()
	}
	// Left to append, a list of millions would be copied five times over.
	if len(t.Edits)+len(edits) > cap(t.Edits) {
		t.Edits = slices.Grow(t.Edits, len(t.Edits)+len(edits))
	}
	t.Edits = append(t.Edits, edits...)
}

// Distrust makes the fix unsafe.
func (t *Tally) Distrust() { t.first.Fix.Unsafe = true }

// Report reports the first place, with the edits of all.
func (t *Tally) Report(pass *lint.Pass, f *lint.File) {
	if t.Count == 0 {
		return
	}
	d := t.first
	d.Message += AndMore(t.Count - 1)
	d.Fix.Edits = disjoint(t.Edits)
	pass.Report(f, d)
}

// Tallies keeps a tally for each cause, in the order in which they first occur.
type Tallies[Cause comparable] struct {
	Causes []Cause
	each   []Tally
}

// Add counts a place under its cause.
func (t *Tallies[Cause]) Add(cause Cause, describe func() lint.Diagnostic, edits ...lint.Edit) {
	i := slices.Index(t.Causes, cause)
	if i < 0 {
		i, t.Causes, t.each = len(t.Causes), append(t.Causes, cause), append(t.each, Tally{})
	}
	t.each[i].Add(describe, edits...)
}

// Report gives one diagnostic for each cause.
func (t *Tallies[Cause]) Report(pass *lint.Pass, f *lint.File) {
	for i := range t.each {
		t.each[i].Report(pass, f)
	}
}

// AndMore ends the message of a diagnostic that stands for further places.
func AndMore(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" (and %d more in this file)", count)
}

// Quoted shortens a value for a message.
func Quoted(value string) string {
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

// ShowsAsModified is the consequence of a warning.
const ShowsAsModified = "so the object shows as modified after every pull"

// FromOlderClient ends a notice about what an older abapGit writes. The summary counts the files that have one.
const FromOlderClient = "; an older client writes it so, and --fix --abapgit-version latest upgrades it"

// LacksBOM starts the message on a missing BOM, which the summary counts too.
const LacksBOM = "the byte order mark (BOM) is missing"
