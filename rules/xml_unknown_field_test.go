package rules_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

func TestEvidenceAgainstNames(t *testing.T) {
	const notice, dropped, lost = "xml-unknown-field notice none", "xml-unknown-field warning unsafe", "xml-unknown-field error unsafe"
	future := classWith("</UNICODE>", "</UNICODE><FUTURE>X</FUTURE>")
	texts := func(row, fields string) linttest.Files {
		return class(dictionaryTable("DESCRIPTIONS", row, fields))
	}
	const described = "CMPNAME=RUN,LANGU=E,DESCRIPT=Run"
	pool := func(more string) linttest.Files {
		return program("<TPOOL><item><ID>R</ID><ENTRY>Run</ENTRY><LENGTH>3</LENGTH>" + more + "</item></TPOOL>")
	}
	indented := func(files linttest.Files) linttest.Files { return edited(files, classXML, "\n   <VSEO", "\n<VSEO") }
	runCases(t, []ruleCase{
		{name: "merely new", files: future, want: finds(notice)},
		{name: "new in a typed file", files: indented(future), want: finds("xml-layout warning safe", dropped), fixed: future, unsafelyFixed: class()},
		{name: "a new block", files: class("<FUTURE><A>X</A></FUTURE>"), want: finds(notice)},
		{name: "a new block in a typed file", files: indented(class("<FUTURE><A>X</A></FUTURE>")), want: finds("xml-layout warning safe", lost),
			fixed: class("<FUTURE><A>X</A></FUTURE>"), unsafelyFixed: class()},
		{name: "one more of a family", files: class("<LONGTEXTS_CX><A>X</A></LONGTEXTS_CX>"), want: finds(notice)},
		{name: "a closed structure", files: pool("<FUTURE>X</FUTURE>"), want: finds(dropped), unsafelyFixed: pool("")},
		{name: "the descriptor is one", files: settings("/src/", "PREFIX", "<DEVCLASS>ZA</DEVCLASS>"), want: finds(dropped), unsafelyFixed: settings("/src/", "PREFIX", "")},
		{name: "a row's name", files: texts("item", described), want: finds(dropped), mention: "called SEOCOMPOTX", unsafelyFixed: texts("SEOCOMPOTX", described)},
		{name: "fields without a row", files: class(dictionaryRecord("DESCRIPTIONS", described)), want: finds("xml-unknown-field error none"), mention: "inside <SEOCOMPOTX>"},
		{name: "in place of a field that all have", files: texts("SEOCOMPOTX", strings.Replace(described, "CMPNAME", "METHOD", 1)),
			want: finds("xml-unknown-field error none"), mention: "has CMPNAME"},
		{name: "an invention beside the real field", files: classWith("<STATE>", "<DDTEXT>A</DDTEXT><STATE>"), want: finds(dropped), unsafelyFixed: class()},
		{name: "a rare record, even in a typed file", want: finds(bomWarning, notice),
			files: bomless(linttest.Files{"src/zid.para.xml": parameterWithFuture()}), fixed: linttest.Files{"src/zid.para.xml": parameterWithFuture()}},
	})
}

func parameterWithFuture() string {
	return linttest.XML("PARA", dictionaryRecord("TPARA", "PARAMID=ZID,FUTURE=X"))
}
