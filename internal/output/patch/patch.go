// Package patch spells changes as git apply reads them.
package patch

import (
	"fmt"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"abaplint-files/lint"
)

// Format returns the patch for one file.
func Format(change lint.Change) (string, error) {
	var out strings.Builder
	from, to := quote("a/"+change.Path), quote("b/"+change.NewPath)
	fmt.Fprintf(&out, "diff --git %s %s\n", from, to)
	if change.Created {
		out.WriteString("new file mode 100644\n")
		from = "/dev/null"
	}
	if change.Path != change.NewPath {
		fmt.Fprintf(&out, "rename from %s\nrename to %s\n", quote(change.Path), quote(change.NewPath))
	}
	// The tab ends a name that has blanks.
	if strings.Contains(from+to, " ") {
		from, to = from+"\t", to+"\t"
	}
	hunks, err := udiff.ToUnified(from, to, change.Old, udiff.Lines(change.Old, change.New), udiff.DefaultContextLines)
	if err != nil {
		return "", fmt.Errorf("%s: %w", change.Path, err)
	}
	out.WriteString(hunks)
	return out.String(), nil
}

// quote escapes a path as Git does by default.
func quote(path string) string {
	var out strings.Builder
	for _, c := range []byte(path) {
		switch {
		case c == '"' || c == '\\':
			out.WriteString(`\` + string(rune(c)))
		case c < ' ' || c >= 0x7F:
			fmt.Fprintf(&out, `\%03o`, c)
		default:
			out.WriteByte(c)
		}
	}
	if out.Len() == len(path) {
		return path
	}
	return `"` + out.String() + `"`
}
