package objects

// searchHelp is SHLP.
func searchHelp() description {
	return description{
		Block: "DD30V", NameField: "DD30V/SHLPNAME", LanguageField: "DD30V/DDLANGUAGE", MaxName: 30,
	}
}
