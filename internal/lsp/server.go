// Package lsp is the language server. It reports what the command would report
// if every buffer were saved, and writes no file.
//
// One goroutine owns all state. It takes messages first, then the edited
// documents, and checks the rest of the workspace a little at a time.
//
// go.lsp.dev has the types, the URIs and JSON-RPC. The frames are read here,
// because its connection ends at the first malformed or oversized message.
package lsp

import (
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

const product = "abaplint-files"

type server struct {
	out      io.Writer
	version  string
	handlers map[string]handler

	client           *client // nil before initialize
	shutDown, exited bool
	writeError       error

	folders   []*folder
	documents map[string]*document // by file

	// pause fires once the user has stopped typing.
	pause *time.Timer
	watch *watcher
}

// Serve answers one client, until that says exit or closes its end.
func Serve(in io.Reader, out io.Writer, version string) error {
	s := &server{out: out, version: version, documents: map[string]*document{}, pause: time.NewTimer(0), watch: newWatcher()}
	s.handlers = s.newHandlers()
	frames, done := make(chan frame), make(chan struct{})
	defer close(done)
	go forwardFrames(in, frames, done)

	s.run(frames)
	s.removeFolders(func(*folder) bool { return true })
	if s.exited && !s.shutDown {
		return ErrAbruptExit
	}
	return s.writeError
}

// ErrAbruptExit is the end for which the protocol prescribes exit status 1.
var ErrAbruptExit = errors.New("the client said exit without shutdown")

func forwardFrames(in io.Reader, frames chan<- frame, done <-chan struct{}) {
	defer close(frames)
	for reader := newFrameReader(in); ; {
		next, err := reader.read()
		if err != nil {
			return
		}
		select {
		case frames <- next:
		case <-done:
			return
		}
	}
}

func (s *server) run(frames <-chan frame) {
	always := make(chan struct{})
	close(always)
	var busy <-chan struct{}
	for !s.exited && s.writeError == nil {
		// A waiting message goes first, so that a burst of edits is checked once.
		next, open := frame{}, true
		select {
		case next, open = <-frames:
		default:
			select {
			case next, open = <-frames:
			case <-busy:
				if !s.step() {
					busy = nil
				}
				continue
			case <-s.pause.C:
				s.afterPause()
			case <-s.watch.timer.C:
				s.watch.look(s.folders)
			case seen := <-s.watch.results:
				s.watch.compare(seen)
			}
		}
		if !open {
			return
		}
		if next.body != nil {
			s.receive(next)
		}
		busy = always
	}
}

// step does a short piece of the most urgent work, and tells whether there was any.
func (s *server) step() (worked bool) {
	if s.shutDown {
		return false
	}
	// Work is taken off its list before it is done, so what has failed is not tried again.
	worked = true
	s.logFailure(guarded(func() error {
		worked = s.refreshFolder() || s.checkDocument(edited) || s.checkDocument(affected) || s.sweepFolder()
		return nil
	}))
	if !worked {
		for _, f := range s.folders {
			f.release()
		}
	}
	return worked
}

// guarded keeps a bug that one file brings out from ending the service for all.
func guarded(work func() error) (err error) {
	defer func() {
		if reason := recover(); reason != nil {
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error: %v\n%s", reason, debug.Stack())
		}
	}()
	return work()
}

func (s *server) send(message jsonrpc2.Message) {
	if s.writeError == nil {
		s.writeError = writeFrame(s.out, jsonrpc2.AppendMessage(nil, message))
	}
}

func (s *server) notify(method string, params any) {
	s.send(jsonrpc2.NewNotification(method, encode(params)))
}

// encode is for the server's own values, which always have a JSON form.
func encode(value any) []byte {
	encoded, err := protocol.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

func (s *server) show(kind protocol.MessageType, format string, args ...any) {
	s.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: product + ": " + fmt.Sprintf(format, args...)})
}

func (s *server) logFailure(err error) {
	if err != nil {
		s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: err.Error()})
	}
}
