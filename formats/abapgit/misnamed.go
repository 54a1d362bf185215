package abapgit

import (
	"path"
	"slices"
	"strings"

	"abaplint-files/internal/lazy"
	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// A misnamed file is meant as an object's, but has a name in which abapGit finds none.

var (
	serializerOfType = lazy.Regexp(`serializer="LCL_OBJECT_(\w{4})"`)
	definition       = lazy.Regexp(`(?im)^\s*define\s+(root\s+)?(abstract|behavior|custom|role|service|structure|table|view)\s`)
	typeWord         = lazy.Regexp(`\.(behavior|class|dataelement|domain|interface|program|report|service|structure|table)\.xml$`)
)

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
	case slices.Contains([]string{"cds", "ddl", "sql"}, extension) && definition().MatchString(p.textOf(file)) && !p.hasObjectNamed(object):
		return lint.Diagnostic{Subject: "stray", Message: "abapGit has no such file, so this definition is never imported; name a view " + object +
			".ddls.asddls and have --fix --unsafe-fixes write its metadata, or write a table with \"abaplint-files new table\"" + remedy}
	case !isCustomer:
	case slices.Contains(strings.Fields("abdl acds asbdef asdcls asddls asddlxs srvdsrv bdef dcls ddls ddlx srvd"), extension):
		return lint.Diagnostic{Subject: "stray", Message: "the name does not have the form name.type.extension, as in " + object +
			".ddls.asddls, so abapGit never imports this source; rename it" + remedy}
	case extension == "xml":
		text := p.textOf(file)
		if !strings.Contains(text, "<abapGit") && (!typeWord().MatchString(base) || p.hasObjectNamed(object)) {
			break
		}
		proper := object + ".TYPE.xml, with a type of four letters"
		if match := serializerOfType().FindStringSubmatch(text); match != nil && objects.Of(match[1]).Known {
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

// textOf returns nothing for a file that cannot be read, which is no object's and so no fault.
func (p *project) textOf(file string) string {
	text, _, _ := p.Tree.Read(file)
	return charset.Lenient(text)
}

// hasObjectNamed tells a note beside an object from a file that stands in its place.
func (p *project) hasObjectNamed(written string) bool {
	_, found := slices.BinarySearch(p.objectNames(), objectName(written))
	return found
}

func (p *project) sortObjectNames() []string {
	names := make([]string, len(p.Objects))
	for i, o := range p.Objects {
		names[i] = o.Files[0].Name.Object
	}
	slices.Sort(names)
	return names
}

// isLooseSource tells a name such as zhello.abap.
func isLooseSource(base string) bool {
	object, extension, _ := strings.Cut(base, ".")
	return strings.EqualFold(extension, "abap") && object != "" && strings.ContainsAny(object[:1], "yzYZ") && isPlain(strings.ToLower(object))
}

func looseSourceMessage(base string) string {
	object, _, _ := strings.Cut(strings.ToLower(base), ".")
	return "the name has no object type, so abapGit never imports this source; rename it to " + object +
		".prog.abap, or .clas.abap or .intf.abap, and have --fix --unsafe-fixes write its metadata"
}

// couldBeObject tells whether any format might take a file for its own.
func couldBeObject(file string) bool {
	_, base := splitPath(file)
	written, ok := split(base)
	return ok && objects.Of(strings.ToUpper(written.objectType)).Known || base == marker || strings.HasPrefix(base, ".gcts.") || strings.Contains(base, " ") && strings.HasSuffix(base, ".abap")
}

// checkLooseSources stands in for the scope that a project without a marker lacks: it looks beside the objects.
func (p *project) checkLooseSources(pass *lint.Pass) {
	folders := map[string]bool{}
	for _, o := range p.Objects {
		folder, _ := splitPath(o.Files[0].Path)
		folders[folder] = true
	}
	for _, file := range p.unclaimed() {
		if folder, base := splitPath(file); folders[folder] && isLooseSource(base) {
			pass.ReportPath(file, lint.Diagnostic{Subject: "stray", Message: looseSourceMessage(base)})
		}
	}
}
