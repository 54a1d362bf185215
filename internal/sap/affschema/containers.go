package affschema

import (
	"cmp"
	"slices"

	"abaplint-files/internal/syntax/jsondoc"
)

func (v *validator) checkCount(value jsondoc.Value, count int, least, most *int, what string) {
	if least != nil && count < *least {
		v.addOther(value, "the number of %s is %d, and must be at least %d", what, count, *least)
	}
	if most != nil && count > *most {
		v.addOther(value, "the number of %s is %d, and must be at most %d", what, count, *most)
	}
}

func (v *validator) checkArray(s *schema, array jsondoc.Value, evaluated marks) {
	count := size(array)
	v.checkCount(array, count, s.minItems, s.maxItems, "elements")
	if s.closedTuple && count > len(s.prefixItems) {
		v.addOther(array, "it must have no element after the first %d", len(s.prefixItems))
	}
	if s.unique {
		v.checkUnique(array)
	}
	for i, element := range array.Elements() {
		switch {
		case v.settled():
			return
		case i < len(s.prefixItems):
			v.descend(step{position: i}, s.prefixItems[i], element)
		case s.items == nil:
			continue
		case !s.closedTuple:
			v.descend(step{position: i}, s.items, element)
		}
		evaluated.set(i)
	}
	if s.contains != nil {
		v.checkContains(s, array, evaluated)
	}
}

func (v *validator) checkUnique(array jsondoc.Value) {
	if i, element := firstRepeat(array); element.Exists() {
		v.steps = append(v.steps, step{position: i})
		v.add(breach{fault: repeated, value: element})
		v.steps = v.steps[:len(v.steps)-1]
	}
}

func (v *validator) checkContains(s *schema, array jsondoc.Value, evaluated marks) {
	fitting := 0
	for i, element := range array.Elements() {
		if v.holds(func() { v.descend(step{position: i}, s.contains, element) }) {
			fitting++
			if s.draft == draft2020 {
				evaluated.set(i)
			}
		}
	}
	v.checkCount(array, fitting, cmp.Or(s.minContains, new(1)), s.maxContains, `elements that match "contains"`)
}

func (v *validator) checkObject(s *schema, object jsondoc.Value, evaluated marks) {
	v.checkCount(object, size(object), s.minProperties, s.maxProperties, "fields")
	for _, name := range s.required {
		if !object.Get(name).Exists() {
			v.add(breach{fault: missingField, value: object, detail: name})
		}
	}
	for _, d := range s.dependents {
		if !object.Get(d.name).Exists() {
			continue
		}
		if i := slices.IndexFunc(d.required, func(name string) bool { return !object.Get(name).Exists() }); i >= 0 {
			v.addOther(object, "it has %q, so it must have %q too", d.name, d.required[i])
		}
		v.check(d.schema, object, evaluated)
	}
	position := 0
	for key, member := range object.Members() {
		if v.settled() {
			return
		}
		if v.checkMember(s, key, member) {
			evaluated.set(position)
		}
		if s.propertyNames != nil && !v.holds(func() { v.descend(step{key: key}, s.propertyNames, key) }) {
			v.addOther(object, `the key %s must match "propertyNames"`, key.Brief())
		}
		position++
	}
}

// checkMember tells whether the schema says anything about the member.
func (v *validator) checkMember(s *schema, key, member jsondoc.Value) bool {
	name := key.Text()
	property, described := s.properties[name]
	v.descend(step{key: key}, property, member)
	for _, p := range s.patternProperties {
		if p.pattern.MatchString(name) {
			described = true
			v.descend(step{key: key}, p.schema, member)
		}
	}
	switch {
	case described || s.additionalProperties == nil:
		return described
	case s.additionalProperties.never:
		v.add(breach{fault: unknownField, value: key})
	default:
		v.descend(step{key: key}, s.additionalProperties, member)
	}
	return true
}

func (v *validator) checkUnevaluated(s *schema, value jsondoc.Value, evaluated marks) {
	check := func(to step, rest *schema, inner jsondoc.Value) {
		if rest != nil && !evaluated[to.position] {
			v.descend(to, rest, inner)
			evaluated.set(to.position)
		}
	}
	for i, element := range value.Elements() {
		check(step{position: i}, s.unevaluatedItems, element)
	}
	position := 0
	for key, member := range value.Members() {
		check(step{key, position}, s.unevaluatedProperties, member)
		position++
	}
}
