package rules

import (
	"strings"

	"abaplint-files/fixers"
	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func eol() *lint.Rule {
	return &lint.Rule{
		ID:       "eol",
		Severity: lint.Warning,
		Manual: `Line ends other than those the SAP system writes.

Metadata and ABAP source use LF. A CR in ABAP source stays on each line and fails
the import, which makes it an error. The bytes judged are those that Git would
commit, so a CRLF checkout under core.autocrlf is no fault. A file that is unchanged
is judged as Git has stored it, whatever .gitattributes says.

XSLT source is the exception: abapGit refuses it without CRLF. CDS sources may
have either.

A CR can also be data. One inside an XML value is kept, and one in the middle of a
source line is a notice. If a whole XML file has CRLF, values included, nobody can
tell which of them the system wrote, and the fix is unsafe.`,
		Check: lint.Check{File: checkEOL},
	}
}

func checkEOL(pass *lint.Pass, f *lint.File) {
	switch policy := f.Kind.Policy; {
	case policy.EOL == lint.CRLF:
		checkCRLF(pass, f)
	case policy.EOL != lint.LF || strings.IndexByte(f.Text, '\r') < 0:
	case f.Kind.Syntax == lint.XML:
		checkLFInXML(pass, f)
	case f.Kind.Syntax == lint.JSON || endsLinesInCR(f.Text):
		reportCR(pass, f, fixers.LFEverywhere(f.Text))
	case fixers.LF(f.Text) == f.Text:
		pass.Report(f, lint.Diagnostic{
			Offset:   strings.IndexByte(f.Text, '\r'),
			Severity: lint.Notice,
			Subject:  "lone CR",
			Message:  "a CR stands inside a line; in a literal it is data, but if it is meant as a line end the import fails: write LF",
			Fix:      rewriteUnsafely(f, fixers.LFEverywhere(f.Text)),
		})
	case onlyLiteralsHaveCRLF(f.Text):
		pass.Report(f, lint.Diagnostic{
			Offset:   strings.Index(f.Text, "\r\n"),
			Severity: lint.Notice,
			Subject:  "literal",
			Message:  "a literal holds a CRLF, as SAP's generators sometimes write it; the import splits the line there: remove the line break",
		})
	default:
		reportCR(pass, f, fixers.LF(f.Text))
	}
}

// onlyLiteralsHaveCRLF tells whether each CRLF, in a file with LF, stands between an open quote and its close.
func onlyLiteralsHaveCRLF(text string) bool {
	for found := false; ; found = true {
		before, after, more := strings.Cut(text, "\r\n")
		if !more {
			return found
		}
		start := strings.LastIndexByte(before, '\n')
		if start < 0 || strings.Count(before[start:], "'")%2 == 0 || !strings.HasPrefix(after, "'") {
			return false
		}
		text = after
	}
}

// endsLinesInCR allows for the final LF that an editor adds to such a file.
func endsLinesInCR(text string) bool {
	body, terminated := strings.CutSuffix(text, "\n")
	return !strings.Contains(body, "\n") && (!terminated || strings.Count(strings.TrimRight(body, "\r"), "\r") > 1)
}

func reportCR(pass *lint.Pass, f *lint.File, fixed string) {
	offset := charset.FirstDifference(f.Text, fixed)
	found := "CR"
	if strings.HasPrefix(strings.TrimLeft(f.Text[offset:], "\r"), "\n") {
		found = "CRLF"
	}
	severity, effect := consequence(f.Kind.Policy)
	cure := "save the file with LF"
	if conversion := f.Object.Project.Tree.Conversion(f.Path); found == "CRLF" && conversion.Normalizes {
		cure = "Git holds them despite " + conversion.Cause + ", so " + cure + " and commit it"
	}
	pass.Report(f, lint.Diagnostic{
		Offset:   offset,
		Severity: severity,
		Message:  "lines end in " + found + " and not in LF, " + effect + "; " + cure,
		Fix:      rewrite(f, fixed),
	})
}

func checkLFInXML(pass *lint.Pass, f *lint.File) {
	doc := asxml.Of(f)
	if doc == nil {
		return
	}
	values := doc.ValuesWith('\r')
	fixed := outsideValues(f.Text, values, fixers.LFEverywhere)
	switch {
	case fixed == f.Text:
	// An editor that converts a file leaves no bare LF, so with mostly those the values were spared.
	case len(values) == 0 || strings.Count(f.Text, "\n")-strings.Count(f.Text, "\r\n") > strings.Count(f.Text, "\r"):
		reportCR(pass, f, fixed)
	default:
		pass.Report(f, lint.Diagnostic{
			Offset: strings.IndexByte(f.Text, '\r'),
			Message: "lines end in CRLF or CR and not in LF, " + diagnose.ShowsAsModified + "; so do the lines inside a value, " +
				"where a CR may be data: restore the file from Git, or save it with LF",
			Fix: rewriteUnsafely(f, fixers.LFEverywhere(f.Text)),
		})
	}
}

func checkCRLF(pass *lint.Pass, f *lint.File) {
	fixed := fixers.CRLF(f.Text)
	if doc := asxml.Of(f); doc != nil {
		fixed = outsideValues(f.Text, doc.ValuesWith('\n'), fixers.CRLF)
	}
	// Where Git strips the CR again, the cause is a finding of git-attributes.
	if fixed == f.Text || f.Object.Project.Tree.Conversion(f.Path).StripsCR {
		return
	}
	severity, effect := consequence(f.Kind.Policy)
	if f.Kind.Policy.Strict && strings.Contains(f.Text, "\r\n") {
		severity, effect = lint.Notice, "so the import joins them to the next"
	}
	pass.Report(f, lint.Diagnostic{
		Offset:   charset.FirstDifference(f.Text, fixed),
		Severity: severity,
		Message:  "lines end in LF where this file needs CRLF, " + effect + "; save it with CRLF",
		Fix:      rewrite(f, fixed),
	})
}

func outsideValues(text string, values []asxml.Span, convert func(string) string) string {
	var out strings.Builder
	done := 0
	for _, value := range values {
		out.WriteString(convert(text[done:value.Start]))
		out.WriteString(text[value.Start:value.End])
		done = value.End
	}
	out.WriteString(convert(text[done:]))
	return out.String()
}
