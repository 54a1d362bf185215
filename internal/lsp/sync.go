package lsp

import (
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

func (s *server) documentAt(address uri.URI) *document { return s.documents[fileOf(address)] }

func (s *server) didOpen(params *protocol.DidOpenTextDocumentParams) {
	item := params.TextDocument
	file := fileOf(item.URI)
	if file == "" {
		return
	}
	if d := s.documents[file]; d != nil {
		s.forget(d)
	}
	d := &document{file: file, version: item.Version, text: item.Text}
	d.lookAtDisk(true)
	s.documents[file] = d
	s.house(d)
	if f := d.folder; f.files != nil && f.files.lists(f.pathOf(file)) {
		f.files.buffers[f.pathOf(file)] = d
		if d.bytes() != d.disk {
			f.due = max(f.due, reclassify)
		}
	} else {
		f.due = max(f.due, relist)
	}
}

func (s *server) didChange(params *protocol.DidChangeTextDocumentParams) {
	d := s.documentAt(params.TextDocument.URI)
	if d == nil {
		return
	}
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			d.text, d.unknown = change.Text, false
		case *protocol.TextDocumentContentChangePartial:
			start, end := offsetAt(d.text, change.Range.Start), offsetAt(d.text, change.Range.End)
			d.text = d.text[:start] + change.Text + d.text[max(start, end):]
		}
		if len(d.text) > maxMessage {
			d.text, d.unknown = "", true
		}
	}
	d.version = params.TextDocument.Version
	// The editor may have reloaded the file before its watcher has told of the change.
	if d.lookAtDisk(false) {
		d.folder.due = max(d.folder.due, relist)
	}
	s.touch(d)
}

func (s *server) didSave(params *protocol.DidSaveTextDocumentParams) {
	d := s.documentAt(params.TextDocument.URI)
	if d == nil {
		return
	}
	d.lookAtDisk(true)
	if d.warned && !d.dataCRs {
		s.show(protocol.MessageTypeWarning, "%s", savedWithoutCRs(d))
	}
	d.warned = d.warned && d.dataCRs
	d.folder.due = max(d.folder.due, relist)
	s.touch(d)
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) {
	if d := s.documentAt(params.TextDocument.URI); d != nil {
		s.forget(d)
	}
}

func (s *server) forget(d *document) {
	f := d.folder
	delete(s.documents, d.file)
	delete(f.documents, d.file)
	switch {
	case f.origin == lone:
		s.removeFolders(func(other *folder) bool { return other == f })
	case f.files == nil:
	case d.wasOnDisk && d.bytes() == d.disk:
		delete(f.files.buffers, f.pathOf(d.file))
	default:
		// What was typed is given up.
		f.due = reload
	}
}
