package rules

import "abaplint-files/lint"

func fileMode() *lint.Rule {
	return &lint.Rule{
		ID:       "file-mode",
		Severity: lint.Error,
		Manual: `A symbolic link or an executable file, which the import does not see.

abapGit reads only the files that Git records with mode 100644, and passes over the
others without a word. Replace a link with the file itself. Clear the executable
bit with chmod -x or, on Windows, with git update-index --chmod=-x.

Links are never followed, read or rewritten.`,
		Check: lint.Check{Object: func(pass *lint.Pass, o *lint.Object) {
			for _, f := range o.Files {
				if f.Mode == lint.Symlink {
					pass.Report(f, lint.Diagnostic{Message: "the file is a symbolic link, which the import does not follow; replace it with the file itself"})
				}
			}
		}},
	}
}
