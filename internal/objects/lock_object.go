package objects

// lockObject is ENQU.
func lockObject() description {
	return description{
		Block: "DD25V", NameField: "DD25V/VIEWNAME", LanguageField: "DD25V/DDLANGUAGE", MaxName: 16,
	}
}
