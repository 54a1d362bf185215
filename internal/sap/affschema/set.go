// Package affschema validates JSON against the schemas of the ABAP File
// Formats. It embeds a table of facts that is derived from them, and can also
// run a full validator on a folder of newer schemas. It never uses the network.
package affschema

import (
	"slices"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"abaplint-files/internal/syntax/jsondoc"
)

// A Set is the schemas in force. The zero Set is the embedded ones.
// It may be used from several goroutines at once.
type Set struct {
	loaded map[ID]*jsonschema.Schema // take the place of the embedded ones
}

// Has tells whether the set has a schema.
func (s Set) Has(id ID) bool { return s.loaded[id] != nil || embedded()[id] != nil }

// Versions lists the versions of a schema in rising order.
func (s Set) Versions(name string) []int {
	return slices.Compact(slices.Sorted(slices.Values(append(versionsIn(embedded(), name), versionsIn(s.loaded, name)...))))
}

func versionsIn[T any](schemas map[ID]T, name string) []int {
	var versions []int
	for id := range schemas {
		if id.Name == name {
			versions = append(versions, id.Version)
		}
	}
	return versions
}

// Validate returns, in text order, how a document breaks a schema that the set has.
func (s Set) Validate(id ID, root jsondoc.Value) []Violation {
	if schema := s.loaded[id]; schema != nil {
		return explain(id, validateLoaded(schema, root))
	}
	var v validator
	v.check(embedded()[id](), root)
	return explain(id, v.breaches)
}
