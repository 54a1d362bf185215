// Package lsptest is a client of the language server, for tests and the benchmark.
package lsptest

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// Patience is how long a client waits for a message.
const Patience = 2 * time.Minute

// A Client takes the server's messages only while it waits, and so needs no locks.
type Client struct {
	// Heard gets each notification and request of the server.
	Heard func(method string, params []byte)

	stream   jsonrpc2.Stream
	messages chan jsonrpc2.Message
	lastID   int64
}

// Connect takes the server's standard output and input.
func Connect(from io.Reader, to io.WriteCloser) *Client {
	c := &Client{Heard: func(string, []byte) {}, messages: make(chan jsonrpc2.Message, 1<<14), stream: jsonrpc2.NewStream(struct {
		io.Reader
		io.WriteCloser
	}{from, to})}
	go func() {
		defer close(c.messages)
		for {
			message, _, err := c.stream.Read(context.Background())
			if err != nil {
				return
			}
			// Those two borrow the stream's buffer.
			if request, ok := message.(jsonrpc2.RequestMessage); ok {
				message = jsonrpc2.NewNotification(strings.Clone(request.Method()), slices.Clone(request.Params()))
			}
			c.messages <- message
		}
	}()
	return c
}

// Notify sends a notification.
func (c *Client) Notify(method string, params any) error {
	encoded, err := protocol.Marshal(params)
	if err == nil {
		_, err = c.stream.Write(context.Background(), jsonrpc2.NewNotification(method, encoded))
	}
	return err
}

// Call sends a request, and decodes the answer into result unless that is nil.
func (c *Client) Call(method string, params, result any) error {
	encoded, err := protocol.Marshal(params)
	if err != nil {
		return err
	}
	c.lastID++
	id := jsonrpc2.NewNumberID(c.lastID)
	if _, err := c.stream.Write(context.Background(), jsonrpc2.NewCall(id, method, encoded)); err != nil {
		return err
	}
	for {
		response, err := c.Next()
		switch {
		case err != nil:
			return err
		case response == nil || response.ID() != id:
		case response.Err() != nil || result == nil:
			return response.Err()
		default:
			return protocol.Unmarshal(response.Result(), result)
		}
	}
}

// Next waits for one message, and returns it if it is a response.
func (c *Client) Next() (*jsonrpc2.Response, error) {
	select {
	case message, open := <-c.messages:
		if !open {
			return nil, errors.New("the server has ended")
		}
		if request, ok := message.(jsonrpc2.RequestMessage); ok {
			c.Heard(request.Method(), request.Params())
		}
		response, _ := message.(*jsonrpc2.Response)
		return response, nil
	case <-time.After(Patience):
		return nil, errors.New("the server is silent")
	}
}

// Open tells of a new buffer, whose version is 1.
func (c *Client) Open(file, text string) error {
	return c.Notify(protocol.MethodTextDocumentDidOpen, &protocol.DidOpenTextDocumentParams{
		TextDocument: protocol.TextDocumentItem{URI: uri.File(file), Version: 1, Text: text},
	})
}

// Change tells of a buffer's new text.
func (c *Client) Change(file string, version int32, text string) error {
	params := &protocol.DidChangeTextDocumentParams{
		ContentChanges: []protocol.TextDocumentContentChangeEvent{&protocol.TextDocumentContentChangeWholeDocument{Text: text}},
	}
	params.TextDocument.URI, params.TextDocument.Version = uri.File(file), version
	return c.Notify(protocol.MethodTextDocumentDidChange, params)
}

// Close tells that a buffer is gone.
func (c *Client) Close(file string) error {
	return c.Notify(protocol.MethodTextDocumentDidClose, &protocol.DidCloseTextDocumentParams{TextDocument: protocol.TextDocumentIdentifier{URI: uri.File(file)}})
}
