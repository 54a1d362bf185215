package disk

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"runtime"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/gittest"
)

func newFolder(t *testing.T, pairs ...string) (*gittest.Folder, *Folder) {
	t.Helper()
	f := gittest.Plain(t)
	f.Write(pairs...)
	folder := Open(f.Dir)
	t.Cleanup(func() { f.Must(folder.Close()) })
	return f, folder
}

// wantFiles also fails for a temporary file that was left.
func wantFiles(t *testing.T, f *gittest.Folder, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(f.Dir)
	f.Must(err)
	got := map[string]string{}
	for _, entry := range entries {
		got[entry.Name()] = f.Read(entry.Name())
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, want one with %q", err, part)
	}
}

func wantMode(t *testing.T, f *gittest.Folder, path string, want fs.FileMode) {
	t.Helper()
	stat, err := os.Stat(f.Abs(path))
	f.Must(err)
	if runtime.GOOS != "windows" && stat.Mode() != want {
		t.Errorf("%s has mode %v, want %v", path, stat.Mode(), want)
	}
}

func objectUpdates() []Update {
	return []Update{
		{"a", "x", "old a", "new a", false}, {"m", "m", "", "new m", true}, {"b", "b", "old b", "new b", false},
		{"c", "z", "", "", false}, {"n", "n", "", "new n", true},
	}
}

func objectFiles() map[string]string {
	return map[string]string{"a": "old a", "b": "old b", "c": "payload"}
}

func newObject(t *testing.T) (*gittest.Folder, *Folder) {
	t.Helper()
	return newFolder(t, "a", "old a", "b", "old b", "c", "payload")
}

func TestApplyKeepsModes(t *testing.T) {
	f, folder := newObject(t)
	f.Must(errors.Join(os.Chmod(f.Abs("a"), 0o777), os.Chmod(f.Abs("b"), 0o640)))
	f.Must(folder.Apply(objectUpdates()))
	wantFiles(t, f, map[string]string{"x": "new a", "b": "new b", "z": "payload", "m": "new m", "n": "new n"})
	wantMode(t, f, "x", 0o777)
	wantMode(t, f, "b", 0o640)
}

func TestApplyRefuses(t *testing.T) {
	for want, spoil := range map[string]func(f *gittest.Folder, files map[string]string){
		"b: not fixed: it is read-only": func(f *gittest.Folder, _ map[string]string) { f.Must(os.Chmod(f.Abs("b"), 0o444)) },
		"c: not fixed: it is read-only": func(f *gittest.Folder, _ map[string]string) { f.Must(os.Chmod(f.Abs("c"), 0o444)) },
		"b: not fixed: it was changed by another program": func(f *gittest.Folder, files map[string]string) {
			f.Write("b", "their")
			files["b"] = "their"
		},
		"c: not fixed: it cannot be renamed to z: file already exists": func(f *gittest.Folder, files map[string]string) {
			f.Write("z", "their")
			files["z"] = "their"
		},
		"n: not created: file already exists": func(f *gittest.Folder, files map[string]string) {
			f.Write("n", "their")
			files["n"] = "their"
		},
		"b: not fixed": func(f *gittest.Folder, files map[string]string) {
			f.Must(os.Remove(f.Abs("b")))
			delete(files, "b")
		},
	} {
		t.Run(want, func(t *testing.T) {
			f, folder := newObject(t)
			files := objectFiles()
			spoil(f, files)
			wantError(t, folder.Apply(objectUpdates()), want)
			wantFiles(t, f, files)
		})
	}
}

// interrupted returns a transaction that calls event before its nth rename of either kind.
func interrupted(folder *Folder, nth int, event func() error) *transaction {
	wrap := func(rename func(from, to string) error) func(from, to string) error {
		return func(from, to string) error {
			if nth--; nth == 0 {
				if err := event(); err != nil {
					return err
				}
			}
			return rename(from, to)
		}
	}
	return &transaction{folder: folder, replace: wrap(os.Rename), move: wrap(Move)}
}

