// Package integration_test tries the action and the hooks as users meet them.
package integration_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
)

// A shell runs programs in one folder, apart from the user's Git configuration.
type shell struct {
	t   *testing.T
	dir string
	env []string
}

func newShell(t *testing.T) shell {
	t.Helper()
	if testing.Short() || runtime.GOOS == "windows" {
		t.Skip("this test builds the program, and needs bash")
	}
	s := shell{t, t.TempDir(), []string{
		"GIT_CONFIG_NOSYSTEM=1", "GIT_CONFIG_GLOBAL=" + os.DevNull,
		"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@example.invalid", "GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@example.invalid",
	}}
	s.must("git", "init", "-q")
	return s
}

// newDemo returns a shell in a committed copy of the demo repository.
func newDemo(t *testing.T) shell {
	t.Helper()
	s := newShell(t)
	if err := os.CopyFS(s.dir, os.DirFS("../testdata/demo")); err != nil {
		t.Fatal(err)
	}
	s.commitAll()
	return s
}

func (s shell) with(env ...string) shell {
	s.env = slices.Concat(s.env, env)
	return s
}

func (s shell) run(name string, args ...string) (output string, status int) {
	s.t.Helper()
	command := exec.Command(name, args...)
	command.Dir, command.Env = s.dir, append(os.Environ(), s.env...)
	combined, err := command.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		s.t.Fatal(err)
	}
	return string(combined), command.ProcessState.ExitCode()
}

func (s shell) expect(status int, mention, name string, args ...string) string {
	s.t.Helper()
	output, got := s.run(name, args...)
	if got != status || !strings.Contains(output, mention) {
		s.t.Fatalf("%s %q: exit status %d, want %d mentioning %q:\n%s", name, args, got, status, mention, output)
	}
	return output
}

func (s shell) must(name string, args ...string) string {
	s.t.Helper()
	return strings.TrimSpace(s.expect(0, "", name, args...))
}

func (s shell) commitAll() {
	s.t.Helper()
	s.must("git", "add", "-A")
	s.must("git", "commit", "-qm", "test")
}

func (s shell) read(name string) string {
	s.t.Helper()
	content, err := os.ReadFile(filepath.Join(s.dir, name))
	if err != nil {
		s.t.Fatal(err)
	}
	return string(content)
}

func (s shell) write(name, text string) {
	s.t.Helper()
	path := filepath.Join(s.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		s.t.Fatal(err)
	}
}

func (s shell) dropBOM(name string) {
	s.t.Helper()
	s.write(name, strings.TrimPrefix(s.read(name), "\uFEFF"))
}

func projectRoot(t *testing.T) string {
	t.Helper()
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// programFolder is set by [TestMain], and filled by the first test that needs the program.
var (
	programFolder string
	buildOnce     sync.Once
)

func TestMain(m *testing.M) {
	var err error
	if programFolder, err = os.MkdirTemp("", "abaplint-files"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(programFolder)
	m.Run()
}

// build returns a folder that holds the program.
func build(t *testing.T) string {
	t.Helper()
	buildOnce.Do(func() {
		shell{t: t, dir: projectRoot(t)}.must("go", "build", "-buildvcs=false", "-o", programFolder, "./cmd/abaplint-files")
	})
	return programFolder
}

func (s shell) withProgram() shell {
	s.t.Helper()
	return s.with("PATH=" + build(s.t) + string(filepath.ListSeparator) + os.Getenv("PATH"))
}

// copy gives a subtest the same repository for itself.
func (s shell) copy(t *testing.T) shell {
	t.Helper()
	other := shell{t, t.TempDir(), s.env}
	other.must("cp", "-Rp", s.dir+"/.", ".")
	return other.with("PRE_COMMIT_HOME=" + t.TempDir())
}
