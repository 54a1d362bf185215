// These tests run all formats together, through the command.
package formats_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"abaplint-files/cmd"
	_ "abaplint-files/formats/abapgit"
	_ "abaplint-files/formats/aff"
	_ "abaplint-files/formats/gcts"
)

// files holds the content of a folder by slash-separated paths.
type files map[string]string

func read(t *testing.T, folder string) files {
	t.Helper()
	content := files{}
	root := os.DirFS(folder)
	err := fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(root, path)
		content[path] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func (f files) write(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	for path, text := range f {
		target := filepath.Join(folder, path)
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(target, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if len(read(t, folder)) != len(f) {
		t.Skip("the file system ignores case")
	}
	return folder
}

func (f files) replace(t *testing.T, path, from, to string) {
	t.Helper()
	if !strings.Contains(f[path], from) {
		t.Fatalf("%s has no %q", path, from)
	}
	f[path] = strings.Replace(f[path], from, to, 1)
}

// move gives a new start to all paths with a certain one.
func (f files) move(from, to string) {
	for path, text := range maps.Clone(f) {
		if rest, ok := strings.CutPrefix(path, from); ok {
			delete(f, path)
			f[to+rest] = text
		}
	}
}

func (f files) differences(other files) []string {
	both := maps.Clone(f)
	maps.Copy(both, other)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(both)), func(path string) bool {
		mine, inMine := f[path]
		theirs, inTheirs := other[path]
		return inMine == inTheirs && mine == theirs
	})
}

type finding struct {
	Rule, Severity, Path, Message string
	Line                          int
}

func (f finding) String() string {
	return fmt.Sprintf("%s %s %s:%d %s", f.Severity, f.Rule, filepath.Base(f.Path), f.Line, f.Message)
}

func check(t *testing.T, args ...string) (findings []finding, checked int) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := cmd.Main(append(args, "--output-format", "json"), strings.NewReader(""), &stdout, &stderr); status > 1 {
		t.Fatalf("exit status %d: %s", status, &stderr)
	}
	var output struct {
		Findings []finding
		Summary  struct{ Files int }
	}
	if err := json.Unmarshal(stdout.Bytes(), &output); err != nil {
		t.Fatal(err)
	}
	return output.Findings, output.Summary.Files
}

// expect compares each finding with the start of its text.
func expect(t *testing.T, got []finding, want ...string) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(f finding, start string) bool { return strings.HasPrefix(f.String(), start) }) {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
}
