package lint

import "slices"

func (r report) target() string { return folderOf(r.file.Path) + r.Fix.Rename }

// limitRenames makes an object's renames stand or fall together.
func (e *engine) limitRenames(o *Object, reports []report) {
	var renames []*report
	unsafe := false
	for i := range reports {
		if r := &reports[i]; r.Fix.Rename != "" {
			renames = append(renames, r)
			unsafe = unsafe || r.Fix.Unsafe
		}
	}
	if len(renames) == 0 {
		return
	}
	obstacle := e.renameObstacle(o, renames)
	for _, r := range renames {
		r.Fix.Unsafe = unsafe
		if obstacle != "" {
			r.Fix = Fix{}
			r.Message += " (no automatic rename: " + obstacle + ")"
		}
	}
}

func (e *engine) renameObstacle(o *Object, renames []*report) string {
	moving := map[*File]bool{}
	targets := map[string]bool{}
	for _, r := range renames {
		target := r.target()
		if e.exists(target) || targets[target] {
			return r.Fix.Rename + " is taken"
		}
		moving[r.file], targets[target] = true, true
	}
	for _, f := range o.Files {
		stays := !moving[f] && f.Name.Fault != nil && f.Name.Fault.Rename != ""
		if stays || f.rejected || moving[f] && (f.Kind.Rewrite == RewriteNever || f.Mode == Symlink) {
			return f.Path[len(folderOf(f.Path)):] + " must stay as it is"
		}
	}
	return ""
}

func (e *engine) exists(path string) bool {
	if present, renamed := e.present[path]; renamed {
		return present
	}
	_, found := slices.BinarySearch(e.tree.Paths(), path)
	return found
}

// renameFiles tells whether there was anything to rename.
func (e *engine) renameFiles(reports []report) (renamed bool) {
	for _, r := range reports {
		if r.Fix.Rename == "" || !e.applies(r) {
			continue
		}
		f := r.file
		f.Path, renamed = r.target(), true
		name, handler := f.Object.Project.identify(f.Path)
		if handler == nil {
			f.Name.Fault, f.Kind = nil, Kind{Role: Payload}
			continue
		}
		// A file that was not read keeps a kind that needs no content.
		if f.Name = name; f.Kind.hasContent() {
			f.Kind = handler.Kind(name)
		}
		e.configure(f)
	}
	return renamed
}

// followRenames brings a project's paths up to date for the project checks.
func (e *engine) followRenames(p *Project) {
	if len(e.present) == 0 {
		return
	}
	paths := slices.DeleteFunc(slices.Clone(p.Paths), func(path string) bool { return !e.exists(path) })
	for _, o := range p.Objects {
		for _, f := range o.Files {
			paths = append(paths, f.Path)
		}
	}
	slices.Sort(paths)
	p.Paths = slices.Compact(paths)
}
