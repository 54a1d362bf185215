package tree

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"testing"

	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

func TestStagedOnAnUnbornBranch(t *testing.T) {
	f := gittest.New(t)
	f.Write("a", "a")
	equalList(t, "without an index", open(t, f, Options{Staged: true}).Paths())
	f.Git("add", "a")
	equalList(t, "with one", selected(open(t, f, Options{Staged: true, Getenv: withoutGit(f)})), "a")
}

func TestStagedSeesRenamesAndModes(t *testing.T) {
	f := gittest.New(t)
	f.Commit("src/old", "a", "src/run", "b", "src/same", "c", "other/gone", "d", "untouched/e", "e")
	f.Git("mv", "src/old", "src/new")
	f.Git("rm", "--quiet", "other/gone")
	f.Git("update-index", "--chmod=+x", "src/run")
	tree := open(t, f.In("src"), Options{Staged: true})
	equalList(t, "paths", tree.Paths(), "src/new", "src/run", "src/same", "untouched/e")
	equalList(t, "selected", selected(tree), "src/new", "src/run")
	equalList(t, "deleted", tree.Deleted(), "src/old")
}

func TestStagedHonoursGitIndexFile(t *testing.T) {
	f := gittest.New(t)
	f.Commit("src/a", "committed")
	other := f.Clone("other")
	f.Write(".git/second", f.Read(".git/index"), "src/a", "second")
	f.Env["GIT_INDEX_FILE"] = ".git/second"
	f.Git("add", "src/a")
	equal(t, "content", read(t, open(t, f.In("src"), Options{Staged: true}), "src/a"), "second")
	equal(t, "another repository's", read(t, open(t, f, Options{Staged: true, Paths: []string{other.Dir}}), "src/a"), "committed")
}

func TestConflicts(t *testing.T) {
	f := gittest.New(t)
	f.Commit("a", "base\n", "b", "base\n", "c", "c")
	f.Git("branch", "other")
	f.Commit("a", "ours\n", "b", "ours\n")
	f.Git("switch", "--quiet", "other")
	f.Commit("a", "theirs\n", "b", "theirs\n")
	wantError(t, f.Command("git", "merge", "main").Run(), "exit status 1")
	f.Write("b", "resolved\n")
	f.Git("add", "b")

	working := open(t, f, Options{Getenv: withoutGit(f)})
	equalList(t, "working paths", working.Paths(), "a", "b", "c")
	equal(t, "has markers", strings.HasPrefix(read(t, working, "a"), "<<<<<<<"), true)
	wantError(t, working.Apply([]lint.Change{rename("a", "z")}), "a: not fixed", "conflict")

	staged := open(t, f, Options{Staged: true, Getenv: withoutGit(f)})
	equalList(t, "staged", selected(staged), "a", "b")
	_, _, err := staged.Read("a")
	wantError(t, err, "merge conflict")
	equal(t, "is a finding", errors.Is(err, lint.ErrUnreadable), true)

	conflicts := func() string { return f.Git("ls-files", "--unmerged") + f.Git("ls-files", "--resolve-undo") }
	before := conflicts()
	fix(t, f, Options{Staged: true}, edit("b", "resolved\n", "fixed\n"))
	equal(t, "conflicts after a fix", conflicts(), before)
}

func TestStagedFixNeverTouchesUnstagedWork(t *testing.T) {
	f := gittest.New(t)
	f.Write("clean", "old", "edited", "old", "moved", "old", "removed", "old", "done", "old")
	f.Git("add", "--all")
	f.Write("edited", "old, and more", "moved", "old, and more", "done", "new")
	f.Must(os.Remove(f.Abs("removed")))

	tree := fix(t, f, Options{Staged: true, Getenv: withoutGit(f)},
		edit("clean", "old", "new"), edit("edited", "old", "new"), edit("removed", "old", "new"), edit("done", "old", "new"),
		lint.Change{Path: "moved", NewPath: "renamed", Old: "old", New: "new"})

	for _, path := range []string{"clean", "done", "edited", "removed", "renamed"} {
		equal(t, "staged "+path, f.Git("show", ":"+path), "new")
	}
	equalList(t, "status", f.List("status", "--porcelain", "-z"), "A  clean", "A  done", "AM edited", "AD removed", "AM renamed")
	equal(t, "unstaged work", f.Read("edited")+f.Read("renamed"), "old, and moreold, and more")
	equal(t, "notes", len(tree.Notes()), 2)
	wantNote(t, tree, "edited: fixed in the index only")
}

