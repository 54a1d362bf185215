package lsp_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"abaplint-files/internal/testkit/gittest"
)

func faulty(t *testing.T) *gittest.Folder {
	t.Helper()
	repo := demo(t)
	replace(repo, element, bom, "")
	replace(repo, element, "000013", "13")
	replace(repo, source, "SECTION.", "SECTION. ")
	replace(repo, "src/zbook.tabl.xml", "</DD02V>", "")
	repo.Write("src/sub/#ns#if_a.intf.abap", "INTERFACE /ns/if_a PUBLIC.\r\nENDINTERFACE.\r\n", "README.md", "no newline ")
	return repo
}

func TestDiagnosticsAreThoseOfTheCommand(t *testing.T) {
	for _, notices := range []bool{false, true} {
		repo := faulty(t)
		e := start(t, repo, profile{notices: notices})
		e.expectAgreement(6)
		for _, path := range []string{element, source, "src/sub/#ns#if_a.intf.abap"} {
			e.expect(path, e.rules(e.open(path).file))
		}
		e.expectAgreement(6)
	}
}

func TestUnsavedBuffersAreJudgedAsIfSaved(t *testing.T) {
	edit := [][3]string{
		{element, "<HEADLEN>13", "<HEADLEN>x"},
		{source, "PUBLIC SECTION.", "PUBLIC SECTION. "},
		{source, "zcl_shelf DEFINITION", "zcl_other DEFINITION"},
		{".abapgit.xml", "<MASTER_LANGUAGE>E", "<MASTER_LANGUAGE>D"},
	}
	repo := demo(t)
	saved, e := repo.Clone("saved"), start(t, repo, vsCode())
	for _, path := range repo.List("ls-files", "-z") {
		e.open(path)
	}
	for _, each := range edit {
		before := e.all()
		e.open(each[0]).replace(each[1], each[2])
		replace(saved, each[0], each[1], each[2])
		want := e.findingsIn(saved.Dir)
		for i := range want {
			want[i] = repo.Dir + want[i][len(saved.Dir):]
		}
		if e.expectAll(want); slices.Equal(before, want) {
			t.Errorf("%q makes no difference", each)
		}
	}
	for _, each := range edit {
		e.open(each[0]).close()
	}
	e.expectAll(nil)
}

func TestConfigurationAndBaselineAreFollowed(t *testing.T) {
	repo := faulty(t)
	e := start(t, repo, vsCode())
	e.expectAgreement(6)
	for _, config := range [][2]string{
		{".abaplint-files.yaml", "ignore: [bom]\nseverity: {xml-value: error}\n"},
		{"src/sub/.abaplint-files.yaml", "ignore: [eol]\n"},
	} {
		repo.Write(config[0], config[1])
		e.report(config[0])
		e.expectAgreement(4)
	}

	run(t, "--write-baseline", repo.Dir)
	e.report(".abaplint-files-baseline.json")
	e.expectAll(nil)
	e.open(element).replace("<HEADLEN>", " <HEADLEN>")
	e.expect(element, "xml-layout")

	repo.Write(".abaplint-files.yaml", "ignore: [no-such-rule]\n")
	e.report(".abaplint-files.yaml")
	e.expectShown("no-such-rule")
	e.expectAll(nil)
	repo.Write(".abaplint-files.yaml", "")
	e.report(".abaplint-files.yaml")
	e.await(func() string { return "the BOM's finding" }, func() bool { return strings.Contains(e.rules(repo.Abs(element)), "bom") })
}

func TestFilesAndBranchesAreFollowed(t *testing.T) {
	const metadata = "src/zcl_shelf.clas.xml"
	for name, watches := range map[string]bool{"by events": true, "by polling": false} {
		t.Run(name, func(t *testing.T) {
			repo := demo(t)
			e := start(t, repo, vsCode())
			changed := func(paths ...string) {
				if watches {
					e.report(paths...)
				}
			}
			e.open(source)
			e.open(metadata)
			e.expect(source, "")

			// The buffer of the deleted file stays open.
			repo.Git("switch", "--quiet", "--create", "other")
			repo.Must(os.Remove(repo.Abs(metadata)))
			changed(metadata)
			e.expect(source, "missing-file")

			repo.Git("mv", element, "src/zother.dtel.xml")
			repo.Write("src/new/zif_a.intf.abap", "INTERFACE zif_a PUBLIC.\nENDINTERFACE.\n")
			changed(element, "src/zother.dtel.xml", "src/new")
			e.expectAgreement(3)

			repo.Commit()
			repo.Git("switch", "--quiet", "main")
			changed(".git/HEAD")
			e.expectAll(nil)
		})
	}
}

func TestBufferOfANewFileCounts(t *testing.T) {
	const metadata = "src/zcl_shelf.clas.xml"
	repo := demo(t)
	text := repo.Read(metadata)
	repo.Must(os.Remove(repo.Abs(metadata)))
	e := start(t, repo, vsCode())
	e.open(source)
	e.expect(source, "missing-file")
	b := e.open(metadata)
	b.eol = "\n"
	b.set(text)
	e.expect(source, "")
	b.close()
	e.expect(source, "missing-file")
}

