package affschema

import (
	_ "embed"
	"strings"

	"abaplint-files/internal/lazy"
)

//go:embed late.txt
var lateText string

// positions matches what a document's path has and a fact's has not.
var positions = lazy.Regexp(`\[\d+\]`)

// requiredSince returns the date on which a field became required, or "" if it always was.
func requiredSince(id ID, path string) string {
	_, rest, _ := strings.Cut(lateText, "\n"+id.String()+" "+positions().ReplaceAllString(path, "[]")+" ")
	date, _, _ := strings.Cut(rest, " ")
	return date
}
