package objects

import (
	"fmt"
	"unicode/utf8"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/lint"
)

// serviceDefinition is SRVD.
func serviceDefinition() description {
	return description{
		Block: "SRVD", NameField: "SRVD/NAME", MaxName: 40,
		parts: []part{needs("srvdsrv", storedSource()), takes("assrvd", storedSource())},
		check: checkServiceDefinition,
	}
}

func checkServiceDefinition(d *definition) {
	d.demand("DESCRIPTION", catalog.Release{1, 134, 0})
	checkServiceLanguages(d.under(languageRule))
}

func checkServiceLanguages(d *definition) {
	service := d.header
	for _, field := range []string{"LANGUAGE", "MASTER_LANGUAGE"} {
		switch code := service.Field(field); {
		case code == "":
			d.reportOn(d.file, lint.Diagnostic{Offset: service.Start(), Severity: lint.Notice, Subject: field, Message: fmt.Sprintf(
				"%s is missing, and since 1.134.0 abapGit refuses to pull a service definition without it; add a code of two letters, such as EN", field)})
		case utf8.RuneCountInString(code) != 2:
			d.reportOn(d.file, lint.Diagnostic{Offset: service.Child(field).Start(), Severity: lint.Error, Subject: field, Message: fmt.Sprintf(
				"%s is %q, but a service definition needs a code of two letters, such as EN, or the pull fails", field, code)})
		}
	}
}
