package cds

import (
	"slices"
	"strings"
)

// An Entity is the outline of a data definition.
type Entity struct {
	Header

	// Sources are what it selects from, joins or projects.
	Sources      []Reference
	Associations []Reference

	// Elements are those of the first branch of a union.
	Elements []Element
	Union    bool

	// Paths are the names with dots that its expressions and conditions read,
	// less those that define an association.
	Paths []Path

	// Complete tells that the lists lack nothing.
	Complete bool
}

// A Reference is to another entity or a table. Without an alias of its own, it has the target's name.
type Reference struct{ Target, Alias Name }

// A Path is the names between dots.
type Path []Name

// An Element is a field or an association that an entity offers.
type Element struct {
	Name Name
	Key  bool

	// Virtual elements are calculated by a class.
	Virtual bool

	// Path is set if the element passes on one field or association, unchanged.
	Path Path

	// Target is set for an association that the element itself defines or redirects.
	Target Name
}

// ReadEntity outlines a data definition.
func ReadEntity(text string) *Entity {
	r := &entityReader{scanner: scan(text)}
	r.Header = r.header()
	if r.Kind == "" {
		return &r.Entity
	}
	for !r.done() && r.items <= maxItems {
		r.clause()
	}
	r.Complete = r.lists > 0 && !r.unclear && r.items <= maxItems
	return &r.Entity
}

type entityReader struct {
	*scanner
	Entity
	items, lists  int
	unclear       bool
	inAssociation bool
	buffer        Path
	kept          []Name // the paths lie in a few large blocks
}

func (r *entityReader) clause() {
	r.skipAnnotations()
	switch {
	case r.take("select"):
		r.take("distinct")
		// The elements may also stand here, without braces.
		r.unclear = r.unclear || !r.at("from")
	case r.take("from"), r.take("join"), r.takeAll("projection", "on"):
		r.source()
	case r.takeAll("redefine", "association"):
		r.unclear = true
	case r.take("association"), r.take("composition"):
		r.Associations = append(r.Associations, r.aliased(r.associationTarget()))
		r.inAssociation = true
	case r.take("union"), r.take("except"), r.take("intersect"):
		r.Union = true
	case r.take("{"):
		r.inAssociation = false
		r.elements()
	default:
		r.operand()
	}
}

func (r *entityReader) source() {
	for r.at("(") {
		r.next()
	}
	target := r.name()
	if r.at("(") {
		r.skip()
	}
	r.unclear = r.unclear || r.at(".") || target.Is("hierarchy")
	r.Sources = append(r.Sources, r.aliased(target))
}

func (r *entityReader) aliased(target Name) Reference {
	r.items++
	r.unclear = r.unclear || target.Text == ""
	if r.take("as") {
		return Reference{target, r.name()}
	}
	return Reference{target, target}
}

// associationTarget skips the cardinality, in brackets or in words.
func (r *entityReader) associationTarget() Name {
	for r.at("[") || r.at("of") || r.at("to") || r.at("exact") || r.at("one") || r.at("many") || r.at("parent") || r.at("composition") || r.at("child") {
		r.skip()
	}
	return r.name()
}

// operand takes a path, which holds until the next call, or else one token.
func (r *entityReader) operand() Path {
	if !r.atWord() {
		// The path of an association with parameters goes on after them.
		left := r.next()
		r.unclear = r.unclear || left.Text == ")" && (r.at(".") || r.at("[")) || left.Text == `"`
		return nil
	}
	// Most words are no path, and so share one buffer.
	r.buffer = append(r.buffer[:0], r.next())
	for r.items <= maxItems {
		if r.at("[") {
			r.skip()
		}
		if !r.take(".") {
			break
		}
		r.items++
		r.buffer = append(r.buffer, r.next())
	}
	path := r.buffer
	if first := path[0].Text[0]; '0' <= first && first <= '9' || first == '$' && !path[0].Is("$projection") || path[0].Is("abap") {
		return nil
	}
	if len(path) > 1 && !r.inAssociation {
		r.Paths = append(r.Paths, r.keep(path))
	}
	return path
}

// keep returns a copy of a path.
func (r *entityReader) keep(path Path) Path {
	if len(r.kept)+len(path) > cap(r.kept) {
		r.kept = make([]Name, 0, len(path)+r.expectedElements())
	}
	r.kept = append(r.kept, path...)
	return slices.Clip(r.kept[len(r.kept)-len(path):])
}

// expectedElements is a guess at how many are left, so that the lists seldom grow.
func (r *entityReader) expectedElements() int {
	const lookAhead = 4096
	rest := r.text[r.token.Offset:]
	return strings.Count(rest[:min(len(rest), lookAhead)], ",") + 1
}

func (r *entityReader) elements() {
	if r.lists++; r.lists == 1 {
		r.Elements = make([]Element, 0, r.expectedElements())
	}
	for !r.take("}") {
		if r.done() || r.items > maxItems {
			r.unclear = true
			return
		}
		if r.take(",") || r.take(";") || r.takeAll("$extension", ".", "*") {
			continue
		}
		r.items++
		e := r.element()
		r.unclear = r.unclear || !IsName(e.Name.Text)
		if r.lists == 1 {
			r.Elements = append(r.Elements, e)
		}
	}
}

func (r *entityReader) element() (e Element) {
	r.skipAnnotations()
	e.Key, e.Virtual = r.take("key"), r.take("virtual")
	r.skipAnnotations()
	typed := false
	for depth, operands := 0, 0; !r.done() && r.items <= maxItems; {
		switch {
		case r.at("}"), depth <= 0 && (r.at(",") || r.at(";")):
			r.inAssociation = false
			return e
		case r.at("@"):
			r.skipAnnotations()
		case depth == 0 && r.take("as"):
			e.Name = r.name()
		case depth == 0 && operands > 0 && r.at(":"):
			r.next()
			if r.take("redirected") {
				e.Target = r.associationTarget()
			} else if r.take("association") || r.take("composition") {
				e.Target, e.Path, r.inAssociation = r.associationTarget(), nil, true
			}
			typed = true
		default:
			depth += r.nesting()
			path := r.operand()
			if operands++; operands == 1 && path != nil {
				e.Path, e.Name = r.keep(path), path[len(path)-1]
			} else if !typed {
				e.Path, e.Name = nil, Name{}
			} else if e.Target.Text == "" && (len(path) != 1 || !path[0].Is("localized")) {
				e.Path = nil
			}
		}
	}
	return e
}
