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
	const accepted = 9
	folder := corpus.FolderWith(t, corpus.Files(t, "testdata/stored-version1"))
	report := runJSON(t, folder)
	if report.Summary.Baselined != accepted {
		t.Errorf("the baseline accepts %d of its %d findings; these are left: %+v", report.Summary.Baselined, accepted, report.Findings)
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
