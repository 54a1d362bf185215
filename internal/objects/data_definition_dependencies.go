package objects

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// The lists of a .baseinfo that follow from the source.
const (
	fromList       = "FROM"       // what it reads: its sources, and the targets of the associations that it follows
	associatedList = "ASSOCIATED" // the targets of the associations that it offers
	baseList       = "BASE"       // the sources whose associations it passes on
)

// A listEntry is a name in one of those lists.
type listEntry struct{ list, name string }

// dependencies collects the lists. An entry is false if only some releases write it.
type dependencies struct {
	*navigator
	*router
	lists   map[string][]string
	certain map[listEntry]bool
}

// deriveBaseInfo tells whether the repository shows all that the lists depend on.
func deriveBaseInfo(n *navigator, entity *cds.Entity) (info baseInfo, known bool) {
	switch entity.Kind {
	case cds.TableFunction:
		return baseInfo{blank: true}, true
	case cds.View, cds.ViewEntity, cds.Projection, cds.AbstractEntity, cds.CustomEntity:
	default:
		return info, false
	}
	// Each branch of a union has aliases of its own.
	if !entity.Complete || entity.Union && len(entity.Associations) > 0 {
		return info, false
	}
	d := dependencies{n, newRouter(entity), map[string][]string{}, map[listEntry]bool{}}
	for _, source := range entity.Sources {
		d.add(fromList, source.Target.Upper(), true)
	}
	for _, association := range entity.Associations {
		// Such a view lists even those that it does not offer.
		if entity.Kind == cds.View {
			d.add(associatedList, association.Target.Upper(), true)
		}
		// An extension reads its fields through this one.
		if association.Alias.Is("_Extension") {
			d.allow(fromList, association.Target.Upper())
		}
	}
	if !d.addPaths() || !d.addAssociations() {
		return info, false
	}
	for list, names := range d.lists {
		if !n.hasty {
			d.lists[list] = inSystemOrder(n.object, names)
		}
	}
	return baseInfo{lists: d.lists, certain: d.certain}, true
}

func (d dependencies) add(list, name string, certain bool) {
	d.lists[list] = append(d.lists[list], name)
	d.certain[listEntry{list, name}] = d.certain[listEntry{list, name}] || certain
}

// allow is add for what the newest systems mostly leave out.
func (d dependencies) allow(list, name string) {
	if _, listed := d.certain[listEntry{list, name}]; !listed {
		d.certain[listEntry{list, name}] = false
	}
}

func (d dependencies) addPaths() (known bool) {
	for _, path := range d.entity.Paths {
		if d.hasty && d.isPlainField(path) {
			continue
		}
		r := d.route(path)
		end, hops := d.follow(r, 0), len(r.steps)-1
		if r.associated {
			hops++
		}
		// What the path ends in does not matter here.
		if len(end.passed) != hops {
			return false
		}
		for i, target := range end.passed {
			d.add(fromList, target, i == 0 && r.associated || looksLikeEntity(target) || entityOutlineOf(d.object, target).kind != "")
			if d.entity.Kind == cds.View {
				d.allow(associatedList, target)
			}
		}
	}
	return true
}

func (d dependencies) addAssociations() (known bool) {
	for _, written := range d.entity.Elements {
		// Most are plain fields, which add nothing.
		if d.hasty && written.Target.Text == "" && d.isPlainField(written.Path) {
			continue
		}
		element := d.element(written)
		r := element.route
		if element.target != "" {
			d.add(associatedList, element.target, true)
		}
		if r.from == "" && r.steps == nil {
			continue
		}
		end := d.follow(r, 0)
		if !end.known {
			return false
		}
		if end.target == "" {
			continue
		}
		// Only later releases list where a redirected association went before.
		d.add(associatedList, end.target, element.target == "")
		if r.steps != nil {
			d.add(baseList, slices.Concat([]string{r.from}, end.passed)[len(end.passed)], true)
		}
	}
	return true
}

// isPlainField tells a path that is named like a field, of a source or with no alias before it.
func (d dependencies) isPlainField(path cds.Path) bool {
	if len(path) == 0 || len(path) > 2 {
		return false
	}
	named := func(reference cds.Reference) bool { return reference.Alias.Is(path[0].Text) }
	return isNamedLikeField(path[len(path)-1].Text) && !slices.ContainsFunc(d.entity.Associations, named) &&
		(len(path) == 1 || slices.ContainsFunc(d.entity.Sources, named))
}

// inSystemOrder returns entities, then tables, then the dictionary's views. What has no SQL view is not listed.
func inSystemOrder(o *lint.Object, names []string) []string {
	slices.Sort(names)
	var entities, tables, views []string
	for _, name := range slices.Compact(names) {
		kind := entityOutlineOf(o, name).kind
		isView := hasObject(o, "VIEW", name)
		switch {
		case kind == cds.TableFunction, kind == cds.TableEntity, kind == cds.ExternalEntity:
		case isView:
			views = append(views, name)
		case kind != "", tableOutlineOf(o, name).class == "" && looksLikeEntity(name):
			entities = append(entities, name)
		default:
			tables = append(tables, name)
		}
	}
	return slices.Concat(entities, tables, views)
}

// looksLikeEntity goes by SAP's prefixes, such as I_ and ZC_, and by the length of a table's name.
func looksLikeEntity(name string) bool {
	const longestTableName = 16
	_, bare := cutNamespace(name)
	prefix, _, _ := strings.Cut(strings.TrimLeft(bare, "YZ"), "_")
	return len(name) > longestTableName || len(prefix) == 1 && strings.ContainsAny(prefix, "ACEIPR")
}
