package rules_test

import (
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

func TestRecordsOfOtherClients(t *testing.T) {
	service := func(record, extension string) linttest.Files {
		return linttest.Files{
			"src/zui_a.srvd.xml":          linttest.XML("SRVD", "<SRVD>"+record+"</SRVD>"),
			"src/zui_a.srvd." + extension: "define service ZUI_A { expose zi_a; }",
		}
	}
	const fields = "NAME=ZUI_A,VERSION=active,DESCRIPTION=A"
	other := classWith("<CLSNAME>ZCL_A</CLSNAME>", "<HEAD><CLSNAME>ZCL_A</CLSNAME></HEAD>")
	german := edited(view("define view entity zi_a as select from zt { key a }\r\n"), "src/zi_a.ddls.xml", "<DDLANGUAGE>E</DDLANGUAGE>", "<DDLANGUAGE>D</DDLANGUAGE>\n    <SOURCE_TYPE>W</SOURCE_TYPE>")
	runCases(t, []ruleCase{
		{name: "the cloud client's first service definitions", files: service(dictionaryRecord("METADATA", fields), "assrvd"), want: finds("object-content notice none")},
		{name: "a view in the logon language", files: german, want: finds("language notice none")},
	})

	// What we do not know of a record may hold what it seems to lack.
	files := linttest.Project(other)
	if result, fixed := linttest.Run(t, files, lint.Options{Rules: allRules(t, rules.Options{}), Fix: lint.SafeFix}); fixed[classXML] != files[classXML] || len(result.Findings) == 0 {
		t.Errorf("a safe fix made\n%s\nand left %+v", fixed[classXML], result.Findings)
	}
}
