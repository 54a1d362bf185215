//go:build linux

package tree

import (
	"errors"
	"os"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

// restrict sets a path's mode, and makes the test obey it even as root.
func restrict(t *testing.T, f *gittest.Folder, path string, mode os.FileMode) {
	t.Helper()
	f.Must(os.Chmod(f.Abs(path), mode))
	t.Cleanup(func() { f.Must(os.Chmod(f.Abs(path), 0o755)) })
	// Capabilities belong to a thread, and a locked thread ends with the test.
	runtime.LockOSThread()
	var none [2]unix.CapUserData
	f.Must(unix.Capset(&unix.CapUserHeader{Version: unix.LINUX_CAPABILITY_VERSION_3}, &none[0]))
}

func TestUnreadableFiles(t *testing.T) {
	for _, f := range []*gittest.Folder{gittest.New(t), gittest.Plain(t)} {
		f.Write("secret", "a")
		f.Must(unix.Mkfifo(f.Abs("fifo"), 0o644))
		restrict(t, f, "secret", 0)
		tree := open(t, f, Options{})
		for path, want := range map[string]string{"secret": "permission denied", "fifo": "it is not a regular file"} {
			_, _, err := tree.Read(path)
			wantError(t, err, "cannot be read: "+want)
			equal(t, "is a finding", errors.Is(err, lint.ErrUnreadable), true)
		}
		_, err := tree.Mode("secret")
		f.Must(err)
	}
}

func TestFolderThatCannotBeListed(t *testing.T) {
	for _, f := range []*gittest.Folder{gittest.New(t), gittest.Plain(t)} {
		f.Write(marker, "", "open/a", "", "closed/b", "", "closed/sub/c", "")
		restrict(t, f, "closed", 0o100)
		for _, path := range []string{".", "closed", "closed/b", "closed/sub"} {
			wantError(t, openError(f, Options{Paths: []string{path}}), "closed: the folder cannot be listed: permission denied")
		}
		equalList(t, "a file elsewhere", selected(open(t, f, Options{Paths: []string{"open/a"}})), "open/a")
	}
}

func TestReadOnlyFolder(t *testing.T) {
	f := gittest.Plain(t)
	f.Write("a", "old", "closed/b", "old")
	restrict(t, f, "closed", 0o555)
	err := open(t, f, Options{}).Apply([]lint.Change{edit("a", "old", "new"), edit("closed/b", "old", "new")})
	wantError(t, err, "closed/b: not fixed: permission denied")
	equal(t, "content", f.Read("a")+f.Read("closed/b"), "oldold")
	equalList(t, "stray files", strayFiles(f))
}

func TestFullDisk(t *testing.T) {
	for _, mode := range []string{"working", "staged"} {
		f := gittest.New(t)
		large := strings.Repeat("bad", 10000)
		f.Write("large", large, "small", "bad")
		f.Git("add", "--all")
		// To the writer, a limit on the size of files is a disk that fills halfway.
		output, err := f.Command("sh", "-c", `ulimit -f 8; exec "$0"`, fixer(f, mode)).CombinedOutput()
		wantError(t, err, "exit status 2")
		wantError(t, errors.New(string(output)), "large: not fixed: file too large")
		equal(t, "large is whole", f.Read("large") == large && f.Git("show", ":large") == large, true)
		equal(t, "small", f.Read("small"), "good")
		equalList(t, "stray files", strayFiles(f))
	}
}

func modeOfPath(t *testing.T, tree *Tree, path string) lint.Mode {
	t.Helper()
	_, fromRead, readErr := tree.Read(path)
	mode, err := tree.Mode(path)
	if err = errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	equal(t, "mode from Read", fromRead, mode)
	return mode
}

func TestModesAreWhatGitRecords(t *testing.T) {
	for _, settings := range [][2]string{{"true", "true"}, {"false", "true"}, {"true", "false"}, {"false", "false"}} {
		f := gittest.New(t)
		f.Write("gains", "a", "loses", "a", "same", "a")
		f.Must(os.Chmod(f.Abs("loses"), 0o755))
		f.Symlink("same", "link")
		f.Symlink("same", "was-link")
		f.Commit()
		f.Git("config", "core.fileMode", settings[0])
		f.Git("config", "core.symlinks", settings[1])
		f.Must(os.Remove(f.Abs("was-link")))
		f.Write("was-link", "same", "new", "a")
		f.Must(errors.Join(os.Chmod(f.Abs("gains"), 0o755), os.Chmod(f.Abs("loses"), 0o644), os.Chmod(f.Abs("new"), 0o755)))

		working := open(t, f, Options{Since: "HEAD"})
		f.Git("add", "--all")
		added := open(t, f, Options{Staged: true})
		for _, path := range working.Paths() {
			equal(t, path, modeOfPath(t, working, path), modeOfPath(t, added, path))
		}
		equalList(t, "changed", selected(working), f.List("diff", "--cached", "--name-only", "-z")...)
	}
}

func TestFolderWhereEverythingIsExecutable(t *testing.T) {
	f := gittest.Plain(t)
	f.Write("a", "", "b", "")
	f.Must(os.Chmod(f.Abs("a"), 0o777))
	equal(t, "one of two", modeOfPath(t, open(t, f, Options{}), "a"), lint.Executable)
	f.Must(os.Chmod(f.Abs("b"), 0o777))
	equal(t, "all", modeOfPath(t, open(t, f, Options{}), "a"), lint.Regular)
}
