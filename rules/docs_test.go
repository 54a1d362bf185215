package rules_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"abaplint-files/lint"
	"abaplint-files/rules"
)

var update = flag.Bool("update", false, "rewrite docs/rules.md and the golden files")

// TestRulesPage keeps docs/rules.md equal to the manuals.
// Regenerate it with: go test ./rules -run TestRulesPage -update
func TestRulesPage(t *testing.T) {
	all := slices.SortedFunc(slices.Values(allRules(t, rules.Options{})), func(a, b *lint.Rule) int { return strings.Compare(a.ID, b.ID) })
	var page strings.Builder
	page.WriteString("# Rules\n\n<!-- Generated from the manuals in rules/: go test ./rules -run TestRulesPage -update -->\n\n")
	page.WriteString("`abaplint-files explain RULE` prints the same text. The severity is the rule's usual one;\nits manual says when a finding has another.\n\n")
	page.WriteString("| Rule | Severity | Finds |\n|---|---|---|\n")
	for _, rule := range all {
		fmt.Fprintf(&page, "| [%s](#%[1]s) | %s | %s |\n", rule.ID, rule.Severity, rule.Summary())
	}
	for _, rule := range all {
		fmt.Fprintf(&page, "\n## %s\n\n%s\n", rule.ID, rule.Manual)
	}
	compareWithFile(t, "../docs/rules.md", page.String())
}

func compareWithFile(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got != string(want) {
		t.Errorf("%s is out of date; if that is meant, run the test with -update", path)
	}
}
