package tree

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/repo/gitrepo"
	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

// A layout is one way in which git stores a repository.
type layout struct {
	name     string
	init     []string
	make     func(origin *gittest.Folder) *gittest.Folder
	needsGit bool
}

func after(commands ...string) func(*gittest.Folder) *gittest.Folder {
	return func(f *gittest.Folder) *gittest.Folder {
		for _, command := range commands {
			f.Git(strings.Fields(command)...)
		}
		return f
	}
}

func borrow(from *gittest.Folder, name string) *gittest.Folder {
	clone := from.In("../" + name)
	clone.Git("clone", "--quiet", "--shared", from.Dir, ".")
	return clone
}

func layouts() []layout {
	return []layout{
		{name: "loose objects", make: after()},
		{name: "packed", make: after("gc --quiet")},
		{name: "index v3", make: after("update-index --skip-worktree doc/far", "update-index --index-version 3")},
		{name: "index v4", make: after("update-index --index-version 4")},
		{name: "untracked cache", make: after("config core.untrackedCache true", "status")},
		{name: "offset table", make: after("config index.threads 2", "config index.recordOffsetTable true", "config index.recordEndOfIndexEntries true")},
		{name: "worktree config", make: after("config extensions.worktreeConfig true")},
		{name: "worktree config in format 1", make: after("config core.repositoryFormatVersion 1", "config extensions.worktreeConfig true")},
		{name: "negative refspec", make: after("config remote.origin.fetch ^refs/heads/secret")},
		{name: "sparse checkout", make: after("sparse-checkout set src")},
		{name: "detached HEAD", make: after("switch --quiet --detach")},
		{name: "linked worktree", make: func(f *gittest.Folder) *gittest.Folder {
			f.Git("worktree", "add", "--quiet", "../linked")
			f.Commit("only-in-main", "")
			return f.In("../linked")
		}},
		{name: "shallow clone", make: func(f *gittest.Folder) *gittest.Folder { return f.Clone("shallow", "--depth=2") }},
		{name: "inside a submodule", make: func(f *gittest.Folder) *gittest.Folder {
			outer := after("init --quiet")(f.In("../outer"))
			outer.Git("submodule", "--quiet", "add", f.Dir, "module")
			return outer.In("module")
		}},
		{name: "split index", needsGit: true, make: after("config core.splitIndex true", "update-index --split-index")},
		{name: "sparse index", needsGit: true, make: after("sparse-checkout set --sparse-index src")},
		{name: "SHA-256", needsGit: true, init: []string{"--object-format=sha256"}, make: after()},
		{name: "partial clone", needsGit: true, make: func(f *gittest.Folder) *gittest.Folder {
			return after("config uploadpack.allowFilter true")(f).Clone("partial", "--filter=blob:none")
		}},
		{name: "absolute alternates", make: func(f *gittest.Folder) *gittest.Folder { return borrow(f, "borrower") }},
		{name: "relative alternates", needsGit: true, make: func(f *gittest.Folder) *gittest.Folder {
			clone := borrow(f, "borrower")
			clone.Write(".git/objects/info/alternates", "../../../work/.git/objects\n")
			return clone
		}},
		{name: "chained alternates", needsGit: true, make: func(f *gittest.Folder) *gittest.Folder { return borrow(borrow(f, "first"), "second") }},
		{name: "packs of git maintenance", needsGit: true, make: after("maintenance run --task=loose-objects", "prune-packed")},
	}
}

func (l layout) build(t *testing.T) *gittest.Folder {
	t.Helper()
	origin := gittest.New(t, l.init...)
	origin.Commit(marker, "marker", "doc/far", "far", "src/a", "first", "src/b", "b", "src/gone", "gone")
	origin.Commit("src/b", "second")
	f := l.make(origin)
	f.Write("src/a", "staged", "src/intended", "intended", "src/empty", "")
	f.Git("add", "src/a", "src/empty")
	f.Git("add", "--intent-to-add", "src/intended")
	f.Git("rm", "--quiet", "src/gone")
	f.Write("src/a", "working", "src/untracked", "untracked")
	return f
}

func TestLayouts(t *testing.T) {
	for _, l := range layouts() {
		t.Run(l.name, func(t *testing.T) {
			t.Parallel()
			f := l.build(t)
			getenv := withoutGit(f)
			if l.needsGit {
				getenv = f.Getenv
			}
			checkReading(t, f, getenv, l.needsGit)
			checkFixing(t, f, getenv)
		})
	}
}

