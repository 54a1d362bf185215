package client

import (
	"iter"

	"abaplint-files/lint"
)

// WritesNoBOM tells whether a file's project comes from an old abapGit on a system that is not Unicode.
// A generator leaves the BOM out too, so the descriptor and nearly all other XML must be that client's in every other byte.
func (j *Judge) WritesNoBOM(f *lint.File) bool {
	if !f.Object.Project.Marked || j.explicit && !j.release.Before(AlwaysWritesBOM()) {
		return false
	}
	type withoutBOM bool
	return bool(lint.Survey(f.Object, "", func(objects iter.Seq[*lint.Object]) withoutBOM {
		surveyed, others, hasDescriptor, isOld := 0, 0, false, false
		for object := range objects {
			file := object.Part("xml")
			if file == nil {
				continue
			}
			o, isDescriptor := j.examine(file), file.Path == object.Project.Root+".abapgit.xml"
			switch {
			case o.rendered && o.oddStart && !o.oddEnd:
				hasDescriptor, isOld = hasDescriptor || isDescriptor, isOld || !AlwaysWritesBOM().Before(o.until)
			case isDescriptor:
				return false
			default:
				others++
			}
			if surveyed++; surveyed == maxSurveyed {
				break
			}
		}
		// A file that someone has edited or added since does not change who wrote the rest.
		const otherOneIn = 5
		return withoutBOM(hasDescriptor && isOld && others*otherOneIn <= surveyed)
	}))
}
