package abapgit

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"abaplint-files/formats/internal/ignored"
	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// checkDescriptor judges the values in .abapgit.xml and .apack-manifest.xml.
func (p *project) checkDescriptor(pass *lint.Pass, f *lint.File) {
	if f.Kind.Role != lint.Descriptor {
		return
	}
	data := asxml.ValuesOf(f).Child("DATA")
	report := func(field string, severity lint.Severity, format string, args ...any) {
		pass.Report(f, lint.Diagnostic{
			Offset:   max(data.Child(field).Start(), data.Start()),
			Severity: severity,
			Subject:  field,
			Message:  fmt.Sprintf(format, args...),
		})
	}
	if f.Name.Type == objects.ManifestType {
		for _, field := range []string{"GROUP_ID", "ARTIFACT_ID", "VERSION"} {
			if data.Field(field) == "" {
				report(field, lint.Warning, "%s is missing, so no other package can depend on this one; set it in the manifest class and stage the file again", field)
			}
		}
		if kind := data.Field("REPOSITORY_TYPE"); kind != "abapGit" {
			report("REPOSITORY_TYPE", lint.Warning, "REPOSITORY_TYPE is %q, but abapGit always writes \"abapGit\", so the file shows as modified", kind)
		}
		return
	}

	if folder, want := data.Field("STARTING_FOLDER"), "/"+p.settings.startingFolder; folder != "" && folder != want {
		report("STARTING_FOLDER", lint.Error, "STARTING_FOLDER %q must start and end with a slash and have no backslash, or abapGit finds no objects or no packages; write %s", folder, want)
	}
	switch logic := data.Field("FOLDER_LOGIC"); logic {
	case "PREFIX", "FULL", "MIXED":
	case "":
		report("FOLDER_LOGIC", lint.Warning, "FOLDER_LOGIC is missing; abapGit assumes PREFIX and writes it, so the file shows as modified; add it")
	default:
		report("FOLDER_LOGIC", lint.Error, "FOLDER_LOGIC %q does not exist, and the pull fails at the first subfolder; write PREFIX, FULL or MIXED", logic)
	}
	if language := data.Field("MASTER_LANGUAGE"); utf8.RuneCountInString(language) > 1 {
		report("MASTER_LANGUAGE", lint.Warning, "MASTER_LANGUAGE is %q, but must be SAP's one-character key, such as E for English or D for German; texts may be imported in the wrong language", language)
	} else if language == "" {
		report("MASTER_LANGUAGE", lint.Notice, "MASTER_LANGUAGE is missing, so each pull takes the texts to be in the logon language; add it")
	}
	versions := []string{"standard", "keyUser", "cloudDevelopment", "ignore", "undefined"}
	if version := data.Field("ABAP_LANGUAGE_VERSION"); version != "" && !slices.Contains(versions, version) {
		report("ABAP_LANGUAGE_VERSION", lint.Error, "ABAP_LANGUAGE_VERSION %q does not exist, so no object will match it; write one of %s", version, strings.Join(versions, ", "))
	}
	if data.Field("USE_LXE") != "" && data.Child("I18N_LANGUAGES").IsLeaf() {
		report("USE_LXE", lint.Warning, "USE_LXE is set but I18N_LANGUAGES is empty, so no translation is imported or written; list the languages")
	}
	if system := data.Field("ORIGINAL_SYSTEM"); system != strings.ToUpper(system) {
		report("ORIGINAL_SYSTEM", lint.Warning, "ORIGINAL_SYSTEM %q is no system ID, and abapGit's settings refuse it; use upper-case letters and digits", system)
	}
}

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
			"stage the file from abapGit, or write it, in the root of the repository", marker, p.Objects[0].Files[0].Path)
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
		pass.ReportPath(marker, lint.Diagnostic{Severity: lint.Notice, Subject: p.Root, Message: fmt.Sprintf(
			"abapGit reads %s only in the root of a repository or ZIP file, so %s cannot be pulled from where it is", marker, p.Root)})
	}
}

// namesObject tells whether a path has the name of an object's metadata or main source.
func (p *project) namesObject(relative string) bool {
	written, ok := split(path.Base(relative))
	// UI5 views are named like dictionary views.
	return ok && (written.part == "xml" || written.part == "abap") && written.objectType != "view" &&
		objects.Of(strings.ToUpper(written.objectType)).Known
}
