package objects

// accessControl is DCLS.
func accessControl() description {
	return description{
		Block: "DCLS", NameField: "DCLS/DCLNAME", MaxName: 40,
		parts: []part{needs("asdcls", storedSource())},
	}
}
