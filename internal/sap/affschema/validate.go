package affschema

import (
	"slices"
	"unicode/utf8"

	"abaplint-files/internal/syntax/jsondoc"
)

// A validator checks one document.
type validator struct {
	root     *schema
	breaches []breach
	unknown  int // how many of those are unknown fields

	failures int  // counts also the breaches that are not kept
	trying   bool // only the verdict is wanted

	steps []step    // lead to the current value
	scope []*schema // are being applied, the outermost first
	here  int       // from this one on, to the current value
}

// marks tells, by position, which members or elements a schema has evaluated.
// It is nil unless unevaluatedProperties or unevaluatedItems will ask.
type marks []bool

func (m marks) set(position int) {
	if m != nil {
		m[position] = true
	}
}

func (s *schema) validate(root jsondoc.Value) []breach {
	const usualDepth = 8
	v := validator{root: s, steps: make([]step, 0, usualDepth), scope: make([]*schema, 0, usualDepth)}
	v.check(s, root, nil)
	return v.breaches
}

// settled tells whether looking further would change nothing.
func (v *validator) settled() bool { return v.trying && v.failures > 0 }

// check applies a schema, if there is one. Only one that holds adds to the marks.
func (v *validator) check(s *schema, value jsondoc.Value, evaluated marks) {
	if s == nil || v.settled() {
		return
	}
	if slices.Contains(v.scope[v.here:], s) {
		v.addOther(value, "its references lead in a circle; correct the schema")
		return
	}
	var own marks
	if evaluated != nil || s.unevaluatedItems != nil || s.unevaluatedProperties != nil {
		own = make(marks, size(value))
	}
	before := v.failures
	v.scope = append(v.scope, s)
	if v.admits(s, value) {
		v.checkKeywords(s, value, own)
	}
	v.scope = v.scope[:len(v.scope)-1]
	if v.failures == before {
		for i := range evaluated {
			evaluated[i] = evaluated[i] || own[i]
		}
	}
}

func (v *validator) descend(to step, s *schema, value jsondoc.Value) {
	here := v.here
	v.steps, v.here = append(v.steps, to), len(v.scope)
	v.check(s, value, nil)
	v.steps, v.here = v.steps[:len(v.steps)-1], here
}

// holds tells whether a check would find nothing, and reports nothing.
func (v *validator) holds(check func()) bool {
	failures, trying := v.failures, v.trying
	v.failures, v.trying = 0, true
	check()
	held := v.failures == 0
	v.failures, v.trying = failures, trying
	return held
}

// admits checks the keywords whose breach leaves the others no point.
func (v *validator) admits(s *schema, value jsondoc.Value) bool {
	switch {
	case s.never:
		v.addOther(value, "no value is allowed here; remove it")
	case s.fitsKeyword != "" && !s.draft.allows(s.fitsKeyword, value):
		v.addOther(value, "it must fit the metaschema of JSON Schema that is referred to")
	case s.types != nil && !slices.Contains(s.types, value.Kind().String()) && (!isInteger(value) || !slices.Contains(s.types, "integer")):
		v.add(breach{fault: wrongType, value: value, broken: s})
	case s.constant.Exists() && !same(s.constant, value), s.enum.Exists() && !isListed(value, s.enum):
		v.add(breach{fault: notAllowed, value: value, broken: s})
	case s.hasFormat == nil || value.Kind() != jsondoc.String || s.hasFormat(value.Text()):
		return true
	case s.format == "date":
		v.add(breach{fault: notADate, value: value, broken: s})
	default:
		v.addOther(value, "it must have the format %s", s.format)
	}
	return false
}

