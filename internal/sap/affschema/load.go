package affschema

import (
	"fmt"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"

	"abaplint-files/internal/syntax/jsondoc"
)

// Load compiles the schemas below a folder. They take the place of the
// embedded ones with the same ID, and may refer to each other by file name.
func Load(folder string) (Set, error) {
	files, err := ReadFolder(folder)
	if err != nil {
		return Set{}, err
	}
	return compileFiles(files)
}

func compileFiles(files []File) (Set, error) {
	l := loader{files: map[string]*resource{}, owners: map[jsondoc.Value]*resource{}, compiled: map[jsondoc.Value]*schema{}}
	for _, file := range files {
		path, err := filepath.Abs(file.Path)
		if err != nil {
			return Set{}, err
		}
		address := &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
		l.folder = append(l.folder, &resource{file: &file, address: address, draft: draft2020, siblings: map[string]*resource{}})
	}
	for _, r := range l.folder {
		l.index(r.file.Root, r)
		l.files[r.address.String()] = l.owners[r.file.Root]
	}
	set := Set{loaded: map[ID]*schema{}}
	for _, file := range files {
		set.loaded[file.ID] = l.compile(file.Root)
	}
	if l.err != nil {
		return Set{}, l.err
	}
	return set, nil
}

// A loader checks every schema of some files against its draft, and compiles
// those that a file's root leads to. It keeps the first error.
type loader struct {
	folder   []*resource                 // each file, before its identifier and draft are known
	files    map[string]*resource        // by the address of the file
	owners   map[jsondoc.Value]*resource // of each schema that has been checked
	compiled map[jsondoc.Value]*schema
	err      error
}

// A resource is a file, or a schema in it that has an identifier.
type resource struct {
	file           *File
	root           jsondoc.Value
	address        *url.URL
	draft          draft
	siblings       map[string]*resource // all of the file, by address
	anchors        map[string]jsondoc.Value
	dynamicAnchors []string
}

func (l *loader) refuse(in *resource, at jsondoc.Value, format string, args ...any) {
	if l.err == nil {
		line := 1 + strings.Count(in.file.Text[:at.Start()], "\n")
		l.err = fmt.Errorf("%s:%d: %s", in.file.Path, line, fmt.Sprintf(format, args...))
	}
}

const offline = "only the schemas in the folder are read, and nothing is downloaded"

// index checks a schema and those inside it, and notes their identifiers and anchors.
func (l *loader) index(value jsondoc.Value, parent *resource) {
	if l.err != nil || l.owners[value] != nil {
		return
	}
	r := l.resourceOf(value, parent)
	if l.err != nil {
		return
	}
	l.owners[value] = r
	if !r.draft.takesAsSchema("", value) {
		l.refuse(r, value, "%s is not a schema; write an object", value.Brief())
	}
	l.noteAnchors(value, r)
	for key, member := range value.Members() {
		keyword := key.Text()
		if !r.draft.has(keyword) {
			continue
		}
		if met, wanted := r.draft.demand(keyword, member); !met {
			l.refuse(r, member, "%s is %s, but must be %s", keyword, member.Brief(), wanted)
		}
		if r.draft == draft4 && (keyword == "exclusiveMinimum" || keyword == "exclusiveMaximum") {
			if limit := strings.ToLower(strings.TrimPrefix(keyword, "exclusive")); !value.Get(limit).Exists() {
				l.refuse(r, member, "%s needs %s beside it in draft 4", keyword, limit)
			}
		}
		if member.Kind() == jsondoc.Boolean && draft4.takesAsSchema(keyword, member) {
			l.owners[member] = r
		}
		for _, subschema := range r.draft.subschemas(keyword, member) {
			l.index(subschema, r)
		}
	}
}

