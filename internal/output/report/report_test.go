package report_test

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"

	"abaplint-files/internal/output/report"
	"abaplint-files/lint"
)

func render(t *testing.T, format string, findings ...lint.Finding) string {
	t.Helper()
	r := report.Report{Findings: findings, Files: len(findings), Rules: []*lint.Rule{
		{ID: "eol", Severity: lint.Warning, Manual: "Line ends.\n\nMore."}, {ID: "bom", Severity: lint.Notice, Manual: "A mark.\n\nWhy it matters."},
	}}
	var out strings.Builder
	if err := r.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func finding(path string, line int, severity lint.Severity) lint.Finding {
	return lint.Finding{Rule: "bom", Severity: severity, Path: path, Line: line, Column: 2, Message: "it is wrong"}
}

func many(count int, severity lint.Severity) []lint.Finding {
	findings := make([]lint.Finding, count)
	for i := range findings {
		findings[i] = finding(fmt.Sprintf("src/%s%05d.xml", severity, i), 1, severity)
	}
	return findings
}

func parseSARIF(t *testing.T, text string) *sarif.Run {
	t.Helper()
	log, err := sarif.FromString(text)
	if err != nil {
		t.Fatal(err)
	}
	return log.Runs[0]
}

func TestSARIF(t *testing.T) {
	const path = "my src/#ns#a:%2e ä?.sicf.xml"
	text := render(t, "sarif", finding(path, 3, lint.Notice), finding(path, 9, lint.Error))
	validateSARIF(t, text)
	validateSARIF(t, render(t, "sarif"))

	run := parseSARIF(t, text)
	first := run.Results[0]
	uri := *first.Locations[0].PhysicalLocation.ArtifactLocation.URI
	if parsed, err := url.Parse(uri); err != nil || parsed.Path != path || strings.ContainsAny(uri, " #?:ä") {
		t.Errorf("%s is not the encoded path: %v", uri, err)
	}
	if rule := run.Tool.Driver.Rules[first.RuleIndex]; *rule.ID != "bom" || !strings.Contains(*rule.Help.Markdown, "Why it matters") || first.Level != "note" {
		t.Errorf("the result does not lead to its rule's help:\n%s", text)
	}

	fingerprint := func(result *sarif.Result) string { return result.PartialFingerprints["primaryLocationLineHash"] }
	moved := finding(path, 30, lint.Notice)
	moved.Message = "reworded"
	if again := parseSARIF(t, render(t, "sarif", moved)).Results[0]; fingerprint(again) != fingerprint(first) || fingerprint(first) == fingerprint(run.Results[1]) {
		t.Error("fingerprints must survive moved lines, and tell findings apart")
	}
}

func TestLongListsAreCut(t *testing.T) {
	findings := slices.Concat(many(report.MaxSARIFResults, lint.Notice), many(12, lint.Error))
	text := render(t, "sarif", findings...)
	if strings.Count(text, `"ruleIndex"`) != report.MaxSARIFResults || strings.Count(text, "src/error") != 12 || !strings.Contains(text, "was cut") {
		t.Error("SARIF must keep the gravest findings, and say that it was cut")
	}
	text = render(t, "github", findings...)
	if strings.Count(text, "::error ") != 10 || strings.Count(text, "::notice ") != 10 || strings.Count(text, "src/error") != 12 || !strings.Contains(text, "were cut") {
		t.Errorf("annotations:\n%s", text)
	}
	if text = render(t, "markdown", many(5000, lint.Warning)...); len(text) > 1<<20 || !strings.Contains(text, "cut to the 200 gravest of 5000") {
		t.Errorf("the summary has %d bytes", len(text))
	}
}

func TestNamesAndValuesStayText(t *testing.T) {
	const hostile = "::error::a,b=%0A\n::set-output name=x::y\r\x1b[2J\u009b\u202e\xff ##[group] <img src=x> [a](https://b) `c` | @d"
	findings := slices.Repeat([]lint.Finding{{Rule: "bom", Severity: lint.Error, Path: hostile, Line: 1, Column: 1, Message: hostile, Before: hostile, After: hostile}}, 11)
	for _, format := range report.Formats() {
		text := render(t, format, findings...)
		if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }) || strings.Contains(text, "##[") || strings.ToValidUTF8(text, "") != text {
			t.Errorf("%s lets something through:\n%q", format, text)
		}
		for line := range strings.Lines(text) {
			properties, _, _ := strings.Cut(strings.TrimPrefix(line, "::error file="), "::")
			isOurs := format == "github" && strings.HasSuffix(properties, ",line=1,col=1,title=bom") && strings.Count(properties, ",") == 3 && !strings.Contains(line, "%0A")
			if strings.HasPrefix(strings.TrimSpace(line), "::") && !isOurs {
				t.Errorf("%s has the workflow command %q", format, line)
			}
		}
	}
	if text := render(t, "markdown", findings[0]); strings.Contains(text, "<") || strings.Contains(text, "](") || strings.Contains(text, "`c`") || strings.Contains(text, "https:") {
		t.Errorf("markup got through:\n%s", text)
	}

	// Programs get the name back as it is.
	var parsed struct{ Findings []struct{ Path string } }
	if err := json.Unmarshal([]byte(render(t, "json", findings[0])), &parsed); err != nil || parsed.Findings[0].Path != strings.ToValidUTF8(hostile, "\uFFFD") {
		t.Errorf("JSON: %+v, %v", parsed, err)
	}
	var checkstyle struct {
		Errors []struct{} `xml:"file>error"`
	}
	if err := xml.Unmarshal([]byte(render(t, "checkstyle", findings...)), &checkstyle); err != nil || len(checkstyle.Errors) != len(findings) {
		t.Errorf("checkstyle: %+v, %v", checkstyle, err)
	}
}
