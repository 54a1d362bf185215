package lint

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// An outcome is what became of one object in one pass.
type outcome struct {
	findings []Finding
	unfixed  []Finding // the findings before the fixes, if there are changes
	fixed    int
	changes  map[*File]Change

	wantsTurn bool  // nothing was done: the object needs a new name, and must wait its turn
	failure   error // the fixes were not applied
	fatal     error // the run cannot go on
}

// process reads, checks and fixes one object, and then lets its content go.
func (e *engine) process(o *Object, hasTurn bool) outcome {
	defer func() {
		for _, f := range o.Files {
			f.setText("")
		}
	}()
	if err := e.load(o); err != nil {
		return outcome{fatal: err}
	}
	reports := e.checkObject(o)
	if !slices.ContainsFunc(reports, e.applies) {
		return outcome{findings: findingsOf(reports)}
	}
	return e.fix(o, reports, hasTurn)
}

func (e *engine) load(o *Object) error {
	for _, f := range o.Files {
		e.configure(f)
		var err error
		switch {
		case f.change != nil:
			f.Text = f.change.New
		case f.Kind.hasContent():
			f.Text, f.Mode, err = e.tree.Read(f.Path)
		default:
			f.Mode, err = e.tree.Mode(f.Path)
		}
		if err != nil && !errors.Is(err, ErrUnreadable) {
			return err
		}
		f.ReadError, f.asLoaded = err, err == nil && f.Kind.hasContent()
	}
	return nil
}

func (e *engine) configure(f *File) {
	settings := e.settingsFor(f.Path)
	f.excluded, f.levels = settings.Excluded, settings.Severities
	// What the format does not lay out, no glob may.
	if f.Kind.Policy.Indent == 0 {
		settings.Policy.Indent = 0
	}
	f.Kind.Policy = f.Kind.Policy.With(settings.Policy)
}

// checkObject returns the reports that the user is to see: gates first, then in rule order.
func (e *engine) checkObject(o *Object) []report {
	pass := &Pass{}
	for _, f := range o.Files {
		f.rejected, f.parsed = false, nil
		runGates(pass, f)
	}
	for _, s := range o.Project.steps {
		pass.rule = s.rule
		if s.File != nil && !s.rule.Gate {
			for _, f := range o.Files {
				if f.selected && f.Sound() && f.heeds(s.rule) {
					s.File(pass, f)
				}
			}
		}
		if s.Object != nil && slices.ContainsFunc(o.Files, func(f *File) bool { return f.heeds(s.rule) }) {
			s.Object(pass, o)
		}
	}
	reports := slices.DeleteFunc(pass.reports, func(r report) bool {
		return r.file == nil || r.file.excluded || !r.file.heeds(r.rule) || r.file.rejected && !r.rule.Gate
	})
	e.limitFixes(o, reports)
	return reports
}

func runGates(pass *Pass, f *File) {
	if !f.Kind.hasContent() || f.Mode == Symlink {
		return
	}
	before := len(pass.reports)
	for _, s := range f.Object.Project.gates {
		if pass.rule = s.rule; !f.rejected {
			s.File(pass, f)
		}
	}
	switch {
	case !f.selected:
		pass.reports = pass.reports[:before]
	case f.rejected:
		pass.reports = slices.Delete(pass.reports, before, len(pass.reports)-1)
	}
}

func (e *engine) checkProject(p *Project, result *Result) {
	e.followRenames(p)
	for _, r := range e.projectReports(p) {
		if !e.applies(r) || !e.createAlone(r, result) {
			result.Findings = append(result.Findings, e.placedFinding(r))
		}
	}
}

// projectReports returns the reports that the user is to see, each with its path.
func (e *engine) projectReports(p *Project) (reports []report) {
	pass := &Pass{}
	for _, s := range p.steps {
		if pass.rule = s.rule; s.Project != nil {
			s.Project(pass, p)
		}
	}
	for _, r := range pass.reports {
		if r.file != nil {
			r.path, r.related = r.file.Path, []*File{r.file}
		}
		asked := e.asksAbout(r.path) || e.deleted[r.path] || slices.ContainsFunc(r.related, e.concerns)
		settings := e.settingsFor(r.path)
		if asked && !settings.Excluded && settings.Severities[r.rule.ID] != Off {
			r.Fix = Fix{Create: r.Fix.Create}
			e.limitCreation(p, r.path, &r.Diagnostic)
			reports = append(reports, r)
		}
	}
	return reports
}

func (e *engine) placedFinding(r report) Finding {
	return r.finding(r.path, e.settingsFor(r.path).Severities[r.rule.ID])
}

// concerns also takes a file that belongs to no object, and has nothing but a path.
func (e *engine) concerns(f *File) bool { return f.selected || f.Object == nil && e.asksAbout(f.Path) }

func findingsOf(reports []report) []Finding {
	if len(reports) == 0 {
		return nil
	}
	findings := make([]Finding, len(reports))
	var positions locator
	for i, r := range reports {
		if i == 0 || r.file != reports[i-1].file {
			positions = locator{text: r.file.Text}
		}
		findings[i] = r.finding(r.file.Path, r.file.levels[r.rule.ID])
		positions.place(&findings[i], r.Offset)
	}
	return findings
}

func (r report) finding(path string, configured Severity) Finding {
	severity := cmp.Or(r.Severity, r.rule.Severity)
	if configured != 0 && (severity >= r.rule.Severity || configured < severity) {
		severity = configured
	}
	return Finding{
		Rule:     r.rule.ID,
		Severity: severity,
		Path:     path,
		Line:     1,
		Column:   1,
		Message:  r.Message,
		Subject:  strings.Clone(r.Subject),
		Fix:      r.Fix.safety(),
	}
}
