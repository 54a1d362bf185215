package rules

import "abaplint-files/lint"

func derivedField() *lint.Rule {
	return &lint.Rule{
		ID:       "derived-field",
		Severity: lint.Warning,
		Manual: `A value that the system works out by itself, and that is missing or wrong.

The pull succeeds, and the object then shows as modified. --fix writes the value:

    from the file        a text's LENGTH, STATE, an interface's EXPOSURE, a lock
                         object's defaults, the links and URIs of BDEF and SRVD
    from the source      a class's CATEGORY, CLSDEFINT, risk level and duration,
                         SOURCE_TYPE, an include's SUBC, a function module's
                         parameters, .baseinfo, the last line end of a DDLS
    from the repository  the language, and the ABAP language version

The dictionary's derived values, such as MASK and VALEXI, are under the ddic rules.

Where systems differ, a file that some system could have written stays as it is. Any
other follows the repository's objects of its type, and else the newest form. With
--abapgit-version, every file does.

A text's LENGTH may be greater than the text: that is the author's reserve. Creating
a missing .baseinfo is an unsafe fix.`,
	}
}
