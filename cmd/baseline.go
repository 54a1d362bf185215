package cmd

import (
	"fmt"
	"slices"

	"abaplint-files/internal/output/report"
	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/settings/baseline"
	"abaplint-files/internal/workspace"
	"abaplint-files/lint"
)

// maxStaleListed keeps a baseline that --fix has just emptied from filling the screen.
const maxStaleListed = 10

// applyBaseline takes the accepted findings out of the report.
func (r *checkRun) applyBaseline(accepted *workspace.Acceptance, summary *report.Report) error {
	// A run on some files or rules knows nothing of the other entries.
	checked := func(key baseline.Key) bool {
		return (r.options.Selected(key.Path) || slices.Contains(r.options.Deleted, key.Path)) &&
			r.options.Settings(key.Path).Severities[key.Rule] != lint.Off
	}
	if r.writeBaseline {
		accepted.Replace(summary.Findings, checked)
		content, err := accepted.Format()
		if err == nil {
			err = tree.WriteFile(accepted.File, content)
		}
		if err != nil {
			return fmt.Errorf("writing the baseline: %w", err)
		}
		tell(r.stderr, "accepted %s in %s; commit that file", report.Plural(len(summary.Findings), "finding"), r.Shorten(accepted.File))
	}
	if len(accepted.Baseline) == 0 {
		return nil
	}
	fresh, stale := accepted.Filter(summary.Findings, checked)
	summary.Findings, summary.Baselined, summary.Stale = fresh, len(summary.Findings)-len(fresh), len(stale)
	for _, key := range stale[:min(len(stale), maxStaleListed)] {
		tell(r.stderr, "stale baseline entry: %s in %s", key.Rule, key.Path)
	}
	if len(stale) > 0 {
		tell(r.stderr, "stale baseline entries: %d; --write-baseline drops them", len(stale))
	}
	return nil
}
