package objects

import (
	"fmt"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A definition is an object while its type checks it. It reports under one
// rule, and reads one XML file; under and in give the same for another.
type definition struct {
	*inspection
	rule string

	// file is the XML metadata. It is nil, or has no values, only in a checkFiles function.
	file           *lint.File
	values, header asxml.Element
	binding        *catalog.Binding
}

// An inspection collects what is wrong with one object.
type inspection struct {
	*Checker
	object     *lint.Object
	objectType *Type
	objectName string // as the files are named
	reports    []report
	alike      map[flawCause][]int // the reports that differ in their subject alone
	layouts    tableLayouts
}

type report struct {
	flawCause
	subject string
	diagnose.Tally
}

// A flawCause is what the flaws of one diagnostic have in common, besides their subject.
type flawCause struct {
	rule     string
	file     *lint.File
	severity lint.Severity
	fixable  bool
	unsafe   bool
}

// A flaw is a finding on a definition. Those of one subject become one diagnostic.
type flaw struct {
	at       asxml.Element
	severity lint.Severity
	subject  string
	fix      lint.Fix
}

const (
	failsToActivate = "so the object cannot be activated"
	showsAsModified = diagnose.ShowsAsModified
	isLostOnPull    = "so it is lost on pull"
)

func quoted(value string) string { return diagnose.Quoted(value) }

// under returns the definition as it reports under another rule.
func (d *definition) under(rule string) *definition {
	other := *d
	other.rule = rule
	return &other
}

// in returns the definition as it reads another XML file, or nil if that lacks its header block.
func (d *definition) in(f *lint.File, block string) *definition {
	other := *d
	other.file, other.binding = f, d.known.BindingOf(f)
	if other.binding == nil || len(other.binding.Containers) == 0 || other.binding.Overfull.Exists() {
		return nil
	}
	other.values = other.binding.Containers[0].Element
	other.header = other.values
	if block != "" {
		other.header = other.values.Child(block)
	}
	// That is a finding of xml-envelope.
	if other.header.IsLeaf() || other.header.IsMixed() {
		return nil
	}
	return &other
}

// release is the abapGit that the XML file is judged by.
func (d *definition) release() catalog.Release { return d.judge.Release(d.file) }

// report records a flaw of the XML file.
func (d *definition) report(found flaw, format string, args ...any) {
	d.tally(d.file, found.subject, found.severity, found.fix).Add(func() lint.Diagnostic {
		return lint.Diagnostic{Offset: found.at.Start(), Severity: found.severity, Subject: found.subject, Message: fmt.Sprintf(format, args...), Fix: found.fix}
	}, found.fix.Edits...)
}

// reportOn records a diagnostic on any of the object's files.
func (d *definition) reportOn(f *lint.File, found lint.Diagnostic) {
	d.tally(f, found.Subject, found.Severity, found.Fix).Add(func() lint.Diagnostic { return found }, found.Fix.Edits...)
}

// maxSubjects bounds the findings of one kind in a file. Further places count towards the last.
const maxSubjects = 100

func (d *definition) tally(f *lint.File, subject string, severity lint.Severity, fix lint.Fix) *diagnose.Tally {
	cause := flawCause{d.rule, f, severity, len(fix.Edits) > 0, fix.Unsafe}
	alike := d.alike[cause]
	for n, i := range alike {
		if d.reports[i].subject == subject || n+1 == maxSubjects {
			return &d.reports[i].Tally
		}
	}
	if d.alike == nil {
		d.alike = map[flawCause][]int{}
	}
	d.alike[cause], d.reports = append(alike, len(d.reports)), append(d.reports, report{flawCause: cause, subject: subject})
	return &d.reports[len(d.reports)-1].Tally
}
