package integration_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The commit under test holds one fault in one file. Each mark is a piece of the user's work.
const (
	stagedMark   = "Staged work"
	unstagedMark = "Unstaged work"
	notesMark    = "Unstaged notes"
)

const flags = "--fix --unsafe-fixes --select file-name,xml-layout,package"

type fault struct {
	name, path, content string

	mended string // a path that a sound commit has
}

func faults(s shell) []fault {
	element := strings.ReplaceAll(s.read("src/zbook_isbn.dtel.xml"), "ZBOOK_ISBN", "ZNEW")
	before, rest, _ := strings.Cut(element, "<DDTEXT>")
	_, after, _ := strings.Cut(rest, "</DDTEXT>")
	element = before + "<DDTEXT>" + stagedMark + "</DDTEXT>" + after
	blank := strings.Replace(element, "</DDTEXT>", "</DDTEXT> ", 1)
	return []fault{
		{"edit", "src/znew.dtel.xml", blank, "src/znew.dtel.xml"},
		{"rename", "src/ZNEW.dtel.xml", blank, "src/znew.dtel.xml"},
		{"creation", "src/more/znew.dtel.xml", element, "src/more/package.devc.xml"},
	}
}

// A commitKind is one way to commit the staged fault.
type commitKind struct {
	name    string
	prepare [][]string
	commit  []string
}

var commitKinds = []commitKind{
	{"plain", nil, []string{"commit"}},
	{"all", nil, []string{"commit", "--all"}},
	{"file", nil, []string{"commit", "src"}},
	{"amend", nil, []string{"commit", "--amend"}},
	{"merge", [][]string{
		{"switch", "-qc", "topic"}, {"commit", "-qnm", "topic"}, {"switch", "-q", "-"}, {"commit", "-qnm", "main", "--allow-empty"},
	}, []string{"merge", "--edit", "topic"}},
	{"rebase", [][]string{
		{"commit", "-qnm", "topic"}, {"-c", "sequence.editor=sed -i.old s/^pick/edit/", "rebase", "-qi", "HEAD~"}, {"reset", "-q", "--soft", "HEAD~"},
	}, []string{"commit"}},
}

// TestHookMatrix asks of every way to commit that no work is lost, that no commit
// goes through with the fault, and that doing as the hook says ends in a sound commit.
func TestHookMatrix(t *testing.T) {
	for name, install := range map[string]func(shell){
		"plain":            func(s shell) { s.installPlainHook("--staged " + flags) },
		"framework":        func(s shell) { s.installFramework("--pre-commit " + flags) },
		"framework-staged": func(s shell) { s.installFramework("--staged " + flags) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			template := newDemo(t).withProgram()
			template.write("NOTES.md", "Notes\n")
			template.commitAll()
			install(template)
			for _, kind := range commitKinds {
				// pre-commit is slow, and this set-up differs from the other only in how it writes.
				if name == "framework-staged" && kind.name != "plain" {
					continue
				}
				for _, fault := range faults(template) {
					for i := range 4 {
						aborted, unstaged := i&1 != 0, i&2 != 0
						t.Run(fmt.Sprintf("%s/%s/aborted=%t/unstaged=%t", kind.name, fault.name, aborted, unstaged), func(t *testing.T) {
							t.Parallel()
							// To complete a merge, pre-commit passes on only the files that had conflicts.
							rechecks := name == "plain" || kind.name != "merge" || fault.name == "creation"
							trial{kind, fault, aborted, unstaged, rechecks}.run(template.copy(t))
						})
					}
				}
			}
		})
	}
}

// A trial is one cell of the matrix.
type trial struct {
	kind              commitKind
	fault             fault
	aborted, unstaged bool

	// rechecks says that the hook sees the fault again if the user just repeats the commit.
	rechecks bool
}

func (c trial) run(s shell) {
	kind, fault := c.kind, c.fault
	s.write(fault.path, fault.content)
	s.must("git", "add", fault.path)
	for _, args := range kind.prepare {
		s.must("git", args...)
	}
	marks := []string{stagedMark}
	if c.unstaged {
		s.write("NOTES.md", "Notes\n"+notesMark+"\n")
		if marks = append(marks, notesMark); kind.name != "merge" {
			s.write(fault.path, strings.Replace(fault.content, stagedMark, stagedMark+", "+unstagedMark, 1))
			marks = append(marks, unstagedMark)
		}
	}

	var log string
	try := func(editor string) bool {
		s.t.Helper()
		args := kind.commit
		if _, err := os.Stat(filepath.Join(s.dir, ".git/MERGE_HEAD")); err == nil {
			args = []string{"commit"}
		}
		output, status := s.with("GIT_EDITOR="+editor).run("git", args...)
		log += fmt.Sprintf("$ git %s\n%s", args, output)
		if lost := s.lacks(marks); lost != "" {
			s.t.Fatalf("%q is gone from the working tree:\n%s", lost, log)
		}
		return status == 0
	}
	const writesMessage, emptiesMessage = "echo message >", ": >"
	abort := func() {
		if c.aborted && try(emptiesMessage) {
			s.t.Fatalf("the commit was not aborted:\n%s", log)
		}
	}
	abort()
	committed := (!c.aborted || c.rechecks) && try(writesMessage)
	if !committed && !c.aborted && c.rechecks {
		committed = try(writesMessage)
	}
	if !committed {
		if strings.Contains(log, "a rename in this hook could lose work: run abaplint-files --fix") || c.unstaged {
			s.must("sh", "-c", "abaplint-files "+flags)
		}
		s.must("git", "add", "src")
		if abort(); !try(writesMessage) {
			s.t.Fatalf("the commit fails after doing what the hook said:\n%s", log)
		}
	}
	if kind.name == "rebase" {
		s.must("git", "stash", "-q")
		s.must("git", "rebase", "--continue")
	}

	files := strings.Fields(s.must("git", "ls-tree", "-r", "--name-only", "HEAD"))
	element := filepath.ToSlash(filepath.Dir(fault.path)) + "/znew.dtel.xml"
	if !slices.Contains(files, fault.mended) || slices.Contains(files, "src/ZNEW.dtel.xml") {
		s.t.Fatalf("the commit holds %q:\n%s", files, log)
	}
	if text := s.must("git", "show", "HEAD:"+element); !strings.Contains(text, stagedMark) || strings.Contains(text, "> \n") {
		s.t.Errorf("the commit holds:\n%s\n%s", text, log)
	}
	if notes := s.must("git", "show", "HEAD:NOTES.md"); kind.name != "all" && notes != "Notes" {
		s.t.Errorf("unstaged work was committed:\n%s", log)
	}
}

// lacks returns a mark that no working file holds, or "".
func (s shell) lacks(marks []string) string {
	s.t.Helper()
	all := s.read("NOTES.md")
	err := fs.WalkDir(os.DirFS(s.dir), "src", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			all += s.read(path)
		}
		return err
	})
	if err != nil {
		s.t.Fatal(err)
	}
	if i := slices.IndexFunc(marks, func(mark string) bool { return !strings.Contains(all, mark) }); i >= 0 {
		return marks[i]
	}
	return ""
}
