package objects

import (
	"abaplint-files/internal/syntax/ascii"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// hasObject reads no file.
func hasObject(o *lint.Object, objectType, name string) bool {
	_, found := lint.Neighbour[struct{}](o, objectType, name, nil)
	return found
}

// keptWord is wordIn for a fact, which outlives the file's text.
func keptWord(parent asxml.Element, name string) string { return ascii.Upper(wordIn(parent, name)) }
