// Package editorconfig finds the .editorconfig properties of a file in a tree.
//
// editorconfig-core-go parses the files and matches the globs. The search for
// them is done here, because the library's own reads the disk and not Git's
// index, climbs out of the repository, and is not safe for concurrent use.
package editorconfig

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	core "github.com/editorconfig/editorconfig-core-go/v2"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// Name is the base name of the files.
const Name = ".editorconfig"

// Properties are in lower case, and empty where no section sets them.
type Properties struct {
	Charset, EndOfLine, InsertFinalNewline, TrimTrailingWhitespace, MaxLineLength, IndentStyle string
}

func (p Properties) overriddenBy(later Properties) Properties {
	return Properties{
		cmp.Or(later.Charset, p.Charset),
		cmp.Or(later.EndOfLine, p.EndOfLine),
		cmp.Or(later.InsertFinalNewline, p.InsertFinalNewline),
		cmp.Or(later.TrimTrailingWhitespace, p.TrimTrailingWhitespace),
		cmp.Or(later.MaxLineLength, p.MaxLineLength),
		cmp.Or(later.IndentStyle, p.IndentStyle),
	}
}

// A Resolver serves one tree. Its zero value is ready, and safe for concurrent use.
type Resolver struct {
	mutex   sync.Mutex
	folders map[string]*folder
	globs   *core.CachedParser
}

// A folder holds the sections that apply in it, outermost first.
type folder struct {
	sections []section
	problem  error // with its own file
}

type section struct {
	Properties
	folder string
	glob   string

	// endings stand in for a glob of the usual forms, *.a and *.{a,b}, and are far quicker.
	endings []string
}

// Properties returns what applies to a file.
func (r *Resolver) Properties(tree lint.Tree, file string) Properties {
	name, _ := path.Split(file)
	r.mutex.Lock()
	defer r.mutex.Unlock()
	var properties Properties
	for _, s := range r.folder(tree, name).sections {
		if r.matches(s, file[len(s.folder):]) {
			properties = properties.overriddenBy(s.Properties)
		}
	}
	return properties
}

// Problem returns what is wrong with an .editorconfig file, if anything.
func (r *Resolver) Problem(tree lint.Tree, file string) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.folder(tree, strings.TrimSuffix(file, Name)).problem
}

func (r *Resolver) folder(tree lint.Tree, name string) *folder {
	if known := r.folders[name]; known != nil {
		return known
	}
	if r.folders == nil {
		r.folders, r.globs = map[string]*folder{}, core.NewCachedParser()
	}
	own, isRoot := readFolder(tree, name)
	if name != "" && !isRoot {
		parent, _ := path.Split(name[:len(name)-1])
		own.sections = slices.Concat(r.folder(tree, parent).sections, own.sections)
	}
	r.folders[name] = own
	return own
}

func readFolder(tree lint.Tree, name string) (f *folder, isRoot bool) {
	if _, found := slices.BinarySearch(tree.Paths(), name+Name); !found {
		return &folder{}, false
	}
	text, _, err := tree.Read(name + Name)
	if err != nil {
		return &folder{problem: err}, false
	}
	f = &folder{}
	var definitions []*core.Definition
	for _, piece := range splitSections(charset.Lenient(text)) {
		parsed, warning, err := core.ParseGraceful(strings.NewReader(piece))
		if err != nil {
			return &folder{problem: err}, false
		}
		f.problem, isRoot = cmp.Or(f.problem, warning), isRoot || parsed.Root
		definitions = append(definitions, parsed.Definitions...)
	}
	for _, definition := range definitions {
		value := func(key string) string { return strings.ToLower(definition.Raw[key]) }
		properties := Properties{
			value("charset"), value("end_of_line"), value("insert_final_newline"),
			value("trim_trailing_whitespace"), value("max_line_length"), value("indent_style"),
		}
		if properties != (Properties{}) {
			f.sections = append(f.sections, section{properties, name, definition.Selector, endingsOf(definition.Selector)})
		}
	}
	return f, isRoot
}

// splitSections lets each section be parsed alone. The library would merge a
// repeated one into the first of its name, although the last must win.
func splitSections(text string) (pieces []string) {
	start, end := 0, 0
	for line := range strings.Lines(text) {
		if strings.HasPrefix(strings.TrimSpace(line), "[") {
			pieces, start = append(pieces, text[start:end]), end
		}
		end += len(line)
	}
	return append(pieces, text[start:])
}

var byEnding = regexp.MustCompile(`^\*([\w.]*)(?:\{(\w+(?:,\w+)+)\})?$`)

func endingsOf(glob string) (endings []string) {
	if match := byEnding.FindStringSubmatch(glob); match != nil {
		for choice := range strings.SplitSeq(match[2], ",") {
			endings = append(endings, match[1]+choice)
		}
	}
	return endings
}

func (r *Resolver) matches(s section, relative string) bool {
	if s.endings != nil {
		return slices.ContainsFunc(s.endings, func(ending string) bool { return strings.HasSuffix(relative, ending) })
	}
	glob := s.glob
	if !strings.Contains(glob, "/") {
		glob = "**/" + glob
	}
	matches, err := r.globs.FnmatchCase("/"+strings.TrimPrefix(glob, "/"), "/"+relative)
	return err == nil && matches
}
