package rules_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	_ "abaplint-files/formats/abapgit"
	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// A ruleCase is some files in a sound abapGit project, and what all rules make of them.
type ruleCase struct {
	name    string
	files   linttest.Files
	options rules.Options

	want    []string // each finding as "rule severity fix", in the order reported
	mention string   // what one of their messages says

	// fixed and unsafelyFixed are the files after --fix and after --unsafe-fixes.
	// Without them, the files must stay as the step before left them.
	fixed, unsafelyFixed linttest.Files
}

func allRules(tb testing.TB, options rules.Options) []*lint.Rule {
	tb.Helper()
	all, err := rules.All(options)
	if err != nil {
		tb.Fatal(err)
	}
	return all
}

func runCases(t *testing.T, cases []ruleCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			files, want := linttest.Project(c.files), c.files
			result, _ := linttest.Run(t, files, lint.Options{Rules: allRules(t, c.options)})
			if len(result.UnknownRules) > 0 {
				t.Errorf("the format has checks under %q, which are no rules", result.UnknownRules)
			}
			var messages []string
			for _, f := range result.Findings {
				messages = append(messages, f.Path+": "+f.Message)
			}
			all := strings.Join(messages, "\n")
			if got := linttest.Brief(result.Findings); !slices.Equal(got, c.want) || !strings.Contains(all, c.mention) {
				t.Errorf("got %q, want %q mentioning %q:\n%s", got, c.want, c.mention, all)
			}
			for i, step := range []linttest.Files{c.fixed, c.unsafelyFixed} {
				if step != nil {
					want = step
				}
				expectFix(t, files, linttest.Project(want), c.options, lint.SafeFix+lint.Safety(i))
			}
		})
	}
}

// expectFix also proves the fix finished: a fresh run finds nothing more to do.
func expectFix(t *testing.T, files, want linttest.Files, options rules.Options, level lint.Safety) {
	t.Helper()
	_, fixed := linttest.Run(t, files, lint.Options{Rules: allRules(t, options), Fix: level})
	if !slices.Equal(fixed.Paths(), want.Paths()) {
		t.Errorf("%s fixes leave %q, want %q", level, fixed.Paths(), want.Paths())
	}
	for path, text := range fixed {
		if expected, ok := want[path]; ok && text != expected {
			t.Errorf("%s fixes leave %s as\n%q, want\n%q", level, path, text, expected)
		}
	}
	if result, again := linttest.Run(t, fixed, lint.Options{Rules: allRules(t, options), Fix: level}); result.Fixed > 0 || !maps.Equal(again, fixed) {
		t.Errorf("a second run of %s fixes still changes something", level)
	}
}
