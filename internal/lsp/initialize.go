package lsp

import (
	"path/filepath"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// A client is what the editor has said of itself.
type client struct {
	clientOptions
	neovim, watches, documentChanges bool
	operations                       []protocol.ResourceOperationKind
}

// clientOptions are the initializationOptions.
type clientOptions struct {
	// Notices lists what the command lists with --notices.
	Notices bool `json:"notices"`

	// SaveAs is what the client can be asked to change by [methodSaveAs].
	SaveAs []ability `json:"saveAs"`
}

type ability string

const (
	setsEOL    ability = "eol"
	addsBOM    ability = "addBOM"
	removesBOM ability = "removeBOM"
)

func (c *client) can(a ability) bool { return slices.Contains(c.SaveAs, a) }

func clientOf(params *protocol.InitializeParams) *client {
	c := &client{neovim: params.ClientInfo.Name == "Neovim"}
	// Lua sends an empty table as a list, and that means no options too.
	_ = protocol.Unmarshal(params.InitializationOptions, &c.clientOptions)
	workspace := params.Capabilities.Workspace
	if workspace == nil {
		return c
	}
	c.watches = workspace.DidChangeWatchedFiles != nil && isTrue(workspace.DidChangeWatchedFiles.DynamicRegistration)
	if edits := workspace.WorkspaceEdit; edits != nil {
		c.operations = edits.ResourceOperations
		c.documentChanges = isTrue(edits.DocumentChanges) || len(c.operations) > 0
	}
	return c
}

func isTrue(flag *bool) bool { return flag != nil && *flag }

func (s *server) initialize(params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	s.client = clientOf(params)
	folders, _ := params.WorkspaceFolders.Get()
	if root := params.RootURI; len(folders) == 0 && root != nil { //nolint:staticcheck // Clients without workspace folders have nothing else.
		folders = append(folders, protocol.WorkspaceFolder{URI: *root})
	}
	s.addFolders(folders)

	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: product, Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			// Whole texts, so that no slip in counting can make an edit land in the wrong place.
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), WillSaveWaitUntil: new(true), Save: protocol.Boolean(true),
			},
			CodeActionProvider:         &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, kindFixAll}},
			DocumentFormattingProvider: protocol.Boolean(true),
			ExecuteCommandProvider:     protocol.ExecuteCommandOptions{Commands: []string{commandSaveAs}},
			Workspace: &protocol.WorkspaceOptions{
				WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: protocol.Boolean(true)},
			},
		},
	}, nil
}

func (s *server) initialized() {
	if !s.client.watches {
		return
	}
	everything := &protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*")}}}
	s.send(jsonrpc2.NewCall(jsonrpc2.NewStringID("watch"), protocol.MethodClientRegisterCapability, encode(&protocol.RegistrationParams{
		Registrations: []protocol.Registration{{ID: "files", Method: protocol.MethodWorkspaceDidChangeWatchedFiles, RegisterOptions: encode(everything)}},
	})))
}

// fileOf returns "" for what is not on a disk.
func fileOf(address uri.URI) string {
	if !address.IsFile() {
		return ""
	}
	return filepath.Clean(address.FsPath())
}
