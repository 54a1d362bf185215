package rules

import (
	"abaplint-files/fixers"
	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func bom() *lint.Rule {
	return &lint.Rule{
		ID:       "bom",
		Severity: lint.Warning,
		Manual: `A byte order mark (BOM) that is missing, doubled or out of place.

abapGit starts XML with the bytes EF BB BF. Without them the pull works, but the
object shows as modified for ever; GitHub's web editor and many tools drop them.
Source, JSON and translations have no BOM. In ABAP source it becomes part of the
first line and fails the import, which makes it an error.

Before abapGit 1.120.0, systems that are not Unicode may write no BOM at all. Files
cannot prove that, so say it with "bom: any" in an override for XML. Where they suggest
it, every fix to XML without a BOM is unsafe.`,
		Check: lint.Check{File: checkBOM},
	}
}

func checkBOM(pass *lint.Pass, f *lint.File) {
	policy, body := f.Kind.Policy, charset.TrimBOMs(f.Text)
	count := (len(f.Text) - len(body)) / len(charset.BOM)
	switch {
	case policy.BOM == lint.Forbidden && count > 0:
		severity, effect := consequence(policy)
		pass.Report(f, lint.Diagnostic{
			Severity: severity,
			Message:  "the file starts with a byte order mark (BOM), " + effect + "; save it as UTF-8 without BOM",
			Fix:      rewrite(f, body),
		})
	case policy.BOM == lint.Required && count == 0:
		pass.Report(f, lint.Diagnostic{
			Message: diagnose.LacksBOM + ", " + diagnose.ShowsAsModified + "; save the file as UTF-8 with BOM",
			Fix:     rewrite(f, fixers.OneBOM(f.Text)),
		})
	case count > 1:
		pass.Report(f, lint.Diagnostic{
			Severity: lint.Error,
			Message:  "the file starts with more than one byte order mark (BOM), and the import takes the second for text; keep one",
			Fix:      rewrite(f, fixers.OneBOM(f.Text)),
		})
	}
}
