package report

import (
	"fmt"
	"io"
	"strings"

	"abaplint-files/lint"
)

// maxRows and maxCell keep the report far below the 1 MiB of a GitHub job summary.
const (
	maxRows = 200
	maxCell = 400
)

func (r *Report) writeMarkdown(out io.Writer) {
	fmt.Fprintf(out, "## abaplint-files\n\n%s\n", strings.Join(r.summary(), " "))
	if r.Count(lint.Notice) > 0 {
		fmt.Fprintf(out, "\n%s\n", r.noticeLine())
	}
	if len(r.Findings) > r.Count(lint.Notice) {
		fmt.Fprint(out, "\n| Count | Severity | Rule | Finds |\n|--:|---|---|---|\n")
	}
	for _, c := range r.countsByRule() {
		if c.severity > lint.Notice {
			fmt.Fprintf(out, "| %d | %s | `%s` | %s |\n", c.count, c.severity, c.rule, r.ruleSummary(c.rule))
		}
	}
	listed := len(r.Findings)
	if !r.ListNotices {
		listed -= r.Count(lint.Notice)
	}
	if listed == 0 {
		return
	}
	fmt.Fprint(out, "\n| Place | Severity | Rule | Message |\n|---|---|---|---|\n")
	for _, i := range r.gravest(min(listed, maxRows)) {
		f := r.Findings[i]
		fmt.Fprintf(out, "| %s:%d | %s | `%s` | %s |\n", markdownText(f.Path), f.Line, f.Severity, f.Rule, markdownText(f.Message))
	}
	if listed > maxRows {
		fmt.Fprintf(out, "\nThe list was cut to the %d gravest of %d findings.\n", maxRows, listed)
	}
}

// markdownText writes as a numeric reference all punctuation that could start markup or a link.
func markdownText(text string) string {
	var out strings.Builder
	for i, r := range Visible(text) {
		switch {
		case i >= maxCell:
			return out.String() + "..."
		case strings.ContainsRune("\\`*_[]<>&|~!#@:$", r), r == '.' && strings.HasSuffix(strings.ToLower(out.String()), "www"):
			fmt.Fprintf(&out, "&#%d;", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
