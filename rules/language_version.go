package rules

import "abaplint-files/lint"

func languageVersion() *lint.Rule {
	return &lint.Rule{
		ID:       "language-version",
		Severity: lint.Error,
		Manual: `An object whose ABAP language version is not that of the repository.

If ABAP_LANGUAGE_VERSION in .abapgit.xml is standard, keyUser or cloudDevelopment,
abapGit refuses every object that has another version. An object holds it in UNICODE
(classes and interfaces), UCCHECK (programs), PACKKIND (packages) or a field of the
setting's name:

    standard           X in source code, and otherwise nothing
    keyUser            2
    cloudDevelopment   5; there are no programs in ABAP Cloud

Adding a missing version is a safe fix, and changing one is unsafe. Older releases of
abapGit did not write it for every type, so in their files a missing one is a notice.

With the setting ignore, abapGit leaves the field out, and one that is there is a warning.`,
	}
}
