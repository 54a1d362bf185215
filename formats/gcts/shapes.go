package gcts

import (
	"fmt"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

const restore = ", so the system cannot import the file; restore it from Git, or export the object again"

// checkJSONShape judges the outer shape alone. The rows are the system's business.
func checkJSONShape(pass *lint.Pass, f *lint.File) {
	root := jsondoc.RootOf(f)
	if !root.Exists() || f.Name.Type == markerType {
		return
	}
	list, label, rows := root, "table", "data"
	switch {
	case f.Name.Part == fingerprintFile:
		list, label, rows = root.Get("fingerprints"), "name", ""
	case f.Name.Type == nametabType:
		rows = "nametab"
	case isIndex(f.Name.Part):
		rows = "index"
	}
	if wrong, found := firstMisshapen(list, label, rows); found {
		shape := fmt.Sprintf(`[{"table": "…", %q: [{…}]}]`, rows)
		if rows == "" {
			shape = `{"fingerprints": [{"name": "…"}]}`
		}
		pass.Reject(f, lint.Diagnostic{Offset: wrong.Start(), Severity: lint.Error, Subject: "shape", Message: "the content does not have the shape " + shape + restore})
	}
}

// firstMisshapen expects an array of objects, each with a string under label
// and, unless rows is empty, an array of objects under rows.
func firstMisshapen(list jsondoc.Value, label, rows string) (jsondoc.Value, bool) {
	if list.Kind() != jsondoc.Array {
		return list, true
	}
	for _, entry := range list.Elements() {
		if entry.Get(label).Text() == "" || rows != "" && entry.Get(rows).Kind() != jsondoc.Array {
			return entry, true
		}
		for _, row := range entry.Get(rows).Elements() {
			if row.Kind() != jsondoc.Object {
				return row, true
			}
		}
	}
	return jsondoc.Value{}, false
}

func checkXMLShape(pass *lint.Pass, f *lint.File) {
	if document := asxml.Of(f); document != nil && (document.Root().Name() != "asx:abap" || !document.Values().Exists()) {
		pass.Reject(f, lint.Diagnostic{Offset: document.Root().Start(), Severity: lint.Error, Subject: "shape",
			Message: "the tables are not inside <asx:abap><asx:values>" + restore})
	}
}
