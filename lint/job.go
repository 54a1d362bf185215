package lint

import (
	"slices"
	"sync/atomic"
)

// maxPasses bounds how often a fix in one object may lead to one in another.
const maxPasses = 8

// A job is one object on its way through a run.
type job struct {
	object   *Object
	findings []Finding
	failure  error

	// pending is set once the object has fixes in memory.
	pending *pendingFixes
}

type pendingFixes struct {
	count   int
	unfixed []Finding

	// names is the object as it was, if a file has been renamed or created.
	names *snapshot
}

// settle checks the objects and fixes them in memory. In each pass, an object
// sees the others as they were when the pass began, whatever the workers do.
// Those that looked are checked again if anything has changed.
func (e *engine) settle(projects []*Project, jobs []job) error {
	due := make([]*job, len(jobs))
	for i := range jobs {
		due[i] = &jobs[i]
	}
	progress := e.Progress
	for range maxPasses {
		changed, err := e.runPass(due, progress)
		if err != nil || !changed {
			return err
		}
		for _, p := range projects {
			p.forgetFacts()
		}
		due, progress = slices.DeleteFunc(due, func(j *job) bool { return !j.object.consults || j.failure != nil }), nil
	}
	return nil
}

func (e *engine) runPass(due []*job, progress func(done, total int)) (changed bool, err error) {
	outcomes := make([]outcome, len(due))
	var done atomic.Int64
	for _, j := range due {
		j.object.Project.unchecked.Add(1)
	}
	e.inParallel(len(due), func(i int) {
		outcomes[i] = e.process(due[i].object, false)
		// Without fixes there is no further turn, so only the projects being checked need their facts.
		if p := due[i].object.Project; p.unchecked.Add(-1) == 0 && e.Fix == NoFix {
			p.forgetFacts()
		}
		if progress != nil {
			progress(int(done.Add(1)), len(due))
		}
	})
	for i, out := range outcomes {
		var names *snapshot
		// Two objects may want one name, so they take turns, in path order.
		if out.wantsTurn {
			names = snapshotOf(due[i].object)
			out = e.process(due[i].object, true)
		}
		if out.fatal != nil {
			return false, out.fatal
		}
		e.record(due[i], out, names)
		changed = changed || len(out.changes) > 0
	}
	return changed, nil
}

// record adds an outcome to what earlier passes did to the object.
func (e *engine) record(j *job, out outcome, names *snapshot) {
	j.findings, j.failure = out.findings, out.failure
	if len(out.changes) == 0 {
		return
	}
	if j.pending == nil {
		j.pending = &pendingFixes{count: out.fixed, unfixed: out.unfixed}
	}
	if j.pending.names == nil {
		j.pending.names = names
	}
	for f, change := range out.changes {
		if change.Created || change.Path != change.NewPath {
			e.present[change.Path] = false
			e.present[change.NewPath] = true
		}
		if earlier := f.change; earlier != nil {
			change.Path, change.Old, change.Created = earlier.Path, earlier.Old, earlier.Created
		}
		f.change = &change
	}
}

// applyAll hands the fixes to the caller. An object may take a name that another has given up.
func (e *engine) applyAll(jobs []job) {
	var edited, renamed []*job
	for i := range jobs {
		switch j := &jobs[i]; {
		case j.pending == nil:
		case j.pending.names == nil:
			edited = append(edited, j)
		default:
			renamed = append(renamed, j)
		}
	}
	e.inParallel(len(edited), func(i int) { e.apply(edited[i]) })
	for _, j := range renamed {
		e.apply(j)
	}
}

func (e *engine) apply(j *job) {
	var changes []Change
	for _, f := range j.object.Files {
		if change := f.change; change != nil && (change.Created || change.Old != change.New || change.Path != change.NewPath) {
			changes = append(changes, *change)
		}
		f.change = nil
	}
	if j.failure == nil && e.Apply != nil && len(changes) > 0 {
		j.failure = e.Apply(changes)
	}
	if j.failure == nil {
		return
	}
	if names := j.pending.names; names != nil {
		names.restore(j.object)
		for _, change := range changes {
			delete(e.present, change.Path)
			delete(e.present, change.NewPath)
		}
	}
	j.findings, j.pending = j.pending.unfixed, nil
}

func (j *job) addTo(result *Result) {
	if j.failure != nil {
		result.Failures = append(result.Failures, j.failure)
	}
	if j.pending != nil {
		result.Fixed += j.pending.count
	}
	result.Findings = append(result.Findings, j.findings...)
	for _, f := range j.object.Files {
		if f.selected {
			result.Files = append(result.Files, f.Path)
			if f.rejected && !slices.ContainsFunc(j.findings, func(found Finding) bool { return found.Path == f.Path }) {
				result.Skipped = append(result.Skipped, f.Path)
			}
		}
	}
}

// A snapshot is an object's files as they were.
type snapshot struct {
	files []*File
	were  map[*File]File
}

func snapshotOf(o *Object) *snapshot {
	s := &snapshot{slices.Clone(o.Files), make(map[*File]File, len(o.Files))}
	for _, f := range o.Files {
		s.were[f] = *f
	}
	return s
}

func (s *snapshot) restore(o *Object) {
	o.Files = s.files
	for f, was := range s.were {
		f.Path, f.Name = was.Path, was.Name
	}
}

func (s *snapshot) restoreKinds() {
	for f, was := range s.were {
		f.Kind, f.rejected = was.Kind, was.rejected
	}
}

// changes returns how the object differs from the snapshot.
func (s *snapshot) changes(o *Object) map[*File]Change {
	changes := map[*File]Change{}
	for _, f := range o.Files {
		if was, existed := s.were[f]; !existed {
			changes[f] = Change{Path: f.Path, NewPath: f.Path, New: f.Text, Created: true}
		} else if f.Text != was.Text || f.Path != was.Path {
			changes[f] = Change{Path: was.Path, NewPath: f.Path, Old: was.Text, New: f.Text}
		}
	}
	return changes
}
