package objects

// transaction is TRAN.
func transaction() description {
	return description{
		Block: "TSTC", NameField: "TSTC/TCODE", MaxName: 20,
	}
}
