// Package gitrepo reads a Git repository and updates its index.
//
// Objects and references come from go-git's Storage, which needs no git
// program, behind a faster reader of packs. What neither can read is asked of
// git, and [Repository.Notes] says so. Commits and trees are parsed here, because
// go-git's types for them link OpenPGP and hold only SHA-1. Blobs are written
// here, because go-git does not flush them to the disk. The sub-packages give
// their own reasons.
package gitrepo

import (
	"cmp"
	"crypto"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"

	"abaplint-files/internal/repo/gitrepo/config"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/internal/repo/gitrepo/pattern"
)

// A Repository is safe for concurrent use.
type Repository struct {
	Location

	// The settings core.fileMode, core.symlinks and core.ignoreCase.
	FileMode, Symlinks, IgnoreCase bool

	sources   config.Sources
	config    config.Values
	hash      crypto.Hash
	indexFile string
	objectDir string
	git       *program
	store     *store

	// shallowCommits are those whose parents were not fetched.
	shallowCommits func() map[index.ID]bool

	safeDirectories []string
	writable        func() error

	waitedInVain atomic.Bool // for the index to be unlocked
}

// Open reads a repository's configuration. The rest is read on demand.
func Open(location Location, getenv func(string) string) (*Repository, error) {
	r := &Repository{Location: location, hash: crypto.SHA1, git: &program{path: findGit(getenv)}}
	r.sources = config.Sources{
		GitDir:       r.GitDir,
		GitDirAlias:  location.gitDirAlias(getenv),
		CommonDir:    commonDirOf(r.GitDir),
		SystemFolder: systemFolder(runtime.GOOS, r.git.path, getenv),
		Getenv:       getenv,
	}
	format, err := config.ReadFile(r.commonFile("config"))
	if err != nil {
		return nil, err
	}
	if r.config, r.safeDirectories, err = config.Load(r.sources); err != nil {
		return nil, err
	}
	switch name := format["extensions.objectformat"]; name {
	case "", "sha1":
	case "sha256":
		r.hash = crypto.SHA256
	default:
		return nil, fmt.Errorf("%s: unknown object format %q", r.GitDir, name)
	}
	r.placeWorkTree(format)
	r.FileMode = r.config.Bool("core.filemode", true) && runtime.GOOS != "windows"
	r.Symlinks = r.config.Bool("core.symlinks", runtime.GOOS != "windows")
	r.IgnoreCase = r.config.Bool("core.ignorecase", false)
	r.indexFile = cmp.Or(r.pathVariable("GIT_INDEX_FILE"), filepath.Join(r.GitDir, "index"))
	r.objectDir = cmp.Or(r.pathVariable("GIT_OBJECT_DIRECTORY"), r.commonFile("objects"))
	r.git.dir, r.git.env = r.Root(), r.environment()
	r.store = newStore(r, format)
	r.shallowCommits = sync.OnceValue(r.readShallowCommits)
	r.writable = sync.OnceValue(r.checkOwner)
	return r, nil
}

func (r *Repository) placeWorkTree(format config.Values) {
	// The shared file describes the main worktree alone.
	if r.sources.CommonDir != r.GitDir || r.named && r.sources.Getenv("GIT_WORK_TREE") != "" {
		return
	}
	if r.config.Bool("core.bare", false) {
		r.WorkTree = ""
	} else if folder := format["core.worktree"]; folder != "" {
		r.WorkTree = resolve(r.GitDir, folder)
	}
}

// Root is the top of the working tree, or the git folder of a bare repository.
func (r *Repository) Root() string { return cmp.Or(r.WorkTree, r.GitDir) }

// IndexIsNamed tells whether the environment names the index, as Git does for the hooks of a commit.
func (r *Repository) IndexIsNamed() bool { return r.pathVariable("GIT_INDEX_FILE") != "" }

// IndexIsTemporary tells whether the index is other than the repository's own, as under "git commit -a".
func (r *Repository) IndexIsTemporary() bool {
	return r.IndexIsNamed() && r.indexFile != resolve(r.GitDir, "index")
}

// IsMerging tells whether a merge waits to be committed.
func (r *Repository) IsMerging() bool {
	_, err := os.Lstat(filepath.Join(r.GitDir, "MERGE_HEAD"))
	return err == nil
}

// Notes tells whether git had to be run, and why.
func (r *Repository) Notes() []string { return r.git.notes() }

// Close releases files and processes.
func (r *Repository) Close() error { return r.store.close() }

func (r *Repository) commonFile(path string) string { return filepath.Join(r.sources.CommonDir, path) }

// pathVariable is relative to the root, because git changes to it first.
func (r *Repository) pathVariable(name string) string {
	if path := r.sources.Getenv(name); path != "" && !r.foreign {
		return resolve(r.Root(), path)
	}
	return ""
}

// Ignores returns the ignore patterns that are in no .gitignore.
func (r *Repository) Ignores() (pattern.Ignores, error) {
	files, err := r.patternFiles(r.userFile("core.excludesfile", "ignore"), r.commonFile("info/exclude"))
	var ignores pattern.Ignores
	for _, file := range files {
		ignores = ignores.With(file)
	}
	return ignores, err
}

func (r *Repository) userFile(key, name string) string {
	if path, set := r.config[key]; set {
		return r.sources.Expand(path, r.Root())
	}
	return r.sources.UserFile(name)
}

func (r *Repository) patternFiles(paths ...string) ([]pattern.File, error) {
	files := make([]pattern.File, len(paths))
	for i, path := range paths {
		text, err := config.ReadOptional(path)
		if err != nil && !errors.Is(err, fs.ErrPermission) {
			return nil, err
		}
		files[i] = pattern.File{Name: filepath.ToSlash(path), Text: text, IgnoreCase: r.IgnoreCase}
	}
	return files, nil
}
