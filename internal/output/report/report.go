// Package report prints findings for people and for other programs.
//
// File names and values come from the repository under check, so each format
// keeps them as plain text: see [Visible]. SARIF has structs of its own here,
// because go-sarif links net/http and does not percent-encode paths.
package report

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"strings"

	"abaplint-files/lint"
)

// A Report is the outcome of a run, and what is needed to print it.
type Report struct {
	Findings []lint.Finding // in path order
	Rules    []*lint.Rule
	Version  string // of the program

	Files     int // how many were checked
	XMLFiles  int // how many of those are an object's XML metadata; see [CountXML]
	Fixed     int
	Baselined int
	Stale     int // entries of the baseline

	// The rest concerns text and concise output.
	Color       bool
	DryRun      bool                     // the fixes went into a patch
	NoFixes     bool                     // the command has no --fix to speak of
	ListNotices bool                     // instead of counting them
	Locate      func(path string) string // turns a finding's path into one that the user can open
	Nothing     string                   // what to say if no file was checked
}

// Formats lists the output formats.
func Formats() []string {
	return []string{"text", "concise", "json", "sarif", "github", "gitlab", "checkstyle", "markdown"}
}

// CheckFormat returns an error that lists the formats if there is none of that name.
func CheckFormat(name string) error {
	if !slices.Contains(Formats(), name) {
		return fmt.Errorf("unknown output format %q; the output formats are: %s", name, strings.Join(Formats(), ", "))
	}
	return nil
}

// Write prints the report in one of the [Formats].
func (r *Report) Write(w io.Writer, format string) error {
	out := bufio.NewWriterSize(w, 1<<16)
	var err error
	switch format {
	case "text":
		r.writeText(out)
	case "concise":
		r.writeConcise(out)
	case "json":
		err = r.writeJSON(out)
	case "sarif":
		err = r.writeSARIF(out)
	case "github":
		r.writeGitHub(out)
	case "gitlab":
		err = r.writeGitLab(out)
	case "checkstyle":
		err = r.writeCheckstyle(out)
	case "markdown":
		r.writeMarkdown(out)
	default:
		err = CheckFormat(format)
	}
	return cmp.Or(err, out.Flush())
}

// Count returns the number of findings of a severity.
func (r *Report) Count(severity lint.Severity) int {
	return r.countIf(func(f *lint.Finding) bool { return f.Severity == severity })
}

func (r *Report) countIf(test func(*lint.Finding) bool) int {
	count := 0
	for i := range r.Findings {
		if test(&r.Findings[i]) {
			count++
		}
	}
	return count
}

// gravest returns the indexes of at most limit findings, in path order, and drops the mildest first.
func (r *Report) gravest(limit int) []int {
	var kept []int
	for severity := lint.Error; severity >= lint.Notice; severity-- {
		for i, f := range r.Findings {
			if f.Severity == severity && len(kept) < limit {
				kept = append(kept, i)
			}
		}
	}
	slices.Sort(kept)
	return kept
}

// fingerprints identifies each finding by what does not change when lines move.
func (r *Report) fingerprints() []string {
	prints := make([]string, len(r.Findings))
	seen := map[string]int{}
	for i, f := range r.Findings {
		key := f.Rule + "\x00" + f.Path + "\x00" + f.Subject
		sum := sha256.Sum256(fmt.Appendf(nil, "%s\x00%d", key, seen[key]))
		prints[i] = hex.EncodeToString(sum[:16])
		seen[key]++
	}
	return prints
}

// Plural returns "1 file" or "2 files".
func Plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}