func checkReading(t *testing.T, f *gittest.Folder, getenv func(string) string, needsGit bool) {
	t.Helper()
	working := open(t, f.In("src"), Options{Getenv: getenv})
	equal(t, "root", working.Root(), f.Dir)
	equalList(t, "working paths", working.Paths(), marker, "doc/far", "src/a", "src/b", "src/empty", "src/intended", "src/untracked")
	equal(t, "working file", read(t, working, "src/a"), "working")
	equal(t, "far file", read(t, working, "doc/far"), "far")

	staged := open(t, f, Options{Staged: true, Getenv: getenv})
	equalList(t, "staged paths", staged.Paths(), marker, "doc/far", "src/a", "src/b", "src/empty")
	equalList(t, "staged changes", selected(staged), "src/a", "src/empty")
	equalList(t, "staged deletions", staged.Deleted(), "src/gone")
	equal(t, "staged file", read(t, staged, "src/a"), "staged")

	since := open(t, f, Options{Since: "HEAD~1", Getenv: getenv})
	equalList(t, "changes since", selected(since), "src/a", "src/b", "src/empty", "src/intended", "src/untracked")
	equalList(t, "deletions since", since.Deleted(), "src/gone")

	old := open(t, f, Options{Rev: "HEAD^", Getenv: getenv})
	equalList(t, "commit's paths", selected(old), marker, "doc/far", "src/a", "src/b", "src/gone")
	equal(t, "commit's file", read(t, old, "src/b"), "b")

	equal(t, "a fall-back was noted", len(slices.Concat(staged.Notes(), old.Notes())) > 0, needsGit)
}

func checkFixing(t *testing.T, f *gittest.Folder, getenv func(string) string) {
	t.Helper()
	fix(t, f, Options{Staged: true, Getenv: getenv}, edit("src/a", "staged", "fixed"), lint.Change{Path: "src/b", NewPath: "src/0", Old: "second", New: "moved"})
	fix(t, f, Options{Getenv: getenv}, rename("src/intended", "src/meant"))
	equal(t, "fixed blob", f.Git("show", ":src/a"), "fixed")
	equal(t, "moved blob", f.Git("show", ":src/0"), "moved")
	equalList(t, "status", f.List("status", "--porcelain", "--no-renames", "-z"),
		"A  src/0", "MM src/a", "D  src/b", "A  src/empty", "D  src/gone", " A src/meant", "?? src/untracked")
	f.Git("fsck", "--strict")
}

func TestWithNeitherReaderTheFolderIsWalked(t *testing.T) {
	for _, l := range layouts() {
		if !l.needsGit {
			continue
		}
		t.Run(l.name, func(t *testing.T) {
			t.Parallel()
			f := l.build(t)
			working := open(t, f, Options{Paths: []string{"src"}, Getenv: withoutGit(f)})
			equalList(t, "paths", selected(working), "src/a", "src/b", "src/empty", "src/intended", "src/untracked")
		})
	}
}

func TestStagedNeverGuesses(t *testing.T) {
	f := gittest.New(t)
	f.Commit("a", "a")
	f.Git("update-index", "--split-index")
	if err := openError(f, Options{Staged: true, Getenv: withoutGit(f)}); !errors.Is(err, gitrepo.ErrNeedsGit) {
		t.Errorf("got %v, want a request for git", err)
	}
	wantNote(t, open(t, f, Options{Getenv: withoutGit(f)}), "the index is split")
}

func TestAlternatesAreLeftToGit(t *testing.T) {
	f := gittest.New(t)
	f.Commit("a", "a")
	tree := open(t, borrow(f, "borrower"), Options{Rev: "HEAD"})
	equal(t, "content", read(t, tree, "a"), "a")
	wantNote(t, tree, "borrows objects")
}

func TestZeroedIndexChecksum(t *testing.T) {
	f := gittest.New(t)
	f.Write("a", "a")
	f.Git("add", "a")
	data := f.Read(".git/index")
	f.Write(".git/index", data[:len(data)-20]+strings.Repeat("\x00", 20))
	equalList(t, "staged", selected(open(t, f, Options{Staged: true, Getenv: withoutGit(f)})), "a")
}

