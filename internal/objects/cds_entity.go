package objects

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// An entityOutline is what other objects need to know of a data definition. Its names are in upper case.
type entityOutline struct {
	name                   string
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

func entityOutlineOf(o *lint.Object, name string) entityOutline {
	outline, _ := lint.Neighbour(o, "DDLS", name, func(definition *lint.Object) entityOutline {
		entity := cds.ReadEntity(textOf(definition, "asddls"))
		if !entity.Name.Is(name) || homeOf(entity.Kind).objectType != "DDLS" {
			return entityOutline{}
		}
		outline := entityOutline{name: definition.Files[0].Name.Object, kind: entity.Kind, root: entity.Root, allowsExtensions: entity.AllowsExtensions}
		if entity.Complete {
			routes := newRouter(entity)
			routes.reserve(len(entity.Elements))
			outline.elements = make([]entityElement, len(entity.Elements))
			for i, e := range entity.Elements {
				outline.elements[i] = routes.element(e)
			}
			slices.SortFunc(outline.elements, func(a, b entityElement) int { return strings.Compare(a.name, b.name) })
		}
		return outline
	})
	return outline
}

func (e entityOutline) element(name string) (element entityElement, found bool) {
	i, found := slices.BinarySearchFunc(e.elements, name, func(e entityElement, name string) int { return strings.Compare(e.name, name) })
	if found {
		element = e.elements[i]
	}
	return element, found
}

// lacks tells that an entity has no such element, not even from an extension in the repository.
func (e entityOutline) lacks(o *lint.Object, name string) bool {
	_, found := e.element(name)
	return !found && len(e.elements) > 0 && !dataDefinitionsOf(o).extended[e.name]
}
