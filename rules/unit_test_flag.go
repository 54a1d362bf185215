package rules

import "abaplint-files/lint"

func unitTestFlag() *lint.Rule {
	return &lint.Rule{
		ID:       "unit-test-flag",
		Severity: lint.Error,
		Manual: `A class whose WITH_UNIT_TESTS disagrees with its test include.

Without the flag, a pull discards the tests in testclasses.abap without a word.
With the flag and no tests, the class shows as modified, which is a warning.

The fix makes the flag follow the file. It is unsafe, because it may be the file
that is wrong.`,
	}
}
