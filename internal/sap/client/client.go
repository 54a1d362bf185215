// Package client tells which abapGit a file is judged by.
package client

import (
	"cmp"
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// A Judge is safe for concurrent use.
type Judge struct {
	known    *catalog.Catalog
	release  catalog.Release
	explicit bool
}

// New takes the user's abapgit-version, which may be empty.
func New(known *catalog.Catalog, version string) (*Judge, error) {
	release, err := catalog.ParseRelease(cmp.Or(version, catalog.DefaultRelease))
	return &Judge{known, release, version != ""}, err
}

// Release returns the abapGit whose output the file must equal.
func (j *Judge) Release(*lint.File) catalog.Release { return j.release }

// Explicit tells whether the user has named a version.
func (j *Judge) Explicit() bool { return j.explicit }

// Spares tells whether a file is to stay as it is wherever systems differ: no
// version is named, and a system could have written it as it stood before the fixes.
func (j *Judge) Spares(f *lint.File) bool {
	if j.explicit {
		return false
	}
	type writtenParts map[string]bool
	written, _ := lint.Neighbour(f.Object, f.Name.Type, f.Name.Object, func(o *lint.Object) writtenParts {
		parts := writtenParts{}
		for _, file := range o.Files {
			if file.Kind.Syntax == lint.XML {
				parts[file.Name.Part] = j.SystemWrote(o.Part(file.Name.Part))
			}
		}
		return parts
	})
	return written[f.Name.Part]
}

// SystemWrote tells whether an XML file, which may be nil, has the form that some abapGit gives it.
func (j *Judge) SystemWrote(f *lint.File) bool {
	doc := asxml.Of(f)
	return doc != nil && strings.HasPrefix(f.Text, charset.BOM) && strings.HasSuffix(f.Text, ">\n") &&
		doc.Values().HoldsValue() && len(doc.Deviations(asxml.Style{Indent: 1, ForeignBody: f.Kind.Schema == ""})) == 0
}
