package rules

import "abaplint-files/lint"

func languageRule() *lint.Rule {
	return &lint.Rule{
		ID:       "language",
		Severity: lint.Warning,
		Manual: `An object in another language than the repository, or a bad language tag.

abapGit reads and writes texts in the MASTER_LANGUAGE of .abapgit.xml. If that alone
is changed, the texts of dictionary objects and messages are lost or show as
modified. For classes and interfaces, whose own language SAP does write, it is a
notice.

A translation is named by its language: two letters for .po, and a BCP47 tag such
as en-GB, with its case, for .properties.

In ABAP File Formats, originalLanguage is such a tag too, and not SAP's code: "en-GB"
and not "6N". The text elements of a class are in that language.`,
	}
}
