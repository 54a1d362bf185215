package objects

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"abaplint-files/lint"
)

// A template is one kind of object that the new command writes.
type template struct {
	// words are what users type for it besides the type's ID, in lower case: "table".
	// The first template of a type is the one for the ID.
	words []string
	flags []Flag

	// write returns, by part, the files that only an author can write. What is
	// then missing comes from the type's skeleton. An error is shown to the user.
	write func(draft) (map[string]string, error)
}

// A Flag is an option of the new command. It may be given several times.
type Flag struct{ Name, Default, Usage string }

// A Template is a template as the command offers it.
type Template struct {
	Type  *Type
	Words []string // the first is its name
	Flags []Flag

	write func(draft) (map[string]string, error)
}

// Templates returns all templates, in the order of their types.
func Templates() []Template {
	var all []Template
	for _, name := range BuiltIn() {
		t := Of(name)
		for i, own := range t.templates {
			words := slices.Clone(own.words)
			if id := strings.ToLower(name); i == 0 && !slices.Contains(words, id) {
				words = append(words, id)
			}
			all = append(all, Template{t, words, own.flags, own.write})
		}
	}
	return all
}

// An Order is what the user asks of a template.
type Order struct {
	Name, Description string
	Options           map[string][]string

	// Language is SAP's key of the repository's main language.
	Language string

	// Project has the objects that the new one may refer to.
	Project *lint.Project
}

// Write returns the first files of an object, by part. The fixes have yet to complete them.
func (t Template) Write(order Order) (map[string]string, error) {
	d := draft{name: order.Name, description: order.Description, repository: repository{language: order.Language}, options: map[string][]string{}}
	for _, flag := range t.Flags {
		if d.options[flag.Name] = order.Options[flag.Name]; len(order.Options[flag.Name]) == 0 && flag.Default != "" {
			d.options[flag.Name] = []string{flag.Default}
		}
	}
	d.object = t.Type.objectOf(order, map[string]string{"": ""})
	d.languageVersion = repositoryOf(d.object).languageVersion
	parts, err := t.write(d)
	if err != nil {
		return nil, err
	}
	d.object = t.Type.objectOf(order, parts)
	metadata := "xml"
	if t.Type.AlwaysJSON {
		metadata = "json"
	}
	if parts[metadata] == "" && t.Type.skeleton != nil {
		parts[metadata] = t.Type.skeleton(d, metadata)
	}
	if parts[metadata] == "" {
		return nil, fmt.Errorf("no metadata can be written for the name %s", order.Name)
	}
	return parts, nil
}

// objectOf returns an object that its project does not list. To have neighbours, it needs some part.
func (t *Type) objectOf(order Order, parts map[string]string) *lint.Object {
	name, o := order.Name, &lint.Object{Handler: &t.Handler, Project: order.Project}
	for _, part := range slices.Sorted(maps.Keys(parts)) {
		file := lint.Name{Object: name, Type: t.Name, Stem: spelled(name) + "." + strings.ToLower(t.Name) + ".", Part: part}
		o.Files = append(o.Files, &lint.File{Path: file.Stem + part, Name: file, Kind: t.kind(file), Object: o, Text: parts[part]})
	}
	return o
}
