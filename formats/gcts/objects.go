package gcts

import (
	"fmt"
	"iter"
	"maps"
	"path"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

func holdsTableContent(objectType string) bool {
	return objectType == "TABU" || objectType == "VDAT" || objectType == "CDAT" || objectType == "TDAT"
}

// mainFile returns the file that describes an object, and the name that the
// file gives it. A file under another name than the folder's is second best.
func mainFile(o *lint.Object) (main *lint.File, name string) {
	for _, f := range o.Files {
		if f.Kind.Role != lint.Metadata {
			continue
		}
		stem, _ := cutExtension(f.Name.Part)
		if written := strings.TrimPrefix(stem, f.Name.Type+" "); main == nil || unescape(written) == f.Name.Object {
			main, name = f, written
		}
	}
	return main, name
}

func (p *project) requiredParts(o *lint.Object) []string {
	objectType := o.Files[0].Name.Type
	var parts []string
	if isType(objectType) {
		main, name := mainFile(o)
		if main == nil {
			name = escape(o.Files[0].Name.Object)
		}
		switch {
		case main != nil:
			parts = append(parts, main.Name.Part)
		case holdsTableContent(objectType):
			parts = append(parts, name+".index"+p.dataExtension())
		default:
			parts = append(parts, objectType+" "+name+".asx"+p.dataExtension())
		}
		if objectType == "CLAS" && !p.settings.readableSource && !isModification(o.Files[0].Name.Object, main) {
			for _, section := range [...]string{"CLSD", "CPUB", "CPRO", "CPRI"} {
				parts = append(parts, section+" "+name+".abap")
			}
		}
	}
	if fingerprint := o.Part(fingerprintFile); fingerprint != nil {
		present := p.namesBeside(fingerprint)
		for name := range signedNames(fingerprint) {
			if !present[name] && !slices.Contains(parts, escape(name)) {
				parts = append(parts, escape(name))
			}
		}
	}
	return parts
}

// isModification tells an object that belongs to SAP or another vendor, and that a note or a
// person has changed. gCTS carries only the changed parts of it.
func isModification(name string, main *lint.File) bool {
	return strings.IndexAny(name, "YZ/") != 0 || main != nil && strings.Contains(main.Text, "SMODILOG")
}

// signedNames yields the unescaped names that a fingerprint file lists.
func signedNames(fingerprint *lint.File) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, entry := range jsondoc.RootOf(fingerprint).Get("fingerprints").Elements() {
			if !yield(entry.Get("name").Text()) {
				return
			}
		}
	}
}

// namesBeside returns the unescaped names of the other files in a file's folder, foreign ones too.
func (p *project) namesBeside(f *lint.File) map[string]bool {
	folder, _ := path.Split(f.Path)
	first, _ := slices.BinarySearch(p.Paths, folder)
	names := map[string]bool{}
	for _, file := range p.Paths[first:] {
		base, inside := strings.CutPrefix(file, folder)
		if !inside {
			break
		}
		if file != f.Path && !strings.Contains(base, "/") {
			names[unescape(base)] = true
		}
	}
	return names
}

func (p *project) checkAllAreSigned(pass *lint.Pass, o *lint.Object) {
	fingerprint := o.Part(fingerprintFile)
	if !jsondoc.RootOf(fingerprint).Exists() {
		return
	}
	unsigned := p.namesBeside(fingerprint)
	for name := range signedNames(fingerprint) {
		delete(unsigned, name)
	}
	if names := slices.Sorted(maps.Keys(unsigned)); len(names) > 0 {
		pass.Report(fingerprint, lint.Diagnostic{Severity: lint.Warning, Subject: "unsigned", Message: fmt.Sprintf(
			"%q has no fingerprint (files without one: %d), so the system may refuse the folder; "+
				"only the system can sign, so make the change there, or delete the file", names[0], len(names))})
	}
}

// A directoryEntry is a row of TADIR, SAP's directory of objects.
type directoryEntry struct {
	objectType, name string
	offset           int
}

func directoryEntries(f *lint.File) []directoryEntry {
	var entries []directoryEntry
	for _, table := range jsondoc.RootOf(f).Elements() {
		if table.Get("table").Text() != "TADIR" {
			continue
		}
		for _, row := range table.Get("data").Elements() {
			name := row.Get("OBJ_NAME")
			entries = append(entries, directoryEntry{row.Get("OBJECT").Text(), name.Text(), max(row.Start(), name.Start())})
		}
	}
	for row := range asxml.ValuesOf(f).Child("TADIR").Children() {
		entries = append(entries, directoryEntry{row.Field("OBJECT"), row.Field("OBJ_NAME"), max(row.Start(), row.Child("OBJ_NAME").Start())})
	}
	return entries
}

// checkObjectName compares the folder with the name of the main file and its TADIR row.
func checkObjectName(pass *lint.Pass, o *lint.Object) {
	main, written := mainFile(o)
	if main == nil || !isType(main.Name.Type) {
		return
	}
	const consequence = "so the system may import it as the other object, or not at all; rename objects in the system only"
	folder := main.Name
	if name := unescape(written); name != folder.Object {
		pass.Report(main, lint.Diagnostic{Subject: "file", Message: fmt.Sprintf(
			"the file is named after %s and its folder after %s, %s", name, folder.Object, consequence)})
		return
	}
	// Some types have no row, and some have further rows for generated objects.
	entries := directoryEntries(main)
	if len(entries) > 0 && !slices.ContainsFunc(entries, func(e directoryEntry) bool { return e.objectType == folder.Type && e.name == folder.Object }) {
		pass.Report(main, lint.Diagnostic{Offset: entries[0].offset, Subject: "TADIR", Message: fmt.Sprintf(
			"the TADIR row is that of %.10q %.60q and the folder that of %s %s, %s", entries[0].objectType, entries[0].name, folder.Type, folder.Object, consequence)})
	}
}
