package lsp_test

import (
	"os"
	"testing"

	"abaplint-files/internal/testkit/corpus"
	"abaplint-files/internal/testkit/gittest"
)

// TestCorpusAgrees compares the server with the command on real repositories: first the findings, then the safe edits.
func TestCorpusAgrees(t *testing.T) {
	for _, archive := range []string{"hand-written.tar.gz", "aff.tar.gz", "gcts.tar.gz", "repairs.tar.gz"} {
		folder := corpus.Unpack(t, archive)
		t.Run(archive, func(t *testing.T) { expectSameAsCommand(t, folder) })
	}
}

func expectSameAsCommand(t *testing.T, folder string) {
	t.Helper()
	repo := gittest.Plain(t)
	repo.Must(os.CopyFS(repo.Dir, os.DirFS(folder)))
	p := vim()
	p.notices = true
	e := start(t, repo, p)
	e.expectAgreement(0)

	before := corpus.Files(t, folder)
	run(t, "--fix", folder)
	compared := 0
	for path, want := range corpus.Files(t, folder) {
		old, kept := before[path]
		if !kept || old == want && e.rules(repo.Abs(path)) == "" {
			continue
		}
		b := e.open(path)
		heldWhole := b.content() == old
		if b.format(); heldWhole && b.content() != want {
			// Fixes to other files may have played a part, and formatting makes none.
			run(t, "--fix", b.file)
			want = repo.Read(path)
			repo.Write(path, old)
		}
		if heldWhole && b.content() != want {
			t.Errorf("%s is formatted as\n%q\nand fixed as\n%q", path, b.content(), want)
		}
		if b.close(); old != want {
			compared++
		}
	}
	t.Logf("%d findings, %d fixed files", len(e.all()), compared)
}
