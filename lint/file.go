package lint

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// A File is one file of an object.
type File struct {
	Path   string // relative to the root of the tree
	Name   Name
	Kind   Kind
	Object *Object

	// Text and Mode are set while the file's object is being checked.
	Text string
	Mode Mode

	selected bool
	excluded bool
	rejected bool

	// asLoaded is set while Text is what the current pass began with.
	asLoaded bool

	// ReadError is set for a file that could not be read.
	ReadError error

	levels map[string]Severity

	// change holds the fixes that are made in memory and not yet applied.
	change *Change

	parsed *parsing
}

// A parsing is the start of a list that only grows at the front, so that two files can share it.
type parsing struct {
	// outcome is untyped so that no parser's types become part of this API; see [Parsed].
	outcome any
	earlier *parsing
}

// Sound tells whether the file has content that no gate has rejected.
func (f *File) Sound() bool {
	return f.Kind.hasContent() && f.Mode != Symlink && f.ReadError == nil && !f.rejected
}

func (f *File) heeds(rule *Rule) bool { return f.levels == nil || f.levels[rule.ID] != Off }

// Parsed returns parse(f.Text), and calls parse once for each T until a fix
// changes the file's object, so that rules share the work.
func Parsed[T any](f *File, parse func(text string) (T, error)) (T, error) {
	type outcome struct {
		parsing
		value T
		err   error
	}
	for p := f.parsed; p != nil; p = p.earlier {
		if found, ok := p.outcome.(*outcome); ok {
			return found.value, found.err
		}
	}
	made := &outcome{}
	made.value, made.err = parse(f.Text)
	made.parsing, f.parsed = parsing{made, f.parsed}, &made.parsing
	return made.value, made.err
}

func (f *File) setText(text string) { f.Text, f.parsed, f.asLoaded = text, nil, false }

// An Object is the files that make up one ABAP object, or a lone descriptor.
type Object struct {
	Files   []*File // in path order
	Handler *Handler
	Project *Project

	// touched is set when the user asked about one of its files, or deleted one.
	touched bool

	// consults is set when a check of the object has looked at others.
	consults bool

	// view is set in the copy that [Neighbour] and [Survey] hand out.
	view *view

	facts facts
}

// Part returns the first file with that [Name.Part], or nil.
func (o *Object) Part(part string) *File {
	for _, f := range o.Files {
		if f.Name.Part == part {
			o.view.read(f)
			return f
		}
	}
	return nil
}

// A Project is the files under one marker. The objects of a format that lie
// under no marker form a project too, at the root of the tree.
type Project struct {
	Tree Tree

	// Root is the project's folder with a final slash, or empty for the root of the tree.
	Root string

	// Marked tells whether Root holds the format's marker.
	Marked bool

	// Paths lists the files that no nearer marker governs, foreign ones too,
	// in byte order and relative to the root of the tree.
	Paths []string

	// Objects is in the order of each object's first path.
	Objects []*Object

	format  *Format
	objects map[objectKey]*Object
	surveys sync.Map // of *facts, by object type

	// unchecked counts the objects that the current pass has yet to finish.
	unchecked atomic.Int64

	// gates and steps are the checks that each object gets, in order.
	gates, steps []step
}

// Format returns the project's format, as [Format.Configure] has shaped it.
func (p *Project) Format() *Format { return p.format }

// Has tells whether the project holds a file, given relative to the root of the tree.
func (p *Project) Has(path string) bool {
	_, found := slices.BinarySearch(p.Paths, path)
	return found
}

// folderOf returns a path up to and including its last slash.
func folderOf(path string) string { return path[:strings.LastIndexByte(path, '/')+1] }
