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
// keep it small, and clone the strings in it. A nil derive only asks whether there is such an object.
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
	if derive == nil {
		return fact, true
	}
	return remembered(&other.facts, func() T { return derive(viewOf(other, view{loaded: o == other})) }), true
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
	known, found := o.Project.surveys.Load(objectType)
	if !found {
		known, _ = o.Project.surveys.LoadOrStore(objectType, &facts{})
	}
	return remembered(known.(*facts), func() T {
		return derive(func(yield func(*Object) bool) {
			for _, other := range o.Project.Objects {
				if (objectType == "" || other.Files[0].Name.Type == objectType) && !yield(viewOf(other, view{surveyed: true, loaded: o == other})) {
					return
				}
			}
		})
	})
}

// facts is what is known of one object, or of one type's objects.
type facts struct {
	mutex sync.Mutex
	each  []any // a *fact of each T
}

type fact[T any] struct {
	mutex sync.Mutex
	known bool
	value T
}

// remembered derives a fact once, while those that want the same wait.
func remembered[T any](all *facts, derive func() T) T {
	f := factIn[T](all)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if !f.known {
		f.value, f.known = derive(), true
	}
	return f.value
}

func factIn[T any](all *facts) *fact[T] {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	for _, candidate := range all.each {
		if found, ok := candidate.(*fact[T]); ok {
			return found
		}
	}
	added := &fact[T]{}
	all.each = append(all.each, added)
	return added
}

// forgetFacts must not run beside a worker in the same project.
func (o *Object) forgetFacts() { o.facts.each = nil }

func (p *Project) forgetFacts() {
	p.surveys.Clear()
	for _, o := range p.Objects {
		o.forgetFacts()
	}
}

// A view reads the files of an object's copy on demand.
type view struct {
	surveyed bool

	// loaded is set if the object asks about itself, so that no other worker has its files.
	loaded bool
}

var errNotRead = errors.New("not read yet")

// viewOf copies only what no other worker changes.
func viewOf(o *Object, v view) *Object {
	copied := &Object{Files: make([]*File, len(o.Files)), Handler: o.Handler, Project: o.Project, view: &v}
	files := make([]File, len(o.Files))
	for i, f := range o.Files {
		files[i] = File{Path: f.Path, Name: f.Name, Kind: o.Handler.Kind(f.Name), Object: copied, ReadError: errNotRead, change: f.change}
		copied.Files[i] = &files[i]
		// What is parsed may depend on the kind, which a gate or the user may have changed.
		if v.loaded && f.asLoaded && f.Kind == files[i].Kind {
			files[i].Text, files[i].Mode, files[i].ReadError, files[i].parsed = f.Text, f.Mode, nil, f.parsed
		}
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
