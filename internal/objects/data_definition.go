package objects

// dataDefinition is DDLS.
func dataDefinition() description {
	return description{
		Block: "DDLS", NameField: "DDLS/DDLNAME", LanguageField: "DDLS/DDLANGUAGE", MaxName: 40,
		parts: []part{needs("asddls", storedSource()), takes("baseinfo", generatedText())},
	}
}