func TestReftableIsNotTakenForAnUnbornBranch(t *testing.T) {
	f := gittest.New(t)
	f.Commit("a", "a")
	f.Write(".git/HEAD", "ref: refs/heads/.invalid\n", ".git/config", "[core]\nrepositoryFormatVersion = 1\n[extensions]\nrefStorage = reftable\n")
	wantError(t, openError(f, Options{Staged: true, Getenv: withoutGit(f)}), "reftable")
}

func TestSubmodulesAndNestedRepositoriesAreLeftOut(t *testing.T) {
	module := gittest.New(t)
	module.Commit("inner", "")
	f := after("init --quiet")(module.In("../outer"))
	f.Git("submodule", "--quiet", "add", module.Dir, "module")
	f.Write("own", "")
	equalList(t, "staged", selected(open(t, f, Options{Staged: true})), ".gitmodules")
	f.Commit()
	after("init --quiet")(f.In("nested")).Write("file", "")

	for _, o := range []Options{{}, {Staged: true}, {Since: "HEAD"}, {Rev: "HEAD"}} {
		tree := open(t, f, o)
		equalList(t, "paths", tree.Paths(), ".gitmodules", "own")
		equalList(t, "deleted", tree.Deleted())
	}
	wantError(t, openError(f, Options{Paths: []string{"own", "module/inner"}}), "own and module/inner are not in the same Git repository")
}

func TestSparseFilesAreInViewButNotJudged(t *testing.T) {
	f := gittest.New(t)
	f.Commit(marker, "marker", ".gitignore", "*.log\n", "src/a.abap", "source", "src/a.xml", "metadata")
	f.Git("sparse-checkout", "set", "--no-cone", "*.abap")
	f.Write("src/a.log", "")
	tree := open(t, f, Options{})
	equalList(t, "paths", tree.Paths(), marker, ".gitignore", "src/a.abap", "src/a.xml")
	equalList(t, "selected", selected(tree), "src/a.abap")
	equal(t, "marker", read(t, tree, marker), "marker")
	wantError(t, tree.Apply([]lint.Change{edit("src/a.xml", "metadata", "fixed")}), "src/a.xml", "sparse")
}

func TestFailedGitReadsAreErrors(t *testing.T) {
	f := gittest.New(t)
	f.Commit("a", "content")
	id := strings.TrimSpace(f.Git("rev-parse", "HEAD:a"))
	f.Must(os.Remove(f.Abs(filepath.Join(".git/objects", id[:2], id[2:]))))
	for _, getenv := range []func(string) string{f.Getenv, withoutGit(f)} {
		_, _, err := open(t, f, Options{Rev: "HEAD", Getenv: getenv}).Read("a")
		wantError(t, err, "a: ", id)
		equal(t, "is a mere finding", errors.Is(err, lint.ErrUnreadable), false)
	}

	f.Write(".git/index", "DIRC, but no index, and long enough to be taken for one")
	wantError(t, openError(f, Options{}), "git ls-files")
	wantError(t, openError(f, Options{Staged: true}), "git ls-files")
	f.Write(".git/config", "[core\n")
	wantError(t, openError(f, Options{}), "config: line 1")
}

func TestWorktreeWithoutItsRepository(t *testing.T) {
	f := gittest.Plain(t)
	f.Write(".git", "gitdir: /nowhere\n", "a", "")
	tree := open(t, f, Options{})
	equalList(t, "paths", tree.Paths(), "a")
	wantNote(t, tree, "without Git")
	wantError(t, openError(f, Options{Staged: true}), "does not lead to a Git repository")
}

func TestGitDirVariables(t *testing.T) {
	f := gittest.New(t)
	f.Commit("src/a", "")
	f.Env["GIT_DIR"] = f.Abs(".git")
	equal(t, "root from a subfolder", open(t, f.In("src"), Options{}).Root(), f.Dir)

	elsewhere := f.In("../elsewhere")
	elsewhere.Write("b", "")
	f.Env["GIT_WORK_TREE"] = elsewhere.Dir
	tree := open(t, elsewhere, Options{Since: "HEAD"})
	equalList(t, "changed", selected(tree), "b")
	equalList(t, "deleted", tree.Deleted(), "src/a")
}
