package affschema

import (
	"math"
	"regexp"
	"slices"

	"abaplint-files/internal/syntax/jsondoc"
)

// A schema is what is demanded of one value, by the table of facts or by a
// loaded file. The zero schema allows everything.
type schema struct {
	draft      draft
	never      bool // the schema false
	hasDefault bool

	// fitsKeyword is set in a part of a metaschema: the value must be one that the draft allows there.
	fitsKeyword string

	types          []string
	constant, enum jsondoc.Value

	format               string
	hasFormat            func(string) bool
	minLength, maxLength *int
	pattern              *regexp.Regexp

	minimum, maximum                   *float64
	exclusiveMinimum, exclusiveMaximum *float64
	multipleOf                         *float64

	minItems, maxItems       *int
	unique                   bool
	prefixItems              []*schema
	items                    *schema // for the elements after those
	closedTuple              bool    // additionalItems is false
	contains                 *schema
	minContains, maxContains *int
	unevaluatedItems         *schema

	minProperties, maxProperties *int
	required                     []string
	names                        []string // of the properties
	properties                   map[string]*schema
	patternProperties            []patternProperty
	additionalProperties         *schema
	propertyNames                *schema
	dependents                   []dependent
	unevaluatedProperties        *schema

	allOf, anyOf, oneOf        []*schema
	not, when, then, otherwise *schema

	ref, recursiveRef, dynamicRef *schema
	dynamicName                   string // the fragment of $dynamicRef
	dynamicAnchor                 string
	recursiveAnchor               bool
	resource                      *schema            // the nearest schema with an address of its own
	dynamicAnchors                map[string]*schema // of a resource
}

type patternProperty struct {
	pattern *regexp.Regexp
	schema  *schema
}

// A dependent is what an object must fulfil if it has a certain field.
type dependent struct {
	name     string
	required []string
	schema   *schema
}

// readLimit takes over a keyword that holds no schema, and ignores any other.
func (s *schema) readLimit(keyword string, value jsondoc.Value) (err error) {
	switch keyword {
	case "type":
		s.types = typesOf(value)
	case "const":
		s.constant = value
	case "enum":
		s.enum = value
	case "default":
		s.hasDefault = true
	case "format":
		s.format, s.hasFormat = value.Text(), formatCheck(value.Text())
	case "minLength":
		s.minLength = countOf(value)
	case "maxLength":
		s.maxLength = countOf(value)
	case "pattern":
		s.pattern, err = regexp.Compile(value.Text())
	case "minimum":
		s.minimum = new(value.Float())
	case "maximum":
		s.maximum = new(value.Float())
	case "exclusiveMinimum":
		s.exclusiveMinimum = new(value.Float())
	case "exclusiveMaximum":
		s.exclusiveMaximum = new(value.Float())
	case "multipleOf":
		s.multipleOf = new(value.Float())
	case "minItems":
		s.minItems = countOf(value)
	case "maxItems":
		s.maxItems = countOf(value)
	case "uniqueItems":
		s.unique = value.Raw() == "true"
	case "minContains":
		s.minContains = countOf(value)
	case "maxContains":
		s.maxContains = countOf(value)
	case "minProperties":
		s.minProperties = countOf(value)
	case "maxProperties":
		s.maxProperties = countOf(value)
	case "required":
		s.required = textsOf(value)
	case "$dynamicAnchor":
		s.dynamicAnchor = value.Text()
	case "$recursiveAnchor":
		s.recursiveAnchor = value.Raw() == "true"
	}
	return err
}

func (s *schema) addProperty(name string, property *schema) {
	if s.properties == nil {
		s.properties = map[string]*schema{}
	}
	s.names, s.properties[name] = append(s.names, name), property
}

// typesOf returns the known types that a name or a list of names holds, in a fixed order.
func typesOf(value jsondoc.Value) []string {
	named := append(textsOf(value), value.Text())
	var types []string
	for _, name := range [...]string{"null", "boolean", "number", "integer", "string", "array", "object"} {
		if slices.Contains(named, name) {
			types = append(types, name)
		}
	}
	return types
}

func countOf(value jsondoc.Value) *int { return new(int(min(value.Float(), math.MaxInt32))) }

func textsOf(array jsondoc.Value) []string {
	var texts []string
	for _, element := range array.Elements() {
		texts = append(texts, element.Text())
	}
	return texts
}

// outline returns the schema that lists the keys and the default of the value
// that some steps lead to. Severities depend on it, and baselines store those,
// so it looks no further than properties, the items of 2020-12, and one $ref.
func (s *schema) outline(steps []step) *schema {
	if s == nil {
		return &schema{}
	}
	if s.ref != nil && s.properties == nil {
		s = s.ref
	}
	switch {
	case len(steps) == 0:
		return s
	case steps[0].key.Exists():
		return s.properties[steps[0].key.Text()].outline(steps[1:])
	case s.draft == draft2020:
		return s.items.outline(steps[1:])
	}
	return &schema{}
}
