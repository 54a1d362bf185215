package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"abaplint-files/lint"
)

// summary returns the closing sentences. The last says what --fix can mend.
func (r *Report) summary() []string {
	if r.Files == 0 && len(r.Findings) == 0 && r.Nothing != "" {
		return []string{r.Nothing}
	}
	var counts []string
	for severity := lint.Error; severity >= lint.Notice; severity-- {
		if count := r.Count(severity); count > 0 {
			counts = append(counts, Plural(count, severity.String()))
		}
	}
	outcome := cmp.Or(strings.Join(counts, ", "), "no findings")
	if r.Fixed > 0 {
		verb := "fixed"
		if r.DryRun {
			verb = "fixed by the patch"
		}
		outcome = fmt.Sprintf("%s %s, %s left", Plural(r.Fixed, "finding"), verb, cmp.Or(strings.Join(counts, ", "), "none"))
	}
	if r.Baselined > 0 {
		outcome += fmt.Sprintf(" (and %d in the baseline)", r.Baselined)
	}
	lines := append(r.clientAdvice(), fmt.Sprintf("Checked %s: %s.", Plural(r.Files, "file"), outcome))

	safe := r.countIf(func(f *lint.Finding) bool { return f.Fix == lint.SafeFix })
	unsafe := r.countIf(func(f *lint.Finding) bool {
		return f.Fix == lint.UnsafeFix && (f.Severity > lint.Notice || r.ListNotices)
	})
	switch {
	case r.NoFixes:
	case unsafe > 0:
		lines = append(lines, fmt.Sprintf("%d fixable with --fix, and %d more with --fix --unsafe-fixes.", safe, unsafe))
	case safe > 0 || len(r.Findings) > r.Count(lint.Notice):
		lines = append(lines, fmt.Sprintf("%d fixable with --fix.", safe))
	}
	return lines
}

// noticeLine counts the notices by rule. A rule's summary describes its graver
// findings and would be untrue of them.
func (r *Report) noticeLine() string {
	const mostRules = 4
	var counts []string
	others := 0
	for _, c := range r.countsByRule() {
		if c.severity == lint.Notice && len(counts) < mostRules {
			counts = append(counts, fmt.Sprintf("%d %s", c.count, c.rule))
		} else if c.severity == lint.Notice {
			others += c.count
		}
	}
	if others > 0 {
		counts = append(counts, Plural(others, "other"))
	}
	line := "Notices, which are advice or depend on a version: " + strings.Join(counts, ", ") + "."
	if !r.ListNotices {
		line = strings.TrimSuffix(line, ".") + "; --notices lists them."
	}
	return line
}

// A ruleCount is the number of a rule's findings of one severity.
type ruleCount struct {
	rule     string
	severity lint.Severity
	count    int
}

// countsByRule puts the gravest first, and among those the most frequent.
func (r *Report) countsByRule() []ruleCount {
	var counts []ruleCount
	for _, f := range r.Findings {
		i := slices.IndexFunc(counts, func(c ruleCount) bool { return c.severity == f.Severity && c.rule == f.Rule })
		if i < 0 {
			i, counts = len(counts), append(counts, ruleCount{rule: f.Rule, severity: f.Severity})
		}
		counts[i].count++
	}
	slices.SortFunc(counts, func(a, b ruleCount) int {
		return cmp.Or(cmp.Compare(b.severity, a.severity), cmp.Compare(b.count, a.count), strings.Compare(a.rule, b.rule))
	})
	return counts
}

func (r *Report) ruleSummary(id string) string {
	if i := slices.IndexFunc(r.Rules, func(rule *lint.Rule) bool { return rule.ID == id }); i >= 0 {
		return r.Rules[i].Summary()
	}
	return ""
}
