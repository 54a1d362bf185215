package objects

import (
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/syntax/abap"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// functionGroup is FUGR.
func functionGroup() description {
	return description{
		Block: "INCLUDES", MaxName: 26,
		names: identifier,
		parts: functionGroupFiles(), listed: functionGroupParts,
		check: checkFunctionGroup, checkFiles: checkGroupIncludes, checkParts: checkIncludeHeaders,
		skeleton: functionGroupSkeleton, templates: functionGroupTemplates(),
	}
}

func functionGroupFiles() []part {
	return []part{takes("*.abap", abapSource()), takes("*.xml", envelopedXML(lint.Source, "FUGR"))}
}

func functionGroupParts(metadata *lint.File) []string {
	var parts []string
	values := asxml.ValuesOf(metadata)
	for row := range values.Child("INCLUDES").Children() {
		if name := row.Value(); name != "" && !isTransformationInclude(name) {
			parts = append(parts, spelled(name)+".abap", spelled(name)+".xml")
		}
	}
	for row := range values.Child("FUNCTIONS").Children() {
		if name := row.Field("FUNCNAME"); name != "" {
			parts = append(parts, spelled(name)+".abap")
		}
	}
	return append(parts, screenSources(metadata)...)
}

// isTransformationInclude tells whether a pull skips the include, as it does those of simple transformations.
func isTransformationInclude(name string) bool {
	const length = 33
	return len(name) == length && strings.EqualFold(name[length-3:], "XTI")
}

// mainProgramOf and includeOf return the names that the system gives a group's programs.
func mainProgramOf(group string) string {
	namespace, bare := cutNamespace(group)
	return namespace + "SAPL" + bare
}

func includeOf(group, suffix string) string {
	namespace, bare := cutNamespace(group)
	return namespace + "L" + bare + suffix
}

// isGeneratedInclude knows UXX, and U01 and its like, in which the system keeps the function modules.
func isGeneratedInclude(group, name string) bool {
	number, ok := strings.CutPrefix(name, includeOf(group, "U"))
	return ok && len(number) == 2 && (number == "XX" || strings.Trim(number, "0123456789") == "")
}

// nameInPart returns the include or function module that a file with that extension is named for.
func nameInPart(f *lint.File, extension string) (name string, ok bool) {
	name, ok = strings.CutSuffix(f.Name.Part, extension)
	return unspelled(name), ok && f.Kind.Role == lint.Source
}

func checkFunctionGroup(d *definition) {
	listed := map[string]bool{}
	for row := range d.header.Children() {
		name := strings.ToUpper(strings.TrimSpace(row.Value()))
		found := flaw{at: row, severity: lint.Error, subject: "INCLUDES"}
		if listed[name] && name != "" {
			found.severity, found.fix = lint.Warning, removal(row)
			d.report(found, "INCLUDES lists %s twice, %s; remove one", name, showsAsModified)
		} else if isGeneratedInclude(d.objectName, name) && !d.couldBeSystems() {
			d.report(found, "INCLUDES lists %s, which the system generates from FUNCTIONS, so the pull overwrites the function modules or shows a difference; "+
				"remove the row and its files, and keep each module in %sNAME.abap", name, d.file.Name.Stem)
		}
		listed[name] = true
	}
	d.checkUnlistedSources()
	d.checkMainProgram(listed)
	d.checkFunctionModules()
	d.checkTextPools()
	d.checkScreens(mainProgramOf(d.objectName))
}

// checkUnlistedSources finds the files of a function group that its metadata does not name.
func (d *definition) checkUnlistedSources() {
	listed := setOf(functionGroupParts(d.file))
	for _, f := range d.object.Files {
		if name, isABAP := nameInPart(f, ".abap"); isABAP && !listed[f.Name.Part] && !isTransformationInclude(name) {
			d.under(missingFileRule).reportOn(f, lint.Diagnostic{Severity: lint.Warning, Subject: "unlisted", Message: fmt.Sprintf(
				"%s names no such function module, include or screen, so the file is never imported and shows as a difference; list it there, or delete it", path.Base(d.file.Path))})
		}
	}
}

// checkMainProgram requires that the main program brings in what the group consists of, and nothing that it lacks.
func (d *definition) checkMainProgram(listed map[string]bool) {
	name := mainProgramOf(d.objectName)
	source := d.object.Part(spelled(name) + ".abap")
	if source == nil && !listed[name] {
		d.report(flaw{d.header, lint.Warning, "main program", lint.Fix{Edits: []lint.Edit{d.header.First().InsertAfter("SOBJ_NAME", name)}, Unsafe: true}},
			"INCLUDES lacks the main program, which the system creates, %s; add <SOBJ_NAME>%s</SOBJ_NAME>, and its two files", showsAsModified, name)
	}
	h := abapHeader(source)
	if !h.Keyword.Is("INCLUDE") && h.Kind != abap.FunctionPool {
		if h.Kind > abap.Fragment {
			d.reportInABAP(source, h.Keyword, "kind", "the main program of a function group begins with %s, %s; write INCLUDE %s. INCLUDE %s.",
				h.Keyword.Upper(), failsToActivate, includeOf(d.objectName, "TOP"), includeOf(d.objectName, "UXX"))
		}
		return
	}
	modules, includesModules := includeOf(d.objectName, "UXX"), false
	for include := range abap.Includes(source.Text) {
		name := include.Upper()
		includesModules = includesModules || isGeneratedInclude(d.objectName, name)
		suffix, own := strings.CutPrefix(name, includeOf(d.objectName, ""))
		if !own || len(suffix) != 3 || suffix == "TOP" || listed[name] || isGeneratedInclude(d.objectName, name) || d.object.Part(spelled(name)+".abap") != nil {
			continue
		}
		// A system leaves out an include that has an entry of its own in the object directory.
		if _, isProgram := programOutlineOf(d.object, name); !isProgram && !d.couldBeSystems() {
			d.reportInABAP(source, include, "include", "the group has no include %s, %s; add it to INCLUDES with its two files, or remove the statement", name, failsToActivate)
		}
	}
	if !includesModules && len(d.rows("FUNCTIONS")) > 0 && !d.anySourceIncludes(modules) {
		d.reportInABAP(source, h.Keyword, "UXX", "the main program does not include %s, so the function modules are no part of it and cannot be called; add INCLUDE %[1]s.", modules)
	}
}

// anySourceIncludes is for the rare group that nests its includes.
func (d *definition) anySourceIncludes(name string) bool {
	for _, f := range d.object.Files {
		if _, isABAP := nameInPart(f, ".abap"); isABAP && f.Sound() {
			for include := range abap.Includes(f.Text) {
				if include.Is(name) {
					return true
				}
			}
		}
	}
	return false
}

// checkIncludeHeaders is checkHeader for the XML of the includes.
func checkIncludeHeaders(d *definition) {
	for _, f := range d.object.Files {
		if f.Kind.Schema != "FUGR" || f.Kind.Role != lint.Source {
			continue
		}
		if include := d.in(f, "PROGDIR"); include != nil {
			name, _ := nameInPart(f, ".xml")
			include.under(objectNameRule).checkName("PROGDIR/NAME", name)
			include.checkLanguageVersion([]string{"PROGDIR/UCCHECK"})
		}
	}
}

// checkGroupIncludes checks the XML file of each include.
func checkGroupIncludes(d *definition) {
	for _, f := range d.object.Files {
		name, isXML := nameInPart(f, ".xml")
		if !isXML {
			continue
		}
		include := d.in(f, "PROGDIR")
		if include == nil {
			d.checkIncludeData(f, name)
			continue
		}
		include.checkTextPools()
		if name == mainProgramOf(d.objectName) {
			include.constant(include.header, "SUBC", functionPool, "for the main program of a function group")
			include.checkFixedPoint()
		} else {
			include.mostly(include.header, "SUBC", includeProgram, "for an include of a function group")
		}
	}
	d.checkTopInclude()
}

func (d *definition) checkIncludeData(f *lint.File, name string) {
	if doc := asxml.Of(f); doc != nil && !doc.Values().Child("PROGDIR").HoldsValue() {
		text := includeXML(draft{name: d.objectName, repository: repositoryOf(d.object)}, name)
		d.reportOn(f, lint.Diagnostic{Offset: doc.Values().Start(), Severity: lint.Error, Subject: "PROGDIR",
			Fix:     lint.Fix{Edits: []lint.Edit{{End: len(f.Text), Text: text}}, Unsafe: true},
			Message: "there is no <PROGDIR> with a value in it, so the pull cannot create the include; write one with NAME and SUBC"})
	}
}

func (d *definition) checkTopInclude() {
	top := d.object.Part(spelled(includeOf(d.objectName, "TOP")) + ".abap")
	h, main := abapHeader(top), abapHeader(d.object.Part(spelled(mainProgramOf(d.objectName))+".abap"))
	if !main.Keyword.Is("INCLUDE") || h.Kind == abap.Unknown || h.Kind == abap.FunctionPool {
		return
	}
	if h.Kind == abap.Report || h.Kind == abap.Program || !abap.Introduced(top.Text) {
		d.reportInABAP(top, h.Keyword, "kind", "the top include begins with %s, %s; begin with FUNCTION-POOL %s.", h.Keyword.Upper(), failsToActivate, strings.ToLower(d.objectName))
	}
}
