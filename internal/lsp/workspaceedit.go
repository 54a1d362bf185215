package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// A workspaceEdit is the changes to one object, in the client's terms.
type workspaceEdit struct {
	edit             protocol.WorkspaceEdit
	afterwards       []protocol.LSPAny // the arguments of [commandSaveAs]
	partial, guesses bool              // see [plan]
}

func (e *workspaceEdit) hasEdit() bool { return len(e.edit.Changes)+len(e.edit.DocumentChanges) > 0 }

func (e *workspaceEdit) isEmpty() bool { return !e.hasEdit() && len(e.afterwards) == 0 }

func (e *workspaceEdit) action(title string, kind protocol.CodeActionKind) protocol.CodeAction {
	action := protocol.CodeAction{Title: title, Kind: &kind}
	if e.hasEdit() {
		action.Edit = &e.edit
	}
	if len(e.afterwards) > 0 {
		action.Command = protocol.Command{Title: title, Command: commandSaveAs, Arguments: e.afterwards}
	}
	return action
}

func (s *server) editFor(f *folder, changes []lint.Change, mayGuess bool) *workspaceEdit {
	e := &workspaceEdit{}
	var renames []protocol.DocumentChange
	for _, change := range changes {
		from, to := uri.File(f.fileAt(change.Path)), uri.File(f.fileAt(change.NewPath))
		if change.Created && s.client.allows(protocol.ResourceOperationKindCreate) {
			e.edit.DocumentChanges = append(e.edit.DocumentChanges, &protocol.CreateFile{Kind: "create", URI: from})
		} else if change.Created {
			return &workspaceEdit{partial: true}
		}
		if change.Old != change.New {
			s.addText(e, f, change, mayGuess)
		}
		if from != to && s.client.allows(protocol.ResourceOperationKindRename) && !f.files.MissesRename(change.Path, change.NewPath) {
			renames = append(renames, &protocol.RenameFile{Kind: "rename", OldURI: from, NewURI: to})
		} else if from != to {
			return &workspaceEdit{partial: true}
		}
	}
	e.edit.DocumentChanges = append(e.edit.DocumentChanges, renames...)
	return e
}

func (c *client) allows(operation protocol.ResourceOperationKind) bool {
	return slices.Contains(c.operations, operation)
}

func (s *server) addText(e *workspaceEdit, f *folder, change lint.Change, mayGuess bool) {
	target := protocol.OptionalVersionedTextDocumentIdentifier{}
	target.URI = uri.File(f.fileAt(change.Path))
	d := s.documentAt(target.URI)
	if d != nil {
		target.Version = new(d.version)
	} else {
		d = asIfOpened(f.fileAt(change.Path))
	}
	// The buffer of a deleted file, or one that another folder checks, is not the text that was fixed.
	if d.folder != nil && f.files.buffers[change.Path] != d || d.folder == nil && hasMixedLineEnds(d.disk) {
		e.partial = true
		return
	}
	wanted := change.New
	if !change.Created {
		wanted = f.files.Working(d.bytes(), change)
	}
	p := s.client.planFor(d, wanted, mayGuess)
	e.partial, e.guesses = e.partial || p.partial, e.guesses || p.guesses
	if p.saveAs.isSet() {
		p.saveAs.URI = uri.File(f.fileAt(change.NewPath))
		e.afterwards = append(e.afterwards, encode(&p.saveAs))
	}
	switch {
	case len(p.edits) == 0:
	case s.client.documentChanges:
		edit := &protocol.TextDocumentEdit{TextDocument: target}
		for i := range p.edits {
			edit.Edits = append(edit.Edits, &p.edits[i])
		}
		e.edit.DocumentChanges = append(e.edit.DocumentChanges, edit)
	case e.edit.Changes == nil:
		e.edit.Changes = map[uri.URI][]protocol.TextEdit{target.URI: p.edits}
	default:
		e.edit.Changes[target.URI] = p.edits
	}
}

// asIfOpened returns the document that an editor makes of a closed or new file in order to edit it.
func asIfOpened(file string) *document {
	d := &document{file: file}
	d.readDisk(true)
	d.text, d.hiddenBOMs = charset.TrimBOMs(d.disk), countBOMs(d.disk)
	return d
}
