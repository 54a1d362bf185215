package lsp

import (
	"path/filepath"
	"strings"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/syntax/charset"
)

// A document is an editor's buffer, and what is known of how the editor saves it.
type document struct {
	file    string
	folder  *folder
	version int32
	text    string
	unknown bool // a message with its text was lost
	due     urgency
	ours    bool

	// The file, as last seen.
	disk      string
	stamp     disk.Info
	wasOnDisk bool
	foreign   bool // not UTF-8
	dataCRs   bool // see [hasDataCRs]
	warned    bool // of their loss

	// loaded is the buffer that showed the file with nothing typed, if there was one.
	loaded *string

	// What the editor adds when it saves, as seen by comparing buffer and file.
	hiddenBOMs     int
	hiddenFinalEOL bool

	// newline is set where the editor saves other line ends than it has sent.
	newline string

	// writesBOM is the editor's own word, or what it has been asked for.
	writesBOM *bool
	asked     bool

	// otherEncoding says that the editor would save U+FEFF as a question mark.
	otherEncoding bool
}

// bytes returns what the file would hold if the document were saved. Where
// the buffer does not tell, and while nothing is typed, that is the file itself.
func (d *document) bytes() string {
	if d.unknown || d.foreign {
		return d.disk
	}
	body := charset.TrimBOMs(d.text)
	if d.untouched() && (d.newline == "" || d.newline == charset.NewlineOf(d.disk)) {
		body = charset.TrimBOMs(d.disk)
	} else {
		if d.hiddenFinalEOL && !strings.HasSuffix(body, "\n") {
			body += charset.NewlineOf(body)
		}
		body = withNewline(body, d.newline)
	}
	// A save would mend this file, but nothing moves the user to make one.
	if d.untouched() && !d.asked && countBOMs(d.disk)+countBOMs(d.text) == 0 {
		return body
	}
	return strings.Repeat(charset.BOM, d.unseenBOMs()+countBOMs(d.text)) + body
}

func (d *document) untouched() bool { return d.loaded != nil && *d.loaded == d.text }

// unseenBOMs is the number of BOMs that the editor puts before the buffer.
func (d *document) unseenBOMs() int {
	switch {
	case d.writesBOM == nil:
		return d.hiddenBOMs
	case *d.writesBOM:
		return max(d.hiddenBOMs, 1)
	}
	return 0
}

// lookAtDisk learns what the editor hides, and tells whether the file has changed.
// inStep says that the editor has just read or written the file.
func (d *document) lookAtDisk(inStep bool) (changed bool) {
	changed = d.readDisk(inStep)
	if changed || inStep {
		d.loaded = nil
		if d.asked {
			d.writesBOM, d.asked = nil, false
		}
	}
	buffer, file := charset.TrimBOMs(d.text), charset.TrimBOMs(d.disk)
	if d.newline == charset.NewlineOf(buffer) && strings.Contains(buffer, "\n") {
		d.newline = ""
	}
	if inStep {
		// Vim ends the last line, whether or not it has told of that.
		d.hiddenFinalEOL = d.folder != nil && !strings.HasSuffix(buffer, "\n") && strings.HasSuffix(file, "\n")
	}
	// It also has one line in the buffer of an empty file.
	same := d.wasOnDisk && (sameLines(buffer, file) || inStep && (d.hiddenFinalEOL && sameLines(buffer+"\n", file) || file == "" && buffer == "\n"))
	// If in doubt, the editor hides the BOM: to miss a lost one is better than to double it.
	if same || inStep {
		d.hiddenBOMs = max(countBOMs(d.disk)-countBOMs(d.text), 0)
	}
	if same && d.loaded == nil {
		d.loaded, d.newline = new(d.text), ""
		if saved := charset.NewlineOf(file); saved != charset.NewlineOf(buffer) && !hasMixedLineEnds(file) {
			d.newline = saved
		}
	}
	return changed
}

// readDisk keeps what it knew of a file that is gone, as the editor does.
func (d *document) readDisk(always bool) (changed bool) {
	folder := disk.Open(filepath.Dir(d.file))
	defer folder.Close()
	stamp, err := folder.Stat(filepath.Base(d.file))
	if err != nil || stamp == d.stamp && !always {
		return false
	}
	// A file that cannot be read is a finding of the tree.
	text, _, _ := folder.Read(filepath.Base(d.file))
	changed = text != d.disk || !d.wasOnDisk
	if text == d.text {
		text = d.text // one copy is enough
	}
	d.disk, d.stamp, d.wasOnDisk = text, stamp, true
	d.foreign, d.dataCRs = charset.Detect(text) != nil, hasDataCRs(d.file, text)
	return changed
}

func countBOMs(text string) int { return (len(text) - len(charset.TrimBOMs(text))) / len(charset.BOM) }
