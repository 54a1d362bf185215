package rules

import "abaplint-files/lint"

func objectReference() *lint.Rule {
	return &lint.Rule{
		ID:       "object-reference",
		Severity: lint.Error,
		Manual:   `An object that does not fit another one in the repository.`,
	}
}
