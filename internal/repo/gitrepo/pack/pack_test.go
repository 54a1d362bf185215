package pack

import (
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/internal/testkit/gittest"
)

// history has objects of every kind, and files that differ little, so that Git makes chains of deltas.
func history(t *testing.T, lines int) (*gittest.Folder, map[index.ID]Object) {
	t.Helper()
	f := gittest.New(t)
	text := make([]string, lines)
	for i := range text {
		text[i] = fmt.Sprintf("line %d", i*i)
	}
	for i := range 5 {
		text[i*3] = "changed"
		f.Commit("a", strings.Join(text, "\n"), "empty", "")
	}
	f.Git("tag", "--annotate", "--message", "One", "v1")

	objects := map[index.ID]Object{}
	for rest := f.Git("cat-file", "--batch-all-objects", "--batch"); rest != ""; {
		var digits, kind string
		var size int
		_, err := fmt.Sscan(rest, &digits, &kind, &size)
		f.Must(err)
		id, err := hex.DecodeString(digits)
		f.Must(err)
		_, rest, _ = strings.Cut(rest, "\n")
		objects[index.ID(id)], rest = Object{kind, rest[:size]}, rest[size+1:]
	}
	return f, objects
}

// repack returns the path of the one pack, without its extension.
func repack(f *gittest.Folder, settings ...string) string {
	f.Git(append(settings, "repack", "--quiet", "-adf")...)
	packs, err := filepath.Glob(f.Abs(".git/objects/pack/*.pack"))
	f.Must(err)
	return strings.TrimSuffix(packs[0], ".pack")
}

func TestObjectsAgreeWithGit(t *testing.T) {
	// Beyond 64 KiB, a delta copies pieces whose length it leaves out.
	f, objects := history(t, 20_000)
	for name, prepare := range map[string]func() string{
		"deltas by offset": func() string { return repack(f) },
		"deltas by ID":     func() string { return repack(f, "-c", "repack.useDeltaBaseOffset=false") },
		"large offsets": func() string {
			stem := repack(f)
			f.Must(os.Remove(stem + ".idx"))
			f.Git("index-pack", "--index-version=2,16", stem+".pack")
			return stem
		},
	} {
		stem := prepare()
		if !strings.Contains(f.Git("verify-pack", "--stat-only", stem+".idx"), "chain length") {
			t.Fatalf("%s: Git made no delta", name)
		}
		packs := Open(filepath.Dir(stem))
		var readers sync.WaitGroup
		for id, want := range objects {
			readers.Go(func() {
				if got, ok := packs.Object(id); !ok || got != want {
					t.Errorf("%s: the %s %s: got a %q of %d bytes, %t", name, want.Kind, id, got.Kind, len(got.Content), ok)
				}
			})
		}
		readers.Wait()
		if _, ok := packs.Object(index.ID(strings.Repeat("\xff", 20))); ok {
			t.Errorf("%s: found an object that does not exist", name)
		}
		f.Must(packs.Close())
	}
}

// Nothing but the object's hash protects the type of an entry or the offsets in a table.
func TestDamageNeverChangesContent(t *testing.T) {
	f, objects := history(t, 40)
	stem := repack(f)
	contents := map[string]bool{}
	for _, object := range objects {
		contents[object.Content] = true
	}
	for _, path := range []string{stem + ".pack", stem + ".idx"} {
		sound, err := os.ReadFile(path)
		f.Must(err)
		f.Must(os.Chmod(path, 0o644))
		refused := 0
		for at := 0; at < len(sound); at += 3 {
			damaged := append([]byte(nil), sound...)
			if damaged[at] ^= 0xff; at%2 == 0 {
				damaged = damaged[:at]
			}
			f.Must(os.WriteFile(path, damaged, 0o644))
			packs := Open(filepath.Dir(stem))
			for id := range objects {
				if got, ok := packs.Object(id); !ok {
					refused++
				} else if !contents[got.Content] {
					t.Errorf("%s, damaged at %d: got %q", filepath.Ext(path), at, got.Content)
				}
			}
			f.Must(packs.Close())
		}
		if refused == 0 {
			t.Errorf("%s: no damage was noticed", filepath.Ext(path))
		}
		f.Must(os.WriteFile(path, sound, 0o644))
	}
}

func TestCacheDropsWhatWasUsedLongestAgo(t *testing.T) {
	var c cache
	third := Object{"blob", strings.Repeat("x", cacheSize/3)}
	c.add(place{offset: 1}, third)
	c.add(place{offset: 2}, third)
	c.get(place{offset: 1})
	c.add(place{offset: 3}, third)
	for offset, want := range map[int64]bool{1: true, 2: false, 3: true} {
		if _, kept := c.get(place{offset: offset}); kept != want {
			t.Errorf("object %d: kept is %t", offset, kept)
		}
	}
}

func FuzzDelta(f *testing.F) {
	f.Add("abcdef", "\x06\x05\x91\x01\x03\x02xy")
	f.Add("abcdef", "\x06\x05\xff")
	f.Add("", "\x00\xff\xff\xff\xff\x7f")
	f.Fuzz(func(t *testing.T, base, delta string) {
		_, rest := cutSize(delta)
		size, _ := cutSize(rest)
		if content, ok := applyDelta(base, delta); ok && int64(len(content)) != size {
			t.Errorf("got %d bytes, but the delta says %d", len(content), size)
		}
	})
}
