package rules

import "abaplint-files/lint"

func ddicDataElement() *lint.Rule {
	return &lint.Rule{
		ID:       "ddic-data-element",
		Severity: lint.Error,
		Manual: `A data element whose type, description or labels do not fit together.

A data element takes its type in one of three ways:

    from a domain   DOMNAME, and REFKIND D
    built in        DATATYPE, LENG and OUTPUTLEN
    as a reference  DOMNAME, REFKIND R and REFTYPE

Each label comes with its length: HEADLEN for REPTEXT, and SCRLEN1 to SCRLEN3 for
SCRTEXT_S, SCRTEXT_M and SCRTEXT_L. Each translation is listed in I18N_LANGS.

What fails the pull or the activation is an error, and what only shows as modified
is a warning. A built-in type without OUTPUTLEN does not activate, and one cannot have
LOWERCASE, SIGNFLAG or CONVEXIT, which belong to a domain. --fix adds what the system
would work out by itself, and the greatest length for a label that has none.
--unsafe-fixes changes a length that is there.

A search help in SHLPNAME needs its parameter in SHLPFIELD. Systems hold active data
elements without one, so the lack is a warning, and a notice in a file that a system wrote.

Since 1.134.0 abapGit refuses a data element without DDTEXT. Systems do write such
files for proxies and for a text in another language, and up to that release they are a notice.`,
	}
}