func TestStagedTreeShowsItsFixes(t *testing.T) {
	f := gittest.New(t)
	f.Commit("a", "old")
	f.Git("gc", "--quiet")
	tree := open(t, f, Options{Staged: true, Getenv: withoutGit(f)})
	f.Must(tree.Apply([]lint.Change{{Path: "a", NewPath: "b", Old: read(t, tree, "a"), New: "new"}}))
	equal(t, "content", read(t, tree, "b"), "new")
}

func TestConcurrentFixes(t *testing.T) {
	f := gittest.New(t)
	f.Commit(".gitattributes", "* text=auto\n")
	var paths []string
	for i := range 40 {
		paths = append(paths, fmt.Sprintf("%d/%d", i%5, i))
		f.Write(paths[i], paths[i]+"\r\n")
	}
	f.Commit()
	f.Git("gc", "--quiet")
	tree := open(t, f, Options{Staged: true})
	errs := make([]error, len(paths))
	var workers sync.WaitGroup
	for i, path := range paths {
		workers.Go(func() {
			text, _, err := tree.Read(path)
			errs[i] = errors.Join(err, tree.Apply([]lint.Change{edit(path, text, text+"fixed\n")}))
		})
	}
	workers.Wait()
	f.Must(errors.Join(append(errs, tree.Close())...))
	equal(t, "staged files", len(f.List("diff", "--cached", "--name-only", "-z")), len(paths))
	equal(t, "unstaged changes", f.Git("diff"), "")
}

func TestAnotherPartysStagingSurvives(t *testing.T) {
	f := gittest.New(t)
	f.Commit("a", "old", "b", "old")
	tree := open(t, f, Options{Staged: true})
	f.Must(tree.Apply([]lint.Change{edit("a", "old", "new"), edit("b", "old", "new")}))
	f.Write("a", "theirs", "c", "theirs")
	f.Git("add", "a", "c")
	wantError(t, tree.Close(), "a: Git's index was not updated")
	equal(t, "index", f.Git("show", ":a", ":b", ":c"), "theirs"+"new"+"theirs")
	equalList(t, "entries", f.List("ls-files", "-z"), "a", "b", "c")
}

func TestLockedIndex(t *testing.T) {
	t.Parallel()
	f := gittest.New(t)
	f.Commit("a", "old", "b", "old")
	tree := open(t, f, Options{})
	f.Must(tree.Apply([]lint.Change{rename("b", "c")}))
	f.Write(".git/index.lock", "git's")
	f.Must(tree.RemoveLeftovers())
	wantError(t, tree.Apply([]lint.Change{rename("a", "z")}), "a: not fixed", "index.lock")
	wantError(t, tree.Close(), "b: Git's index was not updated", "index.lock")
	equal(t, "file", f.Read("a"), "old")
	equal(t, "lock", f.Read(".git/index.lock"), "git's")
}

func TestRenamesReachGit(t *testing.T) {
	f := gittest.New(t)
	f.Git("config", "core.ignoreCase", "true")
	f.Commit("UPPER", "committed", "first", "1", "second", "2", "deleted", "")
	f.Must(os.Remove(f.Abs("deleted")))
	f.Write("UPPER", "unstaged", "untracked", "")
	tree := open(t, f, Options{Getenv: withoutGit(f)})
	wantError(t, tree.Apply([]lint.Change{rename("first", "deleted")}), "first: not fixed", "index has already")
	for _, change := range []lint.Change{rename("UPPER", "upper"), rename("second", "third"), rename("first", "second"), rename("untracked", "loose")} {
		f.Must(tree.Apply([]lint.Change{change}))
	}
	equal(t, "content by the new name", read(t, tree, "upper"), "unstaged")
	f.Must(tree.Close())
	equalList(t, "index", f.List("ls-files", "-z"), "deleted", "second", "third", "upper")
	equal(t, "staged content", f.Git("show", ":second", ":third", ":upper"), "12committed")
}
