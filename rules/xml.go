package rules

import (
	"cmp"
	"slices"

	"abaplint-files/internal/asxml"
	"abaplint-files/internal/catalog"
	"abaplint-files/lint"
)

// xmlOf returns nil for a file that is not well-formed XML.
func xmlOf(f *lint.File) *asxml.Document {
	if f.Kind.Syntax != lint.XML {
		return nil
	}
	doc, _ := lint.Parsed(f, asxml.Parse)
	return doc
}

// withCatalog makes a check of a function that needs a file's elements looked up.
func withCatalog(known *catalog.Catalog, check func(*lint.Pass, *lint.File, *catalog.Binding)) lint.Check {
	return lint.Check{File: func(pass *lint.Pass, f *lint.File) {
		doc := xmlOf(f)
		if doc == nil || f.Kind.Schema == "" {
			return
		}
		binding, _ := lint.Parsed(f, func(string) (*catalog.Binding, error) { return known.Bind(doc, f.Kind.Schema), nil })
		check(pass, f, binding)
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

// disjoint puts edits in order, and drops those that lie within an earlier one.
func disjoint(edits []lint.Edit) []lint.Edit {
	slices.SortStableFunc(edits, func(a, b lint.Edit) int { return cmp.Compare(a.Start, b.Start) })
	end := 0
	return slices.DeleteFunc(edits, func(edit lint.Edit) bool {
		if edit.Start < end {
			return true
		}
		end = edit.End
		return false
	})
}
