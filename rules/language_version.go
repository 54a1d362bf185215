package rules

import "abaplint-files/lint"

func languageVersion() *lint.Rule {
	return &lint.Rule{
		ID:       "language-version",
		Severity: lint.Error,
		Manual:   `An object whose ABAP language version is not that of the repository.`,
	}
}
