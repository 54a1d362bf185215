package rules

import (
	"fmt"
	"path"
	"strconv"
	"strings"

	"abaplint-files/fixers"
	"abaplint-files/internal/settings/editorconfig"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func editorConfig() *lint.Rule {
	resolver := &editorconfig.Resolver{}
	return &lint.Rule{
		ID:       "editorconfig",
		Severity: lint.Notice,
		Manual: `A breach of .editorconfig, where the format has no opinion of its own.

The format always wins: charset = utf-8 never removes the BOM from abapGit's XML.
What the format leaves open, as it does for CDS sources, is checked against
end_of_line, insert_final_newline, trim_trailing_whitespace, max_line_length and
indent_style = space. indent_size is not applied, as ABAP source is aligned freely.

An SAP system may have written those very bytes, so a breach is a notice and its
fix is unsafe. The configuration can raise the severity.`,
		Check: lint.Check{
			File: func(pass *lint.Pass, f *lint.File) {
				if !f.Kind.Policy.Closed && f.Kind.Syntax == lint.Text && f.Text != "" {
					checkEditorConfig(pass, f, resolver.Properties(f.Object.Project.Tree, f.Path))
				}
			},
			Project: func(pass *lint.Pass, p *lint.Project) {
				for _, file := range p.Paths {
					if !strings.HasSuffix(file, editorconfig.Name) || path.Base(file) != editorconfig.Name {
						continue
					}
					if err := resolver.Problem(p.Tree, file); err != nil {
						pass.ReportPath(file, lint.Diagnostic{Subject: "syntax", Message: fmt.Sprintf("the file is not understood, and so not applied in full: %v", err)})
					}
				}
			},
		},
	}
}

func checkEditorConfig(pass *lint.Pass, f *lint.File, wanted editorconfig.Properties) {
	policy := f.Kind.Policy
	breach := func(property, value string, offset int, fix lint.Fix) {
		fix.Unsafe = true
		pass.Report(f, lint.Diagnostic{Offset: offset, Subject: property, Fix: fix, Message: fmt.Sprintf(
			"the file breaks %s = %s in .editorconfig; an SAP system may have written it so, and an editor would change it", property, value)})
	}
	compare := func(property, value, fixed string) {
		if fixed != f.Text {
			breach(property, value, charset.FirstDifference(f.Text, fixed), rewrite(f, fixed))
		}
	}
	if policy.BOM == 0 {
		switch wanted.Charset {
		case "utf-8":
			compare("charset", wanted.Charset, charset.TrimBOMs(f.Text))
		case "utf-8-bom":
			compare("charset", wanted.Charset, fixers.OneBOM(f.Text))
		}
	}
	if policy.EOL == 0 {
		switch wanted.EndOfLine {
		case "lf":
			compare("end_of_line", wanted.EndOfLine, fixers.LF(f.Text))
		case "crlf":
			if fixed := fixers.CRLF(f.Text); fixed != f.Text && !f.Object.Project.Tree.Conversion(f.Path).StripsCR {
				compare("end_of_line", wanted.EndOfLine, fixed)
			}
		}
	}
	if policy.TrailingBlanks == 0 && wanted.TrimTrailingWhitespace == "true" {
		compare("trim_trailing_whitespace", "true", fixers.TrimTrailing(f.Text, " \t"))
	}
	if policy.FinalNewline == 0 {
		switch wanted.InsertFinalNewline {
		case "true":
			compare("insert_final_newline", "true", fixers.FinalNewline(f.Text))
		case "false":
			compare("insert_final_newline", "false", fixers.NoFinalNewline(f.Text))
		}
	}
	if limit, err := strconv.Atoi(wanted.MaxLineLength); policy.MaxLineLength == 0 && err == nil && limit > 0 {
		if offset, count := longLines(f.Text, limit); count > 0 {
			breach("max_line_length", wanted.MaxLineLength, offset, lint.Fix{})
		}
	}
	if wanted.IndentStyle == "space" && strings.IndexByte(f.Text, '\t') >= 0 {
		if offset := strings.Index("\n"+f.Text, "\n\t"); offset >= 0 {
			breach("indent_style", "space", offset, lint.Fix{})
		}
	}
}
