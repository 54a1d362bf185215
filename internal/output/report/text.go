package report

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"

	"abaplint-files/lint"
)

const (
	// excerptsPerRule keeps a repository with one fault in every file readable.
	excerptsPerRule = 10

	// manyFindings is the length of a list that deserves a count by rule.
	manyFindings = 20
)

func (r *Report) paint(text string, attributes ...color.Attribute) string {
	if !r.Color {
		return text
	}
	paint := color.New(attributes...)
	paint.EnableColor()
	return paint.Sprint(text)
}

func colorOf(severity lint.Severity) color.Attribute {
	switch severity {
	case lint.Error:
		return color.FgRed
	case lint.Warning:
		return color.FgYellow
	default:
		return color.FgCyan
	}
}

func (r *Report) writeText(out io.Writer) {
	listed := 0
	excerpts := map[string]int{}
	for _, f := range r.Findings {
		if r.folds(f.Severity) {
			continue
		}
		listed++
		r.writeLine(out, f)
		if excerpts[f.Rule]++; excerpts[f.Rule] <= excerptsPerRule && f.Before+f.After != "" {
			r.writeExcerpt(out, f)
		}
	}
	if listed > 0 {
		fmt.Fprintln(out)
	}
	for _, c := range r.countsByRule() {
		if c.severity > lint.Notice && listed > manyFindings {
			fmt.Fprintf(out, "%s  %-20s %s\n", r.paint(fmt.Sprintf("%13s", Plural(c.count, c.severity.String())), colorOf(c.severity)), c.rule, r.ruleSummary(c.rule))
		}
	}
	if r.Count(lint.Notice) > 0 && (!r.ListNotices || listed > manyFindings) {
		fmt.Fprintln(out, r.noticeLine())
	}
	for _, line := range r.summary() {
		fmt.Fprintln(out, r.paint(line, color.Bold))
	}
}

// writeConcise prints the findings alone, so that a sound repository gives no output.
func (r *Report) writeConcise(out io.Writer) {
	for _, f := range r.Findings {
		if !r.folds(f.Severity) {
			r.writeLine(out, f)
		}
	}
}

// folds reports whether findings of a severity are left out of the list.
func (r *Report) folds(severity lint.Severity) bool {
	return severity == lint.Notice && !r.ListNotices
}

func (r *Report) writeLine(out io.Writer, f lint.Finding) {
	path := f.Path
	if r.Locate != nil {
		path = r.Locate(path)
	}
	tag := f.Rule
	switch f.Fix {
	case lint.SafeFix:
		tag += ", fixable"
	case lint.UnsafeFix:
		tag += ", unsafe fix"
	case lint.NoFix:
	}
	fmt.Fprintf(out, "%s %s %s %s\n",
		r.paint(fmt.Sprintf("%s:%d:%d:", leadingPath(path), f.Line, f.Column), color.Bold),
		r.paint(f.Severity.String()+":", color.Bold, colorOf(f.Severity)),
		Visible(f.Message),
		r.paint("["+tag+"]", color.Faint))
}

func (r *Report) writeExcerpt(out io.Writer, f lint.Finding) {
	number := fmt.Sprintf("%5d", f.Line)
	line := f.Before + f.After
	// Blanks at the end of a line are as invisible as a CR.
	visible := strings.TrimRight(line, " ")
	if strings.TrimSpace(f.After) == "" {
		line = visible + strings.Repeat("·", len(line)-len(visible))
	}
	fmt.Fprintf(out, "%s %s\n", r.paint(number+" |", color.Faint), Visible(line))
	fmt.Fprintf(out, "%s %s%s\n",
		r.paint(strings.Repeat(" ", len(number))+" |", color.Faint),
		strings.Repeat(" ", utf8.RuneCountInString(Visible(f.Before))),
		r.paint("^", color.Bold, colorOf(f.Severity)))
}
