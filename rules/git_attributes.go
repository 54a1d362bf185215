package rules

import (
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func gitAttributes() *lint.Rule {
	return &lint.Rule{
		ID:       "git-attributes",
		Severity: lint.Error,
		Manual: `A Git setting that changes the line ends of files that need them as they are.

XSLT source needs CRLF, which the text attribute and core.autocrlf remove on the way
into a commit. That is an error. It is a notice while Git still spares the file
because the index holds CRLF, and for CDS sources, which SAP mostly writes with CRLF.

The reverse is a warning: eol=crlf puts CRLF into every checkout and ZIP archive,
and an offline import of ABAP source then fails.

A CR inside an XML value is data, and Git strips that too. It is a warning where
the next commit would lose it, and a notice where the stored file still has it.
The message gives the line for .gitattributes that spares the file.

The init command adds the lines to .gitattributes that prevent the first two.`,
		Check: lint.Check{File: checkStrippedCR, Project: checkAttributesByKind},
	}
}

func checkStrippedCR(pass *lint.Pass, f *lint.File) {
	if f.Kind.Policy.EOL != lint.CRLF {
		checkCRInValues(pass, f)
		return
	}
	cure := fmt.Sprintf("add the line \"*.%s -text\" to .gitattributes, and add the file again with CRLF", patternFor(f))
	switch conversion := f.Object.Project.Tree.Conversion(f.Path); {
	case conversion.StripsCR:
		pass.Report(f, lint.Diagnostic{Message: fmt.Sprintf("%s makes Git commit this file with LF, but the import needs CRLF and fails; %s", conversion.Cause, cure)})
	case conversion.Normalizes:
		pass.Report(f, lint.Diagnostic{Severity: lint.Notice, Message: fmt.Sprintf(
			"%s will make Git strip the CRLF that this file needs, once it is renamed or renormalised; %s", conversion.Cause, cure)})
	}
}

func checkCRInValues(pass *lint.Pass, f *lint.File) {
	// Asking Git costs a second read, and few files have a value of several lines.
	doc := asxml.Of(f)
	if doc == nil || f.Kind.Policy.EOL != lint.LF || doc.BreaksOnlyBetweenTags() {
		return
	}
	conversion := f.Object.Project.Tree.Conversion(f.Path)
	if !conversion.StripsCR {
		return
	}
	d, when := lint.Diagnostic{Severity: lint.Notice, Subject: "CR in value"}, "once the file is edited and added"
	if d.Offset = firstCRLFInValue(doc); d.Offset < 0 {
		working, err := asxml.Parse(conversion.Unconverted)
		if err != nil {
			return
		}
		at := firstCRLFInValue(working)
		if at < 0 {
			return
		}
		d.Severity, d.Offset, when = lint.Warning, at-strings.Count(working.Text[:at], "\r\n"), "in the next commit"
	}
	d.Message = fmt.Sprintf("%s makes Git strip the CR from a line break inside a value %s, so the object shows as modified in the system that wrote it; "+
		"add the line \"/%s -text\" to the top .gitattributes, or remove the CR if it is not meant", conversion.Cause, when, strings.ReplaceAll(f.Path, " ", "?"))
	pass.Report(f, d)
}

// firstCRLFInValue returns an offset, or -1. Where most other lines have CRLF too, an editor or a checkout put it there.
func firstCRLFInValue(doc *asxml.Document) int {
	first, crlf, lines := -1, strings.Count(doc.Text, "\r\n"), strings.Count(doc.Text, "\n")
	for _, span := range doc.ValuesWith('\r') {
		value := doc.Text[span.Start:span.End]
		if at := strings.Index(value, "\r\n"); at >= 0 && first < 0 {
			first = span.Start + at
		}
		crlf, lines = crlf-strings.Count(value, "\r\n"), lines-strings.Count(value, "\n")
	}
	if 2*crlf > lines {
		return -1
	}
	return first
}

// patternFor is the name without the object's own: "xslt.source.xml".
func patternFor(f *lint.File) string {
	if stem := path.Ext(f.Name.Stem[:max(len(f.Name.Stem)-1, 0)]); stem != "" {
		return stem[1:] + "." + f.Name.Part
	}
	return f.Name.Part
}

// checkAttributesByKind asks about one file of each extension, and reports each cause once.
func checkAttributesByKind(pass *lint.Pass, p *lint.Project) {
	file := p.Root + ".gitattributes"
	if !p.Has(file) {
		file = ".gitattributes"
	}
	asked, reported := map[string]bool{}, map[string]bool{}
	for _, o := range p.Objects {
		for _, f := range o.Files {
			policy, extension := &f.Kind.Policy, path.Ext(f.Path)
			stored := f.Kind.Role == lint.Source && policy.EOL == 0 && !policy.Closed
			if policy.EOL != lint.LF && !stored || asked[extension] {
				continue
			}
			asked[extension] = true
			var d lint.Diagnostic
			switch conversion := p.Tree.Conversion(f.Path); {
			case !stored && conversion.AddsCR:
				d = lint.Diagnostic{Severity: lint.Warning, Subject: "adds CR", Message: fmt.Sprintf(
					"%s puts CRLF into *%s files in every checkout and ZIP archive, which breaks an offline import; use eol=lf", conversion.Cause, extension)}
			case stored && conversion.Normalizes:
				d = lint.Diagnostic{Severity: lint.Notice, Subject: "strips CR", Message: fmt.Sprintf(
					"%s can strip the CRLF that SAP writes into *%s files, which may then show as modified; mark them -text", conversion.Cause, extension)}
			}
			if d.Message != "" && !reported[d.Subject] {
				reported[d.Subject] = true
				pass.ReportPath(file, d, f)
			}
		}
	}
}
