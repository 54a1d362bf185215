package rules

import "abaplint-files/lint"

func unreadableFile() *lint.Rule {
	return &lint.Rule{
		ID:       "unreadable-file",
		Severity: lint.Error,
		Gate:     true,
		Manual: `A file that could not be read, and so was not checked.

The cause is its permissions, a size beyond the limit of 64 MiB, or a Git filter
that hides the bytes to be committed. The other files are still checked.
Payloads are never read, whatever their size.`,
		Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) {
			if f.ReadError != nil {
				pass.Reject(f, lint.Diagnostic{Message: "the file " + f.ReadError.Error() + "; it was not checked"})
			}
		}},
	}
}
