package asxml

import "abaplint-files/lint"

// Of returns the document of a sound, well-formed XML file, and otherwise nil.
// All callers share one parse.
func Of(f *lint.File) *Document {
	if f == nil || !f.Sound() || f.Kind.Syntax != lint.XML {
		return nil
	}
	doc, _ := lint.Parsed(f, Parse)
	return doc
}

// ValuesOf returns the asx:values of such a file, or the absent element.
func ValuesOf(f *lint.File) Element {
	if doc := Of(f); doc != nil {
		return doc.Values()
	}
	return Element{}
}
