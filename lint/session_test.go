package lint_test

import (
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
)

const firstNote = "a.note.txt"

func newSession(t *testing.T, files linttest.Files, rules ...*lint.Rule) *lint.Session {
	t.Helper()
	s, err := lint.NewSession(files, lint.Options{Rules: rules, Format: notes(), MayCreate: func(string) bool { return true }})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func findingsIn(t *testing.T, s *lint.Session) []lint.Finding {
	t.Helper()
	result, err := s.Check(firstNote)
	if err != nil {
		t.Fatal(err)
	}
	return result.Findings
}

func TestSessionFixesOneFindingOrAll(t *testing.T) {
	s := newSession(t, linttest.Files{firstNote: "a a b", "b.note.txt": "a"}, replacer("a", "b"), replacer("b", "c"))
	findings := findingsIn(t, s)
	for i, want := range []string{"b a b", "a b b", "a a c"} {
		if changes, err := s.Fix(findings[i]); err != nil || len(changes) != 1 || changes[0].New != want {
			t.Errorf("finding %d gives %+v, %v", i, changes, err)
		}
	}
	if changes, err := s.FixAll(firstNote, false); err != nil || len(changes) != 1 || changes[0].New != "c c c" {
		t.Errorf("all give %+v, %v", changes, err)
	}
	if again := findingsIn(t, s); !slices.Equal(again, findings) {
		t.Errorf("the findings have become %+v", again)
	}
}

func TestSessionFinishesANewFile(t *testing.T) {
	creator := &lint.Rule{ID: "creator", Severity: lint.Error, Check: lint.Check{Object: func(pass *lint.Pass, o *lint.Object) {
		if o.Part("new") == nil {
			pass.Report(o.Files[0], lint.Diagnostic{Fix: lint.Fix{Create: []lint.NewFile{{Name: "a.note.new", Text: "x"}}}})
		}
	}}}
	s := newSession(t, linttest.Files{firstNote: " x"}, replacer("x", "y"), creator)
	for range 2 {
		changes, err := s.Fix(findingsIn(t, s)[0])
		if want := (lint.Change{Path: "a.note.new", NewPath: "a.note.new", New: "y", Created: true}); err != nil || !slices.Equal(changes, []lint.Change{want}) {
			t.Errorf("got %+v, %v", changes, err)
		}
	}
}

func TestSessionShowsAChangeToNeighbours(t *testing.T) {
	type heading string
	quoter := &lint.Rule{ID: "quoter", Severity: lint.Error, Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) {
		quoted, _ := lint.Neighbour(f.Object, "NOTE", "B", func(o *lint.Object) heading { return heading(strings.Clone(o.Part("txt").Text)) })
		pass.Report(f, lint.Diagnostic{Message: string(quoted)})
	}}}
	files := linttest.Files{firstNote: "", "b.note.txt": ""}
	s := newSession(t, files, quoter, replacer("x", "y"))
	for _, text := range []string{"x1", "x2"} {
		files["b.note.txt"] = text
		s.Changed("b.note.txt")
		// A fix that is only offered changes nothing.
		if _, err := s.FixAll("b.note.txt", false); err != nil {
			t.Fatal(err)
		}
		if got := findingsIn(t, s)[0].Message; got != text {
			t.Errorf("the neighbour sees %q, want %q", got, text)
		}
	}
}
