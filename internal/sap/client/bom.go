package client

import (
	"iter"
	"strings"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// MayWriteNoBOM tells whether a file's project seems to come from an old abapGit on a system that is not Unicode:
// its descriptor has no BOM, nor have most of the files that are such a client's in every other byte.
func (j *Judge) MayWriteNoBOM(f *lint.File) bool {
	if j.explicit || !f.Object.Project.Marked {
		return false
	}
	type withoutBOM bool
	return bool(lint.Survey(f.Object, "", func(objects iter.Seq[*lint.Object]) withoutBOM {
		surveyed, with, without := 0, 0, 0
		for object := range objects {
			file := object.Part("xml")
			if file == nil {
				continue
			}
			hasBOM := strings.HasPrefix(file.Text, charset.BOM)
			switch o := j.examine(file); {
			case hasBOM && file.Kind.Role == lint.Descriptor:
				return false
			case !o.rendered || alwaysWritesBOM().Before(o.until):
			case hasBOM:
				with++
			default:
				without++
			}
			if surveyed++; surveyed == maxSurveyed {
				break
			}
		}
		return without >= 2 && without >= 3*with
	}))
}
