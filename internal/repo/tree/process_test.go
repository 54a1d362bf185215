package tree

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

// fixerVariable turns the test program into a small fixer, to be run by hooks and to be killed.
const fixerVariable = "TREE_TEST_FIXER"

func TestMain(m *testing.M) {
	mode := os.Getenv(fixerVariable)
	if mode == "" {
		os.Exit(m.Run())
	}
	if err := runFixer(mode == "staged"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

// runFixer replaces "bad" by "good" in the selected files, and prints each path.
// If there is a folder "copies", it creates each file there too.
func runFixer(staged bool) error {
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	tree, err := Open(Options{Dir: dir, Staged: staged})
	if err != nil {
		return err
	}
	errs := []error{tree.RemoveLeftovers()}
	for _, path := range selected(tree) {
		text, _, err := tree.Read(path)
		if err == nil && strings.Contains(text, "bad") {
			err = tree.Apply([]lint.Change{edit(path, text, strings.ReplaceAll(text, "bad", "good"))})
		}
		if copied := "copies/" + filepath.Base(path); err == nil && path != copied && tree.CreationObstacle(copied) == nil {
			err = tree.Apply([]lint.Change{creation(copied, strings.ReplaceAll(text, "bad", "good"))})
		}
		fmt.Println(path)
		errs = append(errs, err)
	}
	return errors.Join(append(errs, tree.Close())...)
}

func fixer(f *gittest.Folder, mode string) string {
	program, err := os.Executable()
	f.Must(err)
	f.Env[fixerVariable] = mode
	return program
}

func strayFiles(f *gittest.Folder) (paths []string) {
	f.Must(filepath.WalkDir(f.Dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && (disk.IsTemporary(entry.Name()) || strings.HasSuffix(path, ".lock")) {
			paths = append(paths, path)
		}
		return err
	}))
	return paths
}

func TestFixInsideHooks(t *testing.T) {
	for _, layout := range []string{"plain", "split", "linked"} {
		for _, c := range []struct {
			args, committed string
			status          []string
		}{
			{"", "good 1|good 2|3", []string{" M b", " M c"}},
			{"--all", "good 1|good 2 good more|good 3", nil},
			{"c", "1|2|good 3", []string{"M  a", "MM b"}},
		} {
			t.Run(layout+" commit "+c.args, func(t *testing.T) {
				t.Parallel()
				f := gittest.New(t)
				f.Commit("a", "1|", "b", "2|", "c", "3")
				f.Write(".git/hooks/pre-commit", "#!/bin/sh\nexec '"+fixer(f, "staged")+"'\n")
				f.Must(os.Chmod(f.Abs(".git/hooks/pre-commit"), 0o755))
				switch layout {
				case "split":
					f.Git("config", "core.splitIndex", "true")
				case "linked":
					f = after("worktree add --quiet ../linked")(f).In("../linked")
				}
				f.Write("a", "bad 1|", "b", "bad 2|")
				f.Git("add", "a", "b")
				f.Write("b", "bad 2 bad more|", "c", "bad 3")

				f.Git(strings.Fields("commit --quiet --message Fix " + c.args)...)
				equal(t, "commit", f.Git("show", "HEAD:a", "HEAD:b", "HEAD:c"), c.committed)
				equalList(t, "status", f.List("status", "--porcelain", "-z"), c.status...)
				equal(t, "unstaged work is there", strings.Contains(f.Read("b"), "more"), true)
				equalList(t, "stray files", strayFiles(f))
			})
		}
	}
}

func TestKilledAtRandomPoints(t *testing.T) {
	const files, rounds = 8, 25
	for _, mode := range []string{"working", "staged"} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			f := gittest.New(t)
			program := fixer(f, mode)
			random := rand.New(rand.NewPCG(1, 2))
			content := func(word string, i int) string { return strings.Repeat(fmt.Sprintln(word, i), 5000) }
			for range rounds {
				f.Must(os.RemoveAll(f.Abs("copies")))
				f.In("copies")
				for i := range files {
					f.Write(fmt.Sprint("src/", i), content("bad", i))
				}
				f.Git("add", "--all")

				// The signal arrives somewhere after this line, the last of which leads into the index update.
				lastLine := min(1+random.IntN(files+2), files)
				command := f.Command(program)
				output, err := command.StdoutPipe()
				f.Must(err)
				f.Must(command.Start())
				for lines := bufio.NewScanner(output); lastLine > 0 && lines.Scan(); {
					lastLine--
				}
				for range random.IntN(300) {
					_, _ = os.Stat(f.Dir)
				}
				_, _ = command.Process.Kill(), command.Wait()

				copies := slices.DeleteFunc(slices.Clone(open(t, f, Options{}).Paths()), func(path string) bool { return strings.HasPrefix(path, "src/") })
				equal(t, "files in view", len(open(t, f, Options{}).Paths()), files+len(copies))
				for _, path := range copies {
					equal(t, path+" is whole", len(f.Read(path)), len(content("good", 0)))
				}
				for i := range files {
					if text := f.Read(fmt.Sprint("src/", i)); text != content("bad", i) && text != content("good", i) {
						t.Fatalf("src/%d is neither old nor new", i)
					}
				}
				if output, err := f.Command(program).CombinedOutput(); err != nil {
					t.Fatalf("the next run: %v\n%s", err, output)
				}
				equalList(t, "stray files", strayFiles(f))
				for i := range files {
					equal(t, "is fixed", f.Read(fmt.Sprint("src/", i)) == content("good", i), true)
					equal(t, "is copied", f.Read(fmt.Sprint("copies/", i)) == content("good", i), true)
				}
				equal(t, "all is staged", f.Git("diff", "--name-only") == "", mode == "staged")
			}
		})
	}
}

func TestLeftovers(t *testing.T) {
	f := gittest.New(t)
	f.Commit(".gitignore", "*.tmp\n", "src/a", "")
	dead := f.Command("git", "version")
	f.Must(dead.Run())
	name := func(process int) string { return fmt.Sprintf(".abaplint-files-%d-0123456789abcdef.tmp", process) }
	leftover, inUse := name(dead.Process.Pid), name(os.Getppid())
	f.Write("src/"+leftover, "", "src/"+inUse, "", "src/.abaplint-files-mine.tmp", "mine", ".git/"+leftover, "", ".git/objects/"+leftover, "")
	f.Must(os.Link(f.Abs(".git/"+leftover), f.Abs(".git/index.lock")))

	tree := open(t, f, Options{})
	equalList(t, "paths", tree.Paths(), ".gitignore", "src/a")
	f.Must(tree.RemoveLeftovers())
	equalList(t, "left", strayFiles(f), f.Abs("src/"+inUse))
	equal(t, "the user's file", f.Read("src/.abaplint-files-mine.tmp"), "mine")
}
