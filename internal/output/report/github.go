package report

import (
	"fmt"
	"io"
	"strings"

	"abaplint-files/lint"
)

// maxAnnotations is how many GitHub shows of each severity for one step.
const maxAnnotations = 10

// writeGitHub prints workflow commands. Errors and warnings beyond the limit become plain lines of the log.
func (r *Report) writeGitHub(out io.Writer) {
	data := strings.NewReplacer("%", "%25")
	property := strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
	plain := *r
	plain.Color, plain.Locate = false, nil
	annotated := map[lint.Severity]int{}
	cut := 0
	for _, f := range r.Findings {
		if annotated[f.Severity] == maxAnnotations {
			if cut++; f.Severity > lint.Notice || r.ListNotices {
				plain.writeLine(out, f)
			}
			continue
		}
		annotated[f.Severity]++
		fmt.Fprintf(out, "::%s file=%s,line=%d,col=%d,title=%s::%s\n",
			f.Severity, property.Replace(Visible(f.Path)), f.Line, f.Column, property.Replace(f.Rule), data.Replace(Visible(f.Message)))
	}
	if cut > 0 {
		fmt.Fprintf(out, "The annotations were cut: GitHub shows %d of each severity, which leaves out %d.\n", maxAnnotations, cut)
	}
	for _, line := range r.summary() {
		fmt.Fprintln(out, line)
	}
}
