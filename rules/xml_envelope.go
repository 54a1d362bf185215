package rules

import (
	"fmt"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlEnvelope(release catalog.Release) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-envelope",
		Severity: lint.Error,
		Gate:     true,
		Manual: `The wrong declaration, root element or serializer around an object's data.

abapGit expects this frame, and the type's main block inside it:

    <?xml version="1.0" encoding="utf-8"?>
    <abapGit version="v1.0.0" serializer="LCL_OBJECT_CLAS" serializer_version="v1.0.0">
     <asx:abap xmlns:asx="http://www.sap.com/abapxml" version="1.0">
      <asx:values>

Another root, version, serializer or namespace fails the pull, and is an error.
Another spelling of the same frame shows as modified, and is a warning. The
includes of a function group name no serializer, and .abapgit.xml has no abapGit
element.

The fix writes the frame. It is unsafe where the file may really be of another
type or format version. A plugin's serializer is left alone, and so is the
serializer_version of APIS, DSYS, IAMU, W3HT and W3MI, which selects the format.

In gCTS version 1, the frame is asx:abap and asx:values alone, and there is no fix.`,
		Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) { checkDemandedField(pass, f, release) }},
	}
}

// checkDemandedField finds the absence of a field that abapGit asks for before it imports an object.
func checkDemandedField(pass *lint.Pass, f *lint.File, release catalog.Release) {
	var block, field string
	var since catalog.Release
	switch f.Kind.Schema {
	case "SHMA":
		block, field, since = "AREA_ATTRIBUTES", "ROOT", catalog.Release{1, 0, 0}
	case "SRVD":
		block, field, since = "SRVD", "DESCRIPTION", catalog.Release{1, 134, 0}
	default:
		return
	}
	doc := asxml.Of(f)
	if doc == nil {
		return
	}
	if record := doc.Values().Child(block); !record.IsLeaf() && record.Field(field) == "" {
		d := lint.Diagnostic{Offset: record.Start(), Subject: field, Message: fmt.Sprintf("%s/%s is missing, and without it the pull fails; add it", block, field)}
		if since.Compare(release) > 0 {
			d.Severity, d.Message = lint.Notice, fmt.Sprintf("%s/%s is missing, and since %s abapGit refuses to pull the object without it; add it", block, field, since)
		}
		pass.Report(f, d)
	}
}
