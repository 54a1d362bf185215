package objects

import (
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// hasObject reads no file.
func hasObject(o *lint.Object, objectType, name string) bool {
	type presence struct{}
	_, found := lint.Neighbour(o, objectType, name, func(*lint.Object) presence { return presence{} })
	return found
}

// keptUpper returns a text in upper case that does not keep its file in memory.
func keptUpper(text string) string {
	if upper := strings.ToUpper(text); upper != text {
		return upper
	}
	return strings.Clone(text)
}

// keptWord is wordIn for a fact, which outlives the file's text.
func keptWord(parent asxml.Element, name string) string { return keptUpper(wordIn(parent, name)) }
