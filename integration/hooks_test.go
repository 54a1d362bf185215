package integration_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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

func TestPreCommitFramework(t *testing.T) {
	if _, err := exec.LookPath("pre-commit"); err != nil {
		t.Skip("pre-commit is not installed")
	}
	hooks, s := publish(t), newDemo(t)
	// pre-commit builds the hook in a GOPATH of its own, which need not download anything.
	s = s.with("PRE_COMMIT_HOME="+t.TempDir(), "GOMODCACHE="+s.must("go", "env", "GOMODCACHE"), "PATH="+build(t)+string(filepath.ListSeparator)+os.Getenv("PATH"))
	use := func(id string) {
		s.write(".pre-commit-config.yaml", fmt.Sprintf("repos:\n- repo: file://%s\n  rev: %s\n  hooks:\n  - id: %s\n", hooks.dir, hooks.must("git", "rev-parse", "HEAD"), id))
		s.must("git", "add", ".pre-commit-config.yaml")
	}
	use("abaplint-files")
	s.must("pre-commit", "install")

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
	s.must("git", "add", file)
	s.expect(0, "Passed", "git", "commit", "-m", "accepted")

	s.must("git", "rm", "-q", "src/zcl_shelf.clas.abap")
	s.expect(1, "zcl_shelf.clas.abap is missing", "git", "commit", "-m", "half an object")
	s.must("git", "rm", "-q", file)
	s.expect(0, "Passed", "git", "commit", "-m", "a whole object")
}

// TestPlainHook uses the hook as docs/hooks.md gives it.
func TestPlainHook(t *testing.T) {
	s := newDemo(t).with("PATH=" + build(t) + string(filepath.ListSeparator) + os.Getenv("PATH"))
	install := func(flags string) {
		s.must("sh", "-c", `printf '#!/bin/sh\nexec abaplint-files `+flags+`\n' > .git/hooks/pre-commit; chmod +x .git/hooks/pre-commit`)
	}
	const file = "src/zcl_shelf.clas.abap"
	edited := s.read(file) + "* a remark\n"
	s.write(file, edited+"* another ")
	install("--staged")
	s.expect(1, "[trailing-whitespace, fixable]", "git", "commit", "-am", "refused")
	install("--staged --fix")
	s.expect(0, "2 findings fixed", "git", "commit", "-am", "fixed")
	if got := s.must("git", "show", "HEAD:"+file); got != edited+"* another" || s.must("git", "status", "--porcelain") != "" || s.read(file) != got+"\n" {
		t.Errorf("the commit holds %q, and the working file %q", got, s.read(file))
	}
}
