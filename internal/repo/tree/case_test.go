package tree

import (
	"os"
	"testing"

	"abaplint-files/internal/testkit/gittest"
)

// On Linux, point TMPDIR at an exFAT mount to run these.
func skipUnlessCaseIsIgnored(t *testing.T, f *gittest.Folder) {
	t.Helper()
	if _, err := os.Stat(f.Abs("../HOME")); err != nil {
		t.Skip("the file system tells upper from lower case")
	}
}

func TestArgumentsInAnotherCase(t *testing.T) {
	for _, f := range []*gittest.Folder{gittest.New(t), gittest.Plain(t)} {
		skipUnlessCaseIsIgnored(t, f)
		f.Write(marker, "", "src/a", "", "src/sub/b", "", "src/c", "")
		equalList(t, "selected", selected(open(t, f, Options{Paths: []string{"SRC/A", "src/SUB"}})), "src/a", "src/sub/b")
	}
}

func TestIndexSpellingWins(t *testing.T) {
	f := gittest.New(t)
	skipUnlessCaseIsIgnored(t, f)
	f.Commit("src/NAME", "a")
	f.Must(os.Rename(f.Abs("src/NAME"), f.Abs("src/other")))
	f.Must(os.Rename(f.Abs("src/other"), f.Abs("src/name")))
	tree := open(t, f, Options{Paths: []string{"src/name"}})
	equalList(t, "paths", tree.Paths(), "src/NAME")
	equalList(t, "selected", selected(tree), "src/NAME")

	fix(t, f, Options{}, rename("src/NAME", "src/name"))
	equalList(t, "index", f.List("ls-files", "-z"), "src/name")
	equal(t, "content", f.Read("src/name"), "a")
}
