package lsp

import (
	"path/filepath"
	"strings"

	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/settings/baseline"
	"abaplint-files/internal/workspace"
	"abaplint-files/lint"
)

// A folder is a run of the command in one place, kept alive.
type folder struct {
	place
	origin    origin
	documents map[string]*document // by file
	due       renewal

	workspace   *workspace.Workspace // nil if the files cannot be listed
	base        string               // dir, as a path of the tree
	fingerprint uint64

	files    *overlay
	session  *lint.Session                // nil if the command would fail
	accepted map[string]baseline.Baseline // by path
	problem  string                       // the failure that the user has last been told of

	// typedIn says that a buffer has changed since the tree was classified.
	typedIn bool

	ahead     []string          // the paths that the sweep has yet to check
	published map[string]uint64 // by file, a hash of the diagnostics that the client holds
}

// An origin is the reason why a folder is served.
type origin uint8

const (
	named  origin = iota // by the client
	nested               // a Git repository inside such a folder
	lone                 // an open file outside them all
)

// A renewal is how much of a folder has to be read again.
type renewal uint8

const (
	upToDate   renewal = iota
	reclassify         // the buffers have changed
	relist             // the disk may have changed
	reload             // the disk has changed
)

// A place is where the command would be run, spelled as the client does.
type place struct {
	dir  string
	only string // the one file to check, if not all
}

func newFolder(dir string, why origin) *folder {
	return &folder{place: place{dir: dir}, origin: why, documents: map[string]*document{}, due: reload, published: map[string]uint64{}}
}

// open may return a workspace with an error, which is then that of the configuration.
func (p place) open() (w *workspace.Workspace, fingerprint uint64, err error) {
	request := tree.Options{Dir: p.dir}
	if p.only != "" {
		// Unlike a path, this need not exist.
		request.StdinName, request.Stdin = p.only, strings.NewReader("")
	}
	if w, err = workspace.Open(request); err != nil {
		return nil, 0, err
	}
	err = w.LoadConfig("")
	return w, w.Tree.Fingerprint(w.SettingsFiles()...), err
}

// renew tells whether the folder has been classified anew, and if so, whether the disk had changed.
func (f *folder) renew() (renewed, onDisk bool, err error) {
	due := f.due
	f.due = upToDate
	if due >= relist {
		w, fingerprint, err := f.open()
		if onDisk = due == reload || fingerprint != f.fingerprint; onDisk {
			f.close()
			if f.workspace, f.fingerprint = w, fingerprint; err != nil {
				return true, true, err
			}
			f.base, _ = w.InTree(".")
			for _, d := range f.documents {
				d.lookAtDisk(false)
			}
		} else if w != nil {
			w.Tree.Close()
		}
	}
	if !onDisk && f.session == nil {
		return false, false, nil
	}
	return true, onDisk, f.classify()
}

func (f *folder) classify() error {
	f.session, f.typedIn = nil, false
	options, err := f.workspace.Options(workspace.Choices{})
	if err != nil {
		return err
	}
	accepted, err := f.workspace.LoadBaseline("", false)
	if err != nil {
		return err
	}
	f.accepted, f.files = accepted.ByPath(), newOverlay(f, options.MayCreate)
	f.session, err = lint.NewSession(f.files, options)
	return err
}

func (f *folder) pathOf(file string) string {
	relative, _ := filepath.Rel(f.dir, file)
	return filepath.ToSlash(filepath.Join(f.base, relative))
}

func (f *folder) fileAt(path string) string {
	relative, _ := filepath.Rel(filepath.FromSlash(f.base), filepath.FromSlash(path))
	return filepath.Join(f.dir, relative)
}

func (f *folder) release() {
	if f.workspace != nil {
		f.workspace.Tree.Release()
	}
}

func (f *folder) close() {
	if f.workspace != nil {
		// Nothing was written, so nothing can be lost.
		f.workspace.Tree.Close()
	}
	f.workspace, f.files, f.session, f.ahead = nil, nil, nil, nil
}
