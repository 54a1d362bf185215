package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// maxRounds bounds the fix loop. A round applies one rule to each file, so
// this is far above what real files need.
const maxRounds = 64

// maxFixedSize is the size of the largest file that the command reads.
const maxFixedSize = 64 << 20

func (f Fix) safety() Safety {
	switch {
	case len(f.Create) > 0:
		return UnsafeFix
	case len(f.Edits) == 0 && f.Rename == "":
		return NoFix
	case f.Unsafe:
		return UnsafeFix
	}
	return SafeFix
}

func (e *engine) applies(r report) bool {
	safety := r.Fix.safety()
	return safety != NoFix && safety <= e.Fix && (r.Fix.Rename == "" || !e.KeepNames) && (e.only == nil || e.only(r))
}

// limitFixes withdraws the fixes that must not or cannot be made, so that a
// finding marked fixable is one that a fix removes.
func (e *engine) limitFixes(o *Object, reports []report) {
	for i := range reports {
		r := &reports[i]
		switch r.file.Kind.Rewrite {
		case RewriteNever:
			if r.Fix.Rename == "" {
				r.Fix = Fix{}
			}
		case RewriteUnsafely:
			r.Fix.Unsafe = r.Fix.Unsafe || r.Fix.Rename == ""
		case RewriteFreely:
		}
		e.limitCreation(o.Project, r.file.Path, &r.Diagnostic)
	}
	e.limitRenames(o, reports)
}

// fix applies fixes in memory until none is left. Unless the object has its
// turn, other objects are reading its names, and so those must not change.
func (e *engine) fix(o *Object, reports []report, hasTurn bool) outcome {
	unfixed := findingsOf(reports)
	fixed := 0
	for _, r := range reports {
		if e.applies(r) {
			fixed++
		}
	}
	before := snapshotOf(o)
	giveUp := func(out outcome) outcome {
		if hasTurn {
			before.restore(o)
		}
		before.restoreKinds()
		return out
	}

	for round := 0; slices.ContainsFunc(reports, e.applies); round++ {
		if round == maxRounds {
			return giveUp(outcome{findings: unfixed, failure: fmt.Errorf("%s: not fixed, because the fixes undo each other", o.Files[0].Path)})
		}
		edited, err := e.editFiles(o, reports)
		if err != nil {
			return giveUp(outcome{findings: unfixed, failure: err})
		}
		if len(edited) == 0 {
			if !hasTurn {
				return giveUp(outcome{wantsTurn: true})
			}
			if !e.renameFiles(reports) {
				edited = e.createFiles(o, reports)
			}
		}
		reports = e.checkObject(o)
		for _, f := range o.Files {
			if rule := edited[f]; rule != nil && !rule.Gate && f.rejected {
				return giveUp(outcome{findings: unfixed, failure: fmt.Errorf("%s: not fixed, because the fix of %s would break it", f.Path, rule.ID)})
			}
		}
	}
	return outcome{findings: findingsOf(reports), unfixed: unfixed, fixed: fixed, changes: before.changes(o)}
}

// editFiles applies to each file the edits of the first rule that has any, and
// returns that rule. Two rules' fixes can each be right and together wrong.
func (e *engine) editFiles(o *Object, reports []report) (map[*File]*Rule, error) {
	edited := map[*File]*Rule{}
	fixes := map[*File][][]Edit{}
	for _, r := range reports {
		if !e.applies(r) || len(r.Fix.Edits) == 0 {
			continue
		}
		if edited[r.file] == nil {
			edited[r.file] = r.rule
		}
		if edited[r.file] == r.rule {
			fixes[r.file] = append(fixes[r.file], r.Fix.Edits)
		}
	}
	for _, f := range o.Files {
		if fixes[f] == nil {
			continue
		}
		edits := mergeFixes(fixes[f])
		if sizeAfter(f.Text, edits) > max(maxFixedSize, len(f.Text)) {
			return nil, fmt.Errorf("%s: not fixed, because the fix of %s would make it larger than %d MiB, which cannot be read", f.Path, edited[f].ID, maxFixedSize>>20)
		}
		f.setText(applyEdits(f.Text, edits))
	}
	return edited, nil
}

// mergeFixes returns the edits of all fixes in order. If any overlap, it
// returns the first fix alone: the next round finds the others again.
func mergeFixes(fixes [][]Edit) []Edit {
	if len(fixes) == 1 {
		return fixes[0]
	}
	merged := slices.Concat(fixes...)
	slices.SortStableFunc(merged, func(a, b Edit) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	for i := 1; i < len(merged); i++ {
		if merged[i].Start < merged[i-1].End {
			return fixes[0]
		}
	}
	return merged
}

func sizeAfter(text string, edits []Edit) int {
	size := len(text)
	for _, edit := range edits {
		size += len(edit.Text) - (edit.End - edit.Start)
	}
	return size
}

func applyEdits(text string, edits []Edit) string {
	if len(edits) == 1 && edits[0].Start == 0 && edits[0].End == len(text) {
		return edits[0].Text
	}
	var out strings.Builder
	out.Grow(sizeAfter(text, edits))
	done := 0
	for _, edit := range edits {
		out.WriteString(text[done:edit.Start])
		out.WriteString(edit.Text)
		done = edit.End
	}
	out.WriteString(text[done:])
	return out.String()
}
