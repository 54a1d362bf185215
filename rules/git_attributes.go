package rules

import (
	"fmt"
	"path"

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

The init command adds the lines to .gitattributes that prevent both.`,
		Check: lint.Check{File: checkStrippedCR, Project: checkAttributesByKind},
	}
}

func checkStrippedCR(pass *lint.Pass, f *lint.File) {
	if f.Kind.Policy.EOL != lint.CRLF {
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
			policy, extension := f.Kind.Policy, path.Ext(f.Path)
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
