package cmd_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"abaplint-files/cmd"
	_ "abaplint-files/formats/abapgit"
	_ "abaplint-files/formats/aff"
	_ "abaplint-files/formats/gcts"
)

var update = flag.Bool("update", false, "rewrite the expectations with what the command prints")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"abaplint-files": func() { os.Exit(cmd.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
	})
}

// TestScripts runs testdata/script. Each script starts with the folder "sound",
// a copy of the demo repository, and has these commands besides testscript's own:
//
//	status N ARG...     run abaplint-files, and expect the exit status N
//	unescape FILE...    drop the final newline, then resolve Go escapes such as \r and \ufeff
//	replace FILE OLD NEW   replace every OLD, which must occur; both may have escapes
//	copytree FROM TO    copy a folder
func TestScripts(t *testing.T) {
	demo, err := filepath.Abs("../testdata/demo")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		UpdateScripts:       *update,
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("HOME", filepath.Join(env.WorkDir, ".home"))
			env.Setenv("GIT_CONFIG_NOSYSTEM", "1")
			for _, role := range []string{"AUTHOR", "COMMITTER"} {
				env.Setenv("GIT_"+role+"_NAME", "test")
				env.Setenv("GIT_"+role+"_EMAIL", "test@example.invalid")
			}
			return os.CopyFS(filepath.Join(env.WorkDir, "sound"), os.DirFS(demo))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status":   expectStatus,
			"unescape": unescapeFiles,
			"replace":  replaceInFile,
			"copytree": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(os.CopyFS(ts.MkAbs(args[1]), os.DirFS(ts.MkAbs(args[0]))))
			},
		},
	})
}

func expectStatus(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	if err := ts.Exec("abaplint-files", args[1:]...); err != nil {
		exit, ok := err.(*exec.ExitError) //nolint:errorlint // testscript does not wrap it
		if !ok {
			ts.Fatalf("%v", err)
		}
		status = exit.ExitCode()
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

func unescapeFiles(ts *testscript.TestScript, _ bool, files []string) {
	for _, file := range files {
		ts.Check(os.WriteFile(ts.MkAbs(file), []byte(unescape(ts, strings.TrimSuffix(ts.ReadFile(file), "\n"))), 0o644))
	}
}

func replaceInFile(ts *testscript.TestScript, _ bool, args []string) {
	text, old := ts.ReadFile(args[0]), unescape(ts, args[1])
	if !strings.Contains(text, old) {
		ts.Fatalf("%s does not hold %q", args[0], old)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(text, old, unescape(ts, args[2]))), 0o644))
}

func unescape(ts *testscript.TestScript, text string) string {
	plain, err := strconv.Unquote(`"` + strings.NewReplacer(`"`, `\"`, "\n", `\n`).Replace(text) + `"`)
	ts.Check(err)
	return plain
}
