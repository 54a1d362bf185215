package lsp

import (
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"abaplint-files/internal/syntax/charset"
)

// The protocol has no word for a BOM or for the style of line ends. These fill the gap; docs/editors.md describes them.
const (
	methodEncoding = product + "/encoding"
	methodSaveAs   = product + "/saveAs"
	commandSaveAs  = product + ".saveAs"
)

// encoding is the client's word on whether a save puts a BOM before the buffer.
// Without BOM, the encoding is not UTF-8 at all.
type encoding struct {
	URI uri.URI `json:"uri"`
	BOM *bool   `json:"bom"`
}

// saveAs asks the client to write a document in another way from now on.
type saveAs struct {
	URI uri.URI `json:"uri"`
	EOL string  `json:"eol,omitzero"`
	BOM *bool   `json:"bom,omitzero"`
}

func (r saveAs) isSet() bool { return r.EOL != "" || r.BOM != nil }

func (s *server) didTellEncoding(params *encoding) {
	if d := s.documentAt(params.URI); d != nil {
		before := d.unseenBOMs()
		if d.writesBOM, d.asked, d.otherEncoding = params.BOM, false, params.BOM == nil; d.unseenBOMs() != before {
			s.touch(d)
		}
	}
}

// ask takes the request for granted, as the client sends no new text for it. The next save shows the truth.
func (s *server) ask(request saveAs) {
	if !request.isSet() {
		return
	}
	s.notify(methodSaveAs, &request)
	d := s.documentAt(request.URI)
	if d == nil {
		return
	}
	if request.BOM != nil {
		d.writesBOM, d.asked = request.BOM, true
	}
	if request.EOL != "" {
		d.newline = request.EOL
	}
	s.touch(d)
}

// executeCommand runs after a code action's edit, when the document is open and has its final name.
func (s *server) executeCommand(params *protocol.ExecuteCommandParams) (*struct{}, error) {
	if params.Command != commandSaveAs {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "unknown command %q", params.Command)
	}
	for _, argument := range params.Arguments {
		var request saveAs
		if err := protocol.Unmarshal(argument, &request); err != nil {
			return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
		}
		s.ask(request)
	}
	return nil, nil
}

// willSave takes an inserted BOM out again if the editor has since begun to write its own, or could not encode it.
func (s *server) willSave(params *protocol.WillSaveTextDocumentParams) (*[]protocol.TextEdit, error) {
	d := s.documentAt(params.TextDocument.URI)
	if d == nil || !d.ours || !isTrue(d.writesBOM) && !d.otherEncoding || countBOMs(d.text) == 0 {
		return nil, nil
	}
	return new(s.client.textEdits(d.text, differences(d.text, charset.TrimBOMs(d.text)))), nil
}
