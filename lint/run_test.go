package lint_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
)

// notes is a format whose every file is text, and whose Configure reads its marker.
func notes() *lint.Format {
	handler := &lint.Handler{Kind: func(name lint.Name) lint.Kind {
		rewrites := map[string]lint.Rewrite{"signed": lint.RewriteNever, "stored": lint.RewriteUnsafely}
		return lint.Kind{Role: lint.Metadata, Rewrite: rewrites[name.Part]}
	}}
	format := &lint.Format{ID: "notes", Marker: "NOTES", Handler: func(string) *lint.Handler { return handler }}
	format.Configure = func(p *lint.Project) *lint.Format {
		if p.Marked {
			_, _, _ = p.Tree.Read(p.Root + "NOTES")
		}
		return format
	}
	return format
}

// replacer reports each old, and fixes it.
func replacer(old, replacement string) *lint.Rule {
	return &lint.Rule{ID: "no-" + old, Severity: lint.Warning, Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) {
		for offset := range len(f.Text) {
			if strings.HasPrefix(f.Text[offset:], old) {
				pass.Report(f, lint.Diagnostic{Offset: offset, Fix: lint.Fix{Edits: []lint.Edit{{Start: offset, End: offset + len(old), Text: replacement}}}})
			}
		}
	}}}
}

func gate(against string) *lint.Rule {
	return &lint.Rule{ID: "gate", Severity: lint.Error, Gate: true, Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) {
		if strings.Contains(f.Text, against) {
			pass.Reject(f, lint.Diagnostic{})
		}
	}}}
}

func TestRegistry(t *testing.T) {
	format := &lint.Format{ID: fmt.Sprintf("twice-%d", len(lint.Formats())), Handler: func(string) *lint.Handler { return nil }}
	if err := errors.Join(lint.Register(format), lint.Register(format)); err != nil {
		t.Errorf("the same value again: %v", err)
	}
	twin := *format
	if lint.Register(&twin) == nil || lint.Register(&lint.Format{ID: "no-handler"}) == nil {
		t.Error("a taken ID or a format without a handler was accepted")
	}
	if found, err := lint.Lookup(format.ID); found != format {
		t.Errorf("Lookup: %v, %v", found, err)
	}
	if _, err := lint.Lookup("nothing"); err == nil || !strings.Contains(err.Error(), format.ID) {
		t.Errorf("the error does not list the formats: %v", err)
	}
}

func TestPositions(t *testing.T) {
	result, _ := linttest.Run(t, linttest.Files{"a.note.txt": "\uFEFFäx x\r\n大x"}, lint.Options{Format: notes(), Rules: []*lint.Rule{replacer("x", "")}})
	var got []string
	for _, f := range result.Findings {
		got = append(got, fmt.Sprintf("%d:%d %s|%s", f.Line, f.Column, f.Before, f.After))
	}
	if want := []string{"1:2 \uFEFFä|x x\r", "1:4 \uFEFFäx |x\r", "2:2 大|x"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFixesRepeatUntilStable(t *testing.T) {
	files := linttest.Files{"a.note.txt": "bbb c", "a.note.signed": "c", "a.note.stored": "c", "b.note.txt": "c!", "c.note.txt": "c"}
	result, fixed := linttest.Run(t, files, lint.Options{
		Format: notes(), Fix: lint.SafeFix,
		Rules:    []*lint.Rule{gate("!"), replacer("bb", "b"), replacer("c", "bb")},
		Selected: func(path string) bool { return path != "c.note.txt" },
		Settings: func(string) lint.Settings {
			return lint.Settings{Severities: map[string]lint.Severity{"gate": lint.Off}}
		},
	})
	files["a.note.txt"] = "b b"
	if !maps.Equal(fixed, files) {
		t.Errorf("got %q, want %q", fixed, files)
	}
	if got, want := linttest.Brief(result.Findings), []string{"no-c warning none", "no-c warning unsafe"}; !slices.Equal(got, want) || result.Fixed != 3 {
		t.Errorf("got %q and %d fixed, want %q and 3", got, result.Fixed, want)
	}
}

func TestFailedFixesLeaveTheFindings(t *testing.T) {
	for mention, rules := range map[string][]*lint.Rule{
		"undo each other": {replacer("a", "b"), replacer("b", "a")},
		"would break it":  {gate("!"), replacer("a", "!")},
		"larger than 64":  {replacer("a", strings.Repeat("b", disk.MaxFileSize+1))},
		"disk is full":    {replacer("a", "b")},
	} {
		result, err := lint.Run(linttest.Files{"a.note.txt": "a"}, lint.Options{
			Format: notes(), Rules: rules, Fix: lint.SafeFix,
			Apply: func([]lint.Change) error { return errors.New("the disk is full") },
		})
		if err != nil || len(result.Failures) != 1 || !strings.Contains(result.Failures[0].Error(), mention) || result.Fixed != 0 || len(result.Findings) != 1 {
			t.Errorf("%s: %+v, %v", mention, result, err)
		}
	}
}

type failingTree struct {
	linttest.Files
	path string
	err  error
}

func (f failingTree) Read(path string) (string, lint.Mode, error) {
	if path == f.path {
		return "", lint.Regular, f.err
	}
	return f.Files.Read(path)
}

func TestFailedReads(t *testing.T) {
	files := linttest.Files{"NOTES": "", "a.note.txt": "a", "b.note.txt": "a"}
	options := lint.Options{Format: notes(), Rules: []*lint.Rule{replacer("a", "b")}}
	lost := errors.New("the object is missing")
	for _, path := range []string{"NOTES", "a.note.txt"} {
		if _, err := lint.Run(failingTree{files, path, lost}, options); !errors.Is(err, lost) {
			t.Errorf("a failed read of %s gave %v", path, err)
		}
	}
	if result, err := lint.Run(failingTree{files, "a.note.txt", lint.ErrUnreadable}, options); err != nil || len(result.Findings) != 1 {
		t.Errorf("the other file was not checked: %+v, %v", result, err)
	}
}

func TestEachObjectIsCheckedOnceUnlessTheRuleIsOff(t *testing.T) {
	const count = 1000
	files := linttest.Files{}
	for i := range count {
		files[fmt.Sprintf("%d.note.txt", i)] = ""
	}
	for _, workers := range []int{-1, 1, 3, 2 * count} {
		var calls atomic.Int64
		rule := &lint.Rule{ID: "next", Severity: lint.Warning, Check: lint.Check{Object: func(pass *lint.Pass, o *lint.Object) {
			calls.Add(1)
			if _, found := lint.Neighbour[struct{}](o, "NOTE", o.Files[0].Name.Object+"0", nil); found {
				pass.Report(o.Files[0], lint.Diagnostic{})
			}
		}}}
		result, _ := linttest.Run(t, files, lint.Options{Format: notes(), Rules: []*lint.Rule{rule}, Workers: workers, Settings: func(path string) (s lint.Settings) {
			if path == "1.note.txt" {
				s.Severities = map[string]lint.Severity{rule.ID: lint.Off}
			}
			return s
		}})
		// Those from 2 to 99 have a neighbour with a further 0.
		if calls.Load() != count-1 || len(result.Findings) != 98 {
			t.Errorf("%d workers: %d calls and %d findings", workers, calls.Load(), len(result.Findings))
		}
	}
}
