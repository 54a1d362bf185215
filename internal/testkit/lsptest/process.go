package lsptest

import (
	"errors"
	"os"
	"os/exec"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// A Process is a server that runs as a program.
type Process struct {
	*Client
	Command *exec.Cmd
}

// Start runs a server, with the command's folder as its workspace.
func Start(command *exec.Cmd) (*Process, error) {
	input, inputError := command.StdinPipe()
	output, outputError := command.StdoutPipe()
	command.Stderr = os.Stderr
	if err := errors.Join(inputError, outputError, command.Start()); err != nil {
		return nil, err
	}
	p := &Process{Connect(output, input), command}
	params := &protocol.InitializeParams{}
	params.WorkspaceFolders = protocol.NewNullable([]protocol.WorkspaceFolder{{URI: uri.File(command.Dir)}})
	if err := p.Call(protocol.MethodInitialize, params, nil); err != nil {
		return nil, errors.Join(err, p.Stop())
	}
	return p, nil
}

// Edit sends a buffer's new text, and waits for its diagnostics.
func (p *Process) Edit(file string, version int32, text string) ([]protocol.Diagnostic, error) {
	var answer *protocol.PublishDiagnosticsParams
	p.Heard = func(method string, params []byte) {
		var published protocol.PublishDiagnosticsParams
		if method == protocol.MethodTextDocumentPublishDiagnostics && protocol.Unmarshal(params, &published) == nil &&
			published.URI == uri.File(file) && published.Version == protocol.NewOptional(version) {
			answer = &published
		}
	}
	err := p.Change(file, version, text)
	for err == nil && answer == nil {
		_, err = p.Next()
	}
	if err != nil {
		return nil, err
	}
	return answer.Diagnostics, nil
}

// Stop closes the server's input, and waits for it to end.
func (p *Process) Stop() error {
	return errors.Join(p.stream.Close(), p.Command.Wait())
}
