package lsp_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (e *editor) write(raw string) {
	e.t.Helper()
	_, err := io.WriteString(e.input, raw)
	e.must(err)
}

func (e *editor) expectRefusal(code jsonrpc2.Code, method string, params any) {
	e.t.Helper()
	err := e.Call(method, params, nil)
	if refusal, ok := errors.AsType[*jsonrpc2.Error](err); !ok || refusal.Code != code {
		e.t.Errorf("%s gives %v, want the code %d", method, err, code)
	}
}

func TestLifecycle(t *testing.T) {
	repo := demo(t)
	replace(repo, element, bom, "")
	e := launch(t, repo, profile{})
	e.expectRefusal(-32002, protocol.MethodShutdown, nil)

	var heard []string
	e.Heard = func(method string, params []byte) {
		heard = append(heard, method)
		e.hear(method, params)
	}
	watching := map[string]any{"workspace": map[string]any{"didChangeWatchedFiles": map[string]bool{"dynamicRegistration": true}}}
	e.must(e.Call(protocol.MethodInitialize, map[string]any{"rootUri": uri.File(repo.Dir), "capabilities": watching, "initializationOptions": []int{}}, nil))
	e.must(e.Notify(protocol.MethodInitialized, struct{}{}))
	e.expect(element, "bom")

	e.expectRefusal(jsonrpc2.InvalidRequest, protocol.MethodInitialize, struct{}{})
	e.expectRefusal(jsonrpc2.MethodNotFound, protocol.MethodTextDocumentHover, struct{}{})
	e.expectRefusal(jsonrpc2.InvalidParams, protocol.MethodTextDocumentFormatting, map[string]int{"textDocument": 1})
	e.expectRefusal(jsonrpc2.InvalidParams, protocol.MethodWorkspaceExecuteCommand, map[string]string{"command": "other"})
	e.must(e.Call(protocol.MethodShutdown, nil, nil))
	e.expectRefusal(jsonrpc2.InvalidRequest, protocol.MethodTextDocumentFormatting, struct{}{})
	e.must(e.Notify(protocol.MethodExit, nil))
	if status := <-e.status; status != 0 || !strings.Contains(fmt.Sprint(heard), protocol.MethodClientRegisterCapability) {
		t.Errorf("exit status %d after %q", status, heard)
	}

	e = start(t, repo, profile{})
	e.must(e.Notify(protocol.MethodExit, nil))
	if status := <-e.status; status != 1 {
		t.Errorf("exit status %d without shutdown", status)
	}
}

func TestMalformedMessagesDoNotEndIt(t *testing.T) {
	e := start(t, demo(t), vsCode())
	b := e.open(element)
	sound := b.lines
	for name, raw := range map[string]string{
		"no header":        "hello\r\n\r\n",
		"a long line":      strings.Repeat("x", 1<<20),
		"a negative size":  "Content-Length: -5\r\n\r\n{}",
		"a size in words":  "Content-Length: many\r\n\r\n{}",
		"too small a size": "Content-Length: 3\r\n\r\n" + `{"jsonrpc":"2.0"}`,
		"nothing":          framed(""),
		"no JSON":          framed("{\xff"),
		"no object":        framed("[1,2]"),
		"no method":        framed(`{"jsonrpc":"2.0"}`),
		"deep":             framed(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"a":` + strings.Repeat("[", 200_000) + strings.Repeat("]", 200_000) + `}}`),
		"wide":             framed(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":[` + strings.Repeat("{},", 1<<20) + `{}]}`),
		"no parameters":    framed(`{"jsonrpc":"2.0","method":"textDocument/didOpen"}`),
		"wrong types":      framed(`{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":7}}`),
		"a stray answer":   framed(`{"jsonrpc":"2.0","id":99,"result":null}`),
		"a folder":         framed(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"` + string(uri.File(e.repo.Abs("src"))) + `"}}}`),
	} {
		t.Log(name)
		e.write(raw)
		b.replace("<DD04V>", " <DD04V>")
		e.expect(element, "xml-layout")
		b.set(sound)
		e.expect(element, "")
	}
}

func TestOversizedRequestIsAnswered(t *testing.T) {
	e := start(t, demo(t), vsCode())
	e.write(framed(`{"jsonrpc":"2.0","id":7,"method":"textDocument/formatting","params":"` + strings.Repeat("x", 33<<20) + `"}`))
	response, err := e.Next()
	if e.must(err); response == nil || response.ID() != jsonrpc2.NewNumberID(7) || !strings.Contains(fmt.Sprint(response.Err()), "32 MiB") {
		t.Errorf("the answer is %v", response)
	}
}

func TestNoEditIsMadeForATextThatWasLost(t *testing.T) {
	e := start(t, demo(t), vsCode())
	b := e.open(element)
	b.replace("<DD04V>", " <DD04V>")
	spoiled := b.lines
	b.set(strings.Repeat("x", 33<<20))
	if edits := b.format(); len(edits) > 0 || !strings.Contains(fmt.Sprint(e.log), "32 MiB") {
		t.Errorf("formatting gives %v, and the log %q", edits, e.log)
	}
	b.set(spoiled)
	b.format()
	e.expect(element, "")
}

func TestHalfTypedFiles(t *testing.T) {
	repo := demo(t)
	e := start(t, repo, vsCode())
	for _, path := range repo.List("ls-files", "-z") {
		b := e.open(path)
		whole := b.lines
		for end := 0; end < len(whole); end += 1 + len(whole)/40 {
			b.set(whole[:end])
			b.actions(protocol.CodeActionContext{})
			b.format()
		}
		b.set(whole)
		e.expect(path, "")
	}
}

// The server asks for whole texts, and takes ranges all the same.
func TestRangedChange(t *testing.T) {
	e := start(t, demo(t), vsCode())
	b := e.open(source)
	b.set("* 📚x \n" + b.lines)
	e.expect(source, "trailing-whitespace")
	b.version++
	params := &protocol.DidChangeTextDocumentParams{ContentChanges: []protocol.TextDocumentContentChangeEvent{
		&protocol.TextDocumentContentChangePartial{Range: protocol.Range{Start: protocol.Position{Character: 5}, End: protocol.Position{Character: 99}}},
	}}
	params.TextDocument.URI, params.TextDocument.Version = uri.File(b.file), b.version
	e.must(e.Notify(protocol.MethodTextDocumentDidChange, params))
	e.expect(source, "")
}
