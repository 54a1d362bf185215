package abapgit

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"abaplint-files/internal/objects"
	"abaplint-files/lint"
)

func (p *project) checkDuplicates(pass *lint.Pass, _ *lint.Project) {
	if p.Marked {
		p.checkSharedNames(pass)
	}
	if p.Marked && !p.settings.guessed {
		p.checkOtherFiles(pass)
	}
}

// checkSharedNames finds two objects that have one name in one of SAP's name spaces.
func (p *project) checkSharedNames(pass *lint.Pass) {
	holders := make(map[string]*lint.Object, len(p.Objects)/2)
	for _, o := range p.Objects {
		name := o.Files[0].Name
		space := objects.Of(name.Type).NameSpace()
		if space == "" {
			continue
		}
		first := holders[name.Object]
		if first == nil {
			holders[name.Object] = o
			continue
		}
		pass.ReportPath(o.Files[0].Path, lint.Diagnostic{Subject: "name", Message: fmt.Sprintf(
			"%s is also the name of the %s in %s, and %s share their names, so one of the two cannot be created; rename one",
			name.Object, first.Files[0].Name.Type, first.Files[0].Path, space)}, slices.Concat(first.Files, o.Files)...)
	}
}

// checkOtherFiles finds two files of one name that belong to no object. abapGit
// knows no nested projects, so it sees their files too.
func (p *project) checkOtherFiles(pass *lint.Pass) {
	firstOf := map[string]string{marker: p.Root + marker}
	reported := map[string]bool{}
	for _, file := range p.unclaimed() {
		base := path.Base(file)
		switch first := firstOf[base]; {
		case first == "":
			firstOf[base] = file
		case !reported[base] && !strings.HasSuffix(base, ".devc.xml"):
			reported[base] = true
			pass.ReportPath(file, lint.Diagnostic{Subject: "file", Message: fmt.Sprintf(
				"%s has the same name, and abapGit refuses the whole pull if two files in the starting folder do; rename one, or add <item>*/%s</item> to IGNORE in %s",
				first, base, marker)}, &lint.File{Path: first})
		}
	}
}

// checkShadowedXML finds JSON beside the metadata of a type that abapGit has as XML only.
func checkShadowedXML(pass *lint.Pass, o *lint.Object) {
	if shadow := o.Part("json"); shadow != nil && shadow.Kind.Role == lint.Foreign && o.Part("xml") != nil {
		pass.Report(shadow, lint.Diagnostic{Subject: "formats", Message: fmt.Sprintf(
			"because of this file abapGit does not read %sxml, and release 1.134.0 cannot import a %s from JSON, so the pull fails or ignores one of them; delete one", shadow.Name.Stem, shadow.Name.Type)})
	}
}
