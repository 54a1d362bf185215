package objects

import "abaplint-files/internal/sap/catalog"

// sharedMemoryArea is SHMA.
func sharedMemoryArea() description {
	return description{
		Block: "AREA_ATTRIBUTES", NameField: "AREA_ATTRIBUTES/AREA_NAME",
		check: func(d *definition) { d.demand("ROOT", catalog.Release{1, 0, 0}) },
	}
}
