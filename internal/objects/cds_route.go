package objects

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/ascii"
	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// A route is a path, less the alias that it starts with. The zero route is unknown.
type route struct {
	// from is a source, or the target of one of the entity's own associations.
	// It is empty if the first step may be in any of several sources.
	from       string
	associated bool
	steps      []string
}

// A router works out the routes of one entity's paths. There are thousands in a
// repository, so their names lie in a few large blocks, apart from the source.
type router struct {
	entity *cds.Entity
	names  strings.Builder
	steps  []string
}

func newRouter(entity *cds.Entity) *router { return &router{entity: entity} }

// reserve makes room for a number of usual elements.
func (r *router) reserve(elements int) {
	const usualLength = 40 // of an element's name, its source and its field together
	r.names.Grow(elements * usualLength)
	r.steps = slices.Grow(r.steps, elements)
}

// origin returns where a path starts, and the rest of it.
func (r *router) origin(path cds.Path) (from cds.Name, associated bool, steps cds.Path) {
	if len(path) == 0 || path[0].Is("$projection") {
		return from, false, nil
	}
	associations, sources := r.entity.Associations, r.entity.Sources
	named := func(reference cds.Reference) bool { return reference.Alias.Is(path[0].Text) }
	if i := slices.IndexFunc(associations, named); i >= 0 {
		return associations[i].Target, true, path[1:]
	}
	if i := slices.IndexFunc(sources, named); i >= 0 && len(path) > 1 {
		return sources[i].Target, false, path[1:]
	}
	if len(sources) == 1 {
		from = sources[0].Target
	}
	return from, false, path
}

func (r *router) route(path cds.Path) route {
	from, associated, steps := r.origin(path)
	found := route{from: r.upper(from), associated: associated}
	if len(steps) > 0 {
		for _, step := range steps {
			r.steps = append(r.steps, r.upper(step))
		}
		found.steps = slices.Clip(r.steps[len(r.steps)-len(steps):])
	}
	return found
}

func (r *router) element(e cds.Element) entityElement {
	return entityElement{r.upper(e.Name), e.Key, e.Virtual, r.upper(e.Target), r.route(e.Path)}
}

func (r *router) upper(name cds.Name) string {
	if name.Text == "" {
		return ""
	}
	start := r.names.Len()
	r.names.Write(ascii.AppendUpper(make([]byte, 0, 64), name.Text))
	return r.names.String()[start:]
}

// A navigator follows paths through the repository's entities. Each step
// costs, so that circles end and no repository makes much work for one object.
type navigator struct {
	object  *lint.Object
	budget  int
	layouts tableLayouts

	// hasty takes what is named like a field for one, without a look.
	hasty bool
}

func navigate(o *lint.Object) *navigator { return &navigator{object: o, budget: 20000} }

// maxLayers is more views on views than anyone stacks.
const maxLayers = 32

// A destination is where a route ends: at an association with its target, or at a field.
type destination struct {
	known  bool
	target string

	// passed are the targets of the associations on the way.
	passed []string
}

func (n *navigator) follow(r route, layer int) (end destination) {
	end = destination{known: r.from != "" || len(r.steps) > 0, target: r.from}
	for i, step := range r.steps {
		if i > 0 && end.target == "" {
			return destination{}
		}
		if i > 0 || r.associated {
			end.passed = append(end.passed, end.target)
		}
		if end.target, end.known = n.targetOf(end.target, step, layer); !end.known {
			break
		}
	}
	return end
}

// targetOf returns the target of an entity's association, and nothing for a field.
func (n *navigator) targetOf(entity, name string, layer int) (target string, known bool) {
	if n.budget--; n.budget < 0 || layer > maxLayers {
		return "", false
	}
	likeField := isNamedLikeField(name)
	if likeField && n.hasty {
		return "", true
	}
	element, found := entityOutlineOf(n.object, entity).element(name)
	switch {
	case !found:
		// Outside the repository, only the convention for names tells the two apart.
		return "", likeField
	case element.target != "" || element.route.from == "" && element.route.steps == nil:
		return element.target, true
	}
	end := n.follow(element.route, layer+1)
	return end.target, end.known
}

func isNamedLikeField(name string) bool {
	return !strings.HasPrefix(name, "_") && !strings.EqualFold(name[:min(len(name), len("TO_"))], "TO_")
}

// column returns the field of a table that an element passes on unchanged, if the repository shows it.
func (n *navigator) column(element entityElement) (table string, field tableField) {
	for range maxLayers {
		r := element.route
		if len(r.steps) != 1 {
			break
		}
		if layout := n.layouts.of(n.object, r.from); layout.class != "" {
			field, _ = layout.field(r.steps[0])
			return r.from, field
		}
		element, _ = entityOutlineOf(n.object, r.from).element(r.steps[0])
	}
	return "", field
}
