package rules

import (
	"errors"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlSyntax() *lint.Rule {
	return &lint.Rule{
		ID:       "xml-syntax",
		Severity: lint.Error,
		Gate:     true,
		Manual: `XML that is empty or not well-formed.

The import of the object fails. The usual causes are a bare ampersand in a text,
as in a message's placeholder, and a tag that is not closed. Only the first fault
is reported, and --fix leaves the file alone.

A DOCTYPE, nesting deeper than 250 and more than 2,000,000 elements are refused
too. No SAP system writes them. SAP does write control characters, which XML forbids:
those are a notice, and are kept.`,
		Check: lint.Check{File: checkXMLSyntax},
	}
}

func checkXMLSyntax(pass *lint.Pass, f *lint.File) {
	if f.Kind.Syntax != lint.XML {
		return
	}
	doc, err := lint.Parsed(f, asxml.Parse)
	if err == nil && doc.Control > 0 {
		pass.Report(f, lint.Diagnostic{
			Offset:   doc.Control,
			Severity: lint.Notice,
			Subject:  "control",
			Message:  "a value holds a control character; SAP writes those from damaged texts, but XML forbids them and the import may fail: mend the text",
		})
	}
	if fault, ok := errors.AsType[*asxml.SyntaxError](err); ok {
		message := "the XML is not well-formed, so the import fails: " + fault.Reason
		if fault.Limit {
			message = "the XML was not checked: " + fault.Reason
		}
		pass.Reject(f, lint.Diagnostic{Offset: fault.Offset, Message: message})
	}
}
