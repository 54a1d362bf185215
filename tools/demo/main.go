// Demo shows the findings in a small repository that was typed by hand, and their fix. It works on a copy.
package main

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"abaplint-files/cmd"
	_ "abaplint-files/formats/abapgit"
)

//go:embed all:testdata/library
var embedded embed.FS

func main() {
	if err := inCopy(func() error { return show(os.Stdout) }); err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

func inCopy(run func() error) error {
	library, err := fs.Sub(embedded, "testdata/library")
	if err != nil {
		return err
	}
	home, err := os.Getwd()
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "abaplint-files-demo")
	if err != nil {
		return err
	}
	if err = errors.Join(os.CopyFS(folder, library), os.Chdir(folder)); err == nil {
		err = run()
	}
	return errors.Join(err, os.Chdir(home), os.RemoveAll(folder))
}

func show(out io.Writer) error {
	for _, step := range []struct {
		args   string
		status int
	}{{"", 1}, {" --fix --unsafe-fixes", 0}} {
		fmt.Fprintf(out, "$ abaplint-files%s\n", step.args)
		if status := cmd.Main(strings.Fields(step.args), nil, out, out); status != step.status {
			return fmt.Errorf("exit status %d", status)
		}
		fmt.Fprintln(out)
	}
	const created = "src/zcx_overdue.clas.xml"
	text, err := os.ReadFile(created)
	fmt.Fprintf(out, "$ cat %s\n%s", created, strings.TrimPrefix(string(text), "\uFEFF"))
	return err
}
