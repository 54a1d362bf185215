package rules

import "abaplint-files/lint"

func ddicTable() *lint.Rule {
	return &lint.Rule{
		ID:       "ddic-table",
		Severity: lint.Error,
		Manual: `A table or structure whose header, fields and keys do not fit together.

Both list their fields in DD03P_TABLE: a pull generates none. A database table also
has a delivery class (CONTFLAG), technical settings (DD09L) and up to 16 key fields,
which come first and are no strings. Its field names are no reserved words, such as
DATE, USER or RESULT, and its fields are elementary: CHAR up to 1333, RAW up to 255.
A structure has TABCLASS INTTAB and needs none of this.

Every field has ADMINFIELD 0, and takes its type in one of three ways:

    a data element             ROLLNAME, and COMPTYPE E
    a structure or table type  ROLLNAME, COMPTYPE S or L, DATATYPE and MASK
    built in                   DATATYPE, LENG, INTTYPE, INTLEN and MASK

An amount or quantity names its currency or unit in REFTABLE and REFFIELD. An include
has PRECFIELD, COMPTYPE S, MASK and the DDTEXT of its structure, and sets LANGDEP. That
of a draft table has GROUPNAME %ADMIN.

VALEXI is set if the field's domain has fixed values. SHLPORIGIN is the first that
applies of X for a search help on the field, P for a check table, D for a search help
on the data element, F for fixed values, and T for a date or time. Both follow from the
repository's data elements and domains, and from the catalogue for SAP's most used ones.

A foreign key is a row in DD08V_TABLE, its mapping in DD05M_TABLE, and CHECKTABLE on
the field. That of a text table has FRKART TEXT and hangs on the last field of the
shared key, and the language field has LANGUFLAG.

What fails the activation or is lost is an error, and what only shows as modified is
a warning. What is unusual but does come from real systems is a notice. --fix adds
what the system would work out by itself, and the default technical settings. What
follows from another object is not added to a file that a system could have written,
unless --abapgit-version is set.`,
	}
}