func TestSeveralFolders(t *testing.T) {
	first, second := faulty(t), faulty(t)
	second.Write(".abaplint-files.yaml", "ignore: [bom]\n")
	e := start(t, first, vsCode(), first.Dir, second.Dir)
	both := slices.Sorted(slices.Values(append(e.findingsIn(first.Dir), e.findingsIn(second.Dir)...)))
	e.expectAll(both)

	change := func(event protocol.WorkspaceFoldersChangeEvent) {
		e.must(e.Notify(protocol.MethodWorkspaceDidChangeWorkspaceFolders, &protocol.DidChangeWorkspaceFoldersParams{Event: event}))
	}
	e.open(element)
	change(protocol.WorkspaceFoldersChangeEvent{Removed: workspaceFolders(second.Dir)})
	e.expectAgreement(6)
	change(protocol.WorkspaceFoldersChangeEvent{Removed: workspaceFolders(first.Dir), Added: workspaceFolders(second.Dir)})
	e.expect(source, "")
	e.expect(element, "bom xml-value")
	change(protocol.WorkspaceFoldersChangeEvent{Added: workspaceFolders(first.Dir)})
	e.expectAll(both)
}

func TestOtherLayouts(t *testing.T) {
	for name, folder := range map[string]func(*gittest.Folder) []string{
		"a subfolder":      func(repo *gittest.Folder) []string { return []string{repo.Abs("src")} },
		"the folder above": func(repo *gittest.Folder) []string { return []string{repo.Abs("..")} },
		"no folder":        func(*gittest.Folder) []string { return []string{} },
		"a link": func(repo *gittest.Folder) []string {
			repo.Symlink(repo.Dir, "../link")
			repo.Dir = repo.Abs("../link")
			return []string{repo.Dir}
		},
	} {
		t.Run(name, func(t *testing.T) {
			// Only Git's settings make this CRLF sound.
			repo := demo(t).Clone("clone", "--config", "core.autocrlf=true")
			replace(repo, element, bom, "")
			e := start(t, repo, vsCode(), folder(repo)...)
			b := e.open(element)
			e.expect(element, "bom")
			b.format()
			e.expect(element, "")
			b.close()
			if name != "no folder" {
				e.expectAgreement(1)
			}
		})
	}
}

func TestSilenceOnOtherFiles(t *testing.T) {
	repo := demo(t)
	spoiled := strings.TrimPrefix(repo.Read(element), bom)
	others := []string{"README.md", "webapp/App.view.xml", "ignored/zbook_isbn.dtel.xml", "src/zexcluded.dtel.xml", "../outside.txt"}
	for _, path := range others {
		repo.Write(path, spoiled)
	}
	repo.Write(".gitignore", "ignored\n", ".abaplint-files.yaml", "exclude: [zexcluded.*]\n", "webapp/App.view.xml", "<View> \r\n", "zzz/.abapgit.xml", "<")
	e := start(t, repo, vsCode())
	for _, path := range others {
		b := e.open(path)
		b.set(b.lines + " ")
		if edits, actions := b.format(), b.actions(protocol.CodeActionContext{}); edits != nil || actions != nil {
			t.Errorf("%s gets %v and %v", path, edits, actions)
		}
	}
	e.must(e.Notify(protocol.MethodTextDocumentDidOpen, &protocol.DidOpenTextDocumentParams{TextDocument: protocol.TextDocumentItem{URI: "untitled:a.clas.abap"}}))
	// This one is checked last.
	e.expect("zzz/.abapgit.xml", "xml-syntax")
	if len(e.diagnostics) != 1 || len(e.shown)+len(e.log) > 0 {
		t.Errorf("the server sent %v, %q and %q", e.diagnostics, e.shown, e.log)
	}
}

func TestColumnsCountUTF16(t *testing.T) {
	repo := demo(t)
	replace(repo, source, "\n", "\n* 📚ü📖  \n")
	want := protocol.Range{Start: protocol.Position{Line: 1, Character: 7}, End: protocol.Position{Line: 1, Character: 9}}
	e := start(t, repo, vsCode())
	// First closed, then open.
	for range 2 {
		e.expect(source, "trailing-whitespace")
		if got := e.diagnostics[repo.Abs(source)].Diagnostics[0].Range; got != want {
			t.Errorf("the range is %v, want %v", got, want)
		}
		e.open(source)
	}
}

func TestRemovedRepositoryIsForgotten(t *testing.T) {
	repo := faulty(t)
	e := start(t, repo, vsCode(), repo.Abs(".."))
	e.expectAgreement(6)
	repo.Must(os.RemoveAll(repo.Dir))
	e.report(".")
	if e.expectAll(nil); len(e.shown) > 0 {
		t.Errorf("the user is told %q", e.shown)
	}
}
