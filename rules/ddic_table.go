package rules

import "abaplint-files/lint"

func ddicTable() *lint.Rule {
	return &lint.Rule{
		ID:       "ddic-table",
		Severity: lint.Error,
		Manual: `A table or structure whose header, fields and keys do not fit together.

Both list their fields in DD03P_TABLE: a pull generates none. A database table also
has a delivery class (CONTFLAG), technical settings (DD09L) and key fields, which come
first. A structure has TABCLASS INTTAB and needs none of these.

Every field has ADMINFIELD 0, and takes its type in one of three ways:

    a data element             ROLLNAME, and COMPTYPE E
    a structure or table type  ROLLNAME, COMPTYPE S or L, DATATYPE and MASK
    built in                   DATATYPE, LENG, INTTYPE, INTLEN and MASK

SHLPORIGIN is F, with VALEXI, for fixed values, P for a check table, T for a date or
time, and D or X for a search help on the data element or the field.

A foreign key is a row in DD08V_TABLE, its mapping in DD05M_TABLE, and CHECKTABLE on
the field. That of a text table has FRKART TEXT and hangs on the last field of the
shared key, and the language field has LANGUFLAG.

What fails the activation or is lost is an error, and what only shows as modified is
a warning. What is unusual but does come from real systems is a notice. --unsafe-fixes
adds what the system would work out by itself; for INTLEN it assumes a Unicode system.`,
	}
}
