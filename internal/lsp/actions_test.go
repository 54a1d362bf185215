package lsp_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"abaplint-files/internal/testkit/gittest"
)

// expectAsFixed saves all, and compares the files with those that the command made of a copy.
func (e *editor) expectAsFixed(fixed *gittest.Folder) {
	e.t.Helper()
	e.saveAll()
	e.repo.Git("add", "--all")
	fixed.Git("add", "--all")
	if got, want := e.repo.Git("ls-files", "--stage"), fixed.Git("ls-files", "--stage"); got != want {
		e.t.Errorf("the files are\n%s\nwant\n%s\nafter\n%s", got, want, e.repo.Git("diff", "--cached"))
	}
}

func fixedCopy(t *testing.T, repo *gittest.Folder, flags ...string) *gittest.Folder {
	t.Helper()
	repo.Commit()
	copied := repo.Clone("fixed")
	run(t, append(flags, "--fix", copied.Dir)...)
	if copied.Git("status", "--short") == "" {
		t.Fatal("the command fixes nothing")
	}
	return copied
}

func TestQuickFixMendsOneFinding(t *testing.T) {
	repo := demo(t)
	sound, e := repo.Read(element), start(t, repo, vsCode())
	b := e.open(element)
	b.replace("    <DTELMASTER>", "    <SCRTEXT_M></SCRTEXT_M>\n    <DTELMASTER>")
	b.replace("000013</LENG>", "13</LENG>")
	b.replace("000013</OUTPUTLEN>", "13</OUTPUTLEN>")
	e.expect(element, "xml-initial-value xml-value xml-value")

	actions := b.actions(only(protocol.CodeActionKindQuickFix))
	if len(actions) != 3 || !*actions[2].IsPreferred || actions[2].Diagnostics[0].Code != protocol.String("xml-value") {
		t.Fatalf("the actions are %+v", actions)
	}
	e.perform(actions[2])
	e.expect(element, "xml-initial-value xml-value")
	if !strings.Contains(b.lines, "<OUTPUTLEN>000013<") {
		t.Errorf("the buffer is\n%s", b.lines)
	}
	e.expectBytes(element, sound)
}

func TestUnsafeFixIsMarkedAndNotPartOfFormatting(t *testing.T) {
	repo := demo(t)
	e := start(t, repo, vsCode())
	b := e.open(element)
	b.replace("<DD04V>", "<!-- note -->\n   <DD04V>")
	actions := b.actions(protocol.CodeActionContext{})
	if len(actions) != 1 || !strings.HasSuffix(actions[0].Title, " (unsafe)") || *actions[0].IsPreferred {
		t.Fatalf("the actions are %+v", actions)
	}
	if b.format(); !strings.Contains(b.lines, "note") {
		t.Error("formatting has dropped the comment")
	}
	e.perform(actions[0])
	e.expect(element, "")
}

func TestFormattingAndFixAllEqualTheCommand(t *testing.T) {
	for name, fix := range map[string]func(*buffer){
		"format":  func(b *buffer) { b.format() },
		"fix all": func(b *buffer) { b.e.perform(b.actions(only(protocol.CodeActionKindSourceFixAll))[0]) },
	} {
		t.Run(name, func(t *testing.T) {
			repo := demo(t)
			replace(repo, element, bom, "")
			replace(repo, element, "Number of a book</DDTEXT>\n    <REPTEXT>", "📚 of 📖</DDTEXT><REPTEXT>")
			replace(repo, element, "000013", "13")
			repo.Write(source, strings.ReplaceAll(strings.TrimSpace(repo.Read(source)), ".\n", ". \r\n"))
			fixed, e := fixedCopy(t, repo), start(t, repo, vsCode())
			fix(e.open(element))
			fix(e.open(source))
			e.expectAsFixed(fixed)
		})
	}
}

func TestRenameIsAWorkspaceEdit(t *testing.T) {
	repo := demo(t)
	for _, part := range []string{"abap", "xml"} {
		repo.Git("mv", "src/zcl_shelf.clas."+part, "src/ZCL_SHELF.clas."+part)
	}
	fixed, e := fixedCopy(t, repo), start(t, repo, vsCode())
	b := e.open("src/ZCL_SHELF.clas.abap")
	onSave := only(protocol.CodeActionKindSourceFixAll)
	onSave.TriggerKind = protocol.CodeActionTriggerKindAutomatic
	if asked, automatic := b.actions(only(protocol.CodeActionKindSource)), b.actions(onSave); len(asked) != 1 || len(automatic) != 0 {
		t.Errorf("fix all gives %+v, and on save %+v", asked, automatic)
	}
	b.choose("Fix file-name: rename to zcl_shelf.clas.abap")
	e.expectAsFixed(fixed)
	e.expectAgreement(0)
}

func TestMissingPackageIsCreatedFromAFileBesideIt(t *testing.T) {
	for name, p := range profiles() {
		t.Run(name, func(t *testing.T) {
			repo := demo(t)
			repo.Must(os.Mkdir(repo.Abs("src/sub"), 0o755))
			repo.Git("mv", element, "src/sub")
			fixed, e := fixedCopy(t, repo, "--unsafe-fixes"), start(t, repo, p)
			e.expect("src/sub/package.devc.xml", "package")
			e.open("src/sub/zbook_isbn.dtel.xml").choose("Fix package: create package.devc.xml (unsafe)")
			e.expect("src/sub/package.devc.xml", "")
			e.expectAsFixed(fixed)
		})
	}
}

func TestOfferingFixesChangesNothing(t *testing.T) {
	repo := demo(t)
	repo.Git("mv", source, "src/ZCL_SHELF.clas.abap")
	repo.Git("rm", "--quiet", "src/zcl_shelf.clas.xml")
	replace(repo, "src/ZCL_SHELF.clas.abap", ".\n", ". \n")
	repo.Commit()
	e := start(t, repo, vsCode())
	b := e.open("src/ZCL_SHELF.clas.abap")
	if first, second := b.quickFixes(), b.quickFixes(); len(first) < 2 || !slices.Equal(first, second) {
		t.Errorf("first %q, then %q", first, second)
	}
	b.actions(protocol.CodeActionContext{})
	b.set(b.lines)
	e.expect("src/ZCL_SHELF.clas.abap", e.rules(b.file))
	e.expectAgreement(3)
	if status := repo.Git("status", "--short", "--ignored"); status != "" {
		t.Errorf("the server has written:\n%s", status)
	}
}

func TestRenameThatGitWouldMissIsLeftToTheCommand(t *testing.T) {
	const path = "src/ZBOOK_ISBN.dtel.xml"
	repo := demo(t)
	repo.Git("mv", element, path)
	repo.Git("config", "core.ignoreCase", "true")
	e := start(t, repo, vsCode())
	b := e.open(path)
	b.replace("<DD04V>", " <DD04V>")
	if got := b.quickFixes(); !slices.Equal(got, []string{"Fix xml-layout"}) {
		t.Errorf("the quick fixes are %q", got)
	}
	e.perform(b.actions(only(protocol.CodeActionKindSourceFixAll))[0])
	e.expect(path, "file-name")
}

func TestMissingMetadataIsCreated(t *testing.T) {
	repo := demo(t)
	repo.Must(os.Remove(repo.Abs("src/zcl_shelf.clas.xml")))
	fixed, e := fixedCopy(t, repo, "--unsafe-fixes"), start(t, repo, vsCode())
	e.open(source).choose("Fix missing-file: create zcl_shelf.clas.xml (unsafe)")
	e.expect(source, "")
	e.expectAsFixed(fixed)
}
