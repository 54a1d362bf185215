// Package gittest makes repositories with the real git, for tests.
package gittest

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A Folder is a place to run git in, cut off from the machine's settings.
type Folder struct {
	Dir string
	Env map[string]string
	tb  testing.TB
}

// Plain returns an empty folder outside Git.
func Plain(tb testing.TB) *Folder {
	tb.Helper()
	top, err := filepath.EvalSymlinks(tb.TempDir())
	if err != nil {
		tb.Fatal(err)
	}
	f := &Folder{Dir: top, tb: tb, Env: map[string]string{
		"PATH": os.Getenv("PATH"), "SYSTEMROOT": os.Getenv("SYSTEMROOT"), "HOME": filepath.Join(top, "home"),
		"GIT_CEILING_DIRECTORIES": top, "GIT_CONFIG_NOSYSTEM": "1", "GIT_ATTR_NOSYSTEM": "1",
	}}
	f.Write("home/.gitconfig", "[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n"+
		"[gc]\nauto = 0\n[maintenance]\nauto = false\n[protocol \"file\"]\nallow = always\n")
	return f.In("work")
}

// New returns a repository with no commit. The options are those of git init.
func New(tb testing.TB, options ...string) *Folder {
	tb.Helper()
	if _, err := exec.LookPath("git"); err != nil {
		tb.Skip("git is not installed")
	}
	f := Plain(tb)
	f.Git(append([]string{"init", "--quiet"}, options...)...)
	return f
}

// In returns another folder, which it creates, with the same environment.
func (f *Folder) In(path string) *Folder {
	f.tb.Helper()
	f.Must(os.MkdirAll(f.Abs(path), 0o755))
	return &Folder{Dir: f.Abs(path), Env: f.Env, tb: f.tb}
}

// Clone returns a new clone beside the repository.
func (f *Folder) Clone(name string, options ...string) *Folder {
	f.tb.Helper()
	clone := f.In("../" + name)
	clone.Git(append([]string{"clone", "--quiet", "file://" + filepath.ToSlash(f.Dir), "."}, options...)...)
	return clone
}

// Abs returns the absolute form of a slash-separated path.
func (f *Folder) Abs(path string) string { return filepath.Join(f.Dir, filepath.FromSlash(path)) }

// Getenv is [os.Getenv] for the folder's environment.
func (f *Folder) Getenv(name string) string { return f.Env[name] }

// Must ends the test if there is an error.
func (f *Folder) Must(err error) {
	f.tb.Helper()
	if err != nil {
		f.tb.Fatal(err)
	}
}

// Command returns a command that runs in the folder.
func (f *Folder) Command(program string, args ...string) *exec.Cmd {
	command := exec.Command(program, args...)
	command.Dir = f.Dir
	for name, value := range f.Env {
		command.Env = append(command.Env, name+"="+value)
	}
	return command
}

// Git returns the output of a git command that must succeed.
func (f *Folder) Git(args ...string) string {
	f.tb.Helper()
	var complaint bytes.Buffer
	command := f.Command("git", args...)
	command.Stderr = &complaint
	output, err := command.Output()
	if err != nil {
		f.tb.Fatalf("git %s: %v\n%s", strings.Join(args, " "), err, &complaint)
	}
	return string(output)
}

// List returns the NUL-terminated words that a git command prints.
func (f *Folder) List(args ...string) []string {
	f.tb.Helper()
	return strings.FieldsFunc(f.Git(args...), func(r rune) bool { return r == 0 })
}

// Write creates files from pairs of path and content.
func (f *Folder) Write(pairs ...string) {
	f.tb.Helper()
	for ; len(pairs) > 0; pairs = pairs[2:] {
		f.Must(os.MkdirAll(filepath.Dir(f.Abs(pairs[0])), 0o755))
		f.Must(os.WriteFile(f.Abs(pairs[0]), []byte(pairs[1]), 0o644))
	}
}

// Commit writes pairs of path and content, and commits all changes.
func (f *Folder) Commit(pairs ...string) {
	f.tb.Helper()
	f.Write(pairs...)
	f.Git("add", "--all")
	f.Git("commit", "--quiet", "--allow-empty", "--message", "Change")
}

// Read returns a file's content.
func (f *Folder) Read(path string) string {
	f.tb.Helper()
	content, err := os.ReadFile(f.Abs(path))
	f.Must(err)
	return string(content)
}

// Symlink makes a symbolic link, or skips the test where that is not allowed.
func (f *Folder) Symlink(target, path string) {
	f.tb.Helper()
	err := os.Symlink(target, f.Abs(path))
	if err == nil {
		_, err = os.Readlink(f.Abs(path)) // Wine reports success and makes none.
	}
	if err != nil {
		f.tb.Skip(err)
	}
}
