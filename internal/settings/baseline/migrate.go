package baseline

import (
	"strings"

	"abaplint-files/lint"
)

// laterSubject marks what depends on the client's version, and is a notice.
const laterSubject = "later"

// fromVersion1 returns the severity that the findings of an entry may have
// today. Version 2 has the same form, and differs only in these severities.
func fromVersion1(key Key, severity lint.Severity) lint.Severity {
	switch key.Rule + " " + key.Subject {
	case "xml-envelope data", "xml-envelope root", "xml-envelope declaration",
		"ddic-data-element DD04V/OUTPUTLEN", "ddic-data-element output length",
		"ddic-table DD09L", "ddic-table type details", "ddic-table-type DD40V/DATATYPE", "ddic-table-type row type",
		"language LANGUAGE", "language MASTER_LANGUAGE":
		return lint.Error
	}
	switch {
	case key.Rule == "xml-unknown-field", key.Rule == "descriptor" && strings.HasSuffix(key.Subject, "/"):
		return lint.Error
	case key.Subject == laterSubject:
		return lint.Warning
	}
	return severity
}

// accepting returns the entry that accepts a finding. Whether a finding counts as
// an older client's output depends on the other files, so either entry will do.
func (b Baseline) accepting(f lint.Finding) (Key, bool) {
	key := keyOf(f)
	if b[key].count == 0 {
		switch key.Subject {
		case "":
			key.Subject = laterSubject
		case laterSubject:
			key.Subject = ""
		}
	}
	return key, b[key].count > 0 && f.Severity <= b[key].severity
}
