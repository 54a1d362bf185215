package cmd_test

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"

	"abaplint-files/cmd"
	"abaplint-files/internal/testkit/corpus"
	"abaplint-files/lint"
)

// TestCheckUnderAnUnknownRuleIsTold runs itself again, because a format stays registered for the life of a process.
func TestCheckUnderAnUnknownRuleIsTold(t *testing.T) {
	const inChild = "ABAPLINT_FILES_TEST_CHILD"
	if os.Getenv(inChild) == "" {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), inChild+"=1")
		if output, err := child.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return
	}
	handler := &lint.Handler{Kind: func(lint.Name) lint.Kind { return lint.Kind{Role: lint.Metadata} }}
	lint.MustRegister(&lint.Format{
		ID: "plain", Description: "Any file", Marker: ".plain",
		Handler: func(string) *lint.Handler { return handler },
		Checks:  map[string]lint.Check{"object-names": {File: func(*lint.Pass, *lint.File) {}}},
	})
	var stdout, stderr bytes.Buffer
	cmd.Main([]string{corpus.FolderWith(t, map[string]string{".plain": "", "za.prog.meta": "a\n"})}, strings.NewReader(""), &stdout, &stderr)
	if want := `a check for the rule "object-names", but there is no such rule`; !strings.Contains(stderr.String(), want) {
		t.Errorf("stderr lacks %q:\n%s", want, &stderr)
	}
}
