package lint

import (
	"cmp"
	"maps"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Options configure [Run]. Only Rules is required. The functions are called
// from several goroutines at once.
type Options struct {
	// Rules are in the order in which their fixes apply.
	Rules []*Rule

	// Format, if set, is used for every file in place of the registered formats.
	Format *Format

	// Selected tells whether the user asked about a path; by default, all.
	Selected func(path string) bool

	// Deleted lists paths that have just left the tree. What their objects
	// now lack is reported.
	Deleted []string

	// Settings returns the user's configuration for a path.
	Settings func(path string) Settings

	// Fix is the boldest kind of fix to apply.
	Fix Safety

	// KeepNames leaves out the fixes that rename.
	KeepNames bool

	// Apply receives the changes to one object, once all objects are checked.
	// If it fails, the object is reported as it was.
	Apply func([]Change) error

	// Progress is told how many objects are done.
	Progress func(done, total int)

	// Workers is the number of objects checked at once; by default, one per CPU.
	Workers int

	// MayCreate tells whether a fix may create a file at a path that the tree
	// lacks. Without it, no fix creates a file.
	MayCreate func(path string) bool
}

// Settings are the user's configuration for one path.
type Settings struct {
	// Excluded files are never reported or changed, but still count as present.
	Excluded bool

	// Severities replaces the severity of rules, by ID. A diagnostic that is
	// milder than its rule's own severity is never raised.
	Severities map[string]Severity

	// Policy overrides the format's where its fields are not zero.
	Policy Policy
}

// A Result is the outcome of [Run].
type Result struct {
	Findings []Finding // what is left, in path order
	Files    []string  // the files that were checked, in path order
	Fixed    int       // the number of findings that were fixed
	Formats  []string  // the IDs of the formats that the tree holds, in order

	// Skipped lists the files that a gate rejected while its rule was switched off.
	Skipped []string

	// Failures has an error for each object whose fixes were not applied.
	Failures []error

	// UnknownRules lists the IDs under which a format has a check that did not
	// run, because [Options.Rules] has no such rule.
	UnknownRules []string
}

type engine struct {
	Options
	tree    Tree
	deleted map[string]bool

	// present follows the renames and new files. It changes only while no worker runs.
	present map[string]bool

	// only, if set, chooses among the fixes.
	only func(report) bool
}

func newEngine(tree Tree, options Options) *engine {
	return &engine{Options: options, tree: tree, deleted: map[string]bool{}, present: map[string]bool{}}
}

func (e *engine) classify(tree Tree) []*Project {
	formats := []*Format{e.Format}
	if e.Format == nil {
		formats = Formats()
	}
	projects := findProjects(tree, formats, e.Format != nil)
	for _, p := range projects {
		p.plan(e.Rules)
	}
	return projects
}

// Run checks, and optionally fixes, the files of a tree.
// The result does not depend on the number of workers.
func Run(tree Tree, options Options) (*Result, error) {
	watched := &watchedTree{Tree: tree}
	e := newEngine(tree, options)
	projects := e.classify(watched)
	if err := watched.failure(); err != nil {
		return nil, err
	}
	jobs := e.selectObjects(projects)
	if err := e.settle(projects, jobs); err != nil {
		return nil, err
	}
	// Nothing is written on the strength of a neighbour that could not be read.
	if err := watched.failure(); err != nil {
		return nil, err
	}
	e.applyAll(jobs)

	result := &Result{}
	for i := range jobs {
		jobs[i].addTo(result)
	}
	for _, project := range projects {
		e.checkProject(project, result)
		result.Formats = append(result.Formats, project.format.ID)
		result.UnknownRules = append(result.UnknownRules, e.unknownRules(project.format)...)
	}
	if err := watched.failure(); err != nil {
		return nil, err
	}
	slices.Sort(result.Formats)
	result.Formats = slices.Compact(result.Formats)
	slices.Sort(result.UnknownRules)
	result.UnknownRules = slices.Compact(result.UnknownRules)
	slices.SortStableFunc(result.Findings, compareFindings)
	slices.Sort(result.Files)
	slices.Sort(result.Skipped)
	return result, nil
}

func (e *engine) unknownRules(format *Format) []string {
	return slices.DeleteFunc(slices.Collect(maps.Keys(format.Checks)), func(id string) bool {
		return slices.ContainsFunc(e.Rules, func(rule *Rule) bool { return rule.ID == id })
	})
}

// selectObjects returns a job for each object that the user asked about.
func (e *engine) selectObjects(projects []*Project) []job {
	for _, path := range e.Deleted {
		e.deleted[path] = true
	}
	var touched []*Object
	for _, p := range projects {
		for _, path := range e.Deleted {
			if name, handler := p.identify(path); handler != nil {
				if o := p.objects[p.keyOf(path, name)]; o != nil {
					o.touched = true
				}
			}
		}
		for _, o := range p.Objects {
			for _, f := range o.Files {
				f.selected = e.asksAbout(f.Path) && !e.settingsFor(f.Path).Excluded
				o.touched = o.touched || f.selected
			}
			if o.touched {
				touched = append(touched, o)
			}
		}
	}
	jobs := make([]job, len(touched))
	for i, o := range touched {
		jobs[i].object = o
	}
	return jobs
}

func (e *engine) asksAbout(path string) bool { return e.Selected == nil || e.Selected(path) }

func (e *engine) settingsFor(path string) Settings {
	if e.Settings == nil {
		return Settings{}
	}
	return e.Settings(path)
}

func (e *engine) inParallel(total int, work func(i int)) {
	count := max(min(total, cmp.Or(e.Workers, runtime.GOMAXPROCS(0))), 1)
	// Objects that follow each other share memory and neighbours, so a worker takes several. It still gets many turns, to end with the others.
	const turns, longestBatch = 64, 32
	batch := min(total/(turns*count)+1, longestBatch)

	var taken atomic.Int64
	worker := func() {
		for end := 0; end < total; {
			end = int(taken.Add(int64(batch)))
			for i := end - batch; i < min(end, total); i++ {
				work(i)
			}
		}
	}
	// The caller is one of them, so that with a single worker it can recover from a rule's panic.
	var workers sync.WaitGroup
	for range count - 1 {
		workers.Go(worker)
	}
	worker()
	workers.Wait()
}
