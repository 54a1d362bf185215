package jsondoc

import "abaplint-files/lint"

// RootOf returns the outermost value of a sound JSON file, and otherwise the
// absent value. All callers share one parse.
func RootOf(f *lint.File) Value {
	if f == nil || !f.Sound() || f.Kind.Syntax != lint.JSON {
		return Value{}
	}
	document, err := lint.Parsed(f, Parse)
	if err != nil {
		return Value{}
	}
	return document.Root()
}
