package lsp_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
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

func (e *editor) await(what func() string, done func() bool) {
	e.t.Helper()
	for !done() {
		if _, err := e.Next(); err != nil {
			e.must(fmt.Errorf("%w, waiting for %s", err, what()))
		}
	}
}

func (e *editor) rules(file string) string {
	var rules []string
	for _, d := range e.diagnostics[file].Diagnostics {
		rules = append(rules, fmt.Sprint(d.Code))
	}
	return strings.Join(rules, " ")
}

// expect waits until a file has diagnostics of just these rules, and for a buffer, until they are of its latest version.
func (e *editor) expect(path, rules string) {
	e.t.Helper()
	file := e.repo.Abs(path)
	e.await(func() string { return fmt.Sprintf("%q in %s, with %v", rules, path, e.all()) }, func() bool {
		version, _ := e.diagnostics[file].Version.Get()
		return e.rules(file) == rules && (e.buffers[file] == nil || e.buffers[file].version == version)
	})
}

func (e *editor) expectShown(text string) {
	e.t.Helper()
	e.await(func() string { return "the message " + text }, func() bool { return strings.Contains(strings.Join(e.shown, "\n"), text) })
}

func (e *editor) count() (n int) {
	for _, published := range e.diagnostics {
		n += len(published.Diagnostics)
	}
	return n
}

func (e *editor) all() (lines []string) {
	for _, file := range slices.Sorted(maps.Keys(e.diagnostics)) {
		for _, d := range e.diagnostics[file].Diagnostics {
			severity := []string{"", "error", "warning", "notice"}[d.Severity]
			lines = append(lines, fmt.Sprintf("%s:%d:%d %s %s %s", file, d.Range.Start.Line+1, d.Range.Start.Character+1, severity, d.Code, d.Message))
		}
	}
	slices.Sort(lines)
	return lines
}

// expectAgreement waits until all diagnostics are the command's findings, which must be at least so many.
func (e *editor) expectAgreement(atLeast int) {
	e.t.Helper()
	want := e.findingsIn(e.repo.Dir)
	if len(want) < atLeast {
		e.t.Fatalf("the command finds only %q", want)
	}
	e.expectAll(want)
}

func (e *editor) expectAll(want []string) {
	e.t.Helper()
	e.await(func() string {
		return fmt.Sprintf("\n%s\nwith\n%s", strings.Join(want, "\n"), strings.Join(e.all(), "\n"))
	}, func() bool { return e.count() == len(want) && slices.Equal(e.all(), want) })
}

func (e *editor) findingsIn(dir string) (lines []string) {
	e.t.Helper()
	var report struct {
		Findings []struct {
			Path, Rule, Severity, Message string
			Line, Column                  int
		}
	}
	e.must(json.Unmarshal(run(e.t, dir, "--output-format", "json"), &report))
	for _, f := range report.Findings {
		if e.notices || f.Severity != "notice" {
			lines = append(lines, fmt.Sprintf("%s:%d:%d %s %s %s", filepath.Join(dir, f.Path), f.Line, f.Column, f.Severity, f.Rule, f.Message))
		}
	}
	slices.Sort(lines)
	return lines
}

func run(t *testing.T, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if cmd.Main(args, nil, &stdout, &stderr) > 1 {
		t.Fatal(stderr.String())
	}
	return stdout.Bytes()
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
