package tree

import (
	"os"
	"testing"

	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

func TestCreationObstacles(t *testing.T) {
	f := gittest.New(t)
	f.Commit("src/a", "", "src/Deleted", "", "far/a", "", ".gitignore", "*.log\n!kept.log\n/build/\n", ".gitattributes", "*.big filter=lfs\n")
	f.Git("sparse-checkout", "set", "src")
	f.Git("config", "filter.lfs.clean", "cat")
	f.Must(os.Remove(f.Abs("src/Deleted")))
	f.Write("src/Untracked", "", "build/a", "", ".git/info/exclude", "mine\n")
	for _, o := range []Options{{}, {Staged: true}} {
		tree := open(t, f, o)
		f.Must(tree.CreationObstacle("src/new"))
		f.Must(tree.CreationObstacle("src/kept.log"))
		f.Must(tree.CreationObstacleWithFolders("src/sub/new"))
		wantError(t, tree.CreationObstacleWithFolders("src/sub/a.log"), "ignore")
		for path, want := range map[string]string{
			"src/a.log": `"*.log" in .gitignore`, "build/b": `"/build/"`, "src/mine": "info/exclude", "src/a.big": "filter=lfs",
			"src/untracked": "on disk as src/Untracked", "src/deleted": "to Git as src/Deleted", "far/b": "folder",
		} {
			wantError(t, tree.CreationObstacle(path), want)
		}
		equal(t, "a deleted file may come back", tree.CreationObstacle("src/Deleted") == nil, !o.Staged)
	}
	wantError(t, open(t, f, Options{Paths: []string{"build"}}).CreationObstacle("b"), "ignored")

	commit := open(t, f, Options{Rev: "HEAD"})
	f.Must(commit.CreationObstacle("src/Untracked"))
	wantError(t, commit.CreationObstacle("src/A"), "src/a")
}

func TestCreationNeverOverwrites(t *testing.T) {
	for _, o := range []Options{{}, {Staged: true}} {
		f := gittest.New(t)
		f.Commit("a", "old")
		tree := open(t, f, o)
		f.Must(tree.CreationObstacle("b"))
		f.Write("b", "theirs")
		wantError(t, tree.Apply([]lint.Change{edit("a", "old", "new"), creation("b", "ours")}), "b: not created")
		f.Must(tree.Close())
		equal(t, "content", f.Read("b"), "theirs")
		equalList(t, "status", f.List("status", "--porcelain", "-z"), "?? b")
	}
}
