package affschema

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
)

// A generator makes schemas of every draft, a few of them faulty, and documents that meet their keywords.
type generator struct {
	*rand.Rand
	draft draft
	ids   int
}

type fields = map[string]any

func pick[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

func (g *generator) name() string { return pick(g, "a", "b", "ab", "label", "lable", "") }

func (g *generator) number() json.Number {
	return pick[json.Number](g, "0", "1", "1.0", "2", "3", "-1", "0.1", "0.3", "1.5", "1e1")
}

func (g *generator) listOf(least int, element func() any) []any {
	list := []any{}
	for range least + g.IntN(3) {
		list = append(list, element())
	}
	return list
}

func (g *generator) objectOf(key func() string, member func() any) fields {
	object := fields{}
	for range g.IntN(4) {
		object[key()] = member()
	}
	return object
}

func (g *generator) value(depth int) any {
	inner := func() any { return g.value(depth - 1) }
	switch choice := g.IntN(3 + 2*depth); {
	case choice == 0:
		return pick[any](g, nil, true, false)
	case choice == 1:
		return g.number()
	case choice == 2:
		return pick(g, g.name(), g.name(), "é𝄞", "2024-02-29", "10.0.0.1")
	case choice%2 == 0:
		return g.listOf(g.IntN(2), inner)
	}
	return g.objectOf(g.name, inner)
}

func (g *generator) names() any {
	return pick(g, []string{"a"}, []string{"b"}, []string{"label"}, []string{"a", "b"}, []string{"label", "ab"})
}

func (g *generator) chooseDraft(object fields) {
	// The oracle wrongly refuses a schema of 2019-09 inside one of another draft.
	if g.draft == 0 || g.draft == draft2019 {
		g.draft = pick(g, draft4, draft6, draft7, draft2019, draft2019, draft2020, draft2020)
	} else {
		g.draft = pick(g, draft4, draft6, draft7, draft2020)
	}
	object["$schema"] = "https://json-schema.org/" +
		[...]string{draft4: "draft-04", draft6: "draft-06", draft7: "draft-07", draft2019: "draft/2019-09", draft2020: "draft/2020-12"}[g.draft] + "/schema#"
}

func (g *generator) idKeyword() string {
	if g.draft == draft4 {
		return "id"
	}
	return "$id"
}

func (g *generator) file() string {
	g.draft = 0
	root := g.resource(3)
	text, _ := json.Marshal(root) // It holds only JSON's types.
	return string(text)
}

// resource makes a schema that has a target for each local reference.
func (g *generator) resource(depth int) fields {
	root := fields{}
	g.chooseDraft(root)
	maps.Copy(root, g.keywords(depth))
	anchored := g.keywords(1)
	if g.draft < draft2019 {
		delete(anchored, "$ref")
		anchored[g.idKeyword()] = "#node"
	} else {
		anchored["$anchor"] = "node"
	}
	if holder := pick(g, root, anchored); g.draft == draft2020 {
		holder["$dynamicAnchor"] = "tree"
	} else if g.draft == draft2019 {
		root["$recursiveAnchor"] = g.IntN(4) > 0
	}
	root[pick(g, "definitions", "definitions", "$defs")] = fields{"n": anchored}
	root["elsewhere"] = fields{"a/b ~": []any{g.keywords(0)}} // With schemas inside, the oracle can take the wrong draft.
	return root
}

func (g *generator) schema(depth int) any {
	switch choice := g.IntN(40); {
	case choice < 5 && (g.draft > draft4 || g.IntN(20) == 0):
		return choice < 2
	case choice == 5 && depth > 0:
		outer := g.draft
		embedded := g.resource(depth - 1)
		g.ids++
		embedded[g.idKeyword()] = fmt.Sprintf(pick(g, "inner%d.json", "inner%d.json", "urn:inner:%d"), g.ids)
		g.draft = outer
		return embedded
	}
	return g.keywords(depth)
}

func (g *generator) keywords(depth int) fields {
	object := fields{}
	for range 1 + g.IntN(2+depth) {
		more := g.limit()
		if depth > 0 && g.IntN(3) > 0 {
			more = g.applicator(depth - 1)
		}
		for _, keyword := range slices.Sorted(maps.Keys(more)) {
			if object[keyword] = more[keyword]; g.IntN(150) == 0 {
				object[keyword] = pick(g, g.value(0), g.value(1), "(", "other.json", "#/missing")
			}
		}
	}
	return object
}

func (g *generator) limit() fields {
	switch g.IntN(12) {
	case 0:
		return fields{"type": pick[any](g, "object", "array", "string", "integer", "number", []string{"null", "boolean", "object"})}
	case 1:
		return pick(g, fields{"const": g.value(1)}, fields{"enum": []any{g.value(1), "label", 7}}, fields{"enum": []any{"a"}, "default": "a"})
	case 2, 3, 4:
		return fields{pick(g, "minLength", "maxLength", "minItems", "maxItems", "minProperties", "maxProperties", "minContains"): g.IntN(3)}
	case 5:
		return pick(g, fields{"minimum": g.number()}, fields{"maximum": g.number()}, fields{"multipleOf": pick(g, 2, 0.1, 0.5)})
	case 6:
		side := pick(g, "inimum", "aximum")
		if g.draft == draft4 {
			return fields{"m" + side: g.number(), "exclusiveM" + side: g.IntN(3) > 0}
		}
		return fields{"exclusiveM" + side: g.number()}
	case 7:
		return pick(g, fields{"pattern": pick(g, "^a", "b$")}, fields{"format": pick(g, "date", "ipv4", "unknown")})
	case 8:
		return fields{"uniqueItems": g.IntN(4) > 0}
	case 9:
		return pick(g, fields{"title": ""}, fields{"description": ""}, fields{"$comment": ""}, fields{"examples": []any{}}, fields{"readOnly": true},
			fields{"writeOnly": true}, fields{"deprecated": true}, fields{"contentEncoding": "base64"}, fields{"contentMediaType": "application/json"},
			fields{"contentSchema": fields{}}, fields{"$vocabulary": fields{"urn:words": true}})
	case 10:
		return fields{pick(g, "dependencies", "dependentRequired"): g.objectOf(g.name, g.names)}
	}
	return fields{"required": g.names()}
}

func (g *generator) applicator(depth int) fields {
	inner := func() any { return g.schema(depth) }
	rest := func() any { return pick(g, false, inner()) }
	switch g.IntN(14) {
	case 0, 1:
		return fields{"properties": g.objectOf(g.name, inner)}
	case 2:
		return fields{"patternProperties": g.objectOf(func() string { return pick(g, "^a", "b", "^l") }, inner)}
	case 3:
		return pick(g, fields{"additionalProperties": rest()}, fields{"propertyNames": g.limit()})
	case 4:
		return fields{pick(g, "unevaluatedProperties", "unevaluatedItems"): rest()}
	case 5:
		return fields{pick(g, "dependencies", "dependentSchemas"): g.objectOf(g.name, inner)}
	case 6:
		return fields{pick(g, "items", "items", "not"): inner()}
	case 7:
		if g.draft == draft2020 {
			return fields{"prefixItems": g.listOf(1, inner)}
		}
		return pick(g, fields{"items": g.listOf(1, inner)}, fields{"items": g.listOf(1, inner), "additionalItems": rest()})
	case 8:
		return fields{"contains": inner(), pick(g, "minContains", "maxContains", "unknown"): g.IntN(3)}
	case 9, 10:
		return fields{pick(g, "allOf", "anyOf", "oneOf"): g.listOf(1, inner)}
	case 11:
		return fields{"if": inner(), "then": inner(), pick(g, "else", "unknown"): inner()}
	case 12:
		if g.draft == draft2020 {
			return fields{"$dynamicRef": pick(g, "#tree", "#tree", "#node")}
		}
		return fields{"$recursiveRef": "#"}
	}
	return fields{"$ref": pick(g, "#", "#node", "#/elsewhere/a~1b%20~0/0", "a-v1.json", "b-v1.json", "b-v1.json", "./b-v1.json#node")}
}
