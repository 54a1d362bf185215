package abapgit

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"sort"
	"strings"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/charset"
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

var serializerOfType = regexp.MustCompile(`serializer="LCL_OBJECT_(\w{4})"`)

func (p *project) describeStray(file string) lint.Diagnostic {
	const remedy = ", or list it under IGNORE in " + marker
	base := strings.ToLower(path.Base(file))
	object, _, _ := strings.Cut(base, ".")
	isCustomer := object != "" && strings.ContainsAny(object[:1], "yz#(")
	extension := strings.TrimPrefix(path.Ext(base), ".")
	switch {
	case extension == "abap":
		return lint.Diagnostic{Severity: lint.Warning, Subject: "stray", Message: "the name does not have the form " +
			"name.type.abap with a known type, so abapGit never imports this source; rename it" + remedy}
	case !isCustomer:
	case strings.Contains(" abdl acds asbdef asdcls asddls asddlxs srvdsrv bdef dcls ddls ddlx srvd ", " "+extension+" "):
		return lint.Diagnostic{Subject: "stray", Message: "the name does not have the form name.type.extension, as in " + object +
			".ddls.asddls, so abapGit never imports this source; rename it" + remedy}
	case extension == "xml":
		// A file that cannot be read is no object's, and so no fault.
		text, _, _ := p.Tree.Read(file)
		if text = charset.Lenient(text); !strings.Contains(text, "<abapGit") {
			break
		}
		proper := object + ".TYPE.xml, with a type of four letters"
		if match := serializerOfType.FindStringSubmatch(text); match != nil && objects.Of(match[1]).Known {
			ending := "." + strings.ToLower(match[1]) + ".xml"
			// Old clients did not escape a dot in the object's name.
			if dotted, fits := strings.CutSuffix(base, ending); fits {
				object = strings.ReplaceAll(dotted, ".", "%2e")
			}
			proper = object + ending
		}
		return lint.Diagnostic{Subject: "stray", Message: "the file holds an object's metadata, but abapGit finds no type in its name and never imports it; rename it to " + proper + remedy}
	}
	return lint.Diagnostic{}
}

func checkExecutable(pass *lint.Pass, o *lint.Object) {
	for _, f := range o.Files {
		if f.Mode == lint.Executable {
			pass.Report(f, lint.Diagnostic{Message: "the file is executable, and abapGit sees only files of mode 100644; " +
				"clear the bit with chmod -x, or with git update-index --chmod=-x"})
		}
	}
}
