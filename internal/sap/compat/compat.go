// Package compat judges the changes between two states of ABAP File Formats
// schemas, by the lists of compatible and incompatible changes in their specification.
package compat

import (
	"fmt"
	"os"
	"slices"

	"abaplint-files/internal/sap/affschema"
)

// A Spec is an edition of the specification.
type Spec string

// The editions. They differ on added optional fields and added enum values.
const (
	Current  Spec = "current"
	Spec2021 Spec = "2021"
)

// ParseSpec reads the name of an edition.
func ParseSpec(name string) (Spec, error) {
	if spec := Spec(name); spec == Current || spec == Spec2021 {
		return spec, nil
	}
	return "", fmt.Errorf("unknown spec %q; the specs are: %s, %s", name, Current, Spec2021)
}

// A Verdict is what a change means for existing files and systems.
type Verdict uint8

// The verdicts, from harmless to harmful.
const (
	Compatible Verdict = iota
	NeedsJudgement
	Incompatible
)

func (v Verdict) String() string {
	return [...]string{"compatible", "needs-judgement", "incompatible"}[v]
}

// A Change is one difference between two schemas.
type Change struct {
	Verdict Verdict
	Path    string // of the value that the schema describes: "$.header.description"
	Keyword string // the one that changed, if it is only one
	Message string

	// Raised tells that the new schema has a higher version than the old.
	Raised bool

	// File is the new schema, or the old one if it alone has the place.
	File   *affschema.File
	Offset int
}

// Breaks tells whether the change needed a new version and did not get one.
func (c Change) Breaks() bool { return c.Verdict == Incompatible && !c.Raised }

// A Report is the outcome of [Compare].
type Report struct {
	Changes []Change
	Schemas int // how many new ones were read
}

// Compare lists the changes between two schema files, or two folders of them.
func Compare(oldPath, newPath string, spec Spec) (Report, error) {
	before, oldIsFolder, err := read(oldPath)
	if err != nil {
		return Report{}, err
	}
	after, newIsFolder, err := read(newPath)
	if err != nil {
		return Report{}, err
	}
	report := Report{Schemas: len(after)}
	switch {
	case oldIsFolder != newIsFolder:
		return Report{}, fmt.Errorf("%s and %s must be two files or two folders", oldPath, newPath)
	case newIsFolder:
		report.Changes = compareFolders(before, after, spec)
	default:
		report.Changes = compareFiles(&before[0], &after[0], spec)
	}
	return report, nil
}

func read(path string) (files []affschema.File, isFolder bool, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, false, err
	}
	if info.IsDir() {
		files, err = affschema.ReadFolder(path)
		return files, true, err
	}
	file, err := affschema.ReadFile(path)
	if err == nil && !file.Root.Get("type").Exists() && !file.Root.Get("properties").Exists() {
		err = fmt.Errorf(`%s is not a schema of a file format: it has neither "type" nor "properties"`, path)
	}
	return []affschema.File{file}, false, err
}

// compareFolders compares each schema with its old self, and a new version with the one before it.
func compareFolders(before, after []affschema.File, spec Spec) []Change {
	var changes []Change
	for i := range after {
		if old := predecessor(before, after[i].ID); old != nil {
			changes = append(changes, compareFiles(old, &after[i], spec)...)
		} else {
			changes = append(changes, Change{Verdict: Compatible, Path: root, Message: "the schema was added", File: &after[i]})
		}
	}
	for i, old := range before {
		if !slices.ContainsFunc(after, func(f affschema.File) bool { return f.ID == old.ID }) {
			changes = append(changes, Change{
				Verdict: Incompatible,
				Path:    root,
				Message: "the schema was removed, but existing files need it",
				Raised:  slices.ContainsFunc(after, func(f affschema.File) bool { return f.ID.Name == old.ID.Name && f.ID.Version > old.ID.Version }),
				File:    &before[i],
			})
		}
	}
	return changes
}

func predecessor(files []affschema.File, id affschema.ID) *affschema.File {
	for i, file := range slices.Backward(files) {
		if file.ID.Name == id.Name && file.ID.Version <= id.Version {
			return &files[i]
		}
	}
	return nil
}

// versionOf prefers the version that files must state to the one in the schema's name.
func versionOf(file *affschema.File) int {
	if version, ok := affschema.ParseVersion(file.Root.Get("properties").Get("formatVersion").Get("const").Text()); ok {
		return version
	}
	return file.ID.Version
}
