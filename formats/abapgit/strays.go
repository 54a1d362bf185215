package abapgit

import (
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// The checks here find the files that a pull passes over.

// checkStrays finds ABAP source that belongs to no object, and objects that abapGit has no handler for.
func (p *project) checkStrays(pass *lint.Pass, _ *lint.Project) {
	claimed := map[string]bool{}
	for _, o := range p.Objects {
		first := o.Files[0]
		if p.types.of(first.Name.Type) == p.types.unknown {
			pass.Report(first, lint.Diagnostic{Severity: lint.Notice, Subject: "type", Message: fmt.Sprintf(
				"abapGit 1.134.0 has no handler for the type %s, so the pull needs a later release or a plugin; only the general rules apply", first.Name.Type)})
		}
		for _, f := range o.Files {
			if strings.HasSuffix(f.Name.Part, "abap") {
				claimed[f.Path] = true
			}
		}
	}
	if !p.Marked {
		return
	}
	for _, file := range p.Paths {
		if strings.EqualFold(path.Ext(file), ".abap") && !claimed[file] && p.settings.inScope(file[len(p.Root):]) {
			pass.ReportPath(file, lint.Diagnostic{Severity: lint.Warning, Subject: "stray", Message: "the name does not have the form " +
				"name.type.abap with a known type, so abapGit never imports this source; rename it, or list it under IGNORE in " + marker})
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

// checkUnlistedSources finds the files of a function group that its metadata does not name.
func checkUnlistedSources(pass *lint.Pass, o *lint.Object) {
	if o.Files[0].Name.Type != "FUGR" {
		return
	}
	metadata := o.Part("xml")
	if asxml.ValuesOf(metadata).Child("INCLUDES").IsLeaf() {
		return
	}
	listed := map[string]bool{}
	for _, part := range functionGroupParts(metadata) {
		listed[part] = true
	}
	for _, f := range o.Files {
		if name, isABAP := strings.CutSuffix(f.Name.Part, ".abap"); isABAP && f.Kind.Role == lint.Source && !listed[f.Name.Part] && !isTransformationInclude(name) {
			pass.Report(f, lint.Diagnostic{Severity: lint.Warning, Subject: "unlisted", Message: fmt.Sprintf(
				"%s names no such function module, include or screen, so the file is never imported and shows as a difference; list it there, or delete it", path.Base(metadata.Path))})
		}
	}
}

// checkEmptyInclude finds a class include that abapGit would not write back.
func checkEmptyInclude(pass *lint.Pass, f *lint.File) {
	if f.Name.Type != "CLAS" || f.Kind.Role != lint.Source || f.Name.Part == "abap" || f.Name.Part == "testclasses.abap" || f.Text == "" {
		return
	}
	for line := range strings.Lines(strings.TrimLeft(f.Text, "\uFEFF")) {
		if line = strings.TrimRight(line, " \r\n"); len(line) >= 3 && !strings.HasPrefix(line, `*"*`) {
			return
		}
	}
	pass.Report(f, lint.Diagnostic{
		Severity: lint.Warning,
		Subject:  "empty include",
		Message:  "the include holds nothing but SAP's standard comments, so abapGit writes no file for it and shows this one as a difference; delete it",
	})
}
