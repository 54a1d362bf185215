package rules

import (
	"abaplint-files/fixers"
	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func bom(judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "bom",
		Severity: lint.Warning,
		Manual: `A byte order mark (BOM) that is missing, doubled or out of place.

abapGit starts XML with the bytes EF BB BF. Without them the pull works, but the
object shows as modified for ever; GitHub's web editor and many tools drop them.
Source, JSON and translations have no BOM. In ABAP source it becomes part of the
first line and fails the import, which makes it an error.

Before abapGit 1.120.0, systems that are not Unicode may write no BOM at all. Where the
repository's files show such a client, that is one notice. Where they cannot, say it with
"bom: any" in an override for XML.`,
		Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) { checkBOM(pass, f, judge) }},
	}
}

func checkBOM(pass *lint.Pass, f *lint.File, judge *client.Judge) {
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
	case count == 0 && f.Kind.Role == lint.Descriptor && f.Kind.Syntax == lint.XML && judge.WritesNoBOM(f):
		pass.Report(f, lint.Diagnostic{Severity: lint.Notice, Subject: "not Unicode", Message: "the repository's XML has no byte order mark (BOM), which since " +
			client.AlwaysWritesBOM().String() + " abapGit writes on systems that are not Unicode too" + diagnose.FromOlderClient})
	case count > 1:
		pass.Report(f, lint.Diagnostic{
			Severity: lint.Error,
			Message:  "the file starts with more than one byte order mark (BOM), and the import takes the second for text; keep one",
			Fix:      rewrite(f, fixers.OneBOM(f.Text)),
		})
	}
}
