package affschema

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/jsondoc"
)

// A draft is a release of JSON Schema.
type draft uint8

const (
	draft4 draft = iota + 1
	draft6
	draft7
	draft2019
	draft2020
)

// draftAt returns the draft that a value of $schema names, or 0.
func draftAt(address string) draft {
	address, _, _ = strings.Cut(address, "#")
	// The later metaschemas consist of one for each vocabulary.
	if base, _, isVocabulary := strings.Cut(address, "/meta/"); isVocabulary {
		address = base + "/schema"
	}
	switch strings.TrimPrefix(strings.TrimPrefix(address, "http://"), "https://") {
	case "json-schema.org/draft-04/schema":
		return draft4
	case "json-schema.org/draft-06/schema":
		return draft6
	case "json-schema.org/draft-07/schema":
		return draft7
	case "json-schema.org/draft/2019-09/schema":
		return draft2019
	case "json-schema.org/draft/2020-12/schema", "json-schema.org/schema":
		return draft2020
	}
	return 0
}

// has tells whether a keyword means anything in the draft, if it does in any.
func (d draft) has(keyword string) bool {
	switch keyword {
	case "id":
		return d == draft4
	case "additionalItems":
		return d < draft2020
	case "$id", "const", "contains", "propertyNames":
		return d >= draft6
	case "$comment", "if", "then", "else", "readOnly", "writeOnly", "examples", "contentMediaType", "contentEncoding":
		return d >= draft7
	case "$anchor", "$defs", "$recursiveRef", "$recursiveAnchor", "$vocabulary", "dependentRequired", "dependentSchemas",
		"minContains", "maxContains", "unevaluatedItems", "unevaluatedProperties", "contentSchema", "deprecated":
		return d >= draft2019
	case "$dynamicRef", "$dynamicAnchor", "prefixItems":
		return d == draft2020
	}
	return true
}

// idOf returns the identifier of a schema. Before 2019-09, $ref overrides it.
func (d draft) idOf(object jsondoc.Value) jsondoc.Value {
	switch {
	case d < draft2019 && object.Get("$ref").Exists():
		return jsondoc.Value{}
	case d == draft4:
		return object.Get("id")
	}
	return object.Get("$id")
}

// takesAsSchema tells whether a value has the form of a schema. In draft 4, only two keywords take true and false.
func (d draft) takesAsSchema(keyword string, value jsondoc.Value) bool {
	return value.Kind() == jsondoc.Object ||
		value.Kind() == jsondoc.Boolean && (d > draft4 || keyword == "additionalItems" || keyword == "additionalProperties")
}

// subschemas returns the values under a keyword that must be schemas.
func (d draft) subschemas(keyword string, value jsondoc.Value) []jsondoc.Value {
	var schemas []jsondoc.Value
	switch keyword {
	case "not", "if", "then", "else", "contains", "propertyNames", "contentSchema",
		"additionalItems", "additionalProperties", "unevaluatedItems", "unevaluatedProperties":
		return []jsondoc.Value{value}
	case "items":
		if value.Kind() == jsondoc.Array && d < draft2020 {
			return elementsOf(value)
		}
		return []jsondoc.Value{value}
	case "allOf", "anyOf", "oneOf", "prefixItems":
		return elementsOf(value)
	case "properties", "patternProperties", "definitions", "$defs", "dependentSchemas", "dependencies":
		for _, member := range value.Members() {
			if keyword != "dependencies" || member.Kind() != jsondoc.Array {
				schemas = append(schemas, member)
			}
		}
	}
	return schemas
}

