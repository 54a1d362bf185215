package lint

import (
	"cmp"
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

	// Apply receives the changes to one object. If it fails, the object is
	// reported as it was.
	Apply func([]Change) error

	// Progress is told how many objects are done.
	Progress func(done, total int)

	// Workers is the number of objects checked at once; by default, one per CPU.
	Workers int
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
}

type engine struct {
	Options
	tree    Tree
	deleted map[string]bool

	// present follows the renames. Only the serial phase changes it.
	present map[string]bool
}

// Run checks, and optionally fixes, the files of a tree.
// The result does not depend on the number of workers.
func Run(tree Tree, options Options) (*Result, error) {
	watched := &watchedTree{Tree: tree}
	e := &engine{Options: options, tree: tree, deleted: map[string]bool{}, present: map[string]bool{}}
	formats := Formats()
	if e.Format != nil {
		formats = []*Format{e.Format}
	}
	projects := findProjects(watched, formats, e.Format != nil)
	if err := watched.failure(); err != nil {
		return nil, err
	}
	objects := e.selectObjects(projects)

	outcomes := make([]outcome, len(objects))
	e.inParallel(len(objects), func(i int) { outcomes[i] = e.process(objects[i], false) })

	result := &Result{}
	for i, out := range outcomes {
		// Two objects may want one name, so renames take turns, in path order.
		if out.wantsRename {
			out = e.process(objects[i], true)
		}
		if out.fatal != nil {
			return nil, out.fatal
		}
		if out.failure != nil {
			result.Failures = append(result.Failures, out.failure)
		}
		result.Findings = append(result.Findings, out.findings...)
		result.Fixed += out.fixed
		outcomes[i] = outcome{}
		for _, f := range objects[i].Files {
			if f.selected {
				result.Files = append(result.Files, f.Path)
				if f.rejected && !slices.ContainsFunc(out.findings, func(found Finding) bool { return found.Path == f.Path }) {
					result.Skipped = append(result.Skipped, f.Path)
				}
			}
		}
	}
	for _, project := range projects {
		result.Findings = append(result.Findings, e.checkProject(project)...)
		result.Formats = append(result.Formats, project.format.ID)
	}
	if err := watched.failure(); err != nil {
		return nil, err
	}
	slices.Sort(result.Formats)
	result.Formats = slices.Compact(result.Formats)
	slices.SortStableFunc(result.Findings, compareFindings)
	slices.Sort(result.Files)
	slices.Sort(result.Skipped)
	return result, nil
}

// selectObjects returns the objects that the user asked about.
func (e *engine) selectObjects(projects []*Project) []*Object {
	for _, path := range e.Deleted {
		e.deleted[path] = true
	}
	var objects []*Object
	for _, p := range projects {
		for _, path := range e.Deleted {
			if name, handler := p.identify(path); handler != nil {
				if o := p.objects[p.keyOf(path, name)]; o != nil {
					o.touched = true
				}
			}
		}
		p.objects = nil
		for _, o := range p.Objects {
			for _, f := range o.Files {
				f.selected = e.asksAbout(f.Path) && !e.settingsFor(f.Path).Excluded
				o.touched = o.touched || f.selected
			}
			if o.touched {
				objects = append(objects, o)
			}
		}
	}
	return objects
}

func (e *engine) asksAbout(path string) bool { return e.Selected == nil || e.Selected(path) }

func (e *engine) settingsFor(path string) Settings {
	if e.Settings == nil {
		return Settings{}
	}
	return e.Settings(path)
}

func (e *engine) inParallel(total int, work func(i int)) {
	var next, done atomic.Int64
	var workers sync.WaitGroup
	for range min(total, cmp.Or(e.Workers, runtime.GOMAXPROCS(0))) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < total; i = int(next.Add(1)) - 1 {
				work(i)
				if e.Progress != nil {
					e.Progress(int(done.Add(1)), total)
				}
			}
		})
	}
	workers.Wait()
}
