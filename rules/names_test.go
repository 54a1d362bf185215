package rules_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/rules"
)

func TestFileName(t *testing.T) {
	structure := linttest.XML("TABL", dictionaryRecord("DD02V", "TABNAME=ZS,TABCLASS=INTTAB")+dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=A,ROLLNAME=CHAR1,ADMINFIELD=0,COMPTYPE=E"))
	upper := linttest.Files{"src/ZCL_A.CLAS.XML": class()[classXML], "src/ZCL_A.clas.abap": source}
	long := strings.Repeat("z", 31)
	runCases(t, []ruleCase{
		{name: "upper case", files: upper, want: finds("file-name error safe", "file-name error safe"), fixed: class()},
		{name: "renamed and fixed at once", files: edited(upper, "src/ZCL_A.CLAS.XML", bom, ""),
			want: finds("bom warning safe", "file-name error safe", "file-name error safe"), fixed: class()},
		{name: "a broken file holds back the others", files: with(upper, "src/ZCL_A.CLAS.XML", "<"), want: finds("xml-syntax error none", "file-name error none"), mention: "must stay"},
		{name: "a taken name holds back all", files: with(upper, classSource, "other\n"), mention: "zcl_a.clas.abap is taken",
			want: finds("file-name error none", "file-name error none", "portable-path warning none", "duplicate-object error none")},
		{name: "structure", files: linttest.Files{"src/zs.stru.xml": mustReplace(structure, "OBJECT_TABL", "OBJECT_STRU")},
			want: finds("file-name error safe", "xml-envelope error safe"), fixed: linttest.Files{"src/zs.tabl.xml": structure}},
		{name: "package", files: linttest.Files{"src/sub/zsub.devc.xml": packages("sub")["src/sub/package.devc.xml"]}, want: finds("file-name error safe"), fixed: packages("sub")},
		{name: "part of another format", files: with(class(), "src/zcl_a.clas.definitions.abap", "x \r\n"), want: finds("file-name error none"), mention: ".locals_def.abap"},
		{name: "backups and notes", files: join(class(), linttest.Files{"src/zcl_a.clas.abap.orig": "x ", "src/README.md": "x ", "src/a.spec.js": "x ", "src/tsconfig.base.json": "{ }"})},
		{name: "stray source", files: linttest.Files{"src/snippet.abap": "x ", "docs/snippet.abap": "x "}, want: finds("file-name warning none")},
		{name: "too long", files: namedClass("src/"+long, strings.ToUpper(long[1:])), want: finds("file-name error none", "file-name error none"), mention: "may have 30"},
		{name: "unknown type", files: linttest.Files{"src/za.zzzz.xml": linttest.XML("ZZZZ", "<B>1</B><A>2</A>"), "src/za.zzzz.bin": "x "}, want: finds("file-name notice none")},
		{name: "service of the old pattern", files: linttest.Files{"src/zping.sicf.xml": linttest.XML("SICF", "<URL>/zping/</URL>")}, want: finds("file-name notice none")},
		{name: "service of the old pattern, for a client that reads the new", files: linttest.Files{"src/zping.sicf.xml": linttest.XML("SICF", "<URL>/zping/</URL>")},
			options: rules.Options{AbapGitVersion: "1.38.0"}, want: finds("file-name error none")},
		{name: "service with a short hash", files: service("9b31dd77"), want: finds("file-name error none")},
	})
}

func TestNamespace(t *testing.T) {
	sound := namedClass("src/#ns#cl_a", "/NS/CL_A")
	both := finds("namespace error safe", "namespace error safe")
	runCases(t, []ruleCase{
		{name: "both styles in one folder", files: with(sound, "src/(ns)checks.chkc.json", checkCategory)},
		{name: "brackets", files: namedClass("src/(ns)cl_a", "/NS/CL_A"), want: both, fixed: sound},
		{name: "gCTS style", files: namedClass("src/%2FNS%2FCL_A", "/NS/CL_A"), want: both, fixed: sound},
		{name: "copied from a URL", files: namedClass("src/%23ns%23cl_a", "/NS/CL_A"), want: both, fixed: sound},
		{name: "unbalanced", files: namedClass("src/(nscl_a", "/NS/CL_A"), want: finds("namespace error none", "namespace error none")},
	})
}

func TestPortablePath(t *testing.T) {
	runCases(t, []ruleCase{
		{name: "device", files: namedClass("src/aux", "AUX"), want: finds("portable-path warning none", "portable-path warning none"), mention: "device"},
		{name: "no device", files: namedClass("src/com0", "COM0")},
		{name: "colon", files: linttest.Files{"src/za:b.doct.xml": linttest.XML("DOCT", "<DOC><item><DOKIL><ID>TX</ID></DOKIL></item></DOC>")}, want: finds("portable-path warning none")},
	})
}
