package rules

import "abaplint-files/lint"

func descriptor() *lint.Rule {
	return &lint.Rule{
		ID:       "descriptor",
		Severity: lint.Error,
		Manual: `A marker file that is missing, or has settings that cannot work.

Without .abapgit.xml in the root, abapGit guesses the language and the folders. In
the file, STARTING_FOLDER must be there, start and end with a slash and hold the objects,
FOLDER_LOGIC is PREFIX, FULL or MIXED, and MASTER_LANGUAGE is one character. The init
command writes such a file. An .apack-manifest.xml without its group, artifact or
version is a notice.

Objects outside the starting folder, and a marker in a subfolder, are notices: many
repositories keep test data that way. If that marker is the repository's only one, it is an error.

In gCTS, .gcts.properties.json needs a repositoryLayout whose format and subdirectory
agree with the files. A token that is not masked is a warning, and an unknown
formatVersion a notice.`,
	}
}
