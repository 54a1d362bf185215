package lint

import (
	"maps"
	"slices"
	"strings"
)

type objectKey struct{ folder, objectType, name string }

// findProjects classifies every path of the tree and groups the files into objects.
func findProjects(tree Tree, formats []*Format, forced bool) []*Project {
	marked := map[string][]*Format{}
	for _, path := range tree.Paths() {
		for _, format := range formats {
			if format.Marker != "" && strings.HasSuffix(path, format.Marker) {
				if root := folderOf(path); path[len(root):] == format.Marker {
					marked[root] = append(marked[root], format)
				}
			}
		}
	}
	governed, unmarked := splitByRoot(tree.Paths(), marked)

	var projects []*Project
	for _, root := range slices.Sorted(maps.Keys(marked)) {
		var here []*Project
		for _, format := range marked[root] {
			project := newProject(tree, format, root, true, governed[root])
			project.dropUnrecognized(true)
			here = append(here, project)
		}
		projects = append(projects, settleClaims(here)...)
	}
	if len(unmarked) > 0 {
		var candidates []*Project
		for _, format := range formats {
			project := newProject(tree, format, "", false, unmarked)
			project.dropUnrecognized(forced)
			candidates = append(candidates, project)
		}
		projects = append(projects, settleClaims(candidates)...)
	}
	return projects
}

// splitByRoot gives each path to the nearest root above it.
func splitByRoot(paths []string, roots map[string][]*Format) (governed map[string][]string, unmarked []string) {
	if len(roots) == 1 && roots[""] != nil {
		return map[string][]string{"": slices.Clone(paths)}, nil
	}
	governed = map[string][]string{}
	for len(paths) > 0 {
		folder := folderOf(paths[0])
		n := 1
		for n < len(paths) && strings.HasPrefix(paths[n], folder) && strings.IndexByte(paths[n][len(folder):], '/') < 0 {
			n++
		}
		for roots[folder] == nil && folder != "" {
			folder = folderOf(folder[:len(folder)-1])
		}
		if roots[folder] != nil {
			governed[folder] = append(governed[folder], paths[:n]...)
		} else {
			unmarked = append(unmarked, paths[:n]...)
		}
		paths = paths[n:]
	}
	return governed, unmarked
}

func newProject(tree Tree, format *Format, root string, marked bool, paths []string) *Project {
	p := &Project{Tree: tree, Root: root, Marked: marked, Paths: paths, format: format}
	if format.Configure != nil {
		p.format = format.Configure(p)
	}
	p.objects = make(map[objectKey]*Object, len(paths)/2)
	var object *Object
	var lastKey objectKey
	var files []File // allocated many at a time
	for i, path := range paths {
		name, handler := p.identify(path)
		if handler == nil {
			continue
		}
		// An object's files mostly follow each other.
		if key := p.keyOf(path, name); object == nil || key != lastKey {
			object, lastKey = p.objectAt(key, handler), key
		}
		name.Object = lastKey.name
		if len(files) == 0 {
			files = make([]File, min(len(paths)-i, 128))
		}
		f := &files[0]
		f.Path, f.Name, f.Kind, f.Object = path, name, handler.Kind(name), object
		object.Files, files = append(object.Files, f), files[1:]
	}
	return p
}

func (p *Project) objectAt(key objectKey, handler *Handler) *Object {
	object := p.objects[key]
	if object == nil {
		object = &Object{Files: make([]*File, 0, 3), Handler: handler, Project: p}
		p.objects[key] = object
		p.Objects = append(p.Objects, object)
	}
	return object
}

// identify returns a nil handler for a file that is not the project's.
func (p *Project) identify(path string) (Name, *Handler) {
	relative, inside := strings.CutPrefix(path, p.Root)
	if !inside {
		return Name{}, nil
	}
	name, ok := p.format.parseName(relative)
	if !ok {
		return Name{}, nil
	}
	handler, _ := p.format.handlerFor(name.Type)
	return name, handler
}

func (p *Project) keyOf(path string, name Name) objectKey {
	key := objectKey{objectType: name.Type, name: name.Object}
	// Without a marker, nothing says that two folders go to the same system.
	if !p.Marked {
		key.folder = folderOf(path)
	}
	return key
}

// dropUnrecognized removes the objects that merely have a fitting name.
// A marker or the user vouches for objects of a known type.
func (p *Project) dropUnrecognized(vouched bool) {
	p.Objects = slices.DeleteFunc(p.Objects, func(o *Object) bool {
		_, known := p.format.handlerFor(o.Files[0].Name.Type)
		if known && (vouched || o.has(Source) || o.has(Descriptor)) {
			return false
		}
		return !slices.ContainsFunc(o.Files, func(f *File) bool {
			if f.Kind.Role != Metadata {
				return false
			}
			if p.format.Recognize == nil {
				return true
			}
			// An unreadable file is kept, so that the check reports it.
			text, _, err := p.Tree.Read(f.Path)
			return err != nil || p.format.Recognize(f.Name, text)
		})
	})
}

func (o *Object) has(role Role) bool {
	return slices.ContainsFunc(o.Files, func(f *File) bool { return f.Kind.Role == role })
}
