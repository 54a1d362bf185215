package cmd_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"abaplint-files/cmd"
	"abaplint-files/internal/testkit/corpus"
)

// TestStoredVersion1 opens a configuration, a baseline and a catalogue that the
// first release wrote. Several of the accepted findings are graver today.
func TestStoredVersion1(t *testing.T) {
	folder := corpus.FolderWith(t, corpus.Files(t, "testdata/stored-version1"))
	report := runJSON(t, folder)
	// That release missed that the DDLX cannot be pulled, and had three notices on its fields in place of this error.
	if len(report.Findings) != 1 || report.Findings[0].Rule != "object-content" || report.Summary.Baselined != 6 {
		t.Errorf("the baseline accepts %d findings, and leaves %+v", report.Summary.Baselined, report.Findings)
	}

	// The catalogue is read only if the configuration is.
	catalogue := filepath.Join(folder, "abap-fields.txt")
	if err := os.WriteFile(catalogue, []byte("version 99\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	var complaint strings.Builder
	if status := cmd.Main([]string{folder}, nil, io.Discard, &complaint); status != 2 || !strings.Contains(complaint.String(), "abap-fields.txt") {
		t.Errorf("with a catalogue of a later version: status %d, %s", status, &complaint)
	}
}
