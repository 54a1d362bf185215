package rules

import "abaplint-files/lint"

func objectName() *lint.Rule {
	return &lint.Rule{
		ID:       "object-name",
		Severity: lint.Error,
		Manual: `Metadata that names another object than its file does, or a name that SAP refuses.

The first is what copying an object by hand leaves behind. abapGit never compares the
two names: the pull fails, or overwrites the object that was copied. Change one of
them.

--fix adds a missing name, and puts one that differs only in case, a warning, into
upper case. The rule also finds a name that SAP refuses for the kind of object, such
as a database table that starts with Z_.

In gCTS, the folder must agree with the name of the main file and with its TADIR row.`,
	}
}
