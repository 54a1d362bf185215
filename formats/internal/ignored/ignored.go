// Package ignored explains a missing file that is on disk, but that Git ignores.
package ignored

import (
	"fmt"

	"abaplint-files/lint"
)

// ReportMarker looks above the first object of an unmarked project for an
// ignored marker, and tells whether it has reported one.
func ReportMarker(pass *lint.Pass, p *lint.Project, name, effect string) bool {
	object := p.Objects[0].Files[0].Path
	for end := len(object); end >= 0; end-- {
		if end > 0 && object[end-1] != '/' {
			continue
		}
		path := object[:end] + name
		rule := p.Tree.Conversion(path).IgnoredBy
		if rule == "" {
			continue
		}
		// A hook is never asked about the marker, but about the objects that need it.
		var files []*lint.File
		for _, o := range p.Objects {
			files = append(files, o.Files...)
		}
		pass.ReportPath(p.Root+name, lint.Diagnostic{Severity: lint.Error, Subject: "missing", Message: fmt.Sprintf(
			"%s keeps %s out of every commit, so %s; run: git add --force %[2]s", rule, path, effect)}, files...)
		return true
	}
	return false
}
