package tree

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

func TestPathsAreWhatGitWouldAdd(t *testing.T) {
	for _, ignoreCase := range []string{"false", "true"} {
		f := gittest.New(t)
		f.Git("config", "core.ignoreCase", ignoreCase)
		f.Commit("tracked.log", "", "build/tracked", "", "deleted", "", "was-file", "", "was-folder/a", "")
		f.Git("config", "core.excludesFile", "~/ignore")
		for _, path := range []string{"deleted", "was-file", "was-folder"} {
			f.Must(os.RemoveAll(f.Abs(path)))
		}
		f.Write(
			"../home/ignore", "*.global\n*.both\n",
			".git/info/exclude", "*.local\n!kept.both\n",
			".gitignore", "\ufeff*.log\r\n!keep.log\nbuild/\n/top\n\\#hash\n# comment\ndoc/**/draft\nblanks  \n*.[oa]\nonly/*\n!only/this\n",
			"sub/.gitignore", "!*.log\n/here\n",
		)
		for path := range strings.FieldsSeq(`a.log B.LOG keep.log sub/a.log build/new build/keep.log sub/build/x top sub/top #hash
			doc/draft doc/a/b/draft doc/final blanks x.o x.c a.global a.local kept.both lost.both here sub/here sub/deep/here
			only/this only/that was-file/a was-folder a-b a.b a/b a0`) {
			f.Write(path, "")
		}
		got := open(t, f.In("sub"), Options{Getenv: withoutGit(f)}).Paths()
		f.Git("add", "--all")
		equalList(t, "paths with core.ignoreCase="+ignoreCase, got, f.List("ls-files", "-z")...)
	}
}

func TestSelection(t *testing.T) {
	f := gittest.New(t)
	f.Commit("src/a", "", "src/sub/b", "", "src2/c", "", "top", "")
	src := f.In("src")
	equalList(t, "current folder", selected(open(t, src, Options{})), "src/a", "src/sub/b")
	tree := open(t, src, Options{Paths: []string{"./sub/", "../top", f.Abs("src2/c")}})
	equalList(t, "arguments", selected(tree), "src/sub/b", "src2/c", "top")
	equal(t, "missing file in a named folder", tree.Selected("src/sub/missing"), true)
	equal(t, "base", tree.Base(), "")
	equalList(t, "from outside", selected(open(t, f.In("../outside"), Options{Paths: []string{f.Abs("src2")}})), "src2/c")
}

func TestBadOptions(t *testing.T) {
	f := gittest.New(t)
	f.Commit("a", "")
	outside := f.In("../outside")
	for _, o := range []Options{{}, {Staged: true}, {Since: "HEAD"}, {Rev: "HEAD"}} {
		o.Paths = []string{"a", "typo"}
		wantError(t, openError(f, o), "typo: no such file or folder")
	}
	wantError(t, openError(f, Options{Paths: []string{""}}), "empty")
	wantError(t, openError(f, Options{Paths: []string{"a", outside.Dir}}), "not in the same Git repository")
	wantError(t, openError(f, Options{StdinName: "."}), "is a folder")
	wantError(t, openError(outside, Options{Since: "main"}), "--since", "not in a Git repository")
}

func TestPlainFolder(t *testing.T) {
	f := gittest.Plain(t)
	f.Write("one/"+marker, "", "one/src/a", "", "one/src/sub/b", "", "one/src/.git/HEAD", "", "two/c", "", "two/d", "", "two/deep/e", "", "three/f", "")
	project := []string{marker, "src/a", "src/sub/b"}
	for _, c := range []struct {
		dir, args, root, base string
		paths, selected       []string
	}{
		{"", "one", "one", "", project, project},
		{"", "one/src/sub", "one", "src/sub/", project, []string{"src/sub/b"}},
		{"one/src", "a", "one", "src/", project, []string{"src/a"}},
		{"", "one/src/a", "", "", []string{"one/" + marker, "one/src/a", "one/src/sub/b"}, []string{"one/src/a"}},
		{"", "two/c", "", "", []string{"two/c", "two/d"}, []string{"two/c"}},
		{"", "two two/deep three", "", "", []string{"three/f", "two/c", "two/d", "two/deep/e"}, []string{"three/f", "two/c", "two/d", "two/deep/e"}},
		{"three", "../two/c ../two/deep/e", "two", "", []string{"c", "d", "deep/e"}, []string{"c", "deep/e"}},
	} {
		t.Run(c.args, func(t *testing.T) {
			tree := open(t, f.In(c.dir), Options{Paths: strings.Fields(c.args)})
			equal(t, "root", tree.Root(), f.Abs(c.root))
			equal(t, "base", tree.Base(), c.base)
			equalList(t, "paths", tree.Paths(), c.paths...)
			equalList(t, "selected", selected(tree), c.selected...)
		})
	}
}

