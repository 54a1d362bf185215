package lint

import (
	"slices"
	"strings"
)

// limitCreation withdraws a fix that would create a file where none may be.
func (e *engine) limitCreation(p *Project, beside string, d *Diagnostic) {
	for _, file := range d.Fix.Create {
		path := folderOf(beside) + file.Name
		_, handler := p.identify(path)
		switch {
		case e.MayCreate == nil:
		case handler == nil, strings.Contains(file.Name, "/"), e.exists(path):
			d.Message += " (no automatic fix: " + file.Name + " is ignored, or its name is taken)"
		case e.settingsFor(path).Excluded:
			d.Message += " (no automatic fix: the configuration excludes " + file.Name + ")"
		case !e.MayCreate(path):
			d.Message += " (no automatic fix: Git ignores " + file.Name + ", or its name is taken; if it is on disk already, git add it)"
		default:
			continue
		}
		d.Fix = Fix{}
		return
	}
}

// createFiles adds to an object the files of the first fix that has any, and returns its rule for each.
func (e *engine) createFiles(o *Object, reports []report) map[*File]*Rule {
	created := map[*File]*Rule{}
	r := reports[slices.IndexFunc(reports, e.applies)]
	files := slices.Clone(o.Files)
	for _, file := range r.Fix.Create {
		f := &File{Path: folderOf(r.file.Path) + file.Name, Object: o, Text: file.Text, selected: true}
		f.Name, _ = o.Project.identify(f.Path)
		f.Kind = o.Handler.Kind(f.Name)
		e.configure(f)
		files, created[f] = append(files, f), r.rule
	}
	slices.SortStableFunc(files, func(a, b *File) int { return strings.Compare(a.Path, b.Path) })
	o.Files = files
	return created
}

// createAlone makes the files of a project check's fix, and tells whether that worked.
func (e *engine) createAlone(r report, result *Result) bool {
	changes := r.newFiles()
	// An earlier fix may have taken the name.
	if slices.ContainsFunc(changes, func(change Change) bool { return e.exists(change.Path) }) {
		return false
	}
	if e.Apply != nil {
		if err := e.Apply(changes); err != nil {
			result.Failures = append(result.Failures, err)
			return false
		}
	}
	result.Fixed++
	for _, change := range changes {
		e.present[change.Path] = true
		result.Files = append(result.Files, change.Path)
	}
	return true
}

func (r report) newFiles() (changes []Change) {
	for _, file := range r.Fix.Create {
		path := folderOf(r.path) + file.Name
		changes = append(changes, Change{Path: path, NewPath: path, New: file.Text, Created: true})
	}
	return changes
}
