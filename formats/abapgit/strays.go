package abapgit

import (
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/objects"
	"abaplint-files/lint"
)

// The checks here find the files that a pull passes over.

// checkStrays finds ABAP source that belongs to no object, and objects that abapGit has no handler for.
func (p *project) checkStrays(pass *lint.Pass, _ *lint.Project) {
	claimed := map[string]bool{}
	for _, o := range p.Objects {
		first := o.Files[0]
		if !objects.Of(first.Name.Type).Known {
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
