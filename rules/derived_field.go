package rules

import "abaplint-files/lint"

func derivedField() *lint.Rule {
	return &lint.Rule{
		ID:       "derived-field",
		Severity: lint.Warning,
		Manual:   `A value that the system works out by itself, and that is missing or wrong.`,
	}
}
