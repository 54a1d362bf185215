package objects

// behaviorDefinition is BDEF.
func behaviorDefinition() description {
	return description{
		Block: "BDEF", NameField: "BDEF/NAME", MaxName: 30,
		parts: []part{needs("asbdef", storedSource())},
	}
}
