// Package client tells which abapGit a file is judged by.
package client

import (
	"cmp"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/lint"
)

// A Judge is safe for concurrent use.
type Judge struct {
	known   *catalog.Catalog
	release catalog.Release
}

// New takes the user's abapgit-version, which may be empty.
func New(known *catalog.Catalog, version string) (*Judge, error) {
	release, err := catalog.ParseRelease(cmp.Or(version, catalog.DefaultRelease))
	return &Judge{known, release}, err
}

// Release returns the abapGit whose output the file must equal.
func (j *Judge) Release(*lint.File) catalog.Release { return j.release }
