package lsp_test

import (
	"os"
	"slices"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"abaplint-files/fixers"
)

// A buffer treats bytes as VS Code does: it hides one BOM, and has one kind of line end.
type buffer struct {
	e       *editor
	file    string
	version int32

	lines, eol string // lines has LF
	bom        bool
}

func (e *editor) open(path string) *buffer { return e.openFile(e.repo.Abs(path)) }

func (e *editor) openFile(file string) *buffer {
	e.t.Helper()
	if b := e.buffers[file]; b != nil {
		return b
	}
	b := &buffer{e: e, file: file, version: 1}
	b.read()
	e.buffers[file] = b
	e.must(e.Open(file, b.text()))
	b.tell()
	return b
}

func (b *buffer) read() {
	content, _ := os.ReadFile(b.file)
	var text string
	text, b.bom = strings.CutPrefix(string(content), bom)
	b.lines, b.eol = fixers.LFEverywhere(text), "\n"
	// The editors that can be asked for other line ends start a new file as on Windows.
	if 2*strings.Count(text, "\r") > strings.Count(text, "\n") || text == "" && b.e.saveAs != nil {
		b.eol = "\r\n"
	}
}

func (b *buffer) text() string { return strings.ReplaceAll(b.lines, "\n", b.eol) }

// content is what a save writes.
func (b *buffer) content() string {
	if b.bom {
		return bom + b.text()
	}
	return b.text()
}

func (b *buffer) id() protocol.TextDocumentIdentifier {
	return protocol.TextDocumentIdentifier{URI: uri.File(b.file)}
}

func (b *buffer) tell() {
	if b.e.tells {
		b.e.must(b.e.Notify("abaplint-files/encoding", map[string]any{"uri": uri.File(b.file), "bom": b.bom}))
	}
}

func (b *buffer) set(lines string) {
	b.lines = lines
	b.version++
	b.e.must(b.e.Change(b.file, b.version, b.text()))
}

func (b *buffer) replace(old, text string) {
	b.e.t.Helper()
	if !strings.Contains(b.lines, old) {
		b.e.t.Fatalf("%s lacks %q", b.file, old)
	}
	b.set(strings.Replace(b.lines, old, text, 1))
}

func (b *buffer) reload() {
	b.read()
	b.set(b.lines)
	b.tell()
}

// saveAs sends nothing, like an option of Vim.
func (b *buffer) saveAs(eol string, bom *bool) {
	if eol != "" {
		b.eol = eol
	}
	if bom != nil {
		b.bom = *bom
	}
}

func (b *buffer) save() {
	var edits []protocol.TextEdit
	b.e.must(b.e.Call(protocol.MethodTextDocumentWillSaveWaitUntil, &protocol.WillSaveTextDocumentParams{TextDocument: b.id(), Reason: 1}, &edits))
	b.apply(edits)
	b.e.must(os.WriteFile(b.file, []byte(b.content()), 0o644))
	b.e.must(b.e.Notify(protocol.MethodTextDocumentDidSave, &protocol.DidSaveTextDocumentParams{TextDocument: b.id()}))
	// A person is slower than the server's look at the file.
	b.e.must(b.e.Call(protocol.MethodTextDocumentWillSaveWaitUntil, &protocol.WillSaveTextDocumentParams{TextDocument: b.id(), Reason: 1}, nil))
}

func (b *buffer) close() {
	delete(b.e.buffers, b.file)
	b.e.must(b.e.Close(b.file))
}

func (b *buffer) format() (edits []protocol.TextEdit) {
	b.e.t.Helper()
	b.e.must(b.e.Call(protocol.MethodTextDocumentFormatting, &protocol.DocumentFormattingParams{TextDocument: b.id()}, &edits))
	b.apply(edits)
	return edits
}

func (b *buffer) apply(edits []protocol.TextEdit) {
	if len(edits) == 0 {
		return
	}
	units := utf16.Encode([]rune(b.lines))
	starts := []int{0}
	for i, unit := range units {
		if unit == '\n' {
			starts = append(starts, i+1)
		}
	}
	at := func(p protocol.Position) int { return starts[p.Line] + int(p.Character) }
	for _, edit := range slices.Backward(edits) {
		units = slices.Replace(units, at(edit.Range.Start), at(edit.Range.End), utf16.Encode([]rune(fixers.LFEverywhere(edit.NewText)))...)
	}
	b.set(string(utf16.Decode(units)))
}

func (b *buffer) actions(context protocol.CodeActionContext) (actions []protocol.CodeAction) {
	b.e.t.Helper()
	everything := protocol.Range{End: protocol.Position{Line: uint32(strings.Count(b.lines, "\n"))}}
	b.e.must(b.e.Call(protocol.MethodTextDocumentCodeAction, &protocol.CodeActionParams{TextDocument: b.id(), Range: everything, Context: context}, &actions))
	return actions
}

func only(kind protocol.CodeActionKind) protocol.CodeActionContext {
	return protocol.CodeActionContext{Only: []protocol.CodeActionKind{kind}}
}

func (b *buffer) quickFixes() (titles []string) {
	for _, action := range b.actions(only(protocol.CodeActionKindQuickFix)) {
		titles = append(titles, action.Title)
	}
	return titles
}

func (b *buffer) choose(title string) {
	b.e.t.Helper()
	for _, action := range b.actions(protocol.CodeActionContext{}) {
		if action.Title == title {
			b.e.perform(action)
			return
		}
	}
	b.e.t.Fatalf("no %q among %q", title, b.quickFixes())
}

func (e *editor) perform(action protocol.CodeAction) {
	e.t.Helper()
	if action.Edit != nil {
		for _, change := range action.Edit.DocumentChanges {
			e.carryOut(change)
		}
	}
	if command := action.Command; command.Command != "" {
		e.must(e.Call(protocol.MethodWorkspaceExecuteCommand, &protocol.ExecuteCommandParams{Command: command.Command, Arguments: command.Arguments}, nil))
	}
}

func (e *editor) carryOut(change protocol.DocumentChange) {
	e.t.Helper()
	switch change := change.(type) {
	case *protocol.CreateFile:
		e.must(os.WriteFile(fileOf(change.URI), nil, 0o644))
	case *protocol.RenameFile:
		b := e.openFile(fileOf(change.OldURI))
		b.save()
		b.close()
		e.must(os.Rename(b.file, fileOf(change.NewURI)))
		e.openFile(fileOf(change.NewURI))
	case *protocol.TextDocumentEdit:
		b := e.openFile(fileOf(change.TextDocument.URI))
		if version := change.TextDocument.Version; version != nil && *version != b.version {
			e.t.Fatalf("the edit is for version %d, not %d", *version, b.version)
		}
		var edits []protocol.TextEdit
		for _, edit := range change.Edits {
			edits = append(edits, *edit.(*protocol.TextEdit))
		}
		b.apply(edits)
	}
}

func (e *editor) saveAll() {
	for _, b := range e.buffers {
		b.save()
	}
}

func (e *editor) expectBytes(path, want string) {
	e.t.Helper()
	if got := e.repo.Read(path); got != want {
		e.t.Fatalf("%s is\n%q\nwant\n%q", path, got, want)
	}
}
