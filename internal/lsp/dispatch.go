package lsp

import (
	"fmt"
	"regexp"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// A handler returns the result as JSON, or nil for null.
type handler func(params []byte) ([]byte, error)

func (s *server) newHandlers() map[string]handler {
	return map[string]handler{
		protocol.MethodInitialize:  request(s.initialize),
		protocol.MethodInitialized: bare(s.initialized),
		protocol.MethodShutdown:    bare(func() { s.shutDown = true }),
		protocol.MethodExit:        bare(func() { s.exited = true }),

		protocol.MethodTextDocumentDidOpen:   notification(s.didOpen),
		protocol.MethodTextDocumentDidChange: notification(s.didChange),
		protocol.MethodTextDocumentDidSave:   notification(s.didSave),
		protocol.MethodTextDocumentDidClose:  notification(s.didClose),
		methodEncoding:                       notification(s.didTellEncoding),

		protocol.MethodTextDocumentCodeAction:        request(s.codeActions),
		protocol.MethodTextDocumentFormatting:        request(s.format),
		protocol.MethodTextDocumentWillSaveWaitUntil: request(s.willSave),
		protocol.MethodWorkspaceExecuteCommand:       request(s.executeCommand),

		protocol.MethodWorkspaceDidChangeWatchedFiles:     notification(s.didChangeFiles),
		protocol.MethodWorkspaceDidChangeWorkspaceFolders: notification(s.didChangeFolders),
	}
}

func request[P, R any](answer func(*P) (*R, error)) handler {
	return func(encoded []byte) ([]byte, error) {
		var params P
		if err := protocol.Unmarshal(encoded, &params); err != nil {
			return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
		}
		result, err := answer(&params)
		if result == nil || err != nil {
			return nil, err
		}
		return protocol.Marshal(result)
	}
}

func notification[P any](take func(*P)) handler {
	return request(func(params *P) (*struct{}, error) {
		take(params)
		return nil, nil
	})
}

func bare(act func()) handler {
	return func([]byte) ([]byte, error) {
		act()
		return nil, nil
	}
}

func (s *server) receive(next frame) {
	var message jsonrpc2.Message
	err := next.fault
	if err == nil {
		message, err = jsonrpc2.DecodeMessage(next.body)
	}
	if err != nil {
		s.distrustDocumentsIn(next.body)
		s.refuse(next.body, err)
		return
	}
	switch message := message.(type) {
	case *jsonrpc2.Call:
		result, err := s.dispatch(message)
		if result == nil && err == nil {
			result = []byte("null")
		}
		s.send(jsonrpc2.NewResponse(message.ID(), result, err))
	case *jsonrpc2.Notification:
		if s.handlers[message.Method()] == nil {
			return
		}
		if _, err := s.dispatch(message); err != nil {
			s.distrustDocumentsIn(next.body)
			s.logFailure(fmt.Errorf("%s: %w", message.Method(), err))
		}
	}
}

func (s *server) dispatch(message jsonrpc2.RequestMessage) (result []byte, err error) {
	switch method := message.Method(); {
	case method == protocol.MethodExit:
	case s.shutDown, s.client != nil && method == protocol.MethodInitialize:
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "it is too late for %s", method)
	case s.client == nil && method != protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.ErrorCodesServerNotInitialized), "initialize must come first")
	case s.handlers[method] == nil:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "%s is not supported", method)
	}
	err = guarded(func() error {
		result, err = s.handlers[message.Method()](message.Params())
		return err
	})
	return result, err
}

// refuse answers a message that cannot be read, under its ID if that stands
// where clients put it. Without one it only logs: Neovim takes a response with
// no ID for a broken server.
func (s *server) refuse(body []byte, reason error) {
	head := regexp.MustCompile(`^\s*\{[^{]*"id"\s*:\s*(\d+|"[^"\\]*")\s*,`).FindSubmatch(body[:min(len(body), remnant)])
	if head != nil {
		if message, err := jsonrpc2.DecodeMessage(fmt.Appendf(nil, `{"jsonrpc":"2.0","id":%s,"method":"-"}`, head[1])); err == nil {
			if call, ok := message.(*jsonrpc2.Call); ok {
				s.send(jsonrpc2.NewResponse(call.ID(), nil, jsonrpc2.NewError(jsonrpc2.ParseError, reason.Error())))
				return
			}
		}
	}
	s.logFailure(fmt.Errorf("a message was skipped: %w", reason))
}

// distrustDocumentsIn is for a message that was lost. If that held a document's
// new text, an edit made for the old one would damage it.
func (s *server) distrustDocumentsIn(body []byte) {
	if !regexp.MustCompile(`didChange"|"contentChanges"`).Match(body) {
		return
	}
	for _, match := range regexp.MustCompile(`"uri"\s*:\s*("[^"]*")`).FindAllSubmatch(body, 8) {
		var named string
		if protocol.Unmarshal(match[1], &named) != nil {
			continue
		}
		if parsed, err := uri.Parse(named); err == nil {
			if d := s.documentAt(parsed); d != nil {
				d.text, d.unknown = "", true
				s.touch(d)
			}
		}
	}
}
