package report

import (
	"io"

	"abaplint-files/lint"
)

// A gitlabIssue is an entry of a Code Quality report.
type gitlabIssue struct {
	Description string `json:"description"`
	CheckName   string `json:"check_name"`
	Fingerprint string `json:"fingerprint"`
	Severity    string `json:"severity"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
		} `json:"lines"`
	} `json:"location"`
}

func (r *Report) writeGitLab(out io.Writer) error {
	severities := map[lint.Severity]string{lint.Error: "major", lint.Warning: "minor", lint.Notice: "info"}
	issues := make([]gitlabIssue, len(r.Findings))
	for i, fingerprint := range r.fingerprints() {
		f := r.Findings[i]
		issues[i] = gitlabIssue{Description: Visible(f.Message), CheckName: f.Rule, Fingerprint: fingerprint, Severity: severities[f.Severity]}
		issues[i].Location.Path, issues[i].Location.Lines.Begin = f.Path, f.Line
	}
	return encodeJSON(out, issues)
}
