package rules

import "abaplint-files/lint"

func objectName() *lint.Rule {
	return &lint.Rule{
		ID:       "object-name",
		Severity: lint.Error,
		Manual: `Metadata that names another object than its file does.

This is what copying an object by hand leaves behind. abapGit never compares the
two names: the pull fails, or overwrites the object that was copied. Change one of
them.

A name that differs only in case is a warning, and --fix writes it in upper case.

In gCTS, the folder must agree with the name of the main file and with its TADIR row.`,
	}
}
