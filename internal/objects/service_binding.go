package objects

// serviceBinding is SRVB.
func serviceBinding() description {
	return description{
		Block: "SRVB", NameField: "SRVB/METADATA/NAME", MaxName: 40,
	}
}
