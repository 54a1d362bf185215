package objects

// classInterface is INTF.
func classInterface() description {
	return description{
		Block: "VSEOINTERF", NameField: "VSEOINTERF/CLSNAME", LanguageField: "VSEOINTERF/LANGU", MaxName: 30,
		parts: []part{needs("abap", abapSource())},
	}
}
