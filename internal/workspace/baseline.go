package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/settings/baseline"
)

// An Acceptance is a baseline and its file.
type Acceptance struct {
	baseline.Baseline
	File string
}

// LoadBaseline reads the chosen file, or else the configured one. It minds a
// missing file only if it was named and is not about to be rewritten.
func (w *Workspace) LoadBaseline(chosen string, rewritten bool) (*Acceptance, error) {
	accepted := &Acceptance{baseline.Baseline{}, cmp.Or(chosen, w.besideConfig(w.Config.Baseline))}
	named := accepted.File != ""
	if !named {
		accepted.File = w.defaultBaseline()
	}
	var text string
	var err error
	if name, inside := w.InTree(accepted.File); inside && chosen == "" {
		text, err = w.ReadOwn(name)
	} else {
		var content []byte
		content, err = os.ReadFile(accepted.File)
		text = string(content)
	}
	stored := accepted.Baseline
	if err == nil {
		stored, err = baseline.Parse(text)
	}
	if errors.Is(err, fs.ErrNotExist) && (!named || rewritten) || errors.Is(err, baseline.ErrDamaged) && rewritten {
		return accepted, nil
	}
	if err != nil {
		return nil, fmt.Errorf("baseline %s: %w", w.Shorten(accepted.File), disk.Cause(err))
	}
	accepted.Baseline = stored
	return accepted, nil
}

// ByPath splits the baseline, so that one file's findings are filtered at no cost for the others.
func (a *Acceptance) ByPath() map[string]baseline.Baseline {
	parts := map[string]baseline.Baseline{}
	for key, allowed := range a.Baseline {
		if parts[key.Path] == nil {
			parts[key.Path] = baseline.Baseline{}
		}
		parts[key.Path][key] = allowed
	}
	return parts
}

func (w *Workspace) defaultBaseline() string {
	return filepath.Join(w.Tree.Root(), filepath.FromSlash(w.configFolder), baseline.DefaultName)
}
