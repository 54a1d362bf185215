package abapgit

import (
	"fmt"
	"strings"

	"abaplint-files/internal/lazy"
	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

const firstVersion = "v1.0.0"

// An envelope is the declaration and the elements around a file's data.
type envelope struct {
	pass *lint.Pass
	file *lint.File
	doc  *asxml.Document
	*objects.Type
}

func (p *project) checkEnvelope(pass *lint.Pass, f *lint.File) {
	// JSON beside the XML is a finding of duplicate-object, and is not read.
	if f.Name.Part == "json" && f.Object.Part("xml") != nil && objects.Of(f.Name.Type).MovesToJSON() {
		f.Kind = lint.Kind{}
	}
	doc := asxml.Of(f)
	if doc == nil || f.Kind.Policy.Indent == 0 {
		return
	}
	e := envelope{pass, f, doc, objects.Of(f.Name.Type)}
	if problem := e.structure(); problem.Message != "" {
		problem.Subject = "structure"
		// With only the outermost element missing, the data can still be judged.
		if len(problem.Fix.Edits) > 0 {
			pass.Report(f, problem)
			return
		}
		if f.Kind.Role != lint.Descriptor {
			if problem.Fix = objects.Rebuild(f); len(problem.Fix.Edits) > 0 {
				problem.Message += "; --fix --unsafe-fixes writes the file anew from the source"
			}
		}
		pass.Reject(f, problem)
		return
	}
	e.checkDeclaration()
	if f.Kind.Role != lint.Descriptor {
		e.checkRoot()
	}
	if f.Kind.Schema != "" && !objects.HoldsNoData(doc) {
		e.checkWrapper()
		e.checkIntruders()
	}
}

func (e envelope) report(subject string, severity lint.Severity, offset int, fix lint.Fix, format string, args ...any) {
	e.pass.Report(e.file, lint.Diagnostic{Offset: offset, Severity: severity, Subject: subject, Fix: fix, Message: fmt.Sprintf(format, args...)})
}

func replace(span asxml.Span, text string) lint.Fix {
	return lint.Fix{Edits: []lint.Edit{{Start: span.Start, End: span.End, Text: text}}}
}

// structure describes what keeps abapGit from reaching the data at all.
func (e envelope) structure() lint.Diagnostic {
	root := e.doc.Root()
	problem := lint.Diagnostic{Offset: root.Start()}
	switch {
	case e.file.Kind.Role == lint.Descriptor:
		if root.Name() != "asx:abap" || !e.doc.Values().Child("DATA").Exists() {
			problem.Message = "the settings must stand in <asx:abap><asx:values><DATA>, with nothing around it; abapGit cannot read this file"
		} else if !e.doc.Values().Child("DATA").HoldsValue() {
			problem.Message = "the file holds no settings, so abapGit has to guess them; fill in <DATA>"
		}
	case root.Name() != "abapGit":
		problem.Message = fmt.Sprintf("the root element is <%s>, not <abapGit>, so the pull fails; if this is no abapGit object, list it under IGNORE in %s", root.Name(), marker)
		if e.doc.Values().Exists() && root.Name() == "asx:abap" && !e.Versioned {
			tag := e.rootTag(e.serializer(), firstVersion)
			end, newline := root.Start()+len(root.Source()), charset.NewlineOf(e.doc.Text)
			problem.Message = "<asx:abap> is not enclosed in <abapGit>, so the pull fails; put " + tag + " around it"
			problem.Fix.Edits = []lint.Edit{{Start: root.Start(), End: root.Start(), Text: tag + newline + " "}, {Start: end, End: end, Text: newline + "</abapGit>"}}
		}
	case root.IsLeaf():
		problem.Message = "<abapGit> is empty, so the pull fails; it must hold <asx:abap><asx:values> with the object's data"
	case e.file.Kind.Schema == "" || objects.HoldsNoData(e.doc) || !e.Known:
	case root.First().Name() != "asx:abap" || !e.doc.Values().Exists():
		problem.Offset = root.First().Start()
		problem.Message = "the data must stand in <asx:abap><asx:values> inside <abapGit>, or the pull fails"
	}
	return problem
}

var renderedDeclaration = lazy.Regexp(`^<\?xml version="1\.0" encoding="[a-z0-9_-]+"\?>$`)

func (e envelope) checkDeclaration() {
	want := asxml.UsualDeclaration
	span := e.doc.Declaration
	found := e.doc.Text[span.Start:span.End]
	// abapGit leaves the texts of a form as SAP rendered them: in UTF-8, but
	// declaring the system's code page, and with a BOM only if that is UTF-16.
	if e.file.Name.Type == "FORM" && e.file.Kind.Role == lint.Source {
		if renderedDeclaration().MatchString(found) {
			if !strings.Contains(found, "utf-") {
				e.file.Kind.Policy.BOM = lint.Either
			}
			return
		}
		want = `<?xml version="1.0" encoding="utf-16"?>`
	}
	switch {
	case found == want:
	case e.doc.HasBrokenDeclaration():
		e.report("declaration", lint.Error, span.Start, replace(span, want), "the XML declaration is not well-formed, so the import fails; write %s", want)
	case found == "":
		e.report("declaration", lint.Warning, span.Start, replace(span, want+charset.NewlineOf(e.doc.Text)), "the XML declaration is missing, so the object shows as modified; start the file with %s", want)
	default:
		e.report("declaration", lint.Warning, span.Start, replace(span, want), "the XML declaration is not the one abapGit writes, so the object shows as modified; write %s", want)
	}
}

// attributesOf returns the values of the named attributes, and whether there are others.
func attributesOf(e asxml.Element, names ...string) (values []string, others bool) {
	values = make([]string, len(names))
	for _, attribute := range e.Attributes() {
		known := false
		for i, name := range names {
			if attribute.Name == name {
				values[i], known = attribute.Value, true
			}
		}
		others = others || !known
	}
	return values, others
}

func (e envelope) checkWrapper() {
	wrapper := e.doc.Values().Parent()
	if !wrapper.Exists() {
		return
	}
	span := wrapper.StartTag()
	if e.doc.Text[span.Start:span.End] == asxml.UsualWrapper {
		return
	}
	attributes, others := attributesOf(wrapper, "xmlns:asx", "version")
	fix := replace(span, asxml.UsualWrapper)
	fix.Unsafe = others
	switch {
	case attributes[0] != asxml.Namespace:
		e.report("wrapper", lint.Error, span.Start, fix, "the prefix asx must stand for %s, or the pull fails; write %s", asxml.Namespace, asxml.UsualWrapper)
	// SAP renders the attributes the other way round when it adds a foreign block.
	case !e.doc.Values().HoldsAttributes() && e.Known:
		e.report("wrapper", lint.Warning, span.Start, fix, "the tag is not the one abapGit writes, so the object shows as modified; write %s", asxml.UsualWrapper)
	}
}

// checkIntruders finds elements beside the wrapper and beside asx:values.
func (e envelope) checkIntruders() {
	for inner := e.doc.Values(); e.Known && inner.Parent().Exists(); inner = inner.Parent() {
		for sibling := range inner.Parent().Children() {
			if sibling != inner && sibling.Name() != "asx:heap" {
				e.report("intruder", lint.Error, sibling.Start(), lint.Fix{}, "<%s> stands outside the data, where the pull ignores it or fails; move it into <asx:values>, or remove it", sibling.Name())
				return
			}
		}
	}
}
