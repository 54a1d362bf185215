package objects

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// An entityOutline is what other objects need to know of a data definition. Its names are in upper case.
type entityOutline struct {
	kind                   cds.Kind // empty if the entity is unknown
	root, allowsExtensions bool

	// elements is sorted by name, and empty unless all are known.
	elements []entityElement
}

type entityElement struct {
	name         string
	key, virtual bool

	// target is set for an association that the element defines or redirects.
	target string
	route  route
}

// A route is a path, less the alias that it starts with. The zero route is unknown.
type route struct {
	// from is a source, or the target of one of the entity's own associations.
	// It is empty if the first step may be in any of several sources.
	from       string
	associated bool
	steps      []string
}

func entityOutlineOf(o *lint.Object, name string) entityOutline {
	outline, _ := lint.Neighbour(o, "DDLS", name, func(definition *lint.Object) entityOutline {
		entity := cds.ReadEntity(textOf(definition, "asddls"))
		if !entity.Name.Is(name) || homeOf(entity.Kind).objectType != "DDLS" {
			return entityOutline{}
		}
		outline := entityOutline{kind: entity.Kind, root: entity.Root, allowsExtensions: entity.AllowsExtensions}
		if entity.Complete {
			outline.elements = elementsOf(entity)
			slices.SortFunc(outline.elements, func(a, b entityElement) int { return strings.Compare(a.name, b.name) })
		}
		return outline
	})
	return outline
}

func keptName(name cds.Name) string { return keptUpper(name.Text) }

func elementsOf(entity *cds.Entity) []entityElement {
	elements := make([]entityElement, len(entity.Elements))
	for i, e := range entity.Elements {
		elements[i] = elementOf(entity, e)
	}
	return elements
}

func elementOf(entity *cds.Entity, e cds.Element) entityElement {
	return entityElement{keptName(e.Name), e.Key, e.Virtual, keptName(e.Target), routeOf(entity, e.Path)}
}

func routeOf(entity *cds.Entity, path cds.Path) (r route) {
	if len(path) == 0 || path[0].Is("$projection") {
		return r
	}
	named := func(reference cds.Reference) bool { return reference.Alias.Is(path[0].Text) }
	if i := slices.IndexFunc(entity.Associations, named); i >= 0 {
		r.from, r.associated, path = keptName(entity.Associations[i].Target), true, path[1:]
	} else if i := slices.IndexFunc(entity.Sources, named); i >= 0 && len(path) > 1 {
		r.from, path = keptName(entity.Sources[i].Target), path[1:]
	} else if len(entity.Sources) == 1 {
		r.from = keptName(entity.Sources[0].Target)
	}
	for _, step := range path {
		r.steps = append(r.steps, keptName(step))
	}
	return r
}

func (e entityOutline) element(name string) (element entityElement, found bool) {
	i, found := slices.BinarySearchFunc(e.elements, name, func(e entityElement, name string) int { return strings.Compare(e.name, name) })
	if found {
		element = e.elements[i]
	}
	return element, found
}

// lacksElement tells that an entity has no such element, not even from an extension in the repository.
func lacksElement(o *lint.Object, entity, name string) bool {
	outline := entityOutlineOf(o, entity)
	_, found := outline.element(name)
	return !found && len(outline.elements) > 0 && !dataDefinitionsOf(o).extended[entity]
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
