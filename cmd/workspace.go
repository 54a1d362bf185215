package cmd

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"abaplint-files/internal/config"
	"abaplint-files/internal/tree"
	"abaplint-files/lint"
)

// A workspace is a tree, where the user stands in it, and its configuration.
type workspace struct {
	tree    *tree.Tree
	request tree.Options

	settings     *config.Config
	configFile   string // absolute; the default place if there is none
	configFolder string // the path in the tree that its globs are relative to
}

func openWorkspace(request tree.Options) (*workspace, error) {
	current, err := os.Getwd()
	if err == nil {
		current, err = filepath.EvalSymlinks(current)
	}
	if err != nil {
		return nil, err
	}
	request.Dir, request.Getenv = current, os.Getenv
	for _, format := range lint.Formats() {
		if format.Marker != "" {
			request.Markers = append(request.Markers, format.Marker)
		}
	}
	files, err := tree.Open(request)
	if err != nil {
		return nil, err
	}
	return &workspace{tree: files, request: request, settings: &config.Config{}, configFile: filepath.Join(files.Root(), config.Name)}, nil
}

// inTree turns a path on disk into one of the tree, which is "." for the root.
func (w *workspace) inTree(name string) (string, bool) {
	if !filepath.IsAbs(name) {
		name = filepath.Join(w.request.Dir, name)
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	relative, err := filepath.Rel(w.tree.Root(), name)
	return filepath.ToSlash(relative), err == nil && filepath.IsLocal(relative)
}

// readOwn reads one of our own files by its path in the tree. It comes from the
// disk, where the user edits it, unless a commit is being checked.
func (w *workspace) readOwn(name string) (string, error) {
	if w.request.Rev != "" {
		if _, found := slices.BinarySearch(w.tree.Paths(), name); !found {
			return "", fs.ErrNotExist
		}
		text, _, err := w.tree.Read(name)
		return text, err
	}
	root, err := os.OpenRoot(w.tree.Root())
	if err != nil {
		return "", err
	}
	defer root.Close()
	content, err := root.ReadFile(filepath.FromSlash(name))
	return string(content), err
}

// loadConfig reads the named file, or else the nearest one at or above what is checked.
func (w *workspace) loadConfig(named string) error {
	text, err := w.findConfig(named)
	if err == nil && text != "" {
		w.settings, err = config.Parse(text, ruleIDs(builtInRules()))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", w.shorten(w.configFile), err)
	}
	return nil
}

func (w *workspace) findConfig(named string) (text string, err error) {
	if named != "" {
		if w.configFile, err = filepath.Abs(named); err != nil {
			return "", err
		}
		if folder, inside := w.inTree(filepath.Dir(w.configFile)); inside && folder != "." {
			w.configFolder = folder + "/"
		}
		content, err := os.ReadFile(named)
		return string(content), withoutPath(err)
	}
	for folder := w.startingFolder(); ; folder = path.Dir(folder) {
		for _, base := range []string{config.Name, strings.TrimSuffix(config.Name, "yaml") + "yml"} {
			name := path.Join(folder, base)
			if text, err = w.readOwn(name); !errors.Is(err, fs.ErrNotExist) {
				w.configFile, w.configFolder = filepath.Join(w.tree.Root(), filepath.FromSlash(name)), strings.TrimSuffix(name, base)
				return text, withoutPath(err)
			}
		}
		if folder == "." {
			return "", nil
		}
	}
}

// startingFolder is the deepest folder of the tree that holds all that is checked.
func (w *workspace) startingFolder() string {
	targets := w.request.Paths
	if len(targets) == 0 {
		targets = []string{filepath.Dir(w.request.StdinName)}
	}
	common := ""
	for _, target := range targets {
		folder, inside := w.inTree(target)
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
func (w *workspace) besideConfig(name string) string {
	if name == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(w.configFile), filepath.FromSlash(name))
}

// reportedPath makes a path relative to the checked folder, which in Git is the root.
func (w *workspace) reportedPath(name string) string {
	up, base := "", w.tree.Base()
	for !strings.HasPrefix(name, base) {
		base, _ = path.Split(base[:len(base)-1])
		up += "../"
	}
	return up + name[len(base):]
}

// locate turns a reported path into one that opens from the current folder.
func (w *workspace) locate(reported string) string {
	if w.request.Rev != "" {
		return reported
	}
	return w.shorten(filepath.Join(w.tree.Root(), filepath.FromSlash(w.tree.Base()+reported)))
}

func (w *workspace) shorten(absolute string) string {
	if relative, err := filepath.Rel(w.request.Dir, absolute); err == nil && len(relative) < len(absolute) {
		return relative
	}
	return absolute
}

// withoutPath strips the path from an error whose message will name it anyway.
func withoutPath(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}
