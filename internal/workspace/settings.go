package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/settings/config"
	"abaplint-files/lint"
)

// LoadConfig reads the named file, or else the nearest one at or above what is checked.
func (w *Workspace) LoadConfig(named string) error {
	text, err := w.FindConfig(named)
	if err == nil && text != "" {
		w.Config, err = config.Parse(text, RuleIDs(BuiltInRules()))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", w.Shorten(w.configFile), err)
	}
	return nil
}

// FindConfig returns the text that [Workspace.LoadConfig] would read, or "".
func (w *Workspace) FindConfig(named string) (text string, err error) {
	if named != "" {
		w.configNamed = true
		if w.configFile, err = filepath.Abs(named); err != nil {
			return "", err
		}
		if folder, inside := w.InTree(filepath.Dir(w.configFile)); inside && folder != "." {
			w.configFolder = folder + "/"
		}
		content, err := os.ReadFile(named)
		return string(content), disk.Cause(err)
	}
	for folder := w.startingFolder(); ; folder = path.Dir(folder) {
		for _, base := range configNames() {
			name := path.Join(folder, base)
			if text, err = w.ReadOwn(name); !errors.Is(err, fs.ErrNotExist) {
				w.configFile, w.configFolder = filepath.Join(w.Tree.Root(), filepath.FromSlash(name)), strings.TrimSuffix(name, base)
				return text, disk.Cause(err)
			}
		}
		if folder == "." {
			return "", nil
		}
	}
}

// settingsByPath returns the engine's view of the configuration. A file in a
// subfolder governs the rules and the byte policy below it, and adds its excludes.
func (w *Workspace) settingsByPath(known, selected, ignored []string) (func(string) lint.Settings, error) {
	settings := w.Config.Settings(w.configFolder, known, selected, ignored)
	if w.configNamed {
		return settings, nil
	}
	var files []string
	for _, name := range w.Tree.Paths() {
		if strings.HasSuffix(name, "ml") && slices.Contains(configNames(), path.Base(name)) {
			files = append(files, name)
		}
	}
	// Outer files first, so that inner ones wrap them.
	slices.SortStableFunc(files, func(a, b string) int { return strings.Count(a, "/") - strings.Count(b, "/") })
	for _, name := range files {
		folder, _ := path.Split(name)
		if !strings.HasPrefix(folder, w.configFolder) || folder == w.configFolder || settings(name).Excluded {
			continue
		}
		text, _, err := w.Tree.Read(name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		parsed, err := config.Parse(text, known)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		outer, inner := settings, parsed.Settings(folder, known, selected, ignored)
		settings = func(file string) lint.Settings {
			around := outer(file)
			if around.Excluded || !strings.HasPrefix(file, folder) {
				return around
			}
			return inner(file)
		}
	}
	return settings, nil
}

func configNames() []string { return []string{config.Name, ".abaplint-files.yml"} }

// startingFolder is the deepest folder of the tree that holds all that is checked.
func (w *Workspace) startingFolder() string {
	targets := w.Request.Paths
	if len(targets) == 0 {
		targets = []string{filepath.Dir(w.Request.StdinName)}
	}
	common := ""
	for _, target := range targets {
		folder, inside := w.InTree(target)
		if !inside {
			return "."
		}
		if info, err := os.Stat(target); err != nil || !info.IsDir() {
			folder = path.Dir(folder)
		}
		if common == "" {
			common = folder
		}
		for common != "." && !strings.HasPrefix(folder+"/", common+"/") {
			common = path.Dir(common)
		}
		if common == "." {
			break
		}
	}
	return common
}

// besideConfig resolves a path that the configuration gives.
func (w *Workspace) besideConfig(name string) string {
	if name == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(w.configFile), filepath.FromSlash(name))
}

// SettingsFiles lists what the settings are read from. Git may ignore those files, and they need not exist.
func (w *Workspace) SettingsFiles() []string {
	files := []string{w.configFile, w.defaultBaseline()}
	for _, name := range append([]string{w.Config.Baseline, w.Config.Schemas}, w.Config.Catalogues...) {
		files = append(files, w.besideConfig(name))
	}
	return files
}
