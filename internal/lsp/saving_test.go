package lsp_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"abaplint-files/fixers"
	"abaplint-files/internal/testkit/linttest"
)

func profiles() map[string]profile {
	return map[string]profile{"VS Code": vsCode(), "Vim": vim(), "silent": {}}
}

func TestSoundFilesStayAsTheyAre(t *testing.T) {
	for _, autoCRLF := range []string{"false", "true"} {
		for name, p := range profiles() {
			t.Run(name+" autocrlf="+autoCRLF, func(t *testing.T) {
				repo := demo(t).Clone("clone", "--config", "core.autocrlf="+autoCRLF)
				e := start(t, repo, p)
				for _, path := range repo.List("ls-files", "-z") {
					before, b := repo.Read(path), e.open(path)
					e.expect(path, "")
					if edits := b.format(); len(edits) > 0 {
						t.Errorf("%s gets %v", path, edits)
					}
					b.save()
					e.expectBytes(path, before)
				}
			})
		}
	}
}

func TestFixInACRLFCheckoutKeepsCRLF(t *testing.T) {
	repo := demo(t).Clone("clone", "--config", "core.autocrlf=true")
	sound, e := repo.Read(element), start(t, repo, vsCode())
	b := e.open(element)
	b.replace("</HEADLEN>\n    ", "</HEADLEN>")
	e.expect(element, "xml-layout")
	b.format()
	b.save()
	e.expect(element, "")
	e.expectBytes(element, sound)
}

func TestLostBOMIsMendedOnce(t *testing.T) {
	for _, p := range []profile{vsCode(), vim()} {
		repo := demo(t)
		sound := repo.Read(element)
		replace(repo, element, bom, "")
		e := start(t, repo, p)
		b := e.open(element)
		e.expect(element, "bom")
		for range 2 {
			b.format()
			b.format()
			e.expect(element, "")
			b.save()
			e.expectBytes(element, sound)
		}
	}
}

func TestSilentEditorGetsTheBOMOnlyAsAnUnsafeFix(t *testing.T) {
	repo := demo(t)
	sound := repo.Read(element)
	replace(repo, element, bom, "")
	e := start(t, repo, profile{})
	b := e.open(element)
	if edits := b.format(); len(edits) > 0 {
		t.Errorf("formatting gives %v", edits)
	}
	b.choose("Fix bom (unsafe)")
	b.save()
	e.expectBytes(element, sound)

	// That is why it is unsafe. The next save shows it, and formatting undoes it.
	b.bom = true
	b.save()
	e.expect(element, "bom")
	b.format()
	b.save()
	e.expectBytes(element, sound)
}

// Whatever the user and other programs do, a save never writes two BOMs, and format and save leave one.
func TestNoSequenceDoublesTheBOM(t *testing.T) {
	for name, p := range profiles() {
		repo := demo(t)
		sound, e := repo.Read(element), start(t, repo, p)
		rapid.Check(t, func(t *rapid.T) {
			write := func(t *rapid.T) {
				repo.Write(element, rapid.SampledFrom([]string{sound, sound[len(bom):]}).Draw(t, "file"))
			}
			write(t)
			b := e.open(element)
			defer b.close()
			history := []string{b.lines}
			t.Repeat(map[string]func(*rapid.T){
				"format":         func(*rapid.T) { b.format() },
				"save":           func(*rapid.T) { b.save() },
				"type":           func(*rapid.T) { b.replace("<DD04V>", " <DD04V>") },
				"undo":           func(t *rapid.T) { b.set(rapid.SampledFrom(history).Draw(t, "text")) },
				"reload":         func(*rapid.T) { b.reload() },
				"change on disk": func(t *rapid.T) { write(t); e.report(element) },
				"switch encoding": func(*rapid.T) {
					b.bom = !b.bom
					b.tell()
				},
				"": func(t *rapid.T) {
					if history = append(history, b.lines); strings.HasPrefix(repo.Read(element), bom+bom) {
						t.Fatalf("%s: two BOMs", name)
					}
				},
			})
			// An editor that does not tell of its encoding shows it by a save.
			if !p.tells {
				b.save()
			}
			b.format()
			b.save()
			if got := repo.Read(element); got != sound && name != "silent" {
				t.Fatalf("%s: the file ends as %q", name, got)
			}
		})
	}
}

