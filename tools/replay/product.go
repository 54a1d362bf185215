package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"sync"
)

// A product runs abaplint-files, once for each commit however many rows name it.
type product struct {
	binary, scratch string
	checks          memo[[]finding]
	fixes           memo[string]
}

type finding struct {
	Rule, Severity, Path, Message string
}

// check returns the errors and warnings of a commit, at default settings.
func (p *product) check(c clone, commit string) ([]finding, error) {
	return p.checks.once(c, commit, func() ([]finding, error) {
		text, err := p.run(string(c), "--rev="+commit, "--output-format=json")
		if err != nil {
			return nil, err
		}
		var report struct{ Findings []finding }
		err = json.Unmarshal(text, &report)
		return slices.DeleteFunc(report.Findings, func(f finding) bool { return f.Severity == "notice" }), err
	})
}

// fix returns a folder that holds a commit's files with every fix applied.
func (p *product) fix(c clone, commit string) (string, error) {
	return p.fixes.once(c, commit, func() (string, error) {
		dir, err := os.MkdirTemp(p.scratch, "")
		if err != nil {
			return "", err
		}
		if err := c.export(commit, dir); err != nil {
			return "", err
		}
		_, err = p.run(dir, "--fix", "--unsafe-fixes", "--abapgit-version=latest")
		return dir, err
	})
}

func (p *product) run(dir string, args ...string) ([]byte, error) {
	command := exec.Command(p.binary, append(args, "--fail-on=never")...)
	command.Dir = dir
	return output(command)
}

// A memo computes one value for each commit. It is safe for concurrent use.
type memo[T any] struct{ values sync.Map }

func (m *memo[T]) once(c clone, commit string, compute func() (T, error)) (T, error) {
	value, _ := m.values.LoadOrStore([2]string{string(c), commit}, sync.OnceValues(compute))
	return value.(func() (T, error))()
}