func TestFailureAtAnyStepRollsBack(t *testing.T) {
	for step, want := range []string{"a: not fixed", "b: not fixed", "a: not fixed", "c: not fixed", "m: not created", "n: not created"} {
		f, folder := newObject(t)
		err := interrupted(folder, step+1, func() error { return fs.ErrPermission }).run(objectUpdates())
		wantError(t, err, want)
		wantFiles(t, f, objectFiles())
	}
}

func TestRollbackSparesAnotherPartysFiles(t *testing.T) {
	f, folder := newObject(t)
	err := interrupted(folder, 4, func() error {
		f.Write("z", "their z", "b", "their b")
		return nil
	}).run(objectUpdates())
	wantError(t, err, "c: not fixed: it cannot be renamed to z")
	wantError(t, err, "b: its fix could not be taken back")
	wantFiles(t, f, map[string]string{"a": "old a", "b": "their b", "c": "payload", "z": "their z"})
}

func TestCreationSparesAnotherPartysFiles(t *testing.T) {
	f, folder := newObject(t)
	err := interrupted(folder, 6, func() error {
		f.Write("m", "their m", "n", "their n")
		return nil
	}).run(objectUpdates())
	wantError(t, err, "n: not created")
	wantError(t, err, "m: was created, and could not be removed again")
	wantFiles(t, f, map[string]string{"a": "old a", "b": "old b", "c": "payload", "m": "their m", "n": "their n"})
}

func TestCreate(t *testing.T) {
	f, folder := newFolder(t, "Taken", "old", "../outside/a", "")
	f.Symlink("../outside", "link")
	f.Symlink("nowhere", "dangling")
	for path, want := range map[string]string{
		"Taken": "already exists", "taken": "already exists", "dangling": "already exists", "link/b": "symbolic link", "../b": "invalid", "Taken/b": "not created",
	} {
		wantError(t, folder.Create(map[string]string{"A/deep/a": "a", path: "new"}), want)
	}
	f.Must(errors.Join(os.Remove(f.Abs("link")), os.Remove(f.Abs("dangling"))))
	wantFiles(t, f, map[string]string{"Taken": "old"})

	f.Must(folder.Create(map[string]string{"new/deep/a": "a", "new/deep/b": ""}))
	wantFiles(t, f.In("new/deep"), map[string]string{"a": "a", "b": ""})
}

func TestRenameOfCaseAlone(t *testing.T) {
	f, folder := newFolder(t, "A", "a")
	f.Must(folder.Apply([]Update{{Path: "A", NewPath: "a"}}))
	wantFiles(t, f, map[string]string{"a": "a"})

	if os.Link(f.Abs("a"), f.Abs("A")) == nil {
		wantError(t, folder.Apply([]Update{{Path: "A", NewPath: "a"}}), "already exists")
	}
}

func TestRenameStaysInside(t *testing.T) {
	f, folder := newFolder(t, "a", "a")
	f.Symlink(f.In("../outside").Dir, "link")
	wantError(t, folder.Apply([]Update{{Path: "a", NewPath: "../a"}}), "invalid")
	wantError(t, folder.Apply([]Update{{Path: "a", NewPath: "link/a"}}), "symbolic link")
}

func TestWriteFile(t *testing.T) {
	f, _ := newFolder(t, "old", "old", "locked", "locked")
	f.Must(errors.Join(os.Chmod(f.Abs("old"), 0o600), os.Chmod(f.Abs("locked"), 0o444)))
	f.Must(WriteFile(f.Abs("old"), []byte("replaced")))
	f.Must(WriteFile(f.Abs("new"), []byte("created")))
	f.Must(WriteFile(os.DevNull, []byte("dropped")))
	wantError(t, WriteFile(f.Abs("locked"), nil), "locked: cannot be written: it is read-only")
	wantError(t, WriteFile(f.Abs("missing/a"), nil), "a: cannot be written")
	wantFiles(t, f, map[string]string{"old": "replaced", "new": "created", "locked": "locked"})
	wantMode(t, f, "old", 0o600)
}

func TestWriteFileRefusesALinkToAFile(t *testing.T) {
	f, _ := newFolder(t, "../outside", "outside")
	f.Symlink("../outside", "link")
	wantError(t, WriteFile(f.Abs("link"), nil), "link: cannot be written: it is a symbolic link")
	wantFiles(t, f, map[string]string{"link": "outside"})
}
