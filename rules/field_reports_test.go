package rules_test

import (
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// The cases here are what users of public repositories have reported, each
// rebuilt in a few lines and numbered by report. docs/limits.md names what files
// cannot show.

func TestReportedPermanentDiffs(t *testing.T) {
	lostBOM := finds("bom warning safe")
	flagged := classWith("</UNICODE>", "</UNICODE><WITH_UNIT_TESTS>X</WITH_UNIT_TESTS>")
	described := func(rows ...string) linttest.Files {
		return class(dictionaryTable("DESCRIPTIONS", "SEOCOMPOTX", rows...))
	}
	runCases(t, []ruleCase{
		{name: "01 hand-made package file", files: edited(nil, "src/package.devc.xml", bom, ""), want: lostBOM, fixed: linttest.Files{}},
		{name: "02 web editor drops the BOM", files: edited(nil, ".abapgit.xml", bom, ""), want: lostBOM, mention: "byte order mark", fixed: linttest.Files{}},
		{name: "03 encoding changed after the export", files: edited(edited(class(), classXML, bom, ""), classXML, "utf-8", "utf-16"),
			want: finds("xml-envelope warning safe", "bom warning safe"), fixed: class()},
		{name: "04 a non-Unicode system wrote no BOM at all", files: edited(edited(edited(class(), classXML, bom, ""), ".abapgit.xml", bom, ""), "src/package.devc.xml", bom, ""),
			want: slices.Repeat(lostBOM, 3), fixed: class()},
		{name: "05 end of a source", files: with(class(), classSource, strings.TrimSuffix(source, "\n")+"  "),
			want: finds("trailing-whitespace warning safe", "final-newline warning safe"), fixed: class()},
		{name: "06 no final newline", files: edited(class(), classXML, "</abapGit>\n", "</abapGit>"), want: finds("final-newline warning safe"), fixed: class()},
		{name: "07 blanks at line ends", files: edited(class(), classSource, "\n", "  \n"), want: finds("trailing-whitespace warning safe"), fixed: class()},
		{name: "08 blanks after tags", files: edited(nil, ".abapgit.xml", "</FOLDER_LOGIC>", "</FOLDER_LOGIC>  "), want: finds("xml-layout warning safe"), fixed: linttest.Files{}},
		{name: "09 raw apostrophe", files: edited(class(), classXML, "&apos;", "'"), want: finds("xml-layout warning safe"), mention: "&apos;", fixed: class()},
		{name: "10 fields that are cleared now", files: classWith("<STATE>1</STATE>", "<EXPOSURE>2</EXPOSURE><STATE>1</STATE><CLSFINAL>X</CLSFINAL>"),
			want: finds("xml-cleared-field warning safe"), fixed: class()},
		{name: "11 clients disagree on CLSNAME", files: described("CLSNAME=ZCL_A,CMPNAME=A,LANGU=E"), want: finds("xml-cleared-field notice none")},
		{name: "12 an older format is no error", files: join(namedClass("src/#ns#cl_a", "/NS/CL_A"), classWith("<LANGU>", "<VERSION>1</VERSION><LANGU>")),
			want: finds("xml-cleared-field notice none")},
		{name: "13 language fields in a package", options: rules.Options{AbapGitVersion: "latest"}, want: finds("xml-value warning safe", "xml-cleared-field warning safe"),
			files: linttest.Files{"src/package.devc.xml": linttest.XML("DEVC", dictionaryRecord("DEVC", "CTEXT=Package ,LANGUAGE=E,MASTERLANG=E"))}, fixed: linttest.Files{}},
		{name: "14 test flag without tests", files: flagged, want: finds("unit-test-flag warning unsafe"), unsafelyFixed: class()},
		{name: "15 rows in database order", files: described("CMPNAME=B,LANGU=E", "CMPNAME=A,LANGU=E"), want: finds("xml-row-order warning safe"),
			fixed: described("CMPNAME=A,LANGU=E", "CMPNAME=B,LANGU=E")},
		{name: "16 renamed ICF service", files: service(strings.Repeat("0", 25)), want: finds("file-name warning unsafe"), unsafelyFixed: service(pingHash)},
	})
}

func TestReportedFailedPulls(t *testing.T) {
	broken := finds("xml-syntax error none")
	application := func(page string) linttest.Files {
		return linttest.Files{"src/zapp.wapa.xml": linttest.XML("WAPA", applicationWith(page)), "src/zapp.wapa." + page: "x"}
	}
	symbol := linttest.XML("TYPE", "<DDTEXT>x</DDTEXT>")
	runCases(t, []ruleCase{
		{name: "17 zipped Windows checkout", files: edited(edited(class(), classXML, "\n", "\r\n"), classSource, "\n", "\r\n"),
			want: finds("eol error safe", "eol warning safe"), fixed: class()},
		{name: "18 formatter writes CRLF", files: edited(class(), classSource, "PUBLIC.\n", "PUBLIC.\r\n"), want: finds("eol error safe"), fixed: class()},
		{name: "19 BOM on source", files: with(class(), classSource, bom+source), want: finds("bom error safe"), fixed: class()},
		{name: "20 Latin-1 source", files: with(class(), classSource, "* \xA7 1\n"), want: finds("encoding error unsafe"), mention: "0xA7", unsafelyFixed: with(class(), classSource, "* § 1\n")},
		{name: "21 a valid arrow is no fault of the file", files: with(class(), classSource, "* a → b\n")},
		{name: "22 merge markers in XML", files: edited(class(), classXML, "    <STATE>1</STATE>\n", "<<<<<<< HEAD\n=======\n>>>>>>> other\n"), want: finds("conflict-marker error none")},
		{name: "23 bad package description", files: edited(class(), "src/package.devc.xml", "Package", "R&D"), want: broken, mention: "&amp;"},
		{name: "24 class without VSEOCLASS", files: with(class(), classXML, linttest.XML("CLAS", dictionaryTable("DESCRIPTIONS", "SEOCOMPOTX", "CMPNAME=A"))),
			want: finds("xml-envelope error unsafe"), mention: "VSEOCLASS",
			unsafelyFixed: with(class(), classXML, linttest.XML("CLAS", dictionaryRecord("VSEOCLASS", "CLSNAME=ZCL_A,LANGU=E,DESCRIPT=ZCL_A,STATE=1,CLSCCINCL=X,FIXPT=X,UNICODE=X")+
				dictionaryTable("DESCRIPTIONS", "SEOCOMPOTX", "CMPNAME=A")))},
		{name: "25 generated long lines", files: with(class(), classSource, strings.Repeat(strings.Repeat("ä", 256)+"\n", 3)), want: finds("line-length error none"), mention: "2 more"},
		{name: "26 object in two folders", files: join(class(), packages("sub"), namedClass("src/sub/zcl_a", "ZCL_A")), want: finds("duplicate-object error none"), mention: "src/sub/zcl_a"},
		{name: "28 wrong starting folder", files: join(class(), settings("/abap/", "PREFIX", "")), want: finds("descriptor error none"), mention: "holds no object"},
		{name: "29 badly formed descriptor", files: linttest.Files{".abapgit.xml": linttest.XML("DEVC", "<DATA><STARTING_FOLDER>/src/</STARTING_FOLDER></DATA>")}, want: finds("xml-envelope error none")},
		{name: "29 unknown folder logic", files: settings("/src/", "FLAT", ""), want: finds("descriptor error none"), mention: "PREFIX, FULL or MIXED"},
		{name: "30 no root name can fit", files: packages("fourteen_chars", "fourteen_chars/again_fourteen"), want: finds("package error none")},
		{name: "30 a short root name can", files: packages("twenty_one_characters"), want: finds("package notice none"), mention: "at most 8 characters"},
		{name: "31 main language changed in the descriptor", files: messages("SPRSL=D,ARBGB=ZMSG,MSGNR=001,TEXT=x"), want: finds("language warning none")},
		{name: "32 upper-case folder", files: packages("UI"), want: finds("package warning none")},
		{name: "33 angle brackets in a name", files: linttest.Files{"src/<icon>.type.xml": symbol, "src/<icon>.type.abap": source},
			want: finds("file-name error safe", "file-name error safe"), fixed: linttest.Files{"src/%3cicon%3e.type.xml": symbol, "src/%3cicon%3e.type.abap": source}},
		{name: "33 final dot", files: application("ui5abc."), want: finds("portable-path warning none")},
	})
}

func TestReportedMissingDescriptor(t *testing.T) {
	for name, c := range map[string]struct {
		files linttest.Files
		want  []string
	}{
		"27 none at the root":        {class(), finds("descriptor error none")},
		"28 in a subfolder":          {with(class(), "src/.abapgit.xml", linttest.Project(nil)[".abapgit.xml"]), finds("descriptor notice none", "descriptor error none")},
		"UI5 views need none at all": {linttest.Files{"webapp/App.view.xml": "<View/>", "webapp/user.type.json": "{}"}, nil},
	} {
		result, _ := linttest.Run(t, c.files, lint.Options{Rules: allRules(t, rules.Options{})})
		if got := linttest.Brief(result.Findings); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestReportedFormatsAndGenerators(t *testing.T) {
	element := func(fields string) linttest.Files {
		return linttest.Files{"src/zid.dtel.xml": linttest.XML("DTEL", dictionaryRecord("DD04V", "ROLLNAME=ZID,DDLANGUAGE=E,"+fields+",DTELMASTER=E,DATATYPE=STRG"))}
	}
	interfaces := linttest.Files{"src/zif_a.intf.abap": interfaceSource, "src/zif_a.intf.json": checkCategory, "src/zif_a.intf.xml": linttest.XML("INTF", dictionaryRecord("VSEOINTERF", interfaceHeader))}
	category := linttest.Files{"src/zc.chkc.json": checkCategory}
	runCases(t, []ruleCase{
		{name: "34 AFF object with hashes", files: linttest.Files{"src/#ns#if_a.intf.json": checkCategory, "src/#ns#if_a.intf.abap": mustReplace(interfaceSource, "zif_a", "/ns/if_a")}, want: finds("namespace error safe", "namespace error safe"),
			fixed: linttest.Files{"src/(ns)if_a.intf.json": checkCategory, "src/(ns)if_a.intf.abap": mustReplace(interfaceSource, "zif_a", "/ns/if_a")}},
		{name: "35 both JSON and XML", files: interfaces, want: finds("duplicate-object error none")},
		{name: "35 JSON for a type that has none", files: with(class(), "src/zcl_a.clas.json", checkCategory), want: finds("duplicate-object error none")},
		{name: "35 a mix across objects", files: join(class(), without(interfaces, "src/zif_a.intf.xml"))},
		{name: "36 uneven JSON", files: linttest.Files{"src/zc.chkc.json": strings.TrimSpace(mustReplace(checkCategory, "    ", "   "))},
			want: finds("json-indent warning safe", "final-newline warning safe"), fixed: category},
		{name: "37 an agent's data element", files: element("SCRTEXT_S=Id,DDTEXT=Id"), want: finds("ddic-data-element warning safe", "xml-field-order warning safe"),
			fixed: element("SCRLEN1=10,DDTEXT=Id,SCRTEXT_S=Id")},
		{name: "39 parts in different folders", files: join(packages("sub"), with(class(), "src/sub/zcl_a.clas.macros.abap", includeSource)), want: finds("duplicate-object warning none")},
		{name: "39 version format", files: edited(class(), classXML, `r_version="v1.0.0"`, `r_version="1.0"`), want: finds("xml-envelope warning safe"), fixed: class()},
		{name: "39 text length", files: messages("SPRSL=E,ARBGB=ZMSG,MSGNR=001,TEXT=" + strings.Repeat("x", 74)), want: finds("xml-value error unsafe"),
			unsafelyFixed: messages("SPRSL=E,ARBGB=ZMSG,MSGNR=001,TEXT=" + strings.Repeat("x", 73))},
		{name: "39 CRLF in XML", files: edited(class(), classXML, "\n", "\r\n"), want: finds("eol warning safe"), fixed: class()},
		{name: "40 padded BSP pages and MIME payloads", files: linttest.Files{
			"src/zapp.wapa.xml":                 linttest.XML("WAPA", applicationWith("view/Main.view.xml")),
			"src/zapp.wapa.view_-main.view.xml": "<View>" + strings.Repeat(" ", 249),
			"src/0a1b.smim.xml":                 linttest.XML("SMIM", "<URL>/SAP/PUBLIC/Read.me.txt</URL>"),
			"src/0a1b.smim.read.me.txt":         bom + "\xE4 \r\n<<<<<<< x",
		}},
	})
}

// TestReportedGate38 breaks every point of the checklist that one project wrote for itself.
func TestReportedGate38(t *testing.T) {
	files := linttest.Project(linttest.Files{
		".editorconfig":                      "[*.abap]\nindent_style = space\n",
		"src/ui/ZCL_A.clas.xml":              strings.TrimPrefix(classWith("ZCL_A</CLSNAME><LANGU>E", "ZCL_B</CLSNAME><LANGU>D")[classXML], bom),
		"src/ui/zcl_a.clas.testclasses.abap": "a\r\n\tb",
	})
	result, _ := linttest.Run(t, files, lint.Options{Rules: allRules(t, rules.Options{})})
	var got []string
	for _, f := range result.Findings {
		got = append(got, f.Rule)
	}
	slices.Sort(got)
	if want := "bom editorconfig eol file-name final-newline language missing-file object-name package unit-test-flag"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestValidFilesThatLookWrong(t *testing.T) {
	runCases(t, []ruleCase{
		{name: "XSLT source has no envelope", files: transformation("<xsl:transform> \r\n<!-- x -->\r\n</xsl:transform>")},
		{name: "blanks in names", files: with(service(pingHash), "src/zsrv                               0001.iwsv.xml", linttest.XML("IWSV", "<_-IWBEP_-I_MGW_SRH><_-IWBEP_-I_MGW_SRH><VERSION>0001</VERSION></_-IWBEP_-I_MGW_SRH></_-IWBEP_-I_MGW_SRH>"))},
		{name: "a slash that is no namespace", files: linttest.Files{"src/zimg#logo.w3mi.xml": linttest.XML("W3MI", "<NAME>ZIMG/LOGO</NAME>")}},
		{name: "a language tag keeps its case", files: linttest.Files{"src/zif_a.intf.json": checkCategory, "src/zif_a.intf.abap": interfaceSource, "src/zif_a.intf.i18n.zh-Hant.properties": "a=b \n"}},
		{name: "leading blanks and a zero are data", files: linttest.Files{"src/zs.tabl.xml": linttest.XML("TABL", dictionaryRecord("DD02V", "TABNAME=ZS,TABCLASS=INTTAB")+
			dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=A,ADMINFIELD=0,INTTYPE=C,INTLEN=000002,DATATYPE=CHAR,LENG=000001,MASK=  CHAR"))}},
	})
}
