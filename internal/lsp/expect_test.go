package lsp_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"abaplint-files/cmd"
)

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
