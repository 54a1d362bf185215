package abapgit

import (
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/sap/namespace"
	"abaplint-files/internal/syntax/ascii"
	"abaplint-files/lint"
)

// A spelling is a base name, split where abapGit splits it.
type spelling struct{ object, objectType, part string }

func split(base string) (spelling, bool) {
	object, rest, _ := strings.Cut(base, ".")
	objectType, part, _ := strings.Cut(rest, ".")
	isType := len(objectType) == 4 && alphanumeric.Covers(objectType)
	return spelling{object, objectType, part}, isType && object != "" && part != "" && utf8.ValidString(base)
}

func (s spelling) String() string { return s.object + "." + s.objectType + "." + s.part }

var (
	plain        = ascii.NewSet(ascii.Lowers + ascii.Digits + "_.")
	alphanumeric = ascii.NewSet(ascii.Lowers + ascii.Uppers + ascii.Digits)
)

// isPlain tells whether a text has nothing that a file name could spell in another way.
func isPlain(text string) bool { return plain.Covers(text) }

func objectName(written string) string {
	if isPlain(written) {
		return ascii.Upper(written)
	}
	prefix, name := namespace.Cut(written)
	return namespace.ObjectName(prefix, strings.ReplaceAll(name, "#", "/"))
}

// proper returns the spelling under which abapGit looks for the file.
func (s spelling) proper(objectType string, brackets bool) spelling {
	proper := s
	if !isPlain(s.object) || !isPlain(s.objectType) || !isPlain(s.part) {
		proper = spelling{respell(strings.ToLower(s.object), brackets), strings.ToLower(s.objectType), strings.ToLower(s.part)}
		if strings.ContainsAny(proper.object, "<=>?") {
			proper.object = strings.NewReplacer("<", "%3c", "=", "%3d", ">", "%3e", "?", "%3f").Replace(proper.object)
		}
	}
	switch {
	case objectType == "DEVC" && proper.part == "xml":
		proper.object = "package"
	case proper.objectType == "stru":
		proper.objectType = "tabl"
	case objectType == "FUGR":
		proper.part = respell(proper.part, false)
	}
	// Only a .properties file keeps the case of its language tag.
	if tag, ok := objects.TranslationTag(proper.part); ok && strings.HasSuffix(proper.part, ".properties") && len(s.part) == len(proper.part) {
		proper.part = "i18n." + s.part[len("i18n."):][:len(tag)] + ".properties"
	}
	return proper
}

func respell(text string, brackets bool) string {
	prefix, rest := namespace.Cut(text)
	switch {
	case prefix == "":
		return text
	case brackets:
		return "(" + prefix + ")" + rest
	}
	return "#" + prefix + "#" + rest
}

func misspelling(written, proper spelling) *lint.NameFault {
	fault := &lint.NameFault{Rename: proper.String()}
	var problem string
	switch {
	case strings.EqualFold(written.objectType, "stru"):
		problem = "a structure has the type TABL, not STRU, and the pull fails with \"Step DDIC is only for DDIC objects\""
	case proper.object == "package" && !strings.EqualFold(written.object, "package"):
		problem = "a package's file is not named after the package, and abapGit stops with an error at this one"
	case strings.EqualFold(written.String(), proper.String()):
		problem = "the name has upper-case letters; abapGit looks for it in lower case, and the pull fails with \"File not found\""
	case written.object[0] != proper.object[0] && strings.ContainsAny(proper.object[:1], "(#"),
		written.part[0] != proper.part[0] && proper.part[0] == '#':
		fault.Namespace = true
		problem = "the namespace is not spelled as this object's format needs, so abapGit will not find the file"
	default:
		problem = "abapGit escapes < = > ? in a name, and will not find the file"
	}
	fault.Message = problem + "; rename it to " + fault.Rename
	return fault
}
