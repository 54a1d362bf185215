package gitrepo

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo/config"
)

// A Location is where a repository is. The zero value is no repository.
type Location struct {
	GitDir   string
	WorkTree string // empty for a bare repository

	named   bool // by GIT_DIR, so git would not find it by itself
	foreign bool // Git's environment variables are meant for another repository
}

// A Finder finds the repositories of folders.
type Finder struct {
	dir    string
	getenv func(string) string
	found  map[string]Location
}

// NewFinder returns a Finder for a process whose current folder is dir.
// Here and in [Finder.Find], folders are absolute and free of links.
func NewFinder(dir string, getenv func(string) string) *Finder {
	return &Finder{dir: dir, getenv: getenv, found: map[string]Location{}}
}

// Find returns the repository that holds a folder, which need not exist.
func (f *Finder) Find(folder string) (Location, error) {
	found, err := f.climb(folder)
	if f.getenv("GIT_DIR") == "" {
		current, _ := f.climb(f.dir)
		found.foreign = found.GitDir != "" && current.GitDir != "" && !found.Same(current)
		return found, err
	}

	named := Location{GitDir: resolve(f.dir, f.getenv("GIT_DIR")), WorkTree: resolve(f.dir, f.getenv("GIT_WORK_TREE")), named: true}
	if target, err := followGitFile(named.GitDir); err == nil {
		named.GitDir = target
	}
	if !isGitDir(named.GitDir) {
		return Location{}, fmt.Errorf("GIT_DIR is %s, which is not a Git repository", named.GitDir)
	}
	// Hooks of linked worktrees get GIT_DIR, and may then change folder.
	if found.Same(named) && f.getenv("GIT_WORK_TREE") == "" {
		return found, nil
	}
	_, covered := disk.Within(named.WorkTree, folder)
	below, inside := disk.Within(named.WorkTree, found.WorkTree)
	if nested := inside && below != ""; covered && !nested {
		return named, nil
	}
	found.foreign = found.GitDir != ""
	return found, err
}

// Same tells whether two locations are one, even if their paths differ in case.
func (l Location) Same(other Location) bool {
	return l.GitDir == other.GitDir || disk.DifferInCaseAlone(l.GitDir, other.GitDir)
}

// gitDirAlias spells the git folder as Git does before it resolves links. Git
// takes the shell's word for the current folder only at the top of the working tree.
func (l Location) gitDirAlias(getenv func(string) string) string {
	top, name := l.WorkTree, ".git"
	if shell := getenv("PWD"); filepath.IsAbs(shell) && resolve("", shell) == top {
		top = shell
	}
	if l.named {
		name = getenv("GIT_DIR")
	}
	if alias := disk.Absolute(top, name); resolve("", alias) == l.GitDir {
		return alias
	}
	return l.GitDir
}

func (f *Finder) climb(folder string) (Location, error) {
	if found, known := f.found[folder]; known {
		return found, nil
	}
	found, err := locationAt(folder)
	if parent := filepath.Dir(folder); err == nil && found.GitDir == "" && parent != folder && !f.isCeiling(parent) {
		found, err = f.climb(parent)
	}
	if err == nil {
		f.found[folder] = found
	}
	return found, err
}

func (f *Finder) isCeiling(folder string) bool {
	return slices.ContainsFunc(filepath.SplitList(f.getenv("GIT_CEILING_DIRECTORIES")), func(ceiling string) bool {
		return filepath.IsAbs(ceiling) && resolve("", ceiling) == folder
	})
}

// HasRepository tells whether a folder is the top of a working tree.
func HasRepository(folder string) bool {
	found, _ := locationAt(folder)
	return found.WorkTree != ""
}

func locationAt(folder string) (Location, error) {
	dotGit := filepath.Join(folder, ".git")
	if stat, err := os.Stat(dotGit); err == nil && stat.Mode().IsRegular() {
		gitDir, err := followGitFile(dotGit)
		if err != nil {
			return Location{}, err
		}
		return Location{GitDir: gitDir, WorkTree: folder}, nil
	} else if err == nil {
		if isGitDir(dotGit) {
			return Location{GitDir: resolve("", dotGit), WorkTree: folder}, nil
		}
		if _, err := os.Lstat(filepath.Join(dotGit, "HEAD")); errors.Is(err, fs.ErrPermission) {
			return Location{}, fmt.Errorf("%s: %w", dotGit, fs.ErrPermission)
		}
	}
	if isGitDir(folder) {
		return Location{GitDir: folder}, nil
	}
	return Location{}, nil
}

func followGitFile(path string) (string, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	target, ok := strings.CutPrefix(strings.TrimRight(string(content), "\r\n"), "gitdir: ")
	if target = resolve(filepath.Dir(path), target); !ok || !isGitDir(target) {
		return "", fmt.Errorf("%s does not lead to a Git repository", path)
	}
	return target, nil
}

func isGitDir(folder string) bool {
	if _, err := os.Lstat(filepath.Join(folder, "HEAD")); err != nil {
		return false
	}
	common := commonDirOf(folder)
	return isFolder(filepath.Join(common, "objects")) && isFolder(filepath.Join(common, "refs"))
}

func commonDirOf(gitDir string) string {
	common, _ := config.ReadOptional(filepath.Join(gitDir, "commondir"))
	return resolve(gitDir, strings.TrimRight(common, "\r\n"))
}

func isFolder(path string) bool {
	stat, err := os.Stat(path)
	return err == nil && stat.IsDir()
}

// resolve makes a path absolute and, if it exists, free of links.
func resolve(folder, path string) string {
	if path == "" {
		return folder
	}
	path = disk.Absolute(folder, path)
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
