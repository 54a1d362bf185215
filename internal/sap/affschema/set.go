// Package affschema validates JSON against the schemas of the ABAP File
// Formats. It embeds a table of facts that is derived from them, and can also
// load a folder of newer schemas, in any draft from 4 to 2020-12. It never uses
// the network.
//
// One validator serves both. It is not a library, because
// santhosh-tekuri/jsonschema compiles five metaschemas whenever the program
// starts, google/jsonschema-go stops at the first error, and
// xeipuuv/gojsonschema ends at draft 7. The tests compare it with the first.
package affschema

import (
	"slices"

	"abaplint-files/internal/syntax/jsondoc"
)

// A Set is the schemas in force. The zero Set is the embedded ones.
// It may be used from several goroutines at once.
type Set struct {
	loaded map[ID]*schema // take the place of the embedded ones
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
	chosen := s.loaded[id]
	if chosen == nil {
		chosen = embedded()[id]()
	}
	return explain(id, chosen.validate(root))
}
