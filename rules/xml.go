package rules

import (
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// withCatalog makes a check of a function that needs a file's elements looked up.
func withCatalog(known *catalog.Catalog, check func(*lint.Pass, *lint.File, *catalog.Binding)) lint.Check {
	return lint.Check{File: func(pass *lint.Pass, f *lint.File) {
		if binding := known.BindingOf(f); binding != nil {
			check(pass, f, binding)
		}
	}}
}

// placeOf names an element by its parent and itself, as in DD03P/LENG.
func placeOf(e asxml.Element) string {
	if parent := e.Parent().Name(); parent != "asx:values" {
		return parent + "/" + e.Name()
	}
	return e.Name()
}

// isInitial tells whether a field holds what the serializer leaves out.
func isInitial(e asxml.Element, field *catalog.Field) bool {
	if !e.IsLeaf() {
		return false
	}
	return e.IsBlank() || field != nil && field.IsInitial(e.Value())
}
