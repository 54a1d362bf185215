//go:build unix

package tree

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

func TestAnotherUsersRepository(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can give files away")
	}
	const user = 1234
	for name, c := range map[string]struct {
		allow   func(f *gittest.Folder)
		allowed bool
	}{
		"not listed":           {func(*gittest.Folder) {}, false},
		"listed by itself":     {func(f *gittest.Folder) { f.Git("config", "safe.directory", "*") }, false},
		"listed, then cleared": {func(f *gittest.Folder) { f.Write("../home/.config/git/config", "[safe]\ndirectory = *\ndirectory =\n") }, false},
		"listed":               {func(f *gittest.Folder) { f.Git("config", "--global", "safe.directory", f.Dir) }, true},
		"below a listed one":   {func(f *gittest.Folder) { f.Git("config", "--global", "safe.directory", f.Abs("..")+"/*") }, true},
		"sudo":                 {func(f *gittest.Folder) { f.Env["SUDO_UID"] = "1234" }, true},
	} {
		t.Run(name, func(t *testing.T) {
			f := gittest.New(t)
			f.Commit("a", "old", "b", "old", "c", "old")
			c.allow(f)
			walk := func(visit func(path string) error) {
				f.Must(filepath.WalkDir(f.Dir, func(path string, _ fs.DirEntry, _ error) error { return visit(path) }))
			}
			walk(func(path string) error { return os.Lchown(path, user, user) })

			fix(t, f, Options{}, edit("c", "old", "new"), creation("untracked", "new"))
			for _, staged := range []bool{true, false} {
				changes := []lint.Change{rename("b", "renamed")}
				if staged {
					changes = []lint.Change{edit("a", "old", "new"), creation("staged", "created")}
				}
				if tree := open(t, f, Options{Staged: staged}); c.allowed {
					f.Must(tree.Apply(changes))
					f.Must(tree.Close())
				} else {
					wantError(t, tree.Apply(changes), "not fixed", "safe.directory")
					equal(t, "files", f.Read("a")+f.Read("b"), "oldold")
				}
			}
			walk(func(path string) error {
				info, err := os.Lstat(path)
				if stat, ok := info.Sys().(*syscall.Stat_t); ok {
					equal(t, "the owner of "+path, stat.Uid, user)
				}
				return err
			})
		})
	}
}

func TestIncludeThroughASymbolicLink(t *testing.T) {
	f := gittest.New(t)
	f.Symlink(f.Dir, "../link")
	f.Write("../home/crlf", "[core]\nautocrlf = true\n")
	f.Git("config", "--global", "includeIf.gitdir:"+f.Abs("../link")+"/.path", "crlf")
	for shell, want := range map[string]string{"../link": "a\n", ".": "a\r\n"} {
		f.Env["PWD"] = f.Abs(shell)
		name := "from" + filepath.Base(shell)
		f.Write(name, "a\r\n")
		equal(t, name, read(t, open(t, f, Options{}), name), want)
		f.Git("add", name)
		equal(t, "Git's "+name, f.Git("show", ":"+name), want)
	}
}
