// Package config reads Git's configuration from all the places that Git does.
//
// The reader of go-git is not used: it follows no includes, knows neither the
// worktree's file nor the environment, and rejects negative refspecs.
package config

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"abaplint-files/internal/repo/gitrepo/pattern"
)

// maxIncludeDepth is Git's own limit.
const maxIncludeDepth = 10

// Values holds the last value of each key. Section and name are in lower case.
type Values map[string]string

// Bool returns a switch, or fallback if it is not set.
func (v Values) Bool(key string, fallback bool) bool {
	if value, set := v[key]; set {
		return IsTrue(value)
	}
	return fallback
}

// IsTrue reads one of Git's ways to say yes.
func IsTrue(value string) bool {
	number, _ := strconv.Atoi(value)
	return number != 0 || slices.Contains([]string{"true", "yes", "on"}, strings.ToLower(value))
}

// Sources say where a repository's configuration is.
type Sources struct {
	GitDir, CommonDir string
	GitDirAlias       string // GitDir by way of symbolic links
	SystemFolder      string // holds the installation's gitconfig
	Getenv            func(string) string
}

// Home returns the user's home folder as Git finds it.
func (s Sources) Home() string {
	if home := s.Getenv("HOME"); home != "" {
		return home
	}
	// Git for Windows passes over a home drive that is disconnected, or is the system's own folder.
	if drive, path := s.Getenv("HOMEDRIVE"), s.Getenv("HOMEPATH"); drive != "" && path != "" {
		isSystem := strings.EqualFold(filepath.Clean(drive+path), filepath.Join(s.Getenv("SYSTEMROOT"), "system32"))
		if stat, err := os.Stat(drive + path); err == nil && stat.IsDir() && !isSystem {
			return drive + path
		}
	}
	return s.Getenv("USERPROFILE")
}

// UserFile returns the path of a file in the user's XDG folder for Git, or "".
func (s Sources) UserFile(name string) string {
	if folder := s.Getenv("XDG_CONFIG_HOME"); folder != "" {
		return filepath.Join(folder, "git", name)
	}
	return s.Expand("~/.config/git/"+name, "")
}

// Expand makes a configured path absolute. It returns "" if there is no such place.
func (s Sources) Expand(path, relativeTo string) string {
	rest, inHome := strings.CutPrefix(path, "~/")
	switch {
	case path == "", inHome && s.Home() == "":
		return ""
	case inHome:
		return filepath.Join(s.Home(), rest)
	case filepath.IsAbs(path), os.IsPathSeparator(path[0]):
		return path
	}
	return filepath.Join(relativeTo, path)
}

// ReadFile returns the settings of one file, without includes, as Git reads a
// repository's format. A missing file has none.
func ReadFile(path string) (Values, error) {
	settings, err := readSettings(path)
	values := Values{}
	for _, s := range settings {
		values[s.key] = s.value
	}
	return values, err
}

func readSettings(path string) ([]setting, error) {
	text, err := ReadOptional(path)
	if err != nil {
		return nil, err
	}
	settings, err := parse(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return settings, nil
}

// ReadOptional returns the content of a file that need not exist.
func ReadOptional(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return "", nil
	}
	return string(content), err
}

// Load reads the system's, the user's, the repository's and the worktree's
// files, and then the environment. It also returns the list safe.directory, in
// which a repository has no say.
func Load(sources Sources) (values Values, safeDirectories []string, err error) {
	l := &loader{Sources: sources}
	err = l.load()
	// An include may depend on a remote that a later file defines.
	if err == nil && l.asksForRemotes {
		err = l.load()
	}
	return l.values, l.safeDirectories, err
}

type loader struct {
	Sources
	values         Values
	remotes        []string
	asksForRemotes bool

	safeDirectories []string
}

func (l *loader) load() error {
	l.values, l.safeDirectories = Values{}, nil
	for _, path := range l.sharedFiles() {
		// Git too passes over a home folder that belongs to another user.
		if err := l.include(path, 0); err != nil && !errors.Is(err, fs.ErrPermission) {
			return err
		}
	}
	trusted := slices.Clone(l.safeDirectories)
	if err := l.include(filepath.Join(l.CommonDir, "config"), 0); err != nil {
		return err
	}
	if l.values.Bool("extensions.worktreeconfig", false) {
		if err := l.include(filepath.Join(l.GitDir, "config.worktree"), 0); err != nil {
			return err
		}
	}
	l.safeDirectories = trusted
	return l.add(l.environment(), "", 0)
}

