package objects

import (
	"cmp"
	"slices"
	"strings"

	"abaplint-files/lint"
)

// A draft is what an object's metadata is first written from. The skeleton
// holds only what no check can derive: the fixes add the rest, as they do in any file.
type draft struct {
	name string // "/NS/CL_A"
	repository

	// description is empty unless the user gave one. Then the source may have one, and else the name will do.
	description string

	// object has the files that exist.
	object *lint.Object

	// options holds the values of a template's flags, with their defaults.
	options map[string][]string
}

// option returns the last value of a flag.
func (d draft) option(name string) string {
	if values := d.options[name]; len(values) > 0 {
		return values[len(values)-1]
	}
	return ""
}

// given returns the values of a flag that are not empty.
func (d draft) given(name string) []string {
	return slices.DeleteFunc(slices.Clone(d.options[name]), func(value string) bool { return value == "" })
}

// givenNames is given in upper case, and without what is given twice.
func (d draft) givenNames(flag string) (names []string) {
	for _, value := range d.given(flag) {
		if name := strings.ToUpper(value); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (d draft) shortText() string { return cmp.Or(d.description, d.name) }

// Skeleton returns the text for a part that an object lacks, if its other files say enough to write it.
func Skeleton(o *lint.Object, part string) (text string, ok bool) {
	text = skeletonOf(o, part, "")
	return text, text != ""
}

func skeletonOf(o *lint.Object, part, description string) string {
	name := o.Files[0].Name
	t := Of(name.Type)
	if t.skeleton == nil || o.Handler != &t.Handler || t.NameProblem(name.Object) != "" {
		return ""
	}
	return t.skeleton(draft{name: name.Object, repository: repositoryOf(o), description: description, object: o}, part)
}
