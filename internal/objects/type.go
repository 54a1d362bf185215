// Package objects describes each of abapGit's object types once: its files,
// what a pull refuses, what the system derives, and its skeleton.
//
// A type has a file of its own, which starts with its description, and a line in types.go.
package objects

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"abaplint-files/lint"
)

// A Type is what is known of one object type.
type Type struct {
	Name    string
	Handler lint.Handler

	// Known is false for the one Type that stands for all others.
	Known   bool
	BuiltIn bool

	// AlwaysJSON and MayBeJSON concern the metadata file.
	AlwaysJSON, MayBeJSON bool

	// Versioned types read another format for each serializer_version.
	Versioned bool

	description
}

// A description is what a type's own file says about it. All of it is optional.
type description struct {
	// These say where the XML metadata holds what, by paths below asx:values.
	Block         string // must be present
	NameField     string
	LanguageField string // is the project's main language

	// textField is the child of Block that holds the description, if LanguageField is written only beside that.
	textField string

	// These excuse another language than the main one. SAP falls back to the
	// object's own, or a system reads the text in that of the logon.
	keepsOwnLanguage, readsLogonLanguage bool

	// versionFields hold the ABAP language version. A pull reads the first.
	versionFields []string

	// earlyNameField is where early clients wrote the name.
	earlyNameField string

	// nameIsFilledIn says that a pull succeeds without NameField.
	nameIsFilledIn bool

	// filledIn is the child of Block that a pull makes up if the file has no value at all. Other types then fail.
	filledIn node

	// These say which names SAP takes. MaxName is their length, if that is known.
	MaxName      int
	names        nameKind
	barredInName string

	// notInCloud is set if ABAP Cloud lacks the type. It ends "abapGit refuses to pull ...".
	notInCloud string

	// readsJSON says that abapGit takes JSON metadata in place of the XML.
	readsJSON bool

	// PlainJSON says that the type's JSON needs nothing but its header, beside the same source.
	PlainJSON bool

	// parts are the files besides the metadata.
	parts []part

	// listed returns the required parts that the metadata names.
	listed func(metadata *lint.File) []string

	// check runs if the XML metadata has its Block, and checkFiles also without it.
	// Only checkParts runs on an object that [Type.HasLaterJSON].
	check, checkFiles, checkParts func(*definition)

	// rule is the one that they report under, unless they name another. By default it is object-content.
	rule string

	// skeleton returns the first text of a missing part, or nothing if it cannot be written.
	skeleton func(d draft, part string) string

	templates []template
}

// Of returns the type of an upper-case name. It is never nil.
func Of(name string) *Type {
	all := types()
	if t := all[name]; t != nil {
		return t
	}
	return all[""]
}

// TypeName is strings.ToUpper, but makes no new string for a known type.
func TypeName(written string) string {
	if name, known := typeNames()[written]; known {
		return name
	}
	return strings.ToUpper(written)
}

var typeNames = sync.OnceValue(func() map[string]string {
	names := make(map[string]string, len(types()))
	for name := range types() {
		if name == strings.ToUpper(name) {
			names[strings.ToLower(name)] = name
		}
	}
	return names
})

// BuiltIn returns the names of the types that abapGit has a handler for, in order.
func BuiltIn() []string {
	all := types()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool { return !all[name].BuiltIn })
}

// Parts returns the patterns of the type's files, metadata first.
func (t *Type) Parts() []string {
	var patterns []string
	for _, p := range t.parts {
		patterns = append(patterns, p.pattern)
	}
	return patterns
}
