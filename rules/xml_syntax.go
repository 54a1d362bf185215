package rules

import (
	"errors"
	"fmt"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlSyntax(known *catalog.Catalog, judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-syntax",
		Severity: lint.Error,
		Gate:     true,
		Manual: `XML that is empty or not well-formed.

The import of the object fails. The usual causes are a bare ampersand in a text,
as in a message's placeholder, and a tag that is not closed. Others are hard to see:
a zero-width space in a name, U+FFFF, a prefix that nothing declares. Only the first
fault is reported, and --fix leaves the file alone.

A DOCTYPE, nesting deeper than 250 and more than 2,000,000 elements or comments are refused
too. No SAP system writes them. SAP does write control characters, which XML forbids:
those are a notice, and are kept.`,
		Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) {
			if checkXMLSyntax(pass, f); asxml.Of(f) != nil {
				checkXMLNames(pass, f, known, judge)
			}
		}},
	}
}

const illFormed = "the XML is not well-formed, so the import fails: "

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
		message := illFormed + fault.Reason
		if fault.Limit {
			message = "the XML was not checked: " + fault.Reason
		}
		pass.Reject(f, lint.Diagnostic{Offset: fault.Offset, Message: message})
	}
}

// checkXMLNames reports what the parser leaves to it. In abapGit's frame, xml-envelope mends the declaration and the prefix asx.
func checkXMLNames(pass *lint.Pass, f *lint.File, known *catalog.Catalog, judge *client.Judge) {
	doc, framed := asxml.Of(f), f.Kind.Policy.Indent > 0
	if !framed && doc.HasBrokenDeclaration() {
		pass.Reject(f, lint.Diagnostic{Offset: doc.Declaration.Start, Message: illFormed + "its declaration is broken; write " + asxml.UsualDeclaration})
		return
	}
	unbound := doc.Unbound
	if unbound.Prefix == "" || unbound.Prefix == "asx" && f.Kind.Schema != "" {
		return
	}
	problem := fmt.Sprintf("no xmlns:%s declares the prefix %s; remove the prefix, or declare it", unbound.Prefix, unbound.Prefix)
	// A handler that cuts a foreign document out of a larger one may leave the declaration behind.
	if framed && !known.Record(f.Kind.Schema).Familiar && judge.Doubts(f) {
		pass.Report(f, lint.Diagnostic{Offset: unbound.Offset, Severity: lint.Notice, Subject: "prefix", Message: "unless a system wrote the file so, the import may fail: " + problem})
		return
	}
	pass.Reject(f, lint.Diagnostic{Offset: unbound.Offset, Message: illFormed + problem})
}
