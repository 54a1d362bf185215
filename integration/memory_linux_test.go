package integration_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/internal/testkit/lsptest"
)

// A server is the program's own process, so that its memory is its alone.
type server struct {
	*lsptest.Process
	t *testing.T
}

func startServer(s shell) server {
	s.t.Helper()
	command := exec.Command(filepath.Join(build(s.t), "abaplint-files"), "lsp")
	command.Dir, command.Env = s.dir, append(os.Environ(), s.env...)
	process, err := lsptest.Start(command)
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() {
		if err := process.Stop(); err != nil {
			s.t.Error(err)
		}
	})
	return server{process, s.t}
}

func (s server) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s server) peakMiB() int {
	s.t.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.Command.Process.Pid))
	s.must(err)
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	kiB, err := strconv.Atoi(strings.Fields(rest)[0])
	s.must(err)
	return kiB >> 10
}

func TestServerMemoryStaysFlat(t *testing.T) {
	const path, edits, warmUp, slack = "src/zbook.tabl.xml", 10_000, 2_000, 8
	repo := newDemo(t)
	s, file := startServer(repo), filepath.Join(repo.dir, path)
	// A copy of each text, kept by mistake, would come to 80 MiB.
	text := strings.TrimPrefix(repo.read(path), "\uFEFF") + strings.Repeat(" ", 10<<10)
	named := protocol.TextDocumentIdentifier{URI: uri.File(file)}
	s.must(s.Open(file, text))

	var warm int
	for i := range edits {
		found, err := s.Edit(file, int32(i+2), strings.Replace(text, "</DD02V>", fmt.Sprintf("<F%d>X</F%[1]d></DD02V>", i), 1))
		if s.must(err); len(found) == 0 {
			t.Fatal("the edit gives no diagnostic")
		}
		if i%20 == 0 {
			s.must(s.Call(protocol.MethodTextDocumentCodeAction, &protocol.CodeActionParams{TextDocument: named, Range: found[0].Range}, nil))
			s.must(s.Call(protocol.MethodTextDocumentFormatting, &protocol.DocumentFormattingParams{TextDocument: named}, nil))
			s.must(s.Notify(protocol.MethodTextDocumentDidSave, &protocol.DidSaveTextDocumentParams{TextDocument: named}))
		}
		if i == warmUp {
			warm = s.peakMiB()
		}
	}
	peak := s.peakMiB()
	if t.Logf("%d MiB after %d edits, %d MiB after %d", warm, warmUp, peak, edits); peak > warm+slack {
		t.Errorf("it has grown by more than %d MiB", slack)
	}
}

func TestServerMemoryIsCappedAtTheLimits(t *testing.T) {
	const (
		capMiB = 1024
		size   = 32<<20 - 4<<10 // as JSON, just within the largest message
	)
	table := strings.SplitAfter(strings.TrimPrefix(linttest.XML("TABL", "<DD03P_TABLE><ROWS>X</ROWS></DD03P_TABLE>"), "\uFEFF"), "<DD03P_TABLE>\n")
	within := func(rows string) string {
		return table[0] + rows + "   </DD03P_TABLE>\n  </asx:values>\n </asx:abap>\n</abapGit>\n"
	}
	repeated := func(text string) string { return strings.Repeat(text, size/(len(text)+strings.Count(text, "\n"))) }
	const metadata, source = "src/zbook.tabl.xml", "src/zcl_shelf.clas.abap"
	for _, each := range []struct {
		name, path string
		text       func() string
	}{
		{"one line", source, func() string { return repeated("x ") }},
		{"short lines", source, func() string { return repeated(" \n") }},
		{"rows", metadata, func() string {
			return within(repeated("    <DD03P>\n     <FIELDNAME>F</FIELDNAME>\n     <ROLLNAME>CHAR10</ROLLNAME>\n      <ADMINFIELD>0</ADMINFIELD>\n    </DD03P>\n"))
		}},
		{"the most elements", metadata, func() string { return within(strings.Repeat("<DD03P></DD03P>", 1_999_000)) }},
	} {
		t.Run(each.name, func(t *testing.T) {
			repo := newDemo(t)
			s, file := startServer(repo), filepath.Join(repo.dir, each.path)
			s.must(s.Open(file, ""))
			found, err := s.Edit(file, 2, each.text())
			if s.must(err); len(found) == 0 {
				t.Fatal("the text gives no diagnostic")
			}
			s.must(s.Call(protocol.MethodTextDocumentFormatting, &protocol.DocumentFormattingParams{TextDocument: protocol.TextDocumentIdentifier{URI: uri.File(file)}}, nil))
			peak := s.peakMiB()
			if t.Logf("%d MiB, %d diagnostics", peak, len(found)); peak > capMiB {
				t.Errorf("that is more than %d MiB", capMiB)
			}
		})
	}
}
