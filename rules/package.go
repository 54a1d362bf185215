package rules

import "abaplint-files/lint"

func packageRule() *lint.Rule {
	return &lint.Rule{
		ID:       "package",
		Severity: lint.Error,
		Manual: `A folder that lacks its package file, or cannot become a package.

abapGit derives the name of a package from the root package and the folder names.
The pull fails if it has more than 30 characters or other characters than a package
may have, or if two folders give the same name. The root package is chosen at the
pull, so a notice says how long its name may be when that is under 16 characters.

A subfolder without package.devc.xml, or with upper case in its name, is a warning.
The unsafe fix creates the file. Folders are never renamed.`,
	}
}
