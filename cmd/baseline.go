package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"abaplint-files/internal/output/report"
	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/settings/baseline"
	"abaplint-files/lint"
)

// maxStaleListed keeps a baseline that --fix has just emptied from filling the screen.
const maxStaleListed = 10

// An acceptance is a baseline and its file.
type acceptance struct {
	baseline.Baseline
	file string
}

// loadBaseline minds a missing file only if it was named and is not about to be written.
func (r *checkRun) loadBaseline() (*acceptance, error) {
	accepted := &acceptance{baseline.Baseline{}, cmp.Or(r.baselineFile, r.besideConfig(r.settings.Baseline))}
	named := accepted.file != ""
	if !named {
		accepted.file = filepath.Join(r.tree.Root(), filepath.FromSlash(r.configFolder), baseline.DefaultName)
	}
	var text string
	var err error
	if name, inside := r.inTree(accepted.file); inside && r.baselineFile == "" {
		text, err = r.readOwn(name)
	} else {
		var content []byte
		content, err = os.ReadFile(accepted.file)
		text = string(content)
	}
	stored := accepted.Baseline
	if err == nil {
		stored, err = baseline.Parse(text)
	}
	if errors.Is(err, fs.ErrNotExist) && (!named || r.writeBaseline) || errors.Is(err, baseline.ErrDamaged) && r.writeBaseline {
		return accepted, nil
	}
	if err != nil {
		return nil, fmt.Errorf("baseline %s: %w", r.shorten(accepted.file), withoutPath(err))
	}
	accepted.Baseline = stored
	return accepted, nil
}

// applyBaseline takes the accepted findings out of the report.
func (r *checkRun) applyBaseline(accepted *acceptance, summary *report.Report) error {
	// A run on some files or rules knows nothing of the other entries.
	checked := func(key baseline.Key) bool {
		return (r.options.Selected(key.Path) || slices.Contains(r.options.Deleted, key.Path)) &&
			r.options.Settings(key.Path).Severities[key.Rule] != lint.Off
	}
	if r.writeBaseline {
		accepted.Replace(summary.Findings, checked)
		content, err := accepted.Format()
		if err == nil {
			err = tree.WriteFile(accepted.file, content)
		}
		if err != nil {
			return fmt.Errorf("writing the baseline: %w", err)
		}
		tell(r.stderr, "accepted %s in %s; commit that file", report.Plural(len(summary.Findings), "finding"), r.shorten(accepted.file))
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
