package lsp

import (
	"os"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"

	"abaplint-files/internal/repo/disk"
)

func (s *server) didChangeFolders(params *protocol.DidChangeWorkspaceFoldersParams) {
	for _, removed := range params.Event.Removed {
		dir := fileOf(removed.URI)
		s.removeFolders(func(f *folder) bool { return f.dir == dir && f.origin == named })
		s.removeFolders(func(f *folder) bool { return f.origin == nested && s.deepestFolder(f.dir, named) == nil })
	}
	s.addFolders(params.Event.Added)
}

func (s *server) addFolders(added []protocol.WorkspaceFolder) {
	for _, each := range added {
		if dir := fileOf(each.URI); dir != "" {
			s.removeFolders(func(f *folder) bool { return f.dir == dir || f.origin == lone })
			s.folders = append(s.folders, newFolder(dir, named))
		}
	}
	s.rehouse()
}

// rehouse is for when any file may have another home.
func (s *server) rehouse() {
	for _, f := range s.folders {
		f.documents, f.due = map[string]*document{}, reload
	}
	for _, d := range s.documents {
		s.house(d)
	}
}

func (s *server) removeFolders(gone func(*folder) bool) {
	s.folders = slices.DeleteFunc(s.folders, func(f *folder) bool {
		if !gone(f) {
			return false
		}
		s.withdrawAll(f)
		f.close()
		return true
	})
}

// house gives a document to the folder that checks it.
func (s *server) house(d *document) {
	if d.folder = s.homeOf(d.file); d.folder == nil {
		d.folder = newFolder(filepath.Dir(d.file), lone)
		d.folder.only = d.file
		s.folders = append(s.folders, d.folder)
	}
	d.folder.documents[d.file] = d
	d.due = edited
}

// homeOf returns the folder that reports on a file, or nil. A Git repository
// inside a workspace folder has settings of its own, and becomes a folder too.
func (s *server) homeOf(file string) *folder {
	if d := s.documents[file]; d != nil && d.folder != nil && d.folder.only == file && slices.Contains(s.folders, d.folder) {
		return d.folder
	}
	home := s.deepestFolder(file, named, nested)
	if home == nil {
		return nil
	}
	for dir := filepath.Dir(file); len(dir) > len(home.dir); dir = filepath.Dir(dir) {
		if isRepository(dir) {
			s.folders = append(s.folders, newFolder(dir, nested))
			return s.folders[len(s.folders)-1]
		}
	}
	return home
}

func isRepository(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, ".git"))
	return err == nil
}

func (s *server) deepestFolder(file string, origins ...origin) (deepest *folder) {
	for _, f := range s.folders {
		if slices.Contains(origins, f.origin) && f.holds(file) && (deepest == nil || len(f.dir) > len(deepest.dir)) {
			deepest = f
		}
	}
	return deepest
}

func (f *folder) holds(file string) bool {
	_, inside := disk.Within(f.dir, file)
	return inside
}
