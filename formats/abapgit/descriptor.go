package abapgit

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"abaplint-files/formats/internal/ignored"
	"abaplint-files/internal/objects"
	"abaplint-files/lint"
)

// checkScope judges where the descriptor and the objects lie.
func (p *project) checkScope(pass *lint.Pass, _ *lint.Project) {
	report := func(subject string, severity lint.Severity, format string, args ...any) {
		pass.ReportPath(p.Root+marker, lint.Diagnostic{Severity: severity, Subject: subject, Message: fmt.Sprintf(format, args...)})
	}
	if !p.Marked {
		if ignored.ReportMarker(pass, p.Project, marker, "abapGit will guess the language and look in /src/ only") {
			return
		}
		report("missing", lint.Error, "there is no %s, although %s is an abapGit object; abapGit will guess the language and look in /src/ only; "+
			"\"abaplint-files init\" writes one into the root of the repository", marker, p.Objects[0].Files[0].Path)
		return
	}
	var outside []string
	for _, file := range p.Paths {
		if relative := file[len(p.Root):]; !p.settings.inStartingFolder(relative) && !p.settings.ignores(relative, false) && p.namesObject(relative) {
			outside = append(outside, file)
		}
	}
	start := "/" + p.settings.startingFolder
	inside := slices.ContainsFunc(p.Objects, func(o *lint.Object) bool { return o.Files[0].Kind.Role != lint.Descriptor })
	switch {
	case !inside && len(outside) > 0:
		report("scope", lint.Error, "the starting folder %s holds no object, so a pull imports nothing; %s lies outside it; correct STARTING_FOLDER or move the files", start, outside[0])
	case !inside && p.nestedMarker() != "":
		report("scope", lint.Notice, "the starting folder %s holds a project of its own, %s, and its files are checked by that one; "+
			"a pull reads only the %s in the root", start, p.nestedMarker(), marker)
	case !inside && !slices.ContainsFunc(p.Paths, func(file string) bool { return p.settings.inStartingFolder(file[len(p.Root):]) }):
		report("scope", lint.Notice, "the starting folder %s does not exist, so a pull imports nothing", start)
	case len(outside) > 0:
		report("outside", lint.Notice, "abapGit does not import objects outside the starting folder %s, and they are not checked: %s (%d in all); "+
			"move them, or list them under IGNORE if that is meant", start, outside[0], len(outside))
	}
	for _, o := range p.Objects {
		if relative := o.Files[0].Path[len(p.Root):]; p.settings.inStartingFolder(relative) && !strings.HasPrefix(relative, p.settings.startingFolder) {
			report("case", lint.Warning, "the starting folder is %s, but %s spells it in another case, so abapGit shows the files as moved; make them agree", start, relative)
			break
		}
	}
	// The finding is on the file that the root lacks, so that it spares whoever checks just this folder.
	if _, atRoot := slices.BinarySearch(p.Tree.Paths(), marker); !atRoot {
		d := lint.Diagnostic{Severity: lint.Notice, Subject: p.Root, Message: fmt.Sprintf(
			"abapGit reads %s only in the root of a repository or ZIP file, so %s cannot be pulled from where it is", marker, p.Root)}
		if p.isOnlyProjectOfRepository() {
			d.Severity = lint.Error
			d.Message += fmt.Sprintf("; move %s to the root and write <STARTING_FOLDER>/%s</STARTING_FOLDER>, or check just that folder if you import it as a ZIP file",
				marker, p.Root+p.settings.startingFolder)
		}
		pass.ReportPath(marker, d)
	}
}

// isOnlyProjectOfRepository tells a misplaced marker from a collection of projects, and from a folder that an export was unpacked in.
func (p *project) isOnlyProjectOfRepository() bool {
	markers, isRepository := 0, false
	for _, file := range p.Tree.Paths() {
		if strings.HasSuffix(file, "/"+marker) {
			if markers++; markers > 1 {
				return false
			}
		}
		isRepository = isRepository || slices.Contains([]string{".gitattributes", ".gitignore", "LICENSE", "README.md"}, file)
	}
	return markers == 1 && isRepository
}

// nestedMarker returns a marker that governs the starting folder or part of it, if there is one.
func (p *project) nestedMarker() string {
	start := strings.ToLower(p.Root + p.settings.startingFolder)
	for _, file := range p.below() {
		if root, is := strings.CutSuffix(strings.ToLower(file), "/"+marker); is && len(root) >= len(p.Root) &&
			(strings.HasPrefix(root+"/", start) || strings.HasPrefix(start, root+"/")) {
			return file
		}
	}
	return ""
}

// namesObject tells whether a path has the name of an object's metadata or main source.
func (p *project) namesObject(relative string) bool {
	written, ok := split(path.Base(relative))
	// UI5 views are named like dictionary views.
	return ok && (written.part == "xml" || written.part == "abap") && written.objectType != "view" &&
		objects.Of(strings.ToUpper(written.objectType)).Known
}
