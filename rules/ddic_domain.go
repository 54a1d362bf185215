package rules

import "abaplint-files/lint"

func ddicDomain() *lint.Rule {
	return &lint.Rule{
		ID:       "ddic-domain",
		Severity: lint.Error,
		Manual: `A domain whose type and fixed values do not fit together.

A domain has a DATATYPE with its LENG and OUTPUTLEN. Types of fixed length have them
too (INT4 has 000010 and 000011); only strings do without.

VALEXI is set exactly when DD07V_TAB has fixed values. These are unique, fit the
type and length, and are numbered from 0001 in the order of the file, as a pull does.
Each translation is listed in I18N_LANGS.

What fails the pull or the activation is an error, and what only shows as modified
is a warning. --fix adds what the system would work out by itself.`,
	}
}
