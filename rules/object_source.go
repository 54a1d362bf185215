package rules

import "abaplint-files/lint"

func objectSource() *lint.Rule {
	return &lint.Rule{
		ID:       "object-source",
		Severity: lint.Error,
		Manual:   `Source that contradicts the name of its file, or its metadata.`,
	}
}
