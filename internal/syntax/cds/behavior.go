package cds

// A BehaviorDefinition is the outline of a source in the behaviour definition language.
type BehaviorDefinition struct {
	// Kind is Behavior or BehaviorExtension, or empty for any other source.
	Kind     Kind
	Entities []EntityBehavior

	// Complete tells that Entities lacks none.
	Complete bool
}

// An EntityBehavior is one "define behavior for".
type EntityBehavior struct {
	Entity, PersistentTable, DraftTable Name
	Mappings                            []Mapping
}

// A Mapping pairs an element of the entity with a field of a table or structure.
type Mapping struct{ Type, Element, Field Name }

// ReadBehavior outlines a behaviour definition.
func ReadBehavior(text string) *BehaviorDefinition {
	r := &behaviorReader{scanner: scan(text)}
	if kind := ReadHeader(text).Kind; kind == Behavior || kind == BehaviorExtension {
		r.Kind = kind
		for !r.done() && r.items <= maxItems {
			if r.takeAll("define", "behavior", "for") {
				r.entity()
			} else {
				r.next()
			}
		}
		r.Complete = r.items <= maxItems
	}
	return &r.BehaviorDefinition
}

type behaviorReader struct {
	*scanner
	BehaviorDefinition
	items int
}

func (r *behaviorReader) entity() {
	e := EntityBehavior{Entity: r.name()}
	for !r.done() && !r.at("define") && !r.at("extend") && r.items <= maxItems {
		switch {
		case r.takeAll("persistent", "table"):
			e.PersistentTable = r.name()
		case r.takeAll("draft", "table"):
			e.DraftTable = r.name()
		case r.takeAll("mapping", "for"):
			e.Mappings = r.mappings(e.Mappings)
		default:
			r.next()
		}
	}
	r.items++
	r.Entities = append(r.Entities, e)
}

func (r *behaviorReader) mappings(all []Mapping) []Mapping {
	target := r.name()
	for !r.done() && !r.at(";") && !r.at("{") {
		r.next()
	}
	if !r.take("{") {
		return all
	}
	for !r.done() && !r.take("}") && r.items <= maxItems {
		// A "sub" maps an association, and a "control" names the field of another structure.
		if element := r.name(); element.Text != "" && r.take("=") && r.atWord() {
			r.items++
			if field := r.next(); r.at(";") || r.at("control") {
				all = append(all, Mapping{target, element, field})
			}
		}
		for !r.done() && !r.at("}") && !r.take(";") {
			r.next()
		}
	}
	return all
}
