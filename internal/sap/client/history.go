package client

import (
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
)

// These are the changes to abapGit's serializer as a whole. Hashes and releases
// are found as for the catalogue's cleared.txt.

// firstRelease brought the asXML format (e99110ff2). No later one reads what came before.
func firstRelease() catalog.Release { return catalog.Release{1, 0, 0} }

// EndsSourceLines returns the release that began to end source in a line end (d093c2b60).
func EndsSourceLines() catalog.Release { return catalog.Release{1, 26, 0} }

// settledRowNames is the release from which enough files were seen to know the name of each
// table's rows. Earlier ones gave some tables other types: text pools had TEXTPOOL for item.
func settledRowNames() catalog.Release { return catalog.Release{1, 86, 2} }

// alwaysWritesBOM returns the release since which XML has a BOM on systems that are not Unicode too (a6ec3e0c3).
func alwaysWritesBOM() catalog.Release { return catalog.Release{1, 120, 0} }

// OmitsInitial returns the release that began to leave out the initial children of a structure.
func OmitsInitial(container catalog.Container) catalog.Release {
	switch {
	case isDescriptor(container.Record):
		return catalog.Release{1, 33, 0} // ca987da0c
	case container.IsValues():
		return catalog.Release{1, 37, 0} // c20cb1f2b
	}
	return catalog.Release{1, 26, 0} // d093c2b60
}

func isDescriptor(record *catalog.Record) bool { return strings.HasPrefix(record.Place, ".") }

// IsBlankString tells whether a field of type string holds blanks, which is not its initial value.
func IsBlankString(e asxml.Element, field *catalog.Field) bool {
	return field != nil && field.Type == catalog.String && e.Value() != "" && strings.Trim(e.Value(), " ") == ""
}
