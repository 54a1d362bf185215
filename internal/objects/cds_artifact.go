package objects

// cdsArtifact is one of the types that have JSON metadata beside a .acds source.
func cdsArtifact() description {
	return description{
		parts: []part{needs("acds", storedSource())},
	}
}