func (l *loader) sharedFiles() []string {
	var files []string
	if !IsTrue(l.Getenv("GIT_CONFIG_NOSYSTEM")) {
		files = append(files, cmp.Or(l.Getenv("GIT_CONFIG_SYSTEM"), filepath.Join(l.SystemFolder, "gitconfig")))
	}
	if global := l.Getenv("GIT_CONFIG_GLOBAL"); global != "" {
		return append(files, global)
	}
	return append(files, l.UserFile("config"), l.Expand("~/.gitconfig", ""))
}

func (l *loader) environment() []setting {
	var settings []setting
	count, _ := strconv.Atoi(l.Getenv("GIT_CONFIG_COUNT"))
	for i := range count {
		key := l.Getenv("GIT_CONFIG_KEY_" + strconv.Itoa(i))
		if key == "" {
			break
		}
		settings = append(settings, setting{normalKey(key), l.Getenv("GIT_CONFIG_VALUE_" + strconv.Itoa(i))})
	}
	return append(settings, parseParameters(l.Getenv("GIT_CONFIG_PARAMETERS"))...)
}

func (l *loader) include(path string, depth int) error {
	if depth > maxIncludeDepth {
		return fmt.Errorf("%s: the includes of Git's configuration form a circle", path)
	}
	settings, err := readSettings(path)
	if err != nil {
		return err
	}
	return l.add(settings, filepath.Dir(path), depth)
}

func (l *loader) add(settings []setting, folder string, depth int) error {
	for _, s := range settings {
		l.values[s.key] = s.value
		if _, isRemote := subsection(s.key, "remote.", ".url"); isRemote {
			l.remotes = append(l.remotes, s.value)
		}
		if s.key == "safe.directory" {
			if l.safeDirectories = append(l.safeDirectories, s.value); s.value == "" {
				l.safeDirectories = nil
			}
		}
		condition, conditional := subsection(s.key, "includeif.", ".path")
		if s.key == "include.path" || conditional && l.holds(condition, folder) {
			if err := l.include(l.Expand(s.value, folder), depth+1); err != nil {
				return err
			}
		}
	}
	return nil
}

func subsection(key, prefix, suffix string) (string, bool) {
	key, starts := strings.CutPrefix(key, prefix)
	key, ends := strings.CutSuffix(key, suffix)
	return key, starts && ends
}

func (l *loader) holds(condition, folder string) bool {
	kind, glob, _ := strings.Cut(condition, ":")
	if strings.HasSuffix(glob, "/") && kind != "hasconfig" {
		glob += "**"
	}
	switch kind {
	case "gitdir", "gitdir/i":
		glob = l.gitDirGlob(glob, folder)
		return slices.ContainsFunc([]string{l.GitDir, cmp.Or(l.GitDirAlias, l.GitDir)}, func(path string) bool {
			if path = filepath.ToSlash(path); kind == "gitdir/i" {
				return pattern.Match(strings.ToLower(glob), strings.ToLower(path))
			}
			return pattern.Match(glob, path)
		})
	case "onbranch":
		head, _ := ReadOptional(filepath.Join(l.GitDir, "HEAD"))
		branch, attached := strings.CutPrefix(strings.TrimSpace(head), "ref: refs/heads/")
		return attached && pattern.Match(glob, branch)
	case "hasconfig":
		glob, known := strings.CutPrefix(glob, "remote.*.url:")
		l.asksForRemotes = true
		return known && slices.ContainsFunc(l.remotes, func(url string) bool { return pattern.Match(glob, url) })
	}
	return false
}

func (l *loader) gitDirGlob(glob, folder string) string {
	switch {
	case strings.HasPrefix(glob, "~/"):
		folder = l.Home()
	case strings.HasPrefix(glob, "./"):
	case filepath.IsAbs(glob), strings.HasPrefix(glob, "/"):
		return glob
	default:
		return "**/" + glob
	}
	if resolved, err := filepath.EvalSymlinks(folder); err == nil {
		folder = resolved
	}
	return strings.TrimSuffix(filepath.ToSlash(folder), "/") + glob[1:]
}
