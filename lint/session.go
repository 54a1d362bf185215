package lint

import (
	"fmt"
	"maps"
	"slices"
)

// A Session classifies a tree once, and then checks one object at a time, as
// an editor needs it. Its findings are those of [Run]. It never changes the
// tree, and is not safe for concurrent use.
//
// What it has learned of the tree as a whole stays as it is: the paths, the
// markers, each [Survey] and the outcome of the project checks. Make a new
// Session to bring those up to date.
type Session struct {
	engine  *engine
	watched *watchedTree

	objects map[string]*Object  // by the path of each file
	placed  map[string][]report // of the project checks, by path
}

// NewSession ignores the options Fix, KeepNames, Apply, Progress and Workers.
func NewSession(tree Tree, options Options) (*Session, error) {
	options.Fix, options.Workers = NoFix, 1
	s := &Session{engine: newEngine(tree, options), watched: &watchedTree{Tree: tree}, objects: map[string]*Object{}, placed: map[string][]report{}}
	projects := s.engine.classify(s.watched)
	for _, j := range s.engine.selectObjects(projects) {
		for _, f := range j.object.Files {
			s.engine.configure(f)
			s.objects[f.Path] = j.object
		}
	}
	for _, p := range projects {
		for _, r := range s.engine.projectReports(p) {
			s.placed[r.path] = append(s.placed[r.path], r)
		}
	}
	if err := s.watched.failure(); err != nil {
		return nil, err
	}
	return s, nil
}

// Paths lists in byte order every path that can have a finding. Some may not exist.
func (s *Session) Paths() []string {
	paths := slices.AppendSeq(slices.Collect(maps.Keys(s.objects)), maps.Keys(s.placed))
	slices.Sort(paths)
	return slices.Compact(paths)
}

// Changed tells that the tree has other content for a file, so that its neighbours see that.
func (s *Session) Changed(path string) {
	if o := s.objects[path]; o != nil {
		o.forgetFacts()
	}
}

// Check returns the findings on a path, and on the other files of its object if it has one.
func (s *Session) Check(path string) (*Result, error) {
	result := &Result{}
	paths := []string{path}
	if o := s.objects[path]; o != nil {
		defer snapshotOf(o).restoreAll(o)
		out := s.engine.process(o, false)
		if out.fatal != nil {
			return nil, out.fatal
		}
		(&job{object: o, findings: out.findings}).addTo(result)
		paths = paths[:0]
		for _, f := range o.Files {
			paths = append(paths, f.Path)
		}
	}
	for _, path := range paths {
		for _, r := range s.placed[path] {
			result.Findings = append(result.Findings, s.engine.placedFinding(r))
		}
	}
	slices.SortStableFunc(result.Findings, compareFindings)
	return result, s.watched.failure()
}

// FixAll returns what the safe fixes would do to the object that holds a path.
func (s *Session) FixAll(path string, keepNames bool) ([]Change, error) {
	o := s.objects[path]
	if o == nil {
		return nil, nil
	}
	e := *s.engine
	e.Fix, e.KeepNames = SafeFix, keepNames
	return s.try(&e, o)
}

// Fix returns what the fix of one finding would do, safe or not. With a rename
// come the object's other renames, and a new file comes with all its fixes made.
func (s *Session) Fix(finding Finding) ([]Change, error) {
	for _, r := range s.placed[finding.Path] {
		if s.engine.placedFinding(r) == finding {
			return r.newFiles(), nil
		}
	}
	o := s.objects[finding.Path]
	if o == nil {
		return nil, nil
	}
	chosen, text, err := s.reportOf(o, finding)
	if chosen == nil {
		return nil, err
	}
	e, existing := *s.engine, slices.Clone(o.Files)
	e.Fix, e.KeepNames = UnsafeFix, false
	e.only = func(r report) bool {
		return !slices.Contains(existing, r.file) || chosen.Fix.Rename != "" && r.Fix.Rename != "" ||
			r.rule == chosen.rule && r.file == chosen.file && r.Offset == chosen.Offset && r.Message == chosen.Message && r.file.Text == text
	}
	return s.try(&e, o)
}

// reportOf also returns the text that the report is on.
func (s *Session) reportOf(o *Object, finding Finding) (*report, string, error) {
	defer snapshotOf(o).restoreAll(o)
	if err := s.engine.load(o); err != nil {
		return nil, "", err
	}
	reports := s.engine.checkObject(o)
	if i := slices.Index(findingsOf(reports), finding); i >= 0 {
		return &reports[i], reports[i].file.Text, nil
	}
	return nil, "", fmt.Errorf("%s no longer has that finding of %s", finding.Path, finding.Rule)
}

// try fixes an object as [Run] does, on a copy of the engine, and then puts the object back as it was.
func (s *Session) try(e *engine, o *Object) (changes []Change, err error) {
	defer o.forgetFacts()
	defer snapshotOf(o).restoreAll(o)
	e.present = map[string]bool{}
	e.Apply = func(made []Change) error {
		changes = made
		return nil
	}
	j := &job{object: o}
	for range maxPasses {
		changed, err := e.runPass([]*job{j}, nil)
		if err != nil {
			return nil, err
		}
		if !changed || !o.consults || j.failure != nil {
			break
		}
		o.forgetFacts()
	}
	if j.pending != nil {
		e.apply(j)
	}
	if err := s.watched.failure(); err != nil {
		return nil, err
	}
	return changes, j.failure
}

// restoreAll undoes whatever checks and fixes have done to an object.
func (s *snapshot) restoreAll(o *Object) {
	o.Files = s.files
	for f, was := range s.were {
		*f = was
	}
}
