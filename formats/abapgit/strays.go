package abapgit

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"abaplint-files/internal/objects"
	"abaplint-files/lint"
)

// The checks here find the files that a pull passes over.

// below returns the paths of the tree under the project's root, those of nested projects included.
func (p *project) below() []string {
	paths := p.Tree.Paths()
	start, _ := slices.BinarySearch(paths, p.Root)
	paths = paths[start:]
	return paths[:sort.Search(len(paths), func(i int) bool { return !strings.HasPrefix(paths[i], p.Root) })]
}

// findUnclaimed returns those of them that are in scope and belong to none of the project's objects.
func (p *project) findUnclaimed() []string {
	claimed := make([]string, 0, len(p.Paths))
	for _, o := range p.Objects {
		for _, f := range o.Files {
			claimed = append(claimed, f.Path)
		}
	}
	slices.Sort(claimed)
	var others []string
	for _, file := range p.below() {
		for len(claimed) > 0 && claimed[0] < file {
			claimed = claimed[1:]
		}
		if (len(claimed) == 0 || claimed[0] != file) && p.settings.inScope(file[len(p.Root):]) {
			others = append(others, file)
		}
	}
	return others
}

// checkStrays finds objects that abapGit has no handler for, and files that look like an object's but belong to none.
func (p *project) checkStrays(pass *lint.Pass, _ *lint.Project) {
	for _, o := range p.Objects {
		first := o.Files[0]
		switch t := objects.Of(first.Name.Type); {
		case !t.Known:
			pass.Report(first, lint.Diagnostic{Severity: lint.Notice, Subject: "type", Message: fmt.Sprintf(
				"abapGit 1.134.0 has no handler for the type %s, so the pull needs a later release or a plugin; only the general rules apply", first.Name.Type)})
		case t.HasLaterJSON(o):
			pass.Report(o.Part("json"), lint.Diagnostic{Severity: lint.Notice, Subject: "type", Message: fmt.Sprintf(
				"abapGit 1.134.0 reads a %s from XML only, so the pull needs a release that reads it from JSON", first.Name.Type)})
		}
		if p.Marked && first.Kind.Role != lint.Descriptor && first.Name.Type != objects.TableDataType && inDataFolder(first.Path[len(p.Root):]) {
			pass.ReportPath(first.Path, lint.Diagnostic{Subject: "data", Message: "abapGit keeps /data/ for the content of tables and imports no object from there; " +
				"move the object's files to another folder"}, o.Files...)
		}
	}
	if !p.Marked {
		p.checkLooseSources(pass)
		return
	}
	for _, file := range p.unclaimed() {
		if !p.Has(file) {
			continue
		}
		if d := p.describeStray(file); d.Message != "" {
			pass.ReportPath(file, d)
		}
	}
}

func checkExecutable(pass *lint.Pass, o *lint.Object) {
	for _, f := range o.Files {
		if f.Mode == lint.Executable {
			pass.Report(f, lint.Diagnostic{Message: "the file is executable, and abapGit sees only files of mode 100644; " +
				"clear the bit with chmod -x, or with git update-index --chmod=-x"})
		}
	}
}
