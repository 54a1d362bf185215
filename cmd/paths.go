package cmd

import (
	"path"
	"path/filepath"
	"strings"
)

// reportedPath makes a path relative to the checked folder, which in Git is the root.
func (r *checkRun) reportedPath(name string) string { return relativeTo(r.Tree.Base(), name) }

// whereToApply is the checked folder or, if the user stands above it in the same project, the current one.
func (r *checkRun) whereToApply() string {
	current, inside := r.InTree(".")
	if current = strings.TrimPrefix(current+"/", "./"); inside && strings.HasPrefix(r.Tree.Base(), current) {
		return current
	}
	return r.Tree.Base()
}

// relativeTo takes a folder that is empty or ends in a slash.
func relativeTo(base, name string) string {
	levels := 0
	for !strings.HasPrefix(name, base) {
		base, _ = path.Split(base[:len(base)-1])
		levels++
	}
	return strings.Repeat("../", levels) + name[len(base):]
}

// locate turns a reported path into one that opens from the current folder.
func (r *checkRun) locate(reported string) string {
	if r.Request.Rev != "" {
		return reported
	}
	return r.Shorten(filepath.Join(r.Tree.Root(), filepath.FromSlash(r.Tree.Base()+reported)))
}
