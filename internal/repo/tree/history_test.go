package tree

import (
	"os"
	"testing"
	"time"

	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

func TestSinceComparesWithTheMergeBase(t *testing.T) {
	f := gittest.New(t)
	f.Commit("same", "a\n", "touched", "a\n", "crlf", "a\n", "theirs", "a", "committed", "a", "reverted", "a", "sneaky", "a", "src/edited", "a", "src/old", "a")
	f.Git("switch", "--quiet", "--create", "topic")
	f.Git("mv", "src/old", "src/new")
	f.Commit("committed", "b", "reverted", "b")
	f.Git("switch", "--quiet", "main")
	f.Commit("theirs", "b", "only-theirs", "")
	f.Git("switch", "--quiet", "topic")
	f.Git("config", "core.autocrlf", "true")

	past := time.Unix(1e9, 0)
	for _, path := range []string{"same", "sneaky"} {
		f.Must(os.Chtimes(f.Abs(path), past, past))
	}
	f.Git("update-index", "--refresh")
	f.Write("touched", "a\n", "crlf", "a\r\n", "reverted", "a", "sneaky", "longer", "src/edited", "b", "untracked", "")
	f.Must(os.Chtimes(f.Abs("sneaky"), past, past))

	tree := open(t, f, Options{Since: "main", Getenv: withoutGit(f)})
	equalList(t, "changed", selected(tree), "committed", "sneaky", "src/edited", "src/new", "untracked")
	equalList(t, "deleted", tree.Deleted(), "src/old")

	limited := open(t, f, Options{Since: "main", Paths: []string{"committed", "same"}})
	equalList(t, "changed within paths", selected(limited), "committed")
	equalList(t, "deleted within paths", limited.Deleted())
	equalList(t, "a deleted path can be named", open(t, f, Options{Since: "main", Paths: []string{"src/old"}}).Deleted(), "src/old")
}

func TestMissingBases(t *testing.T) {
	f := gittest.New(t)
	wantError(t, openError(f, Options{Since: "main"}), "--since: main: no such revision")
	f.Commit("a", "1")
	f.Git("branch", "other")
	f.Commit("a", "2")
	f.Git("switch", "--quiet", "other")
	f.Commit("b", "1")

	oneBranch, allBranches := f.Clone("one", "--depth=1"), f.Clone("all", "--depth=1", "--no-single-branch")
	for _, clone := range []*gittest.Folder{oneBranch, allBranches} {
		for _, getenv := range []func(string) string{f.Getenv, withoutGit(f)} {
			for _, revision := range []string{"origin/main", "HEAD~1"} {
				wantError(t, openError(clone, Options{Since: revision, Getenv: getenv}), revision, "git fetch --unshallow", "fetch-depth: 0")
			}
		}
		clone.Git("fetch", "--unshallow", "origin", "+refs/heads/*:refs/remotes/origin/*")
		equalList(t, "after the cure", selected(open(t, clone, Options{Since: "origin/main"})), "b")
	}

	f.Git("switch", "--quiet", "--orphan", "unrelated")
	wantError(t, openError(f, Options{Since: "main"}), "no commit yet")
	f.Commit("c", "1")
	wantError(t, openError(f, Options{Since: "main"}), "no common ancestor")
}

func TestRevNeedsNoCheckout(t *testing.T) {
	f := gittest.New(t)
	f.Commit()
	equalList(t, "empty commit", open(t, f, Options{Rev: "HEAD"}).Paths())
	f.Write("src/a", "a\r\n", "src/run", "", "top", "")
	f.Git("add", "--all")
	f.Git("update-index", "--chmod=+x", "src/run")
	f.Git("commit", "--quiet", "--message", "Add")
	bare := f.Clone("bare.git", "--bare")

	tree := open(t, bare, Options{Rev: "main", Paths: []string{"src"}, Getenv: withoutGit(f)})
	equal(t, "root", tree.Root(), bare.Dir)
	equalList(t, "selected", selected(tree), "src/a", "src/run")
	equal(t, "content", read(t, tree, "src/a"), "a\r\n")
	mode, err := tree.Mode("src/run")
	f.Must(err)
	equal(t, "mode", mode, lint.Executable)
	wantError(t, tree.Apply([]lint.Change{edit("top", "", "a")}), "top: not fixed: a commit cannot be changed")
	f.Must(tree.RemoveLeftovers())

	equalList(t, "named from outside", selected(open(t, f, Options{Rev: "main", Paths: []string{bare.Dir}})), "src/a", "src/run", "top")
	wantError(t, openError(bare, Options{}), "no working tree", "--rev")
	wantError(t, openError(bare, Options{Rev: "main:src"}), "not a commit")
	wantError(t, openError(bare, Options{Rev: "--all"}), "no such revision")
}
