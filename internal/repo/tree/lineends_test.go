package tree

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

func TestReadGivesTheBytesThatGitAdds(t *testing.T) {
	attributes := []string{
		"", "text", "-text", "text=auto", "binary", "eol=lf", "eol=crlf", "text eol=crlf", "text=auto eol=lf", "text=auto eol=crlf",
		"-text eol=crlf", "crlf", "-crlf", "crlf=input", "text=other", "text=other -crlf", "text !text", "binary text", "text binary", "mine",
	}
	contents := []string{
		"a\r\nb\r\n", "a\nb\r\n", "a\rb\r\n", "a\r\r\n", "a\x00\r\n", "a\x01\r\n", "a\r\n\x1a", "\t\b\f\x1b\xff\r\n", "a\x7f\r\n", "a\r\nb\r",
		strings.Repeat("a", 127) + "\x01\r\n", strings.Repeat("a", 128) + "\x01\r\n",
	}
	indexed := []string{"untracked", "a\nb\n", "old\r\n", "old\x00\r\n"}

	for _, setting := range []string{"core.autocrlf=false", "core.autocrlf=true", "core.autocrlf=input", "core.eol=crlf"} {
		t.Run(setting, func(t *testing.T) {
			t.Parallel()
			f := gittest.New(t)
			rules := "[attr]mine text=auto\n"
			var before, now []string
			for a, attribute := range attributes {
				rules += fmt.Sprintf("%d-* %s\n", a, attribute)
				for c, content := range contents {
					for i, old := range indexed {
						path := fmt.Sprintf("%d-%d-%d", a, c, i)
						if now = append(now, path, content); i > 0 {
							before = append(before, path, old)
						}
					}
				}
			}
			f.Commit(before...)
			key, value, _ := strings.Cut(setting, "=")
			f.Git("config", key, value)
			f.Write(append(now, ".gitattributes", rules)...)

			working := open(t, f, Options{Getenv: withoutGit(f)})
			f.Git("add", "--all")
			added := open(t, f, Options{Staged: true})
			for _, path := range working.Paths() {
				equal(t, path, read(t, working, path), read(t, added, path))
			}
		})
	}
}

func TestAttributeFilesRankAsInGit(t *testing.T) {
	f := gittest.New(t)
	f.Commit("deleted/.gitattributes", "* text\n")
	f.Must(os.Remove(f.Abs("deleted/.gitattributes")))
	f.Write(
		"../home/.config/git/attributes", "*.global text\n*.top text\n",
		".gitattributes", "\ufeff*.top -text\r\n*.sub text\n*.info text\n\"with blank\" text\nfolder/ text\n/sub/**/anchored text\n!negated text\ninvalid text b@d\n",
		"sub/.gitattributes", "*.sub -text\n[attr]local text\n*.macro local\n/own text\n",
		".git/info/attributes", "*.info -text\n",
	)
	for _, folder := range []string{"", "sub/", "sub/deep/", "deleted/", "folder/"} {
		for _, name := range []string{"a.global", "a.top", "a.sub", "a.info", "a.macro", "with blank", "anchored", "own", "negated", "invalid"} {
			f.Write(folder+name, "a\r\n")
		}
	}
	working := open(t, f, Options{})
	f.Git(append([]string{"add"}, working.Paths()...)...)
	for _, path := range working.Paths() {
		equal(t, path, read(t, working, path), f.Git("show", ":"+path))
	}
}

func TestFixKeepsTheCheckoutsLineEnds(t *testing.T) {
	for _, o := range []Options{{}, {Staged: true}} {
		f := gittest.New(t)
		f.Commit("spared", "a \r\n")
		f.Git("config", "core.autocrlf", "true")
		f.Write("crlf", "a \r\nb\r\n", "lf", "a \nb\n")
		f.Git("add", "--all")
		fix(t, f, o, edit("crlf", "a \nb\n", "a\nb\n"), edit("lf", "a \nb\n", "a\nb\n"), edit("spared", "a \r\n", "a\n"))
		equal(t, "CRLF checkout", f.Read("crlf"), "a\r\nb\r\n")
		equal(t, "LF file", f.Read("lf"), "a\nb\n")
		equal(t, "file whose blob has CRLF", f.Read("spared"), "a\n")
		again := open(t, f, o)
		equal(t, "next read", read(t, again, "crlf")+read(t, again, "spared"), "a\nb\na\n")
	}
}

func TestConversion(t *testing.T) {
	f := gittest.New(t)
	f.Commit("spared.auto", "a\r\n", "spared", "a\r\n", "a.text", "a\r\n", "a.auto", "a\n", "binary.auto", "\x00", "a.crlf", "a\n", "a.raw", "a\n", "a", "a\n")
	f.Write(".gitattributes", "*.auto text=auto\n*.text text\n*.crlf text eol=crlf\n*.raw binary\n")
	f.Git("add", ".gitattributes")
	equal(t, "by default", open(t, f, Options{}).Conversion("a"), lint.Conversion{})
	f.Git("config", "core.autocrlf", "input")
	for _, o := range []Options{{}, {Staged: true}} {
		tree := open(t, f, o)
		for path, want := range map[string]lint.Conversion{
			"a":           {StripsCR: true, Cause: "core.autocrlf=input"},
			"spared":      {Cause: "core.autocrlf=input"},
			"a.auto":      {StripsCR: true, Normalizes: true, Cause: "text=auto in .gitattributes"},
			"spared.auto": {Normalizes: true, Cause: "text=auto in .gitattributes"},
			"a.text":      {StripsCR: true, Normalizes: true, Cause: "text in .gitattributes"},
			"a.crlf":      {StripsCR: true, Normalizes: true, AddsCR: true, Cause: "eol=crlf in .gitattributes"},
			"binary.auto": {},
			"a.raw":       {},
		} {
			equal(t, path, tree.Conversion(path), want)
		}
	}
}

func TestFiltersAndEncodingsHideTheCommittedBytes(t *testing.T) {
	f := gittest.New(t)
	f.Commit("filtered", "pointer", "encoded", "a", "idle", "a", "utf8", "a")
	f.Git("config", "filter.lfs.clean", "cat")
	f.Write(".gitattributes", "filtered filter=lfs\nidle filter=none\nencoded working-tree-encoding=UTF-16\nutf8 working-tree-encoding=UTF-8\n")
	tree := open(t, f, Options{})
	for path, cause := range map[string]string{"filtered": "filter=lfs", "encoded": "working-tree-encoding=UTF-16"} {
		_, _, err := tree.Read(path)
		wantError(t, err, "cannot be read: "+cause+" in .gitattributes")
		equal(t, "is a finding", errors.Is(err, lint.ErrUnreadable), true)
		_, err = tree.Mode(path)
		f.Must(err)
	}
	equal(t, "attributes without effect", read(t, tree, "idle")+read(t, tree, "utf8"), "aa")
	wantError(t, open(t, f, Options{Staged: true}).Apply([]lint.Change{edit("filtered", "pointer", "pointer\n")}), "filtered: not fixed: filter=lfs")
}
