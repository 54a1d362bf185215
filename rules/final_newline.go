package rules

import (
	"strings"

	"abaplint-files/fixers"
	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func finalNewline(judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "final-newline",
		Severity: lint.Warning,
		Manual: `A file that does not end as the SAP system ends it.

XML and JSON metadata end in exactly one line end, and table data in /data/ in
none. Source ends in a line end too, but a blank last line is real output and
stays. Anything else shows as modified, with a diff that looks empty. Until 2017
abapGit ended source without one; where the XML shows such a client, that is a notice.

An empty source file is reported and left alone: its content may have been lost.`,
		Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) { checkFinalNewline(pass, f, judge) }},
	}
}

func checkFinalNewline(pass *lint.Pass, f *lint.File, judge *client.Judge) {
	var fixed, problem string
	switch want := f.Kind.Policy.FinalNewline; {
	case want == lint.Forbidden:
		fixed, problem = fixers.NoFinalNewline(f.Text), "the file ends in a line end that the SAP system does not write, "+diagnose.ShowsAsModified+"; remove it"
	case want != lint.Required:
		return
	case charset.TrimBOMs(f.Text) == "":
		pass.Report(f, lint.Diagnostic{Subject: "empty", Message: "the file is empty, which the SAP system never writes, and the import wipes what is there; restore its content or delete it"})
		return
	case f.Kind.Syntax == lint.Text:
		fixed, problem = fixers.FinalNewline(f.Text), "the last line has no line end, "+diagnose.ShowsAsModified+"; add one"
		if since := client.EndsSourceLines(); fixed != f.Text && strings.HasSuffix(f.Path, ".abap") && judge.Predates(f, since) {
			pass.Report(f, lint.Diagnostic{Offset: len(f.Text), Severity: lint.Notice,
				Message: "since " + since.String() + " abapGit ends the last line in a line end" + diagnose.FromOlderClient})
			return
		}
	default:
		fixed, problem = fixers.OneFinalNewline(f.Text), "the file must end in exactly one line end and does not, "+diagnose.ShowsAsModified
	}
	if fixed != f.Text {
		pass.Report(f, lint.Diagnostic{Offset: charset.FirstDifference(f.Text, fixed), Message: problem, Fix: rewrite(f, fixed)})
	}
}
