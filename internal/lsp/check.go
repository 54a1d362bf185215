package lsp

import (
	"fmt"
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"abaplint-files/internal/settings/baseline"
	"abaplint-files/lint"
)

const (
	// typingPause is the wait for what is too slow to do at every key.
	typingPause = 500 * time.Millisecond

	// sweepSlice is how long the check of closed files may keep an edit waiting.
	sweepSlice = time.Millisecond
)

// An urgency is the reason why a document has to be checked.
type urgency uint8

const (
	checked  urgency = iota
	affected         // something else has changed
	edited
)

// touch notes that a document would be saved with other bytes than before.
func (s *server) touch(d *document) {
	f := d.folder
	d.due = edited
	if f.session == nil {
		return
	}
	// Typing in a file that is not ours costs nothing.
	if path := f.pathOf(d.file); d.ours || f.files.read[path] {
		f.session.Changed(path)
		f.typedIn = true
		s.pause.Reset(typingPause)
	}
}

// afterPause brings up to date what the edits mean for other objects and for the project.
func (s *server) afterPause() {
	for _, f := range s.folders {
		if f.typedIn {
			f.due = max(f.due, reclassify)
		}
	}
}

func (s *server) refreshFolder() bool {
	i := slices.IndexFunc(s.folders, func(f *folder) bool { return f.due != upToDate })
	if i >= 0 {
		s.refresh(s.folders[i])
	}
	return i >= 0
}

func (s *server) refresh(f *folder) {
	if f.due == upToDate {
		return
	}
	if f.origin == nested && !isRepository(f.dir) {
		s.removeFolders(func(other *folder) bool { return other == f })
		s.rehouse()
		return
	}
	renewed, onDisk, err := f.renew()
	if err != nil {
		s.withdrawAll(f)
		s.complain(f, err)
		return
	}
	if !renewed {
		return
	}
	f.problem = ""
	for _, d := range f.documents {
		d.due = max(d.due, affected)
	}
	if onDisk {
		f.startSweep()
	}
}

// complain says once why a folder gets no diagnostics.
func (s *server) complain(f *folder, err error) {
	problem := fmt.Sprintf("%s is not checked: %v", f.dir, err)
	switch {
	case problem == f.problem:
	case f.origin == lone && f.workspace == nil:
		s.logFailure(err)
	default:
		s.show(protocol.MessageTypeError, "%s", problem)
	}
	f.problem = problem
}

func (s *server) checkDocument(due urgency) bool {
	for _, d := range s.documents {
		if d.due == due {
			d.due = checked
			if d.folder.session != nil {
				s.check(d.folder, d.folder.pathOf(d.file), due == edited)
			}
			return true
		}
	}
	return false
}

func (f *folder) startSweep() {
	f.ahead = f.session.Paths()
	for file := range f.published {
		f.ahead = append(f.ahead, f.pathOf(file))
	}
	slices.Sort(f.ahead)
	f.ahead = slices.Compact(f.ahead)
}

func (s *server) sweepFolder() bool {
	i := slices.IndexFunc(s.folders, func(f *folder) bool { return len(f.ahead) > 0 && f.session != nil })
	if i < 0 {
		return false
	}
	f := s.folders[i]
	for start := time.Now(); len(f.ahead) > 0 && time.Since(start) < sweepSlice; {
		path := f.ahead[0]
		f.ahead = f.ahead[1:]
		done := s.check(f, path, false)
		for len(f.ahead) > 0 && slices.Contains(done, f.ahead[0]) {
			f.ahead = f.ahead[1:]
		}
	}
	return true
}

// check publishes the diagnostics of the object that holds a path, and returns its files.
// Those that the client has already are not sent again, unless they answer an edit.
func (s *server) check(f *folder, path string, answer bool) []string {
	result, err := f.session.Check(path)
	if err != nil {
		s.complain(f, err)
		return nil
	}
	byPath := map[string][]lint.Finding{path: nil}
	for _, file := range result.Files {
		byPath[file] = nil
	}
	for _, finding := range s.listed(f, result.Findings) {
		byPath[finding.Path] = append(byPath[finding.Path], finding)
	}
	for each, findings := range byPath {
		d := f.files.buffers[each]
		if d != nil {
			d.ours = len(findings) > 0 || slices.Contains(result.Files, each)
			s.warnOfLostCRs(d)
		}
		s.publish(f, each, findings, answer && each == path && d != nil && d.ours)
	}
	return result.Files
}

// listed returns the findings that the command would list.
func (s *server) listed(f *folder, findings []lint.Finding) (listed []lint.Finding) {
	for len(findings) > 0 {
		n := 1
		for n < len(findings) && findings[n].Path == findings[0].Path {
			n++
		}
		fresh, _ := f.accepted[findings[0].Path].Filter(findings[:n], func(baseline.Key) bool { return false })
		listed, findings = append(listed, fresh...), findings[n:]
	}
	if s.client.Notices || f.workspace.Config.FailOn == lint.Notice.String() {
		return listed
	}
	return slices.DeleteFunc(listed, func(finding lint.Finding) bool { return finding.Severity == lint.Notice })
}