// demand tells whether a keyword has a value that the draft allows, and words what it allows.
func (d draft) demand(keyword string, value jsondoc.Value) (met bool, wanted string) {
	kind := value.Kind()
	switch keyword {
	case "id", "title", "description", "format", "$comment", "contentMediaType", "contentEncoding":
		return kind == jsondoc.String, "a string"
	case "uniqueItems", "readOnly", "writeOnly", "deprecated":
		return kind == jsondoc.Boolean, "true or false"
	case "minimum", "maximum":
		return kind == jsondoc.Number, "a number"
	case "exclusiveMinimum", "exclusiveMaximum":
		if d == draft4 {
			return kind == jsondoc.Boolean, "true or false"
		}
		return kind == jsondoc.Number, "a number"
	case "multipleOf":
		return value.Float() > 0, "a number above 0"
	case "minLength", "maxLength", "minItems", "maxItems", "minContains", "maxContains", "minProperties", "maxProperties":
		return isInteger(value) && value.Float() >= 0, "a whole number that is not negative"
	case "pattern":
		return kind == jsondoc.String && isRegexp(value.Text()), "a regular expression in Go's syntax"
	case "type":
		return len(typesOf(value)) == max(size(value), 1), "a JSON type, or a list of different ones"
	case "enum":
		if d < draft2019 {
			return isSet(value) && size(value) > 0, "a list of one or more different values"
		}
		return kind == jsondoc.Array, "a list"
	case "examples":
		return kind == jsondoc.Array, "a list"
	case "required":
		return d.isNames(value), "a list of different names, in draft 4 of at least one"
	case "allOf", "anyOf", "oneOf", "prefixItems":
		return kind == jsondoc.Array && size(value) > 0, "a list of one or more schemas"
	case "items":
		return kind != jsondoc.Array || size(value) > 0, "a schema, or before 2020-12 a list of one or more"
	case "properties", "definitions", "$defs", "dependentSchemas":
		return kind == jsondoc.Object, "an object of schemas"
	case "patternProperties":
		return isObjectOf(value, func(key string, _ jsondoc.Value) bool { return d < draft7 || isRegexp(key) }),
			"an object whose keys are regular expressions in Go's syntax"
	case "dependencies":
		return isObjectOf(value, func(_ string, member jsondoc.Value) bool { return member.Kind() != jsondoc.Array || d.isNames(member) }),
			"an object of schemas and lists of different names"
	case "dependentRequired":
		return isObjectOf(value, func(_ string, member jsondoc.Value) bool { return d.isNames(member) }), "an object of lists of different names"
	case "$vocabulary":
		return isObjectOf(value, func(key string, member jsondoc.Value) bool { return isURI(key) && member.Kind() == jsondoc.Boolean }),
			"an object that has true or false for each URI"
	}
	return d.demandOfAddress(keyword, value)
}

func (d draft) demandOfAddress(keyword string, value jsondoc.Value) (met bool, wanted string) {
	text := value.Text()
	isReference := value.Kind() == jsondoc.String && (d == draft4 || isURIReference(text))
	switch keyword {
	case "$schema":
		return isURI(text), "an absolute URI"
	case "$ref", "$recursiveRef", "$dynamicRef":
		return isReference, "a URI reference"
	case "$id":
		_, fragment, _ := strings.Cut(text, "#")
		return isReference && (d < draft2019 || fragment == ""), "a URI reference, since 2019-09 without a fragment"
	case "$anchor", "$dynamicAnchor", "$recursiveAnchor":
		if d == draft2020 {
			return whole(`[A-Za-z_][\w.-]*`)(text), "a plain name"
		}
		if keyword == "$recursiveAnchor" {
			return value.Kind() == jsondoc.Boolean, "true or false"
		}
		return whole(`[A-Za-z][\w.:-]*`)(text), "a plain name"
	}
	return true, ""
}

func (d draft) isNames(value jsondoc.Value) bool {
	return isSet(value) && (d > draft4 || size(value) > 0) &&
		!slices.ContainsFunc(elementsOf(value), func(name jsondoc.Value) bool { return name.Kind() != jsondoc.String })
}

func isSet(value jsondoc.Value) bool {
	_, repeat := firstRepeat(value)
	return value.Kind() == jsondoc.Array && !repeat.Exists()
}

func isObjectOf(value jsondoc.Value, allows func(key string, member jsondoc.Value) bool) bool {
	for key, member := range value.Members() {
		if !allows(key.Text(), member) {
			return false
		}
	}
	return value.Kind() == jsondoc.Object
}
