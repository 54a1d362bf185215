package index

import (
	"crypto"
	"slices"
	"strings"
	"testing"
	"time"

	"abaplint-files/internal/testkit/gittest"
)

func sample(tb testing.TB, version string) *gittest.Folder {
	tb.Helper()
	f := gittest.New(tb)
	f.Commit("a", "a", "src/b", "b", "src/sub/c", "c", "src/z", "z", "top/d", "d", strings.Repeat("long", 40), "e")
	f.Write("src/intended", "")
	f.Git("update-index", "--assume-unchanged", "a")
	if version != "2" {
		f.Git("add", "--intent-to-add", "src/intended")
		f.Git("update-index", "--skip-worktree", "top/d")
	}
	blob := strings.TrimSpace(f.Git("rev-parse", "HEAD:a"))
	f.Git("update-index", "--add", "--cacheinfo", "100755,"+blob+",deep/"+strings.Repeat("name/", 1000)+"f")
	f.Git("update-index", "--index-version", version)
	return f
}

func decode(f *gittest.Folder) *Index {
	x, err := Decode(f.Read(".git/index"), crypto.SHA1)
	f.Must(err)
	return x
}

func TestGitReadsWhatIsEncoded(t *testing.T) {
	for _, version := range []string{"2", "3", "4"} {
		f := sample(t, version)
		want := f.Git("ls-files", "--stage", "-v", "--debug")
		x := decode(f)
		x.Written = time.Now().Add(time.Hour).UnixNano()
		f.Write(".git/index", string(x.Encode(x.Entries)))
		if got := f.Git("ls-files", "--stage", "-v", "--debug"); got != want {
			t.Errorf("version %s: git reads\n%s\nwant\n%s", version, got, want)
		}
		f.Git("fsck")
	}
}

func TestTreesAreGits(t *testing.T) {
	f := gittest.New(t)
	f.Commit("changed/a", "", "changed/same/b", "", "same/c", "")
	f.Write("changed/a", "a")
	f.Git("add", "changed/a")
	trees := decode(f).Trees
	for _, folder := range []string{"changed/same/", "same/"} {
		if want := strings.TrimSpace(f.Git("rev-parse", "HEAD:"+folder)); trees[folder].String() != want {
			t.Errorf("%s is %s, want %s", folder, trees[folder], want)
		}
	}
	if len(trees) != 2 {
		t.Errorf("got %d trees, want none for a changed folder", len(trees))
	}
}

func TestDoubtAboutARacyEntrySurvivesRewriting(t *testing.T) {
	f := gittest.New(t)
	f.Commit("a", "a")
	x := decode(f)
	modified := timeAt(x.Entries[0].stat, modifiedAt)
	for written, want := range map[int64]bool{modified: false, modified + 2*second: true} {
		x.Written = written
		rewritten, err := Decode(string(x.Encode(x.Entries)), crypto.SHA1)
		f.Must(err)
		rewritten.Written = modified + 10*second
		if x.Vouches(&x.Entries[0], modified, 0, 1) != want || rewritten.Vouches(&rewritten.Entries[0], modified, 0, 1) != want {
			t.Errorf("written %d ns after the file: want vouching to be %t", written-modified, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, version := range []uint32{2, 3, 4} {
		x := &Index{version: version, hash: crypto.SHA1, resolveUndo: "undo"}
		id := ID(strings.Repeat("i", 20))
		data := string(x.Encode(Entries{{Path: "a", ID: id, Stage: 1}, {Path: "src/b", ID: id, IntentToAdd: true}, {Path: "src/c", ID: id}}))
		f.Add(data)
		f.Add(data[:len(data)-20] + "TREE\x00\x00\x00\x22\x00-1 1\nsrc\x001 0\n" + string(id+id))
	}
	f.Fuzz(func(t *testing.T, data string) {
		x, err := Decode(data, crypto.SHA1)
		if err != nil {
			return
		}
		again, err := Decode(string(x.Encode(x.Entries)), crypto.SHA1)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.EqualFunc(x.Entries, again.Entries, func(a, b Entry) bool { return a.WithBlob(a.ID) == b.WithBlob(b.ID) }) {
			t.Errorf("got %v, want %v", again.Entries, x.Entries)
		}
	})
}
