// Package client tells which abapGit a file is judged by.
//
// A file that some client on some SAP release could have written is judged by
// that client. Any other follows what the repository's files show of the team's
// client, and failing that the latest. The evidence is in the files alone.
// Every question may read files, so ask only when something depends on the answer.
package client

import (
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/lint"
)

// Auto is the version that leaves the choice to the files.
const Auto = "auto"

// A Judge is safe for concurrent use.
type Judge struct {
	known    *catalog.Catalog
	release  catalog.Release // if explicit
	explicit bool
}

// CheckVersion returns an error for an abapgit-version that [New] refuses.
func CheckVersion(version string) error {
	_, err := New(nil, version)
	return err
}

// New takes the user's abapgit-version. An empty one is [Auto].
func New(known *catalog.Catalog, version string) (*Judge, error) {
	if version == "" || version == Auto {
		return &Judge{known: known}, nil
	}
	release, err := catalog.ParseRelease(version)
	return &Judge{known, release, true}, err
}

// Explicit tells whether the user has named a version.
func (j *Judge) Explicit() bool { return j.explicit }

// Release returns the abapGit whose output the file must equal. For a spared
// file, that is the oldest one that could have written it. A file that is no
// XML goes with its object's metadata.
func (j *Judge) Release(f *lint.File) catalog.Release {
	switch {
	case j.explicit:
		return j.release
	case f == nil:
		return catalog.Latest()
	}
	if o := j.originOf(f); o.isSystem(f.Kind.Policy) {
		return o.from
	}
	return j.teamRelease(f)
}

// Predates tells whether the files show a client older than a release. Unlike
// [Judge.Release], it is false for a spared file that newer ones write too.
func (j *Judge) Predates(f *lint.File, release catalog.Release) bool {
	if j.explicit {
		return j.release.Before(release)
	}
	switch o := j.originOf(f); {
	case o.beforeFirstRelease:
		return true
	case o.isSystem(f.Kind.Policy) && o.isDated():
		return !release.Before(o.until)
	}
	return j.teamRelease(f).Before(release)
}

// Spares tells whether a file is to stay as it is wherever systems differ: no
// version is named, and a system could have written it as it stood before the fixes.
func (j *Judge) Spares(f *lint.File) bool { return !j.explicit && j.CouldBeSystems(f) }

// CouldBeSystems is [Judge.Spares] whatever the version, for what depends on the SAP release alone.
func (j *Judge) CouldBeSystems(f *lint.File) bool { return j.originOf(f).isSystem(f.Kind.Policy) }

// Doubts tells whether thin evidence must give way to a file: as it stood before
// the fixes, it is what a system could have written but for its first and last bytes.
func (j *Judge) Doubts(f *lint.File) bool { return j.originOf(f).rendered }

// KeepsInitial tells whether the initial children of a structure in a file are its client's own.
func (j *Judge) KeepsInitial(f *lint.File, container catalog.Container) bool {
	switch project := f.Object.Project; {
	case j.explicit:
	// An empty element is a common slip, and a file in no repository has no old client to match.
	case !project.Marked && len(project.Objects) == 1:
		return false
	// The handler may be a plugin, with a serializer of its own.
	case !container.Record.Familiar && j.Doubts(f):
		return true
	}
	return j.Release(f).Before(OmitsInitial(container))
}

// SystemWrote tells whether some abapGit could have written an XML file, which may be nil, as it is now.
func (j *Judge) SystemWrote(f *lint.File) bool {
	return f != nil && j.examine(f).isSystem(f.Kind.Policy)
}

// originOf returns the origin of a file as it stood before the fixes.
func (j *Judge) originOf(f *lint.File) origin {
	// Of two files with one name, a neighbour shows only the first.
	if f.Kind.Syntax == lint.XML && f.Object.Part(f.Name.Part) != f {
		return j.examine(f)
	}
	type partOrigin struct {
		part string
		origin
	}
	all, _ := lint.Neighbour(f.Object, f.Name.Type, f.Name.Object, func(o *lint.Object) (parts []partOrigin) {
		for _, file := range o.Files {
			if file.Kind.Syntax == lint.XML && file.Kind.Policy.Indent > 0 {
				parts = append(parts, partOrigin{file.Name.Part, j.examine(o.Part(file.Name.Part))})
			}
		}
		return parts
	})
	part := f.Name.Part
	if f.Kind.Syntax != lint.XML {
		part = "xml"
	}
	for i := range all {
		if all[i].part == part {
			return all[i].origin
		}
	}
	return origin{}
}
