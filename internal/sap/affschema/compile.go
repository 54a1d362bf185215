package affschema

import (
	"regexp"
	"slices"

	"abaplint-files/internal/syntax/jsondoc"
)

// compile returns the schema of a value that has been indexed, or nil for the
// absent value. In a circle of references, the schema is not yet complete.
func (l *loader) compile(value jsondoc.Value) *schema {
	if s := l.compiled[value]; s != nil || l.err != nil || !value.Exists() {
		return s
	}
	r := l.owners[value]
	s := &schema{draft: r.draft, never: value.Raw() == "false"}
	l.compiled[value] = s
	if s.resource = l.compile(r.root); s.resource == s {
		s.dynamicAnchors = map[string]*schema{}
		for _, name := range r.dynamicAnchors {
			s.dynamicAnchors[name] = l.compile(r.anchors[name])
		}
	}
	// Before 2019-09, $ref overrides its neighbours. Sparing the keywords that came
	// after draft 4 keeps the findings of const, which baselines may hold.
	overridden := r.draft < draft2019 && value.Get("$ref").Exists()
	for key, member := range value.Members() {
		keyword := key.Text()
		if !r.draft.has(keyword) || overridden && keyword != "$ref" && draft4.has(keyword) {
			continue
		}
		if err := s.readLimit(keyword, member); err != nil {
			l.refuse(r, member, "%v", err)
		}
		l.readInPlace(s, keyword, member, value)
		l.readForItems(s, keyword, member, value)
		l.readForProperties(s, keyword, member, value)
	}
	if r.draft == draft4 {
		// There, these two are flags that change the meaning of the limit.
		s.exclusiveMinimum, s.exclusiveMaximum = nil, nil
		if value.Get("exclusiveMinimum").Raw() == "true" {
			s.minimum, s.exclusiveMinimum = nil, s.minimum
		}
		if value.Get("exclusiveMaximum").Raw() == "true" {
			s.maximum, s.exclusiveMaximum = nil, s.maximum
		}
	}
	return s
}

func (l *loader) compileAll(array jsondoc.Value) []*schema {
	var schemas []*schema
	for _, element := range array.Elements() {
		schemas = append(schemas, l.compile(element))
	}
	return schemas
}

// readInPlace takes over a keyword that applies more schemas to the same value.
func (l *loader) readInPlace(s *schema, keyword string, value, object jsondoc.Value) {
	switch keyword {
	case "$ref":
		s.ref, _ = l.follow(value, l.owners[object])
	case "$recursiveRef":
		s.recursiveRef, _ = l.follow(value, l.owners[object])
	case "$dynamicRef":
		s.dynamicRef, s.dynamicName = l.follow(value, l.owners[object])
	case "allOf":
		s.allOf = l.compileAll(value)
	case "anyOf":
		s.anyOf = l.compileAll(value)
	case "oneOf":
		s.oneOf = l.compileAll(value)
	case "not":
		s.not = l.compile(value)
	case "if":
		s.when = l.compile(value)
		if value.Raw() != "false" {
			s.then = l.compile(object.Get("then"))
		}
		if value.Raw() != "true" {
			s.otherwise = l.compile(object.Get("else"))
		}
	}
}

func (l *loader) readForItems(s *schema, keyword string, value, object jsondoc.Value) {
	switch keyword {
	case "prefixItems":
		s.prefixItems = l.compileAll(value)
	case "items":
		if value.Kind() == jsondoc.Array {
			s.prefixItems, value = l.compileAll(value), object.Get("additionalItems")
			s.closedTuple = value.Raw() == "false"
		}
		s.items = l.compile(value)
	case "contains":
		s.contains = l.compile(value)
	case "unevaluatedItems":
		s.unevaluatedItems = l.compile(value)
	}
}

func (l *loader) readForProperties(s *schema, keyword string, value, object jsondoc.Value) {
	switch keyword {
	case "properties":
		s.properties = map[string]*schema{}
		for key, member := range value.Members() {
			s.addProperty(key.Text(), l.compile(member))
		}
		slices.Sort(s.names)
	case "patternProperties":
		for key, member := range value.Members() {
			pattern, err := regexp.Compile(key.Text())
			if err != nil {
				l.refuse(l.owners[object], key, "%v", err)
			}
			s.patternProperties = append(s.patternProperties, patternProperty{pattern, l.compile(member)})
		}
	case "additionalProperties":
		s.additionalProperties = l.compile(value)
	case "propertyNames":
		s.propertyNames = l.compile(value)
	case "unevaluatedProperties":
		s.unevaluatedProperties = l.compile(value)
	case "dependencies", "dependentRequired", "dependentSchemas":
		for key, member := range value.Members() {
			d := dependent{name: key.Text(), required: textsOf(member)}
			if member.Kind() != jsondoc.Array {
				d.schema = l.compile(member)
			}
			s.dependents = append(s.dependents, d)
		}
	}
}
