package objects

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/syntax/ascii"
)

// A nameKind says what SAP asks of the names of a type's objects.
type nameKind uint8

const (
	oneWord          nameKind = iota // no blanks, if the type has a MaxName
	freeText                         // blanks too
	identifier                       // ABAP or CDS source must be able to spell it
	sharedIdentifier                 // an identifier that no class, interface or dictionary type has
)

// NameProblem says why SAP refuses a name for an object of the type, if it does.
func (t *Type) NameProblem(name string) string {
	if (t.MaxName == 0 || len(name) <= t.MaxName) && isPlainName(name) {
		return ""
	}
	length := utf8.RuneCountInString(name)
	_, bare := cutNamespace(name)
	isIdentifier := t.names == identifier || t.names == sharedIdentifier
	odd := strings.IndexFunc(name, func(r rune) bool { return (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '_' && r != '/' })
	switch {
	case t.MaxName != 0 && length > t.MaxName:
		return fmt.Sprintf("the name has %d characters and a %s name may have %d, so the import fails; choose a shorter one", length, t.Name, t.MaxName)
	case t.MaxName != 0 && t.names != freeText && strings.Contains(name, " "):
		return fmt.Sprintf("a %s name cannot have blanks, so the import fails; if the file is a stray copy, delete it", t.Name)
	case isIdentifier && odd >= 0:
		character, _ := utf8.DecodeRuneInString(name[odd:])
		return fmt.Sprintf("a %s name has only the letters A to Z, digits and underscores, and this one has %q, so the import fails; rename the object", t.Name, string(character))
	case isIdentifier && (bare == "" || bare == name && '0' <= name[0] && name[0] <= '9'):
		return fmt.Sprintf("a %s name must start with a letter, so the import fails; rename the object", t.Name)
	case strings.ContainsAny(name, t.barredInName):
		return fmt.Sprintf("a %s name cannot have any of %s, so the import fails; rename the object", t.Name, strings.Join(strings.Split(t.barredInName, ""), " "))
	}
	return ""
}

var inPlainName = ascii.NewSet(ascii.Uppers + ascii.Digits + "_")

// isPlainName tells whether every type takes the characters of a name.
func isPlainName(name string) bool {
	return name != "" && 'A' <= name[0] && name[0] <= 'Z' && inPlainName.Covers(name)
}

// NameSpace returns the name of the space in which objects of the type must differ from those of others, or nothing.
func (t *Type) NameSpace() string {
	if t.names == sharedIdentifier {
		return "classes, interfaces and dictionary types"
	}
	return ""
}

// cutNamespace splits "/NS/NAME" after the namespace, which may be absent.
func cutNamespace(name string) (namespace, rest string) {
	end := strings.LastIndexByte(name, '/') + 1
	return name[:end], name[end:]
}
