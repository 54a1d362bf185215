//go:build unix

// Benchmark times abaplint-files on any Git repository, beside the cost of merely
// reading its files and beside the peers on the PATH. It works on a copy.
//
//	go run ./tools/benchmark [-runs N] REPOSITORY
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
)

func main() {
	log.SetFlags(0)
	// The benchmark calls itself to spoil its own copy.
	if copied := os.Getenv(spoilVariable); copied != "" {
		if err := spoilAll(copied); err != nil {
			log.Fatal(err)
		}
		return
	}
	runs := flag.Int("runs", 11, "how often to time each case; the peers and --fix get a third")
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: go run ./tools/benchmark [-runs N] REPOSITORY")
	}
	if err := benchmark(flag.Arg(0), *runs); err != nil {
		log.Fatal(err)
	}
}

func benchmark(repository string, runs int) error {
	scratch, err := os.MkdirTemp("", "abaplint-files-benchmark")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := &bench{scratch: scratch, product: filepath.Join(scratch, "abaplint-files"), runs: runs}
	build := exec.Command("go", "build", "-o", b.product, "./cmd/abaplint-files")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return fmt.Errorf("building from the root of the project: %w", err)
	}
	if b.source, err = filepath.Abs(repository); err != nil {
		return err
	}
	fmt.Println("| Case | Median | Peak memory | Ratio |\n|---|--:|--:|---|")
	// Editing comes last, because it raises this program's own memory; see script.
	for _, group := range []func() error{b.fullCheck, b.staged, b.tenfold, b.largeFile, b.fixAll, b.editing} {
		if err := group(); err != nil {
			return err
		}
	}
	return nil
}
