package objects

// program is PROG.
func program() description {
	return description{
		Block: "PROGDIR", NameField: "PROGDIR/NAME", MaxName: 40,
		parts:  []part{needs("abap", abapSource()), takes("screen_*.abap", abapSource())},
		listed: screenSources,
	}
}