func TestBOMAndCRLFInSource(t *testing.T) {
	repo := demo(t)
	sound := repo.Read(source)
	repo.Write(source, bom+fixers.CRLF(sound))

	e := start(t, repo, vsCode())
	b := e.open(source)
	e.expect(source, "bom eol")
	if got := b.quickFixes(); !slices.Equal(got, []string{"Fix eol"}) {
		t.Errorf("an editor that cannot drop a BOM is offered %q", got)
	}
	b.choose("Fix eol")
	e.expect(source, "bom")

	e = start(t, repo, vim())
	b = e.open(source)
	b.format()
	e.expect(source, "")
	b.save()
	e.expectBytes(source, sound)
}

func TestMixedLineEndsAreReportedAlthoughTheBufferHidesThem(t *testing.T) {
	repo := demo(t)
	replace(repo, source, "\n", "\r\n")
	e := start(t, repo, vsCode())
	b := e.open(source)
	e.expect(source, "eol")
	b.save()
	e.expect(source, "")
}

func TestLossOfACRInAValueIsAnnounced(t *testing.T) {
	const path = "src/zmessages.msag.xml"
	repo := demo(t)
	sound := strings.Replace(linttest.XML("MSAG", "<T100A><ARBGB>ZMESSAGES</ARBGB><MASTERLANG>E</MASTERLANG><STEXT>one two</STEXT></T100A>"), "one two", "one\r\ntwo", 1)
	repo.Write(path, sound)
	e := start(t, repo, vsCode())
	b := e.open(path)
	e.expect(path, "")
	e.expectShown("saving changes the value")

	b.replace("<T100A>", " <T100A>")
	e.expect(path, "eol xml-layout")
	if edits, fixes := b.format(), b.quickFixes(); len(edits)+len(fixes) > 0 {
		t.Errorf("the file gets %v and %q", edits, fixes)
	}
	b.save()
	e.expectShown("restore the file from Git")
}

func TestForeignEncodingIsJudgedOnDiskAndNotEdited(t *testing.T) {
	repo := demo(t)
	sound := repo.Read(source)
	repo.Write(source, "* \xe4\n"+sound)
	e := start(t, repo, vsCode())
	b := &buffer{e: e, file: repo.Abs(source), version: 1, lines: "* ä\n" + sound, eol: "\n"}
	e.buffers[b.file] = b
	e.must(e.Open(b.file, b.text()))
	e.expect(source, "encoding")
	if fixes := b.quickFixes(); len(fixes) > 0 {
		t.Errorf("the file gets %q", fixes)
	}
	b.save()
	e.expect(source, "")
}

func TestNoBOMForAnotherEncoding(t *testing.T) {
	repo := demo(t)
	replace(repo, element, bom, "")
	bare, e := repo.Read(element), start(t, repo, vsCode())
	b := e.open(element)
	b.format()
	e.must(e.Notify("abaplint-files/encoding", b.id()))
	b.save()
	e.expectBytes(element, bare)
	if edits, fixes := b.format(), b.quickFixes(); len(edits)+len(fixes) > 0 {
		t.Errorf("the file gets %v and %q", edits, fixes)
	}
}

func TestBOMLostOnDiskIsReportedAlthoughASaveWouldMendIt(t *testing.T) {
	repo := demo(t)
	sound, e := repo.Read(element), start(t, repo, vsCode())
	b := e.open(element)
	e.expect(element, "")
	replace(repo, element, bom, "")
	e.report(element)
	e.expect(element, "bom")
	b.format()
	b.save()
	e.expect(element, "")
	e.expectBytes(element, sound)
}
