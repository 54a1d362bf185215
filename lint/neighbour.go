package lint

import (
	"errors"
	"iter"
	"sync"
)

// Neighbour returns a fact about another object of o's project, and whether
// the project has an object of that type and name.
//
// derive gets a copy of that object in which [Object.Part] reads a file. No gate
// has seen it, and it has no neighbours itself, so no circle can form: a caller
// that follows references keeps its own list of those that it has seen. The
// copy shows the files as they were before the fixes now being made, so an
// object can ask about itself.
//
// The result is kept for each T and object. Give each fact a type of its own,
// keep it small, and clone the strings in it.
func Neighbour[T any](o *Object, objectType, name string, derive func(*Object) T) (fact T, found bool) {
	if o.view != nil && !o.view.surveyed {
		return fact, false
	}
	p := o.Project
	other := p.objects[p.keyOf(o.Files[0].Path, Name{Type: objectType, Object: name})]
	if other == nil {
		return fact, false
	}
	o.consults = true
	return remembered(p, factKey{object: other}, func() T { return derive(viewOf(other, false)) }), true
}

// Survey returns a fact about all objects of one type in o's project, or of
// every type if that is empty. derive gets them in path order, as copies like
// those of [Neighbour], and should stop once it has seen enough. It may ask
// about their neighbours, but cannot survey. The result is kept for each T and type.
func Survey[T any](o *Object, objectType string, derive func(iter.Seq[*Object]) T) (fact T) {
	if o.view != nil {
		return fact
	}
	o.consults = true
	return remembered(o.Project, factKey{objectType: objectType}, func() T {
		return derive(func(yield func(*Object) bool) {
			for _, other := range o.Project.Objects {
				if (objectType == "" || other.Files[0].Name.Type == objectType) && !yield(viewOf(other, true)) {
					return
				}
			}
		})
	})
}

// A factKey names what is known of one object, or of one type's objects.
type factKey struct {
	kind       any // a nil *T
	object     *Object
	objectType string
}

func remembered[T any](p *Project, key factKey, derive func() T) T {
	key.kind = (*T)(nil)
	once, found := p.facts.Load(key)
	if !found {
		once, _ = p.facts.LoadOrStore(key, sync.OnceValue(derive))
	}
	return once.(func() T)()
}

// A view reads the files of an object's copy on demand.
type view struct{ surveyed bool }

var errNotRead = errors.New("not read yet")

// viewOf copies only what no worker changes.
func viewOf(o *Object, surveyed bool) *Object {
	copied := &Object{Files: make([]*File, len(o.Files)), Handler: o.Handler, Project: o.Project, view: &view{surveyed}}
	for i, f := range o.Files {
		copied.Files[i] = &File{Path: f.Path, Name: f.Name, Kind: o.Handler.Kind(f.Name), Object: copied, ReadError: errNotRead, change: f.change}
	}
	return copied
}

// read does nothing for a nil view, whose object is loaded whole.
func (v *view) read(f *File) {
	switch {
	case v == nil || !errors.Is(f.ReadError, errNotRead) || !f.Kind.hasContent():
	case f.change != nil:
		f.Text, f.ReadError = f.change.New, nil
	default:
		f.Text, f.Mode, f.ReadError = f.Object.Project.Tree.Read(f.Path)
	}
}
