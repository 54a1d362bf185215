package aff

import (
	"fmt"
	"path"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/sap/language"
	"abaplint-files/internal/sap/namespace"
	"abaplint-files/lint"
)

// longestName is the width of the name in SAP's object directory.
const longestName = 40

// parseName reads name.type[.subname.subtype][.content][.language].extension.
// Folders mean nothing in this format.
func (types typeTable) parseName(relative string) (lint.Name, bool) {
	base := path.Base(relative)
	object, rest, _ := strings.Cut(base, ".")
	typeName, written, _ := strings.Cut(rest, ".")
	if object == "" || !isType(typeName) || written == "" || !utf8.ValidString(base) {
		return lint.Name{}, false
	}
	name := lint.Name{Type: strings.ToUpper(typeName), Part: spellPart(written)}
	t := types[name.Type]
	if t != nil {
		name.Part = t.translate(name.Part)
	}
	// Notes and backups beside an object are the user's own business.
	if generalKind(name).Role == lint.Foreign {
		return lint.Name{}, false
	}
	// The specification has no escapes, but abapGit writes them.
	name.Object = namespace.ObjectName(namespace.Cut(strings.ToLower(object)))
	name.Stem = spell(object) + "." + strings.ToLower(typeName) + "."
	if name.Fault = invalidName(t, name); name.Fault == nil && name.Stem+name.Part != base {
		name.Fault = misspelling(base, name.Stem+name.Part)
	}
	return name, true
}

func isType(text string) bool {
	const length = 4
	return len(text) == length && strings.Trim(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789") == ""
}

func bracketed(prefix, name string) string {
	if prefix == "" {
		return name
	}
	return "(" + prefix + ")" + name
}

// spell returns the name of an object or sub object as the format writes it.
func spell(name string) string { return bracketed(namespace.Cut(strings.ToLower(name))) }

func spellPart(written string) string {
	lower := strings.ToLower(written)
	if content, tag, ok := cutLanguage(lower); ok {
		return content + "." + language.Spell(tag) + propertiesExtension
	}
	if strings.HasSuffix(lower, ".csn") {
		return strings.TrimSuffix(written, path.Ext(written)) + ".csn"
	}
	return spell(lower)
}

// translate turns abapGit's name for a part into this format's.
func (t *objectType) translate(name string) string {
	for _, p := range t.parts {
		if p.abapGit == name {
			return p.pattern
		}
	}
	return name
}

func misspelling(base, proper string) *lint.NameFault {
	fault := &lint.NameFault{Severity: lint.Error, Rename: proper}
	problem := "the name is not the one that ABAP File Formats give this part, so the file is not imported"
	switch {
	case strings.EqualFold(base, proper):
		fault.Severity = lint.Warning
		problem = "systems write names in lower case, and language tags as in en-GB, so the file shows as renamed or is not found"
	case strings.Count(base, "(") < strings.Count(proper, "("):
		fault.Namespace = true
		problem = "ABAP File Formats put a namespace in brackets, so the file is not found under this name"
	}
	fault.Message = problem + "; rename it to " + proper
	return fault
}

// invalidName returns the fault of a name that no renaming by rule can mend.
// The type is nil if it is unknown.
func invalidName(t *objectType, name lint.Name) *lint.NameFault {
	object, _, _ := strings.Cut(name.Stem, ".")
	subObject, _, _ := strings.Cut(name.Part, ".")
	if hasBrokenNamespace(object) || name.Type == "FUGR" && hasBrokenNamespace(subObject) {
		return &lint.NameFault{Namespace: true, Severity: lint.Error, Message: "the namespace is incomplete or misplaced, " +
			"so the name is that of no object; write /NS/NAME as (ns)name"}
	}
	if t == nil {
		return nil
	}
	fault := &lint.NameFault{Severity: lint.Error}
	_, hasPart := t.find(name.Part)
	switch length := utf8.RuneCountInString(name.Object); {
	case !hasPart:
		fault.Message = fmt.Sprintf("the type %s has no .%s file, so this one is never imported; the type's files are %s", name.Type, name.Part, t.describeParts())
	case length > t.maxName:
		fault.Message = fmt.Sprintf("the name has %d characters and a %s name may have %d, so the import fails; choose a shorter one", length, name.Type, t.maxName)
	case t.maxName < longestName && name.Type != "TRAN" && strings.Contains(name.Object, " "):
		fault.Message = fmt.Sprintf("a %s name cannot have blanks, so the import fails; if the file is a stray copy, delete it", name.Type)
	case name.Type == "DEVC" && name.Object == "PACKAGE":
		fault.Severity = lint.Warning
		fault.Message = "package.devc is abapGit's name, and here it stands for a package called PACKAGE; name the file after the package"
	default:
		return nil
	}
	return fault
}

// hasBrokenNamespace is given a name in which a sound namespace has its brackets.
func hasBrokenNamespace(name string) bool {
	prefix, rest := namespace.Cut(name)
	return prefix != "" && rest == "" || strings.Count(rest, "(") != strings.Count(rest, ")") || strings.IndexAny(rest, "(#") == 0
}

func (t *objectType) describeParts() string {
	placeholders := strings.NewReplacer("*.properties", "LANGUAGE.properties", "*", "NAME")
	var patterns []string
	for _, p := range t.parts {
		patterns = append(patterns, "."+placeholders.Replace(p.pattern))
	}
	return strings.Join(patterns, ", ")
}
