package lint

import "strings"

// A Rule finds one kind of fault.
type Rule struct {
	ID string

	// Manual is Markdown: a one-line summary, a blank line, then what is
	// reported, why it matters and what to do.
	Manual string

	// Severity is that of a diagnostic that sets none.
	Severity Severity

	// Gate marks a rule that may call [Pass.Reject]. Its File check runs
	// before all others, on every file, and even when the rule is switched
	// off: no other rule may touch what cannot be understood. Where the content
	// says more than the name did, a gate may also narrow the file's Kind.
	Gate bool

	// Check is the part that holds for every format; see [Format.Checks].
	Check Check
}

// Summary returns the first line of the manual.
func (r *Rule) Summary() string {
	summary, _, _ := strings.Cut(r.Manual, "\n")
	return summary
}

// A Check is the code of a rule. Any of its functions may be nil.
type Check struct {
	// File sees each [File.Sound] file that the user asked about.
	File func(*Pass, *File)

	// Object sees each object with such a file, and may report on any of its files.
	Object func(*Pass, *Object)

	// Project runs last. It sees names but no content, and its only fix is to create files.
	Project func(*Pass, *Project)
}

// A step is a rule's general check, or a format's part of it.
type step struct {
	rule *Rule
	Check
}

// plan lists the project's steps.
func (p *Project) plan(rules []*Rule) {
	for _, rule := range rules {
		for _, check := range [...]Check{rule.Check, p.format.Checks[rule.ID]} {
			if check.File != nil || check.Object != nil || check.Project != nil {
				p.steps = append(p.steps, step{rule, check})
			}
			if check.File != nil && rule.Gate {
				p.gates = append(p.gates, step{rule, check})
			}
		}
	}
}

// A Diagnostic is what a rule says about a file.
type Diagnostic struct {
	Offset   int      // in bytes from the start of the text
	Severity Severity // zero for the rule's own

	// Message says what is wrong, what will happen and what to do.
	Message string

	// Subject tells this diagnostic from the rule's others in the file, and
	// stays the same when lines move: a field's name, for example. Baselines
	// store it, so it must not change between releases.
	Subject string

	Fix Fix
}

// A Fix is edits, a rename or new files. The zero Fix is none.
type Fix struct {
	// Edits are in ascending order and do not overlap.
	Edits []Edit

	// Rename is a new base name. An object's renames happen together or not at all.
	Rename string

	// Unsafe marks a fix that guesses, or loses something that a person wrote
	// or the system reads.
	Unsafe bool

	// Create lists new files, which are made together or not at all. That is
	// always unsafe. The other rules then check and fix them like any file.
	Create []NewFile
}

// A NewFile is created beside the path that a diagnostic is on.
type NewFile struct {
	Name string // a base name
	Text string
}

// An Edit replaces the bytes from Start up to End.
type Edit struct {
	Start, End int
	Text       string
}

// A Pass collects the diagnostics of the rule that is running.
type Pass struct {
	rule    *Rule
	reports []report
}

type report struct {
	Diagnostic
	rule *Rule
	file *File // nil when the report is on a path alone

	path    string
	related []*File
}

// Report records a diagnostic on a file.
func (p *Pass) Report(f *File, d Diagnostic) {
	p.reports = append(p.reports, report{Diagnostic: d, rule: p.rule, file: f})
}

// Reject records the one diagnostic of a file that cannot be judged further.
func (p *Pass) Reject(f *File, d Diagnostic) {
	f.rejected = true
	p.Report(f, d)
}

// ReportPath records, from a Project check, a diagnostic on a path that need
// not exist. It shows if the user asked about that path or a related file.
func (p *Pass) ReportPath(path string, d Diagnostic, related ...*File) {
	p.reports = append(p.reports, report{Diagnostic: d, rule: p.rule, path: path, related: related})
}
