package pattern

import (
	"slices"
	"strconv"
	"strings"
)

// A State is what a line does to an attribute.
type State uint8

// The states.
const (
	Unspecified State = iota // !name, or no line at all
	Set                      // name
	Unset                    // -name
	Valued                   // name=value
)

// An Attribute is one word of a line in an attributes file.
type Attribute struct {
	Name, Value string
	State       State
	File        string // the [File.Name] of the line that matched
}

// String returns the attribute as it is written, and where.
func (a Attribute) String() string {
	word := a.Name
	switch a.State {
	case Unspecified:
		word = "!" + word
	case Unset:
		word = "-" + word
	case Valued:
		word += "=" + a.Value
	case Set:
	}
	return word + " in " + a.File
}

// Rules are the lines of attributes files, weakest first.
type Rules []rule

type rule struct {
	pattern
	attributes []Attribute
}

// Macros are the attributes that stand for others.
type Macros map[string][]Attribute

// ParseAttributes reads an attributes file. Git heeds macros only in files that are not in a subfolder.
func ParseAttributes(file File) (Rules, Macros) {
	var rules Rules
	macros := Macros{}
	for line := range file.lines() {
		line = strings.TrimLeft(line, blanks)
		if line == "" || line[0] == '#' {
			continue
		}
		glob, rest := cutGlob(line)
		attributes, valid := parseWords(rest, file.Name)
		switch name, isMacro := strings.CutPrefix(glob, "[attr]"); {
		case !valid, strings.HasPrefix(glob, "!"):
		case isMacro && name != "":
			macros[name] = attributes
		default:
			rules = append(rules, rule{file.compile(glob), attributes})
		}
	}
	return rules, macros
}

const blanks = " \t\r"

func cutGlob(line string) (glob, rest string) {
	if quoted, err := strconv.QuotedPrefix(line); err == nil && line[0] == '"' {
		if glob, err = strconv.Unquote(quoted); err == nil {
			return glob, line[len(quoted):]
		}
	}
	if end := strings.IndexAny(line, blanks); end >= 0 {
		return line[:end], line[end:]
	}
	return line, ""
}

func parseWords(words, file string) (attributes []Attribute, valid bool) {
	for word := range strings.FieldsFuncSeq(words, func(r rune) bool { return strings.ContainsRune(blanks, r) }) {
		name, value, valued := strings.Cut(word, "=")
		a := Attribute{Name: name, State: Set, File: file}
		switch {
		case word[0] == '-':
			a.Name, a.State = name[1:], Unset
		case word[0] == '!':
			a.Name, a.State = name[1:], Unspecified
		case valued:
			a.Value, a.State = value, Valued
		}
		if a.Name == "" || a.Name[0] == '-' || strings.Trim(lower(a.Name), "-._0123456789abcdefghijklmnopqrstuvwxyz") != "" {
			return nil, false
		}
		attributes = append(attributes, a)
	}
	return attributes, true
}

// Attributes are those of one path.
type Attributes []Attribute

// Get returns an attribute, which may be [Unspecified].
func (list Attributes) Get(name string) Attribute {
	if i := list.index(name); i >= 0 {
		return list[i]
	}
	return Attribute{}
}

func (list Attributes) index(name string) int {
	return slices.IndexFunc(list, func(a Attribute) bool { return a.Name == name })
}

// Resolve adds what the rules say of a file to what stronger rules have decided.
func (rules Rules) Resolve(decided Attributes, path string, macros Macros) Attributes {
	for i := len(rules) - 1; i >= 0; i-- {
		if r := &rules[i]; len(r.attributes) > 0 && r.matches(path, false) {
			decided = decided.fill(r.attributes, r.attributes[0].File, macros)
		}
	}
	return decided
}

func (list Attributes) fill(attributes []Attribute, file string, macros Macros) Attributes {
	for _, a := range slices.Backward(attributes) {
		if list.index(a.Name) >= 0 {
			continue
		}
		a.File = file
		if list = append(list, a); a.State == Set {
			list = list.fill(macros[a.Name], file, macros)
		}
	}
	return list
}
