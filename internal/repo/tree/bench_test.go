package tree

import (
	"os"
	"testing"

	"abaplint-files/internal/testkit/corpus"
	"abaplint-files/internal/testkit/gittest"
)

// largeRepository commits the largest repository of the corpus, and stages one change.
func largeRepository(b *testing.B) *gittest.Folder {
	b.Helper()
	files := os.DirFS(corpus.Unpack(b, "abapgit.tar.gz") + "/copyneto+abap-zsd")
	f := gittest.New(b)
	f.Must(os.CopyFS(f.Dir, files))
	f.Commit()
	f.Git("gc", "--quiet")
	f.Write("src/package.devc.xml", "changed")
	f.Git("add", "--all")
	return f
}

func BenchmarkTree(b *testing.B) {
	f := largeRepository(b)
	for _, c := range []struct {
		name    string
		options Options
	}{{"working", Options{}}, {"staged", Options{Staged: true}}, {"since", Options{Since: "HEAD"}}, {"rev", Options{Rev: "HEAD"}}} {
		run := func(name string, use func(tree *Tree)) {
			b.Run(c.name+"/"+name, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					tree, err := Open(optionsIn(f, c.options))
					f.Must(err)
					use(tree)
					f.Must(tree.Close())
				}
			})
		}
		run("open", func(*Tree) {})
		run("read", func(tree *Tree) {
			for _, path := range selected(tree) {
				if _, _, err := tree.Read(path); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
