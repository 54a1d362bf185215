package integration_test

import (
	"fmt"
	"os/exec"
	"testing"
)

// publish commits the project as it stands to a repository of its own.
func publish(t *testing.T) shell {
	t.Helper()
	s := newShell(t)
	s.must("git", "--work-tree", projectRoot(t), "add", "-A")
	s.must("git", "commit", "-qm", "test")
	return s
}

func needFramework(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("pre-commit"); err != nil {
		t.Skip("pre-commit is not installed")
	}
}

// installPlainHook writes the hook as docs/hooks.md gives it.
func (s shell) installPlainHook(flags string) {
	s.t.Helper()
	for _, hook := range []string{".git/hooks/pre-commit", ".git/hooks/pre-merge-commit"} {
		s.must("sh", "-c", `printf '#!/bin/sh\nexec abaplint-files `+flags+`\n' > `+hook+`; chmod +x `+hook)
	}
}

// installFramework uses the program on the PATH, which spares pre-commit's clone and build.
func (s shell) installFramework(flags string) {
	s.t.Helper()
	needFramework(s.t)
	s.write(".pre-commit-config.yaml", "repos:\n- repo: local\n  hooks:\n  - {id: own, name: own, language: system, always_run: true, require_serial: true, "+
		"entry: 'abaplint-files "+flags+"'}\n")
	s.commitAll()
	s.with("PRE_COMMIT_HOME="+s.t.TempDir()).must("pre-commit", "install", "-t", "pre-commit", "-t", "pre-merge-commit")
}

func TestPreCommitFramework(t *testing.T) {
	needFramework(t)
	t.Parallel()
	hooks, s := publish(t), newDemo(t).withProgram()
	// pre-commit builds the hook in a GOPATH of its own, which need not download anything.
	s = s.with("PRE_COMMIT_HOME="+t.TempDir(), "GOMODCACHE="+s.must("go", "env", "GOMODCACHE"))
	use := func(id string) {
		s.write(".pre-commit-config.yaml", fmt.Sprintf("repos:\n- repo: file://%s\n  rev: %s\n  hooks:\n  - id: %s\n", hooks.dir, hooks.must("git", "rev-parse", "HEAD"), id))
		s.must("git", "add", ".pre-commit-config.yaml")
	}
	use("abaplint-files")
	s.must("pre-commit", "install", "-t", "pre-commit", "-t", "commit-msg")

	const file = "src/zcl_shelf.clas.xml"
	sound := s.read(file)
	s.dropBOM(file)
	s.must("git", "add", file)
	s.expect(1, "[bom, fixable]", "git", "commit", "-m", "refused")
	s.expect(1, "[bom, fixable]", "pre-commit", "run", "--all-files")
	use("abaplint-files-system")
	s.expect(1, "[bom, fixable]", "git", "commit", "-m", "refused")

	use("abaplint-files-fix")
	s.expect(1, "files were modified by this hook", "git", "commit", "-m", "fixed")
	if s.read(file) != sound {
		t.Fatal("the hook did not restore the file")
	}
	s.write("-notes.txt", "not a flag\n")
	s.must("git", "add", "--", file, "-notes.txt")
	s.expect(0, "Passed", "git", "commit", "-m", "accepted")

	s.must("git", "rm", "-q", "src/zcl_shelf.clas.abap")
	s.expect(1, "zcl_shelf.clas.abap is missing", "git", "commit", "-m", "half an object")
	s.write("src/zcl_shelf.clas.abap", s.must("git", "show", "HEAD:src/zcl_shelf.clas.abap")+"\n")
	s.expect(1, "zcl_shelf.clas.abap is missing", "git", "commit", "-m", "the other half is untracked")
	s.must("git", "rm", "-q", file)
	s.expect(0, "Passed", "git", "commit", "-m", "a whole object")
}

func TestPlainHook(t *testing.T) {
	s := newDemo(t).withProgram()
	const file = "src/zcl_shelf.clas.abap"
	edited := s.read(file) + "* a remark\n"
	s.write(file, edited+"* another ")
	s.installPlainHook("--staged")
	s.expect(1, "[trailing-whitespace, fixable]", "git", "commit", "-am", "refused")
	s.installPlainHook("--staged --fix")
	s.expect(0, "2 findings fixed", "git", "commit", "-am", "fixed")
	if got := s.must("git", "show", "HEAD:"+file); got != edited+"* another" || s.must("git", "status", "--porcelain") != "" || s.read(file) != got+"\n" {
		t.Errorf("the commit holds %q, and the working file %q", got, s.read(file))
	}
}
