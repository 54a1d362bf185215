// Replay runs abaplint-files on commits of real repositories, and prints a line
// for each row of a table, and the totals.
//
//	go run ./tools/replay [flags] CLONES TABLE
//
// CLONES is a folder with a clone named OWNER+NAME for each repository. TABLE is
// tab-separated, and its header tells which of two kinds it is:
//
//	repository failing repaired paths cause caught_by    failed pulls
//	repository before after path                         round trips
//
// The exit status is 1 if a row could not be replayed or a finding that the table
// records is lost, and 2 if the run itself failed.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

type options struct {
	binary, repository, path string
	diff, open               bool
	jobs                     int
}

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) int {
	var o options
	flags := flag.NewFlagSet("replay", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.StringVar(&o.binary, "binary", "", "the `program` to run (default: build ./cmd/abaplint-files)")
	flags.StringVar(&o.repository, "repo", "", "only rows whose repository contains this `text`")
	flags.StringVar(&o.path, "path", "", "only rows with a path that contains this `text`")
	flags.BoolVar(&o.diff, "diff", false, "show how a fixed file differs from the system's")
	flags.BoolVar(&o.open, "open", false, "leave out the lines of rows that hold")
	flags.IntVar(&o.jobs, "jobs", runtime.NumCPU(), "how many rows to replay at once")
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: go run ./tools/replay [flags] CLONES TABLE")
		flags.PrintDefaults()
	}
	if flags.Parse(args) != nil {
		return 2
	}
	if flags.NArg() != 2 || o.jobs < 1 {
		flags.Usage()
		return 2
	}
	totals, err := replay(flags.Arg(0), flags.Arg(1), o, stdout)
	switch {
	case err != nil:
		fmt.Fprintln(stderr, "replay:", err)
		return 2
	case totals[broken]+totals[lost] > 0:
		return 1
	}
	return 0
}

// A verdict is the first word of a row's line.
type verdict string

const (
	caught    verdict = "caught"    // a rule that the table names gives a finding
	candidate verdict = "candidate" // the table names no rule; a reader must judge the findings
	missed    verdict = "missed"
	lost      verdict = "LOST" // no rule that the table names gives a finding
	same      verdict = "same"
	differs   verdict = "differs"
	broken    verdict = "ERROR"
)

type result struct {
	verdict verdict
	title   string
	detail  string // whole lines
}

func replay(clones, file string, o options, out io.Writer) (map[verdict]int, error) {
	t, err := readTable(file)
	if err != nil {
		return nil, err
	}
	scratch, err := os.MkdirTemp("", "abaplint-files-replay")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	p := &product{scratch: scratch}
	var judge func(clone, row) (result, error)
	switch {
	case t.has("repository", "failing", "repaired", "paths", "cause", "caught_by"):
		judge = p.failure
	case t.has("repository", "before", "after", "path"):
		judge = func(c clone, r row) (result, error) { return p.roundTrip(c, r, o.diff) }
	default:
		return nil, fmt.Errorf("%s has the columns neither of failed pulls nor of round trips", file)
	}
	rows := slices.DeleteFunc(t.rows, func(r row) bool {
		return !containsFold(r.cells["repository"], o.repository) || !containsFold(r.cells["paths"]+r.cells["path"], o.path)
	})
	if len(rows) == 0 {
		return nil, errors.New("no row to replay")
	}
	if p.binary, err = locate(o.binary, scratch); err != nil {
		return nil, err
	}

	totals := map[verdict]int{}
	for i, pending := range start(rows, o.jobs, func(r row) result {
		res, err := judge(clone(filepath.Join(clones, strings.ReplaceAll(r.cells["repository"], "/", "+"))), r)
		if err != nil {
			return result{verdict: broken, title: err.Error()}
		}
		return res
	}) {
		res := <-pending
		totals[res.verdict]++
		if !o.open || res.verdict != caught && res.verdict != same {
			fmt.Fprintf(out, "%-9s %3d %s %s\n%s", res.verdict, rows[i].line, rows[i].cells["repository"], res.title, res.detail)
		}
	}
	var counts []string
	for _, v := range []verdict{caught, candidate, missed, lost, same, differs, broken} {
		if totals[v] > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", totals[v], v))
		}
	}
	fmt.Fprintf(out, "Of %d: %s\n", len(rows), strings.Join(counts, ", "))
	return totals, nil
}

// start works through the rows, a few at once, and returns where each result will arrive.
func start(rows []row, jobs int, work func(row) result) []chan result {
	results := make([]chan result, len(rows))
	queue := make(chan int, len(rows))
	for i := range rows {
		results[i] = make(chan result, 1)
		queue <- i
	}
	close(queue)
	for range jobs {
		go func() {
			for i := range queue {
				results[i] <- work(rows[i])
			}
		}()
	}
	return results
}

// locate returns the absolute path of the program, which it builds if none is named.
func locate(binary, scratch string) (string, error) {
	if binary == "" {
		binary = filepath.Join(scratch, "abaplint-files.exe") // Windows needs the suffix, and others ignore it.
		if _, err := output(exec.Command("go", "build", "-o", binary, "abaplint-files/cmd/abaplint-files")); err != nil {
			return "", err
		}
	}
	binary, err := exec.LookPath(binary)
	if err != nil {
		return "", err
	}
	return filepath.Abs(binary)
}

func containsFold(text, part string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(part))
}
