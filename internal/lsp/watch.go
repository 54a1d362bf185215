package lsp

import (
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
)

const (
	shortestPoll = time.Second

	// pollShare keeps the looks at a large workspace to a hundredth of the time.
	pollShare = 100
)

// A watcher looks at the disk now and then. Not every client reports changes,
// and none does so for what lies above its folders, such as Git's own files.
type watcher struct {
	timer   *time.Timer
	results chan sighting
}

type sighting struct {
	fingerprints map[*folder]uint64
	took         time.Duration
}

func newWatcher() *watcher { return &watcher{time.NewTimer(shortestPoll), make(chan sighting, 1)} }

// look works in the background, on trees of its own.
func (w *watcher) look(folders []*folder) {
	places := map[*folder]place{}
	for _, f := range folders {
		places[f] = f.place
	}
	go func() {
		start, fingerprints := time.Now(), map[*folder]uint64{}
		for f, p := range places {
			// A failure changes the fingerprint, and is reported when the folder is renewed.
			_ = guarded(func() error {
				opened, fingerprint, _ := p.open()
				if fingerprints[f] = fingerprint; opened == nil {
					return nil
				}
				return opened.Tree.Close()
			})
		}
		w.results <- sighting{fingerprints, time.Since(start)}
	}()
}

func (w *watcher) compare(seen sighting) {
	for f, fingerprint := range seen.fingerprints {
		if fingerprint != f.fingerprint {
			f.due = max(f.due, relist)
		}
	}
	w.timer.Reset(max(shortestPoll, pollShare*seen.took))
}

func (s *server) didChangeFiles(params *protocol.DidChangeWatchedFilesParams) {
	for _, change := range params.Changes {
		file := fileOf(change.URI)
		if isGitsBusiness(file) {
			continue
		}
		for _, f := range s.folders {
			switch {
			// A file's times may be too coarse to show a change.
			case f.files != nil && f.documents[file] == nil && f.files.lists(f.pathOf(file)):
				f.due = reload
			case f.holds(file) || f.workspace != nil && !strings.HasPrefix(f.pathOf(file), "../"):
				f.due = max(f.due, relist)
			}
		}
	}
}

// isGitsBusiness is true for the many files of Git that decide nothing about a check.
func isGitsBusiness(file string) bool {
	return strings.Contains(filepath.ToSlash(file), "/.git/") &&
		!slices.Contains([]string{"HEAD", "index", "config", "attributes", "exclude"}, filepath.Base(file))
}
