package cmd_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"

	"abaplint-files/cmd"
)

// A jsonReport is the documented JSON output.
type jsonReport struct {
	Findings []jsonFinding
	Summary  struct{ Files, Errors, Warnings, Notices, Fixed, Baselined int }
}

type jsonFinding struct {
	Rule, Severity, Path, Message, Fix string
	Line, Column                       int
}

// runCommand runs the command in this process, and fails the test on exit status 2.
func runCommand(tb testing.TB, args ...string) (stdout string) {
	tb.Helper()
	var out, errors bytes.Buffer
	if status := cmd.Main(args, strings.NewReader(""), &out, &errors); status > 1 {
		tb.Fatalf("abaplint-files %q: exit status %d: %s", args, status, &errors)
	}
	return out.String()
}

func runJSON(tb testing.TB, args ...string) jsonReport {
	tb.Helper()
	var report jsonReport
	if err := json.Unmarshal([]byte(runCommand(tb, append(args, "--output-format", "json")...)), &report); err != nil {
		tb.Fatal(err)
	}
	return report
}

// gitApply applies a patch in a folder outside Git, with no configuration in force.
func gitApply(tb testing.TB, folder, patch string) {
	tb.Helper()
	apply := exec.Command("git", "apply", "--allow-empty", "--whitespace=nowarn")
	apply.Dir, apply.Stdin = folder, strings.NewReader(patch)
	apply.Env = append(os.Environ(), "GIT_CONFIG_NOSYSTEM=1", "GIT_CONFIG_GLOBAL="+os.DevNull)
	if output, err := apply.CombinedOutput(); err != nil {
		tb.Fatalf("git apply in %s: %v\n%.2000s", folder, err, output)
	}
}

// differences returns the paths that two trees do not have alike.
func differences(a, b map[string]string) []string {
	var paths []string
	for path, text := range a {
		if other, ok := b[path]; !ok || other != text {
			paths = append(paths, path)
		}
	}
	for path := range b {
		if _, ok := a[path]; !ok {
			paths = append(paths, path)
		}
	}
	return paths
}
