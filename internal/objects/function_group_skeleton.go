package objects

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/abap"
)

// A groupSources is the names of what a function group has source for.
type groupSources struct {
	includes, modules []string

	// recognised is set if any of it is ABAP that the outline knows.
	recognised bool
}

func groupSourcesOf(d draft) (sources groupSources) {
	for _, f := range d.object.Files {
		name, isABAP := nameInPart(f, ".abap")
		if !isABAP || strings.HasPrefix(f.Name.Part, "screen_") || isGeneratedInclude(d.name, name) {
			continue
		}
		kind := abapHeader(f).Kind
		if sources.recognised = sources.recognised || kind != abap.Unknown; kind == abap.Function {
			sources.modules = append(sources.modules, name)
		} else {
			sources.includes = append(sources.includes, name)
		}
	}
	slices.Sort(sources.modules)
	return sources
}

// functionGroupSkeleton writes the metadata, and the two programs that the system would generate.
func functionGroupSkeleton(d draft, part string) string {
	main, top := mainProgramOf(d.name), includeOf(d.name, "TOP")
	include, isIncludeXML := strings.CutSuffix(part, ".xml")
	switch {
	case part == "xml":
		if sources := groupSourcesOf(d); sources.recognised {
			return groupXML(d, sources, nil)
		}
	case part == spelled(top)+".abap":
		return topIncludeSource(d.name)
	case part == spelled(main)+".abap":
		return mainProgramSource(d.name, groupSourcesOf(d).includes)
	case isIncludeXML && (include == spelled(main) || include == spelled(top) || d.object.Part(include+".abap") != nil):
		return includeXML(d, unspelled(include))
	}
	return ""
}

func topIncludeSource(group string) string { return "FUNCTION-POOL " + strings.ToLower(group) + ".\n" }

// mainProgramSource leaves the definitions of local classes, D01 and its like, to the top include.
func mainProgramSource(group string, includes []string) string {
	main, top := mainProgramOf(group), includeOf(group, "TOP")
	var source strings.Builder
	fmt.Fprintf(&source, "INCLUDE %s.\nINCLUDE %s.\n", strings.ToLower(top), strings.ToLower(includeOf(group, "UXX")))
	for _, name := range includes {
		if name != main && name != top && !strings.HasPrefix(name, includeOf(group, "D")) {
			fmt.Fprintf(&source, "INCLUDE %s.\n", strings.ToLower(name))
		}
	}
	return source.String()
}

func groupXML(d draft, sources groupSources, remote []string) string {
	const longestGroupText, longestModuleText = 40, 74
	names := append([]string{mainProgramOf(d.name), includeOf(d.name, "TOP")}, sources.includes...)
	slices.Sort(names)
	includes, modules := branch("INCLUDES"), branch("FUNCTIONS")
	for _, name := range slices.Compact(names) {
		includes.children = append(includes.children, leaf("SOBJ_NAME", name))
	}
	for _, name := range sources.modules {
		module := branch("item", leaf("FUNCNAME", name))
		if slices.Contains(remote, name) {
			module.children = append(module.children, leaf("REMOTE_CALL", "R"))
		}
		text := name
		if d.object != nil {
			text = cmp.Or(abapHeader(d.object.Part(spelled(name)+".abap")).ShortText, name)
		}
		module.children = append(module.children, leaf("SHORT_TEXT", fittedText(text, longestModuleText)))
		modules.children = append(modules.children, module)
	}
	return metadataXML("FUGR", leaf("AREAT", fittedText(d.shortText(), longestGroupText)), includes, modules)
}

// includeXML has the attributes that the system gives a new group's programs.
func includeXML(d draft, name string) string {
	isMain := name == mainProgramOf(d.name)
	language := leaf("RLOAD", d.mainLanguage().Key)
	if !isMain && name != includeOf(d.name, "TOP") {
		return metadataXML("", branch("PROGDIR", leaf("NAME", name), leaf("SUBC", includeProgram), leaf("APPL", "S"), language, leaf("UCCHECK", "X")))
	}
	kind := functionPool
	if !isMain {
		kind, language = includeProgram, node{}
	}
	return metadataXML("", branch("PROGDIR", leaf("NAME", name), leaf("DBAPL", "S"), leaf("DBNA", "D$"), leaf("SUBC", kind), leaf("APPL", "S"),
		language, leaf("FIXPT", "X"), leaf("LDBNAME", "D$S"), flagLeaf("UCCHECK", !isMain)))
}

// interfaceComment returns the comment in which a system shows a module's interface, without a final line end.
func interfaceComment(parameters []abap.Parameter) string {
	rule := `*"` + strings.Repeat("-", 70)
	lines := []string{rule, `*"*"Local Interface:`}
	for i, p := range parameters {
		if i == 0 || parameters[i-1].Section != p.Section {
			lines = append(lines, `*"  `+p.Section)
		}
		line, like := `*"     REFERENCE(`+p.Name.Upper()+")", " LIKE  "
		if p.Section == "TABLES" || p.Section == "EXCEPTIONS" || p.Section == "RAISING" {
			line, like = `*"      `+p.Name.Upper(), " STRUCTURE  "
		} else if p.ByValue {
			line = `*"     VALUE(` + p.Name.Upper() + ")"
		}
		if p.Type != "" {
			line += " TYPE  " + p.Type
		} else if p.Like != "" {
			line += like + p.Like
		}
		if p.Default != "" {
			line += " DEFAULT " + p.Default
		} else if p.Optional {
			line += " OPTIONAL"
		}
		lines = append(lines, line)
	}
	return strings.Join(append(lines, rule), "\n")
}

func functionGroupTemplates() []template {
	return []template{{words: []string{"function-group"}, write: writeFunctionGroup, flags: []Flag{
		{Name: "function", Usage: "add the function module `NAME`"},
		{Name: "remote-function", Usage: "add the remote-enabled function module `NAME`"},
	}}}
}

func writeFunctionGroup(d draft) (map[string]string, error) {
	if err := d.requireABAPNames("function", "remote-function"); err != nil {
		return nil, err
	}
	main, top, remote := mainProgramOf(d.name), includeOf(d.name, "TOP"), d.givenNames("remote-function")
	modules := slices.Compact(slices.Sorted(slices.Values(slices.Concat(d.givenNames("function"), remote))))
	files := map[string]string{
		"xml":                   groupXML(d, groupSources{modules: modules}, remote),
		spelled(main) + ".abap": mainProgramSource(d.name, nil), spelled(main) + ".xml": includeXML(d, main),
		spelled(top) + ".abap": topIncludeSource(d.name), spelled(top) + ".xml": includeXML(d, top),
	}
	for _, name := range modules {
		if name == main || name == top {
			return nil, fmt.Errorf("the function module %s would share its file with a program of the group; choose another name", name)
		}
		files[spelled(name)+".abap"] = "FUNCTION " + strings.ToLower(name) + ".\n" + interfaceComment(nil) + "\n\nENDFUNCTION.\n"
	}
	return files, nil
}
