package affschema

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/jsondoc"
)

// The drafts' own metaschemas are not loaded, since the loader already knows what each draft demands of a schema.

// metaschemaAt returns the schema at a place in a draft's metaschema, or nil if that is none of the usual ones.
func metaschemaAt(address, fragment string) *schema {
	// Each definition is what some keyword takes.
	const schemas, counts = "not", "minLength"
	keywords := map[string]string{
		"": schemas, "meta": schemas, "schemaArray": "allOf", "stringArray": "required", "simpleTypes": "type",
		"positiveInteger": counts, "positiveIntegerDefault0": counts,
		"nonNegativeInteger": counts, "nonNegativeIntegerDefault0": counts,
	}
	keyword, found := strings.CutPrefix(fragment, "/properties/")
	if !found {
		keyword = keywords[strings.TrimPrefix(strings.TrimPrefix(fragment, "/definitions/"), "/$defs/")]
	}
	d := draftAt(address)
	if d == 0 || keyword == "" || strings.Contains(keyword, "/") {
		return nil
	}
	s := &schema{draft: d, fitsKeyword: keyword}
	s.resource = s
	return s
}

// allows tells whether a value may stand under a keyword, with all the schemas inside it.
func (d draft) allows(keyword string, value jsondoc.Value) bool {
	if met, _ := d.demand(keyword, value); !met {
		return false
	}
	for _, subschema := range d.subschemas(keyword, value) {
		if !d.takesAsSchema(keyword, subschema) {
			return false
		}
		for key, member := range subschema.Members() {
			if d.has(key.Text()) && !d.allows(key.Text(), member) {
				return false
			}
		}
	}
	return true
}

// draftOf returns the draft that a value of $schema names, or 0. A metaschema in the folder stands for its own draft.
func (l *loader) draftOf(address string) draft {
	for range l.folder {
		i := slices.IndexFunc(l.folder, func(r *resource) bool { return r.address.String() == strings.TrimSuffix(address, "#") })
		if i < 0 {
			break
		}
		if address = l.folder[i].file.Root.Get("$schema").Text(); address == "" {
			return draft2020
		}
	}
	return draftAt(address)
}