func TestNamedPathThatGitIgnores(t *testing.T) {
	f := gittest.New(t)
	f.Commit(".gitignore", "export/\ncontents/*\n*.bak\n", "a", "")
	f.Write("export/zip/"+marker, "", "export/zip/src/b", "", "contents/c", "", "d.bak", "")

	tree := open(t, f, Options{Paths: []string{"export/zip"}})
	equal(t, "root", tree.Root(), f.Abs("export/zip"))
	equalList(t, "ignored folder", selected(tree), marker, "src/b")
	equalList(t, "ignored contents", selected(open(t, f.In("contents"), Options{})), "c")
	equalList(t, "ignored file", selected(open(t, f, Options{Paths: []string{"d.bak"}})), "d.bak")
	equalList(t, "mixed", selected(open(t, f, Options{Paths: []string{"a", "d.bak", "export/zip/src"}})), "a", "d.bak", "export/zip/src/b")
}

func TestCurrentFolderBehindALink(t *testing.T) {
	f := gittest.New(t)
	f.Commit("src/a", "", "b", "")
	f.Symlink(f.Dir, "../alias")
	alias := f.In("../alias")
	equalList(t, "relative", selected(open(t, alias, Options{Paths: []string{"src"}})), "src/a")
	equalList(t, "absolute", selected(open(t, f, Options{Paths: []string{alias.Abs("src/a"), "b"}})), "b", "src/a")
	equalList(t, "the link itself", selected(open(t, f, Options{Paths: []string{alias.Dir}})), "b", "src/a")
}

func TestLinksAreNeverFollowed(t *testing.T) {
	f := gittest.New(t)
	f.Commit("src/a", "outside")
	outside := f.In("../outside")
	outside.Write("a", "outside", "rules", "* text")
	before := open(t, f, Options{})
	f.Must(os.RemoveAll(f.Abs("src")))
	f.Symlink(outside.Dir, "src")
	f.Symlink(outside.Abs("a"), "link")
	f.Symlink(outside.Abs("rules"), ".gitattributes")

	tree := open(t, f, Options{})
	equalList(t, "paths", tree.Paths(), ".gitattributes", "link", "src")
	text, mode, err := tree.Read("link")
	f.Must(err)
	equal(t, "text of a link", text, "")
	equal(t, "mode of a link", mode, lint.Symlink)
	equal(t, "conversion", tree.Conversion("link"), lint.Conversion{})
	for _, path := range []string{"src/a", "../outside/a"} {
		_, _, err = tree.Read(path)
		wantError(t, err, "cannot be read")
	}

	wantError(t, tree.Apply([]lint.Change{edit("link", "outside", "fixed")}), "link: not fixed: it is a symbolic link")
	wantError(t, before.Apply([]lint.Change{edit("src/a", "outside", "fixed")}), "src/a: not fixed", "symbolic link")
	wantError(t, open(t, f, Options{Staged: true}).Apply([]lint.Change{edit("src/a", "outside", "fixed")}), "symbolic link")
	wantError(t, openError(f, Options{Paths: []string{"src/a"}}), "leads out of the repository")
	equal(t, "file outside", outside.Read("a"), "outside")
}

func TestHugeAndMissingFilesAreNotRead(t *testing.T) {
	f := gittest.New(t)
	f.Write("huge", "")
	f.Must(os.Truncate(f.Abs("huge"), MaxFileSize+1))
	f.Commit()
	for _, o := range []Options{{}, {Rev: "HEAD"}} {
		tree := open(t, f, o)
		_, _, err := tree.Read("huge")
		wantError(t, err, "cannot be read: it is larger than 64 MiB")
		equal(t, "is a finding", errors.Is(err, lint.ErrUnreadable), true)
		_, err = tree.Mode("huge")
		f.Must(err)
		_, _, err = tree.Read("missing")
		equal(t, "does not exist", errors.Is(err, fs.ErrNotExist), true)
	}
	clone := borrow(f, "borrower")
	clone.Commit("small", "small")
	throughGit := open(t, clone, Options{Rev: "HEAD"})
	_, _, err := throughGit.Read("huge")
	wantError(t, err, "larger than 64 MiB")
	equal(t, "the next file", read(t, throughGit, "small"), "small")

	fix(t, f, Options{}, rename("huge", "renamed"))
	equalList(t, "index", f.List("ls-files", "-z"), "renamed")
}

func TestStdin(t *testing.T) {
	f := gittest.New(t)
	f.Commit("src/a", "saved\n", "src/b", "sibling\n")
	f.Git("config", "core.autocrlf", "true")
	for _, path := range []string{"src/a", "src/new/c"} {
		tree := open(t, f, Options{StdinName: path, Stdin: strings.NewReader("unsaved\r\n")})
		equalList(t, "selected", selected(tree), path)
		equal(t, "sorted", slices.IsSorted(tree.Paths()), true)
		equal(t, "content", read(t, tree, path), "unsaved\n")
		equal(t, "sibling", read(t, tree, "src/b"), "sibling\n")
		f.Must(tree.Apply([]lint.Change{edit(path, "unsaved\n", "fixed\n"), edit("src/b", "sibling\n", "fixed\n")}))
		equal(t, "output", tree.StdinText(), "fixed\r\n")
	}
	equal(t, "status", f.Git("status", "--porcelain"), "")

	plain := open(t, gittest.Plain(t), Options{StdinName: "no/such", Stdin: strings.NewReader("a\r\n")})
	equal(t, "content outside Git", read(t, plain, "no/such"), "a\r\n")
}
