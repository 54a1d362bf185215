package lsp_test

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"abaplint-files/cmd"
	_ "abaplint-files/formats/abapgit"
	_ "abaplint-files/formats/aff"
	_ "abaplint-files/formats/gcts"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/internal/testkit/lsptest"
)

const (
	bom     = charset.BOM
	element = "src/zbook_isbn.dtel.xml"
	source  = "src/zcl_shelf.clas.abap"
)

func TestMain(m *testing.M) {
	os.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	os.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	os.Exit(m.Run())
}

// demo returns a sound repository, in a folder whose name a URI must escape.
func demo(t *testing.T) *gittest.Folder {
	t.Helper()
	repo := gittest.Plain(t).In("my #1 (ü) 100%")
	repo.Git("init", "--quiet")
	repo.Must(os.CopyFS(repo.Dir, os.DirFS("../../testdata/demo")))
	repo.Commit()
	return repo
}

func replace(repo *gittest.Folder, path, old, text string) {
	repo.Write(path, strings.Replace(repo.Read(path), old, text, 1))
}

// A profile is how a kind of editor introduces itself.
type profile struct {
	tells  bool // of its encoding
	saveAs []string
	// notices asks for those too.
	notices bool
}

func vsCode() profile { return profile{tells: true, saveAs: []string{"eol"}} }
func vim() profile    { return profile{saveAs: []string{"eol", "addBOM", "removeBOM"}} }

// An editor drives a server as a real one would; see buffer.
type editor struct {
	*lsptest.Client
	profile
	t    *testing.T
	repo *gittest.Folder

	input  io.WriteCloser
	status chan int

	buffers     map[string]*buffer // by file
	diagnostics map[string]protocol.PublishDiagnosticsParams
	shown, log  []string
}

// start serves the folders, or else the repository.
func start(t *testing.T, repo *gittest.Folder, p profile, folders ...string) *editor {
	t.Helper()
	e := launch(t, repo, p)
	if folders == nil {
		folders = []string{repo.Dir}
	}
	options, err := json.Marshal(map[string]any{"saveAs": p.saveAs, "notices": p.notices})
	e.must(err)
	params := &protocol.InitializeParams{InitializationOptions: options}
	params.WorkspaceFolders = protocol.NewNullable(workspaceFolders(folders...))
	params.Capabilities.Workspace = &protocol.WorkspaceClientCapabilities{WorkspaceEdit: &protocol.WorkspaceEditClientCapabilities{
		ResourceOperations: []protocol.ResourceOperationKind{protocol.ResourceOperationKindCreate, protocol.ResourceOperationKindRename},
	}}
	e.must(e.Call(protocol.MethodInitialize, params, nil))
	e.must(e.Notify(protocol.MethodInitialized, struct{}{}))
	return e
}

func launch(t *testing.T, repo *gittest.Folder, p profile) *editor {
	t.Helper()
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	e := &editor{
		Client: lsptest.Connect(output, input), profile: p, t: t, repo: repo, input: input, status: make(chan int, 1),
		buffers: map[string]*buffer{}, diagnostics: map[string]protocol.PublishDiagnosticsParams{},
	}
	e.Heard = e.hear
	go func() {
		e.status <- cmd.Main([]string{"lsp"}, serverIn, serverOut, os.Stderr)
		close(e.status)
		serverOut.Close()
	}()
	t.Cleanup(func() {
		input.Close()
		<-e.status
		for _, line := range e.log {
			if strings.Contains(line, "internal error") {
				t.Error(line)
			}
		}
	})
	return e
}

func workspaceFolders(dirs ...string) (folders []protocol.WorkspaceFolder) {
	for _, dir := range dirs {
		folders = append(folders, protocol.WorkspaceFolder{URI: uri.File(dir)})
	}
	return folders
}

// fileOf spells a drive letter as the tests' folders do.
func fileOf(address uri.URI) string {
	file := address.FsPath()
	volume := filepath.VolumeName(file)
	return strings.ToUpper(volume) + file[len(volume):]
}

func (e *editor) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatalf("%v\nshown: %q\nlog: %q", err, e.shown, e.log)
	}
}

func (e *editor) hear(method string, params []byte) {
	var note struct {
		Message string  `json:"message"`
		URI     uri.URI `json:"uri"`
		EOL     string  `json:"eol"`
		BOM     *bool   `json:"bom"`
	}
	e.must(protocol.Unmarshal(params, &note))
	switch method {
	case protocol.MethodTextDocumentPublishDiagnostics:
		var published protocol.PublishDiagnosticsParams
		e.must(protocol.Unmarshal(params, &published))
		e.diagnostics[fileOf(note.URI)] = published
	case protocol.MethodWindowShowMessage:
		e.shown = append(e.shown, note.Message)
	case protocol.MethodWindowLogMessage:
		e.log = append(e.log, note.Message)
	case "abaplint-files/saveAs":
		e.buffers[fileOf(note.URI)].saveAs(note.EOL, note.BOM)
	}
}

// report tells of changed files, as a watcher would.
func (e *editor) report(paths ...string) {
	e.t.Helper()
	params := &protocol.DidChangeWatchedFilesParams{}
	for _, path := range paths {
		params.Changes = append(params.Changes, protocol.FileEvent{URI: uri.File(e.repo.Abs(path)), Type: protocol.FileChangeTypeChanged})
	}
	e.must(e.Notify(protocol.MethodWorkspaceDidChangeWatchedFiles, params))
}
