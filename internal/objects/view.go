package objects

// dictionaryView is VIEW.
func dictionaryView() description {
	return description{
		Block: "DD25V", NameField: "DD25V/VIEWNAME", LanguageField: "DD25V/DDLANGUAGE", MaxName: 30,
	}
}
