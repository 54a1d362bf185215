package rules

import "abaplint-files/lint"

func objectContent() *lint.Rule {
	return &lint.Rule{
		ID:       "object-content",
		Severity: lint.Error,
		Manual:   `Metadata that is incomplete, or contradicts itself.`,
	}
}
