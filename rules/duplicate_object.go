package rules

import (
	"fmt"
	"path"

	"abaplint-files/lint"
)

func duplicateObject() *lint.Rule {
	return &lint.Rule{
		ID:       "duplicate-object",
		Severity: lint.Error,
		Manual: `An object that is there twice, or is split over folders.

The same file in two folders, as a move can leave behind, makes abapGit refuse the
whole pull. That holds for any file in the starting folder, even README.md, unless
IGNORE lists it. Nor can an object have both XML and JSON metadata: the XML is ignored,
or the pull ends in a dump.

Classes, interfaces, tables, views, data elements, table types and lock objects share
their names, so no two of them may have the same.

Files of one object in different folders are a warning. They are imported, but show
as moved for ever.`,
		Check: lint.Check{Object: checkDuplicates},
	}
}

func checkDuplicates(pass *lint.Pass, o *lint.Object) {
	if len(o.Files) == 1 {
		return
	}
	var metadata, apart *lint.File
	byPart := make(map[string]*lint.File, len(o.Files))
	for _, f := range o.Files {
		if twin := byPart[f.Name.Part]; twin != nil {
			pass.Report(f, lint.Diagnostic{Subject: "twice", Message: fmt.Sprintf(
				"the object is there twice, here and as %s, so the import is refused; delete one", twin.Path)})
			return
		}
		byPart[f.Name.Part] = f
		if f.Kind.Role == lint.Metadata {
			if metadata != nil && metadata.Kind.Syntax != f.Kind.Syntax {
				pass.Report(f, lint.Diagnostic{Subject: "formats", Message: fmt.Sprintf(
					"the object has metadata in two formats, here and in %s, so the import ignores one or fails; delete one", metadata.Path)})
				return
			}
			metadata = f
		}
	}
	if metadata == nil {
		return
	}
	home, _ := path.Split(metadata.Path)
	for _, f := range o.Files {
		if folder, _ := path.Split(f.Path); folder != home && apart == nil {
			apart = f
		}
	}
	if apart != nil {
		pass.Report(apart, lint.Diagnostic{Severity: lint.Warning, Subject: "split", Message: fmt.Sprintf(
			"the file is not in the folder of %s, so it shows as moved after every pull; keep the object's files together", metadata.Path)})
	}
}
