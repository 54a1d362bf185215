package lint

import (
	"path"
	"strings"
)

// A Format is one way of storing ABAP objects in files.
// ID and Handler are required.
type Format struct {
	// ID is what users pass to --format. It can never change.
	ID          string
	Description string

	// SupportedTypes lists the upper-case object types that Handler knows.
	SupportedTypes func() []string

	// Handler returns nil for a type that the format does not know.
	Handler func(objectType string) *Handler

	// Fallback handles the types that Handler does not know. Without it, their
	// files are foreign.
	Fallback *Handler

	// ParseName reads a slash-separated path relative to the project root, and
	// returns false for a file that is not the format's. The default reads
	// base names of the form object.type.part.
	ParseName func(path string) (Name, bool)

	// Marker is the name of the file that makes a folder a project root.
	Marker string

	// Recognize tells by its content whether a metadata file is the format's.
	// It is asked when only a name speaks for an object: the type is unknown,
	// or there is no marker and no source file. App.view.xml is such a name.
	Recognize func(name Name, text string) bool

	// Checks are the format's own part of a rule, by rule ID. They run after
	// the rule's general check.
	Checks map[string]Check

	// Patterns are what the init command tells editors and Git about the
	// format's files. Of several that match, the last wins.
	Patterns []Pattern

	// ObjectFolder is where a project keeps its objects, relative to its root:
	// empty, or with a final slash. Patterns are confined to it.
	ObjectFolder string

	// Configure returns the format as one project's settings shape it: a copy
	// whose functions know the scope, for example. It runs before the
	// project's objects are known.
	Configure func(*Project) *Format
}

// A Pattern is the policy of the files that match some globs. The globs must mean
// the same in .gitattributes and .editorconfig. A zero Policy keeps all bytes.
type Pattern struct {
	Globs  []string
	Policy Policy
}

// A Handler knows the files of one object type.
type Handler struct {
	// Kind says what a file is. The zero Kind is a part that the type lacks.
	Kind func(Name) Kind

	// Required lists the parts that the object must have, metadata first.
	// It may look at the content of the object's files, and may be nil.
	Required func(*Object) []string
}

// A Name is what a file's path says about it. Files of one project with the
// same Type and Object form one object.
type Name struct {
	Object string // unescaped and in upper case: "/NS/CL_A"
	Type   string // in upper case: "CLAS"

	// Stem and Part make up the base name as the format spells it. The files
	// of an object share the Stem: "#ns#cl_a.clas." and "testclasses.abap".
	Stem, Part string

	// Fault is set when the file is not named as the format would name it.
	Fault *NameFault
}

// A NameFault is reported by the rule file-name, or by namespace.
type NameFault struct {
	Namespace bool
	Severity  Severity // zero for the rule's own
	Message   string
	Rename    string // the right base name, if it is certain
}

func (f *Format) parseName(relative string) (Name, bool) {
	if f.ParseName != nil {
		return f.ParseName(relative)
	}
	base := path.Base(relative)
	object, rest, _ := strings.Cut(base, ".")
	objectType, part, ok := strings.Cut(rest, ".")
	if !ok || object == "" {
		return Name{}, false
	}
	return Name{
		Object: strings.ToUpper(object),
		Type:   strings.ToUpper(objectType),
		Stem:   base[:len(base)-len(part)],
		Part:   part,
	}, true
}

// handlerFor also tells whether the type is one that the format knows.
func (f *Format) handlerFor(objectType string) (handler *Handler, known bool) {
	if handler = f.Handler(objectType); handler != nil {
		return handler, true
	}
	return f.Fallback, false
}
