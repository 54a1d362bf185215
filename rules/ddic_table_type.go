package rules

import "abaplint-files/lint"

func ddicTableType() *lint.Rule {
	return &lint.Rule{
		ID:       "ddic-table-type",
		Severity: lint.Error,
		Manual: `A table type whose row type and keys do not fit together.

ROWKIND says what ROWTYPE names, and DATATYPE is the type of that row:

    S      a structure      STRU
    L      a table type     TTYP
    R      a reference      REF
    E      a data element   its built-in type, such as CHAR, with LENG
    none   (no ROWTYPE)     the built-in type, with LENG and TYPELEN

With KEYDEF K, the key's fields stand in DD42V, each named in KEYFIELD; D is the
standard key and T the whole row. A hashed table has a unique key, and a standard table
has not. A secondary key has a row in DD43V, and its fields in DD42V.

What fails the activation is an error, and what only shows as modified is a warning.
--fix adds what the system would work out by itself, also from the row's data element
or structure.`,
	}
}