func (v *validator) checkKeywords(s *schema, value jsondoc.Value, evaluated marks) {
	if v.check(s.ref, value, evaluated); s.ref != nil && s.draft < draft2019 {
		return
	}
	switch value.Kind() {
	case jsondoc.String:
		v.checkText(s, value)
	case jsondoc.Number:
		v.checkNumber(s, value)
	case jsondoc.Array:
		v.checkArray(s, value, evaluated)
	case jsondoc.Object:
		v.checkObject(s, value, evaluated)
	default:
	}
	if v.settled() {
		return
	}
	v.check(v.recursiveTarget(s), value, evaluated)
	v.check(v.dynamicTarget(s), value, evaluated)
	v.checkCombinations(s, value, evaluated)
	if evaluated != nil {
		v.checkUnevaluated(s, value, evaluated)
	}
}

func (v *validator) checkText(s *schema, value jsondoc.Value) {
	text := value.Text()
	switch length := utf8.RuneCountInString(text); {
	case s.minLength != nil && length < *s.minLength:
		v.add(breach{fault: tooShort, value: value, broken: s})
	case s.maxLength != nil && length > *s.maxLength:
		v.add(breach{fault: tooLong, value: value, broken: s})
	case s.pattern != nil && !s.pattern.MatchString(text):
		v.add(breach{fault: wrongPattern, value: value, broken: s})
	}
}

func (v *validator) checkNumber(s *schema, value jsondoc.Value) {
	number := value.Float()
	switch {
	case s.minimum != nil && number < *s.minimum:
		v.add(breach{fault: tooSmall, value: value, broken: s})
	case s.maximum != nil && number > *s.maximum:
		v.add(breach{fault: tooLarge, value: value, broken: s})
	}
	if s.exclusiveMinimum != nil && number <= *s.exclusiveMinimum {
		v.addOther(value, "it must be above %s", decimal(*s.exclusiveMinimum))
	}
	if s.exclusiveMaximum != nil && number >= *s.exclusiveMaximum {
		v.addOther(value, "it must be below %s", decimal(*s.exclusiveMaximum))
	}
	if s.multipleOf != nil && !isMultiple(number, *s.multipleOf) {
		v.addOther(value, "it must be a multiple of %s", decimal(*s.multipleOf))
	}
}

// checkCombinations gives one breach for alternatives that all fail, since none is the one meant.
func (v *validator) checkCombinations(s *schema, value jsondoc.Value, evaluated marks) {
	fits := func(option *schema) bool { return v.holds(func() { v.check(option, value, evaluated) }) }
	count := func(options []*schema, enough int) int {
		fitting := 0
		for _, option := range options {
			if fitting < enough && fits(option) {
				fitting++
			}
		}
		return fitting
	}
	if s.not != nil && fits(s.not) {
		v.addOther(value, `it must not match the schema under "not"`)
	}
	for _, part := range s.allOf {
		v.check(part, value, evaluated)
	}
	enough := 1
	if len(evaluated) > 0 {
		enough = len(s.anyOf) // Each that fits adds its marks.
	}
	if s.anyOf != nil && count(s.anyOf, enough) == 0 {
		v.addOther(value, `it must match one of the schemas under "anyOf"`)
	}
	if s.oneOf != nil && count(s.oneOf, 2) != 1 {
		v.addOther(value, `it must match exactly one of the schemas under "oneOf"`)
	}
	switch {
	case s.when == nil:
	case fits(s.when):
		v.check(s.then, value, evaluated)
	default:
		v.check(s.otherwise, value, evaluated)
	}
}

// recursiveTarget returns where $recursiveRef leads from the current scope.
func (v *validator) recursiveTarget(s *schema) *schema {
	if s.recursiveRef != nil && s.recursiveRef.recursiveAnchor {
		for _, outer := range v.scope {
			if outer.resource.recursiveAnchor {
				return outer
			}
		}
	}
	return s.recursiveRef
}

// dynamicTarget returns where $dynamicRef leads from the current scope.
func (v *validator) dynamicTarget(s *schema) *schema {
	if s.dynamicName != "" && s.dynamicRef.dynamicAnchor == s.dynamicName {
		for _, outer := range v.scope {
			if target := outer.resource.dynamicAnchors[s.dynamicName]; target != nil {
				return target
			}
		}
	}
	return s.dynamicRef
}
