package gitrepo

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/gittest"
)

func open(t *testing.T, f *gittest.Folder) *Repository {
	t.Helper()
	location, err := NewFinder(f.Dir, f.Getenv).Find(f.Dir)
	f.Must(err)
	r, err := Open(location, f.Getenv)
	f.Must(err)
	t.Cleanup(func() { f.Must(r.Close()) })
	return r
}

func TestResolveAgreesWithGit(t *testing.T) {
	origin := gittest.New(t)
	origin.Commit("a", "1")
	origin.Git("tag", "--annotate", "--message", "One", "v1")
	origin.Git("tag", "--annotate", "--message", "Nested", "nested", "v1")
	origin.Git("switch", "--quiet", "--create", "topic")
	origin.Commit("b", "1")
	origin.Git("switch", "--quiet", "main")
	origin.Commit("a", "2")
	origin.Git("merge", "--quiet", "--no-edit", "topic")
	f := origin.Clone("clone")
	f.Git("fetch", "--quiet", "origin", "topic")
	f.Git("branch", "v1", "HEAD")
	head := strings.TrimSpace(f.Git("rev-parse", "HEAD"))

	for byGit, revisions := range map[bool][]string{
		false: {"HEAD", "@", "main", "refs/heads/main", "heads/v1", "origin", "origin/topic", "v1", "nested", "nested^0", "HEAD^", "HEAD^2", "@~2", "HEAD^2~", "HEAD~0", "FETCH_HEAD", head, head[:7], strings.ToUpper(head[:8])},
		true:  {"@{upstream}", "v1^{}", "main@{0}"},
	} {
		for _, revision := range revisions {
			r := open(t, f)
			id, err := r.Resolve(revision)
			if want := strings.TrimSpace(f.Git("rev-parse", revision+"^{commit}")); err != nil || id.String() != want {
				t.Errorf("%s: got %s, %v, want %s", revision, id, err, want)
			}
			if notes := r.Notes(); (len(notes) > 0) != byGit {
				t.Errorf("%s: got notes %q", revision, notes)
			}
		}
	}
	for _, revision := range []string{"typo", "HEAD^3", "HEAD~9", "HEAD~x", "main..topic", "../config", "^main", "HEAD~99999999999999999999", strings.Repeat("1", 40)} {
		if id, err := open(t, f).Resolve(revision); err == nil {
			t.Errorf("%s: got %s, want an error", revision, id)
		}
	}
}

func TestMergeBaseAgreesWithGitDespiteWrongClocks(t *testing.T) {
	const commits = 40
	random := rand.New(rand.NewPCG(1, 2))
	var history strings.Builder
	for i := 1; i <= commits; i++ {
		fmt.Fprintf(&history, "commit refs/heads/c%d\nmark :%d\ncommitter A <a@example.com> %d +0000\ndata 3\n%03d\n", i, i, 1e9+random.IntN(10), i)
		if i > 1 {
			fmt.Fprintf(&history, "from :%d\n", i-1-random.IntN(min(i-1, 5)))
		}
		if i > 1 && random.IntN(2) == 0 {
			fmt.Fprintf(&history, "merge :%d\n", 1+random.IntN(i-1))
		}
	}
	f := gittest.New(t)
	importer := f.Command("git", "fast-import", "--quiet")
	importer.Stdin = strings.NewReader(history.String())
	f.Must(importer.Run())

	for range 60 {
		ours, theirs := fmt.Sprint("c", 1+random.IntN(commits)), fmt.Sprint("c", 1+random.IntN(commits))
		f.Write(".git/HEAD", "ref: refs/heads/"+ours+"\n")
		base, err := open(t, f).MergeBase(theirs)
		if best := strings.Fields(f.Git("merge-base", "--all", ours, theirs)); err != nil || !slices.Contains(best, base.String()) {
			t.Errorf("%s and %s: got %s, %v, want one of %s", ours, theirs, base, err, best)
		}
	}
}

func TestSystemFolderOfGitForWindows(t *testing.T) {
	f := gittest.Plain(t)
	f.Write("Git/etc/gitconfig", "")
	for _, git := range []string{"Git/cmd/git.exe", "Git/mingw64/bin/git.exe", "Git/mingw64/libexec/git-core/git.exe"} {
		if got := systemFolder("windows", f.Abs(git), f.Getenv); got != f.Abs("Git/etc") {
			t.Errorf("%s: got %s", git, got)
		}
	}
	f.Env["ProgramFiles"] = f.Dir
	if got := systemFolder("windows", "", f.Getenv); got != f.Abs("Git/etc") {
		t.Errorf("with git not on the PATH: got %s", got)
	}
}

func FuzzParseObjects(f *testing.F) {
	const idLength = 2
	f.Add("tree abcd\nparent 0123\ncommitter A <a> 1 +0000\n\nMessage")
	f.Add("100644 name\x00id40000 folder\x00id")
	f.Add("H 100644 abcd 0\tpath\x00")
	f.Fuzz(func(t *testing.T, data string) {
		if c, err := parseCommit(data, idLength); err == nil && len(c.tree) != idLength {
			t.Errorf("a commit has the tree %q", c.tree)
		}
		if entry, rest, err := cutTreeEntry(data, idLength); err == nil && (len(entry.ID) != idLength || len(rest) >= len(data)) {
			t.Errorf("got the entry %v, and %q is left", entry, rest)
		}
		entries, _ := parseListing(data, idLength)
		for _, entry := range entries {
			if len(entry.ID) != idLength || entry.Stage > 3 {
				t.Errorf("got the entry %v", entry)
			}
		}
	})
}
