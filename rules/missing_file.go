package rules

import (
	"fmt"
	"iter"
	"path"
	"slices"
	"strings"

	"abaplint-files/internal/objects"
	"abaplint-files/lint"
)

func missingFile() *lint.Rule {
	return &lint.Rule{
		ID:       "missing-file",
		Severity: lint.Error,
		Manual: `An object that lacks one of its files.

Source without metadata is never imported, and metadata without its source fails
the import. The metadata can name more files: the includes and function modules of
a function group, the flow logic of screens, the pages of a BSP application.

--fix --unsafe-fixes creates the metadata from the source, for CLAS, INTF, PROG, FUGR
with its includes, DDLS, DCLS, DDLX, BDEF, SRVD and the types with a .acds source. The
description comes from the source if it has one, and else from the name. A file that
lies elsewhere or is ignored is never created, and the finding says where it is.

The reverse is a warning: a source that its function group does not list, or a class
include with nothing but SAP's standard comments, for which abapGit writes no file.

In gCTS, an object needs its main file or index, and a class its four sections. A
FINGERPRINT.json must list exactly the files of its folder.`,
		Check: lint.Check{Object: checkMissingFiles},
	}
}

func checkMissingFiles(pass *lint.Pass, o *lint.Object) {
	if o.Handler.Required == nil {
		return
	}
	present := make(map[string]bool, len(o.Files))
	var anchor *lint.File
	for _, f := range o.Files {
		present[f.Name.Part] = true
		if f.Kind.Role != lint.Foreign && (anchor == nil || f.Kind.Role == lint.Metadata) {
			anchor = f
		}
	}
	// A file of an unknown part is a finding already.
	if anchor == nil {
		return
	}
	missing := slices.DeleteFunc(slices.Clone(o.Handler.Required(o)), func(part string) bool { return present[part] })
	if len(missing) == 0 {
		return
	}
	effect := "the import of the object fails"
	if anchor.Kind.Role != lint.Metadata {
		missing, effect = missing[:1], "this file belongs to no object and is never imported"
	}
	more := ""
	if len(missing) > 1 {
		more = fmt.Sprintf(" (and %d more of the object's files)", len(missing)-1)
	}
	if stray := strayFile(o, anchor.Name.Stem+missing[0]); stray != "" && anchor.Name.Stem != "" {
		where, remedy := "lies apart from the object, as "+stray, "move it beside this file"
		if path.Dir(stray) == path.Dir(anchor.Path) {
			where, remedy = "is there, but the project's settings exclude it, as IGNORE in .abapgit.xml does", "take it off that list, or list the whole object"
		}
		pass.Report(anchor, lint.Diagnostic{Subject: missing[0], Message: fmt.Sprintf("%s %s, so %s; %s", path.Base(stray), where, effect, remedy)})
		return
	}
	file := path.Join(path.Dir(anchor.Path), anchor.Name.Stem+missing[0])
	if rule := o.Project.Tree.Conversion(file).IgnoredBy; rule != "" {
		pass.Report(anchor, lint.Diagnostic{Subject: missing[0], Message: fmt.Sprintf(
			"%s is on disk, but %s keeps it out of every commit, so %s; run: git add --force %s", path.Base(file), rule, effect, file)})
		return
	}
	d, remedy := lint.Diagnostic{Subject: missing[0], Fix: creation(o, anchor.Name.Stem, missing)}, "add it"
	if len(d.Fix.Create) > 0 {
		remedy = "have --fix --unsafe-fixes write it from the source"
	}
	d.Message = fmt.Sprintf("%s is missing%s, so %s; %s, or delete the rest of the object", anchor.Name.Stem+missing[0], more, effect, remedy)
	pass.Report(anchor, d)
}

// creation is no fix unless it writes the first of the parts, which the finding names.
func creation(o *lint.Object, stem string, parts []string) (fix lint.Fix) {
	for i, part := range parts {
		if text, ok := objects.Skeleton(o, part); ok && strayFile(o, stem+part) == "" {
			fix.Create = append(fix.Create, lint.NewFile{Name: stem + part, Text: text})
		} else if i == 0 {
			break
		}
	}
	return fix
}

// strayFile returns a file of the tree that has a base name, in any case, and yet is not the object's.
func strayFile(o *lint.Object, base string) string {
	type pathsByName map[string]string
	return lint.Survey(o, "", func(iter.Seq[*lint.Object]) pathsByName {
		paths := make(pathsByName, len(o.Project.Paths))
		for _, file := range o.Project.Paths {
			paths[strings.ToLower(path.Base(file))] = file
		}
		return paths
	})[strings.ToLower(base)]
}
