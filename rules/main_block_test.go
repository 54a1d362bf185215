package rules_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

func TestFixesKeepTheMainBlock(t *testing.T) {
	devc := func(fields string) linttest.Files {
		return linttest.Files{"src/package.devc.xml": linttest.XML("DEVC", dictionaryRecord("DEVC", fields))}
	}
	described := devc("CTEXT=Package")
	frame, _, _ := strings.Cut(described["src/package.devc.xml"], "<asx:abap")
	bare := frame + `<asx:abap version="1.0" xmlns:asx="http://www.sap.com/abapxml"/>` + "\n</abapGit>\n"
	runCases(t, []ruleCase{
		{name: "only cleared fields", files: devc("DEVCLASS=ZBINS,AS4USER=ME"), mention: "add <CTEXT>",
			want: finds("object-content warning unsafe", "xml-cleared-field warning none"), unsafelyFixed: described},
		{name: "one of them read by a pull", files: devc("DEVCLASS=ZBINS,DLVUNIT=HOME"),
			want: finds("object-content warning unsafe", "xml-cleared-field warning none", "xml-cleared-field warning none"), unsafelyFixed: described},
		{name: "a cleared and an empty field", files: devc("DEVCLASS=ZBINS,CTEXT="),
			want: finds("object-content warning unsafe", "xml-cleared-field warning none", "xml-initial-value warning none"), unsafelyFixed: described},
		{name: "beside a description", files: devc("DEVCLASS=ZBINS,CTEXT=Package"), want: finds("xml-cleared-field warning safe"), fixed: described},
		{name: "no value at all", files: linttest.Files{"src/package.devc.xml": linttest.XML("DEVC", "")}, mention: "a pull fills in CTEXT",
			want: finds("xml-envelope warning unsafe"), unsafelyFixed: described},
		{name: "the bare envelope", files: linttest.Files{"src/package.devc.xml": bare}, want: finds("xml-envelope warning unsafe"), unsafelyFixed: described},
		{name: "the description in an attribute", files: linttest.Files{"src/package.devc.xml": linttest.XML("DEVC", `<DEVC CTEXT="Bins"/>`)},
			want: finds("xml-envelope error none", "xml-unknown-field warning none")},
		{name: "the description in an invented block", files: linttest.Files{"src/package.devc.xml": linttest.XML("DEVC", dictionaryRecord("TDEVC", "CTEXT=Bins"))},
			want: finds("xml-envelope error none", "xml-unknown-field error unsafe"), unsafelyFixed: devc("CTEXT=Bins")},
		{name: "a system's package without one", files: devc("MAINPACK=X"), want: finds("object-content notice none")},
	})
}
