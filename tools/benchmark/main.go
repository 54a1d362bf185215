//go:build unix

// Benchmark times abaplint-files on any repositories, beside the time that Git
// takes to read the same files. It works on copies.
//
//	go run ./tools/benchmark [flags] REPOSITORY...
//
// docs/performance.md has the method and the current figures.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A benchCase measures and prints some rows of the table.
type benchCase struct {
	name    string
	measure func(*bench) error

	onEach    bool // of the repositories, and not just the first
	onRequest bool
}

// Editing comes last, because it raises this program's own memory; see script.
func benchCases() []benchCase {
	return []benchCase{
		{name: "full", measure: (*bench).fullCheck, onEach: true},
		{name: "rev", measure: (*bench).revision, onEach: true},
		{name: "staged", measure: (*bench).staged, onEach: true},
		{name: "version", measure: (*bench).version},
		{name: "tenfold", measure: (*bench).tenfold},
		{name: "model", measure: (*bench).model},
		{name: "large", measure: (*bench).largeFile},
		{name: "fix", measure: (*bench).fixAll},
		{name: "peers", measure: (*bench).peers, onRequest: true},
		{name: "lsp", measure: (*bench).editing},
	}
}

func main() {
	log.SetFlags(0)
	// The benchmark calls itself to spoil its own copy.
	if copied := os.Getenv(spoilVariable); copied != "" {
		if err := spoilAll(copied); err != nil {
			log.Fatal(err)
		}
		return
	}
	var b bench
	flag.IntVar(&b.runs, "runs", 11, "how often to time each case; quick ones get more turns, and slow ones fewer")
	flag.StringVar(&b.scratch, "keep", "", "keep the copies in this `folder`, and use those that are there")
	flag.StringVar(&b.product, "product", "", "time this `program`, instead of building one")
	only := flag.String("only", "", "run only these `cases`, separated by commas")
	flag.Parse()
	if flag.NArg() == 0 {
		log.Fatal("usage: go run ./tools/benchmark [flags] REPOSITORY...")
	}
	cases, err := choose(*only)
	if err == nil {
		err = b.run(cases, flag.Args())
	}
	if err != nil {
		log.Fatal(err)
	}
}

func choose(only string) ([]benchCase, error) {
	cases := benchCases()
	if only == "" {
		return slices.DeleteFunc(cases, func(c benchCase) bool { return c.onRequest }), nil
	}
	var known []string
	for _, c := range cases {
		known = append(known, c.name)
	}
	names := strings.Split(only, ",")
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("there is no case %q; the cases are: %s", name, strings.Join(known, ", "))
		}
	}
	return slices.DeleteFunc(cases, func(c benchCase) bool { return !slices.Contains(names, c.name) }), nil
}

func (b *bench) run(cases []benchCase, repositories []string) error {
	temporary, err := os.MkdirTemp("", "abaplint-files-benchmark")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temporary)
	if err := b.setUp(temporary); err != nil {
		return err
	}
	fmt.Println("| Case | Median | CPU time | Peak memory | Ratio |\n|---|--:|--:|--:|---|")
	for _, c := range cases {
		for _, repository := range repositories {
			if b.source, err = filepath.Abs(repository); err != nil {
				return err
			}
			if err := c.measure(b); err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
			if !c.onEach {
				break
			}
		}
	}
	return nil
}

// setUp builds the product as a release does, unless one is given.
func (b *bench) setUp(temporary string) (err error) {
	if b.scratch == "" {
		b.scratch = temporary
	}
	if b.scratch, err = filepath.Abs(b.scratch); err != nil {
		return err
	}
	if b.product != "" {
		b.product, err = filepath.Abs(b.product)
		return err
	}
	b.product = filepath.Join(temporary, "abaplint-files")
	build := exec.Command("go", "build", "-ldflags=-s -w", "-o", b.product, "./cmd/abaplint-files")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return fmt.Errorf("building from the root of the project: %w", err)
	}
	return nil
}