// resourceOf returns the resource that a schema starts, or else its parent's.
func (l *loader) resourceOf(value jsondoc.Value, parent *resource) *resource {
	own := parent.draft
	if name := value.Get("$schema"); name.Kind() == jsondoc.String {
		if own = l.draftOf(name.Text()); own == 0 {
			l.refuse(parent, name, "$schema is %s, but must name draft 4, 6, 7, 2019-09 or 2020-12, or a file of the folder that does: %s", name.Raw(), offline)
			return parent
		}
	}
	// Only the root of a resource may change the draft.
	isFile := value == parent.file.Root
	for _, d := range []draft{own, parent.draft} {
		id := d.idOf(value)
		name, _, _ := strings.Cut(id.Text(), "#")
		if name == "" && !isFile {
			continue
		}
		r := &resource{file: parent.file, root: value, draft: d, siblings: parent.siblings, anchors: map[string]jsondoc.Value{}}
		r.address, _ = l.addressOf(id, parent)
		if r.siblings[r.address.String()] != nil {
			l.refuse(r, id, "two schemas have the identifier %s; keep one", id.Raw())
		}
		r.siblings[r.address.String()] = r
		return r
	}
	return parent
}

func (l *loader) noteAnchors(value jsondoc.Value, r *resource) {
	note := func(name string) {
		if name == "" || name[0] == '/' {
			return
		}
		if taken := r.anchors[name]; taken.Exists() && taken != value {
			l.refuse(r, value, "two schemas have the anchor %q; keep one", name)
		}
		r.anchors[name] = value
	}
	if r.draft >= draft2019 {
		note(value.Get("$anchor").Text())
	} else if id := r.draft.idOf(value); id.Exists() {
		_, fragment := l.addressOf(id, r)
		note(fragment)
	}
	if name := value.Get("$dynamicAnchor").Text(); name != "" && r.draft == draft2020 {
		note(name)
		r.dynamicAnchors = append(r.dynamicAnchors, name)
	}
}

// addressOf makes a reference absolute, and splits off its fragment.
func (l *loader) addressOf(reference jsondoc.Value, in *resource) (*url.URL, string) {
	name, fragment, _ := strings.Cut(reference.Text(), "#")
	relative, err := url.Parse(name)
	if err == nil {
		fragment, err = url.PathUnescape(fragment)
	}
	if err != nil {
		l.refuse(in, reference, "%s is not a URI reference", reference.Raw())
		return in.address, ""
	}
	address := in.address.ResolveReference(relative)
	if !relative.IsAbs() {
		address.Opaque = in.address.Opaque // A URN has no path to be relative to.
	}
	return address, fragment
}

// follow compiles the schema that a reference leads to, and returns the reference's fragment too.
func (l *loader) follow(reference jsondoc.Value, from *resource) (*schema, string) {
	address, fragment := l.addressOf(reference, from)
	r := l.files[address.String()]
	if sibling := from.siblings[address.String()]; sibling != nil && (r == nil || r.file != from.file) {
		r = sibling
	}
	if r == nil {
		if builtIn := metaschemaAt(address.String(), fragment); builtIn != nil {
			return builtIn, fragment
		}
		l.refuse(from, reference, "the reference %s leads to %s, but %s; name a file of the folder", reference.Raw(), address, offline)
		return nil, ""
	}
	target := r.anchors[fragment]
	if fragment == "" || fragment[0] == '/' {
		target = l.pointAt(r, fragment)
	}
	if !target.Exists() {
		l.refuse(from, reference, "the reference %s leads to nothing in %s", reference.Raw(), r.file.Path)
	}
	return l.compile(target), fragment
}

// pointAt follows a JSON pointer, which may lead under a keyword that no draft knows.
func (l *loader) pointAt(r *resource, pointer string) jsondoc.Value {
	value := r.root
	for _, token := range strings.Split(pointer, "/")[1:] {
		if strings.Count(token, "~") != strings.Count(token, "~0")+strings.Count(token, "~1") {
			return jsondoc.Value{}
		}
		elements := elementsOf(value)
		if position, err := strconv.Atoi(token); err == nil && position >= 0 && position < len(elements) {
			value = elements[position]
		} else {
			value = value.Get(strings.ReplaceAll(strings.ReplaceAll(token, "~1", "/"), "~0", "~"))
		}
		if owner := l.owners[value]; owner != nil {
			r = owner
		}
	}
	if value.Exists() {
		l.index(value, r)
	}
	return value
}
