package rules_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/rules"
)

func TestXMLSyntax(t *testing.T) {
	runCases(t, []ruleCase{
		{name: "empty", files: with(class(), classXML, ""), want: finds("xml-syntax error none"), mention: "empty"},
		{name: "DOCTYPE", files: edited(class(), classXML, "<abapGit ", "<!DOCTYPE a [<!ENTITY b 'c'>]><abapGit "), want: finds("xml-syntax error none"), mention: "DOCTYPE"},
		{name: "too deep", files: with(class(), classXML, strings.Repeat("<a>", 100_000)), want: finds("xml-syntax error none"), mention: "250 deep"},
		{name: "U+FFFF", files: edited(class(), classXML, "Ä", "\uFFFF"), want: finds("xml-syntax error none"), mention: "U+FFFF"},
		{name: "zero-width space", files: edited(class(), classXML, "STATE>", "STA\u200BTE>"), want: finds("xml-syntax error none"), mention: "U+200B"},
		{name: "undeclared prefix", files: edited(class(), classXML, "STATE>", "abap:STATE>"), want: finds("xml-syntax error none"), mention: "xmlns:abap"},
		{name: "the frame's own prefix is mended", files: edited(class(), classXML, ` xmlns:asx="http://www.sap.com/abapxml"`, ""), want: finds("xml-envelope error safe"), fixed: class()},
		{name: "so is its declaration", files: edited(class(), classXML, `xml version="1.0"`, "xml"), want: finds("xml-envelope error safe"), fixed: class()},
		{name: "a declaration without a frame", want: finds("xml-syntax error none"), mention: "declaration", files: linttest.Files{
			"src/zapp.wdca.xml": linttest.XML("WDCA", "<OUTLINE><CONFIG_ID>ZAPP</CONFIG_ID></OUTLINE>"), "src/zapp.wdca.appl_config.xml": bom + "<?xml encoding=\"utf-8\"?>\n<a/>\n"}},
		{name: "control characters as SAP writes them", files: edited(class(), classXML, "Ä", "\x1D&#0;"), want: finds("xml-syntax notice none")},
	})
}

func TestXMLEnvelope(t *testing.T) {
	change := func(old, replacement string) linttest.Files { return edited(class(), classXML, old, replacement) }
	const root = `<abapGit version="v1.0.0" serializer="LCL_OBJECT_CLAS" serializer_version="v1.0.0">`
	mime := func(version string) linttest.Files {
		return linttest.Files{
			"src/zlogo.w3mi.xml":      strings.Replace(linttest.XML("W3MI", "<NAME>ZLOGO</NAME>"), `r_version="v1.0.0"`, `r_version="`+version+`"`, 1),
			"src/zlogo.w3mi.data.xml": "<not well-formed \r\n",
		}
	}
	checkpoints := linttest.XML("ACID", "<DESCRIPTION>Checkpoints</DESCRIPTION>")
	serviceBy := func(serializer string) linttest.Files {
		text := linttest.XML("SRVD", "<SRVDSRC><item><NAME>ZUI_A</NAME></item></SRVDSRC>")
		return linttest.Files{"src/zui_a.srvd.xml": strings.Replace(text, `LCL_OBJECT_SRVD" serializer_version="v1.0.0`, serializer+`" serializer_version="1.0`, 1)}
	}
	plugin := linttest.Files{"src/zexit.cmod.xml": strings.Replace(linttest.XML("CMOD", "<MODATTR><A/></MODATTR><MODTEXT>x</MODTEXT>"), `LCL_OBJECT_CMOD" serializer_version="v1.0.0`, `ZCL_BY_SOBJ" serializer_version="1.0`, 1)}
	runCases(t, []ruleCase{
		{name: "no root", files: edited(change(root, ""), classXML, "</abapGit>\n", ""), want: finds("xml-envelope error safe"), fixed: class()},
		{name: "foreign root", files: with(class(), classXML, "<class/>"), want: finds("xml-envelope error unsafe"), unsafelyFixed: classFromSource("ZCL_A")},
		{name: "no wrapper", files: change("asx:values", "values"), want: finds("xml-envelope error unsafe"),
			unsafelyFixed: classFromSource("Ann&apos;s &quot;A&quot; &amp; Ä")},
		{name: "version without v", files: change(`Git version="v1.0.0"`, `Git version="1.0"`), want: finds("xml-envelope error safe"), fixed: class()},
		{name: "another version", files: change(`Git version="v1.0.0"`, `Git version="v0.2-alpha"`), want: finds("xml-envelope error unsafe"), unsafelyFixed: class()},
		{name: "serializer of another type", files: change("OBJECT_CLAS", "OBJECT_INTF"), want: finds("xml-envelope error safe"), fixed: class()},
		{name: "no serializer", files: change(root, `<abapGit version="v1.0.0">`), want: finds("xml-envelope warning safe"), fixed: class()},
		{name: "extra attribute", files: change("<abapGit ", `<abapGit author="me" `), want: finds("xml-envelope warning unsafe"), unsafelyFixed: class()},
		{name: "wrong namespace", files: change("abapxml", "abap"), want: finds("xml-envelope error safe"), fixed: class()},
		{name: "the version selects the format", files: mime("v2.0.0")},
		{name: "no such format", files: mime("v3.0.0"), want: finds("xml-envelope error none")},
		{name: "a rare handler may name its global class", want: finds("xml-envelope notice unsafe"), unsafelyFixed: linttest.Files{"src/zid.acid.xml": checkpoints},
			files: linttest.Files{"src/zid.acid.xml": strings.Replace(checkpoints, "LCL_", "ZCL_ABAPGIT_", 1)}},
		{name: "a plugin has its own ways", files: plugin, want: finds("xml-envelope notice none"), mention: "a system that lacks it"},
		{name: "the generic plugin writes common types", files: serviceBy("ZCL_ABAPGIT_OBJECT_BY_SOBJ"), want: finds("xml-envelope notice none")},
		{name: "no active version", want: finds("xml-envelope error none"), files: linttest.Files{classXML: bom + "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" + root +
			"\n <asx:abap version=\"1.0\" xmlns:asx=\"http://www.sap.com/abapxml\"/>\n</abapGit>\n"}},
		{name: "a UI5 view in scope is neither fixed nor renamed", files: linttest.Files{"src/App.view.xml": "<View>\r\n</View>"}, want: finds("xml-envelope error none"), mention: "IGNORE"},
	})
}

func TestXMLLayout(t *testing.T) {
	form := func(indent string) linttest.Files {
		return linttest.Files{"src/zform.ssfo.xml": bom + "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" +
			"<abapGit version=\"v1.0.0\" serializer=\"LCL_OBJECT_SSFO\" serializer_version=\"v1.0.0\">\n" +
			indent + "<sf:SMARTFORM xmlns:sf=\"urn:x\">\n     <B></B><A/>\n<C>it's</C>\n </sf:SMARTFORM>\n</abapGit>\n"}
	}
	runCases(t, []ruleCase{
		{name: "comment", files: edited(class(), classXML, "<STATE>", "<!-- on -->\n    <STATE>"), want: finds("xml-layout warning unsafe"), unsafelyFixed: class()},
		{name: "a comment survives a safe fix", files: edited(class(), classXML, "    <STATE>", "<!-- on -->\n<STATE>"), want: finds("xml-layout warning unsafe", "xml-layout warning safe"),
			fixed: edited(class(), classXML, "    <STATE>", "<!-- on -->\n    <STATE>"), unsafelyFixed: class()},
		{name: "comment in a value", files: edited(class(), classXML, "Ann", "A<!-- -->nn"), want: finds("xml-layout warning unsafe"), unsafelyFixed: class()},
		{name: "stray text", files: edited(class(), classXML, "</STATE>", "</STATE>-"), want: finds("xml-layout warning unsafe"), unsafelyFixed: class()},
		{name: "blanks in tags", files: edited(class(), classXML, "STATE>", "STATE >"), want: finds("xml-layout warning safe"), fixed: class()},
		{name: "a reference to CR stays", files: edited(class(), classXML, "Ä", "&#13;Ä")},
		{name: "so does one to LF after a CR", files: edited(class(), classXML, "Ä", "\r&#10;Ä")},
		{name: "a foreign body keeps its inside", files: form("\t"), want: finds("xml-layout warning safe"), fixed: form(" ")},
	})
}

func TestXMLInitialValue(t *testing.T) {
	screen := func(row string) linttest.Files {
		return program("<DYNPROS><item><HEADER><PROGRAM>ZRUN</PROGRAM><SCREEN>0100</SCREEN><NEXTSCREEN>0000</NEXTSCREEN></HEADER><FLOW_LOGIC>" + row + "</FLOW_LOGIC></item></DYNPROS>")
	}
	field := func(more string) linttest.Files {
		return linttest.Files{"src/zs.tabl.xml": linttest.XML("TABL", dictionaryRecord("DD02V", "TABNAME=ZS,TABCLASS=INTTAB")+dictionaryTable("DD03P_TABLE", "DD03P",
			"FIELDNAME=Z,ADMINFIELD=0,INTTYPE=C,INTLEN=000020,DATATYPE=CHAR,"+more+",MASK=  CHAR", "FIELDNAME=A,ROLLNAME=CHAR1,ADMINFIELD=0,COMPTYPE=E"))}
	}
	runCases(t, []ruleCase{
		{name: "zeros go, but ADMINFIELD, MASK and the rows stay", files: field("LENG=10,DECIMALS=000000"),
			want: finds("xml-value warning safe", "xml-initial-value warning safe"), fixed: field("LENG=000010")},
		{name: "message 000 stays", files: messages("SPRSL=E,ARBGB=ZMSG,MSGNR=000,TEXT=0")},
		{name: "an empty row stays", files: screen("<RPY_DYFLOW/>")},
		{name: "and is self-closed", files: screen("<RPY_DYFLOW></RPY_DYFLOW>"), want: finds("xml-initial-value warning safe"), fixed: screen("<RPY_DYFLOW/>")},
		{name: "a row of empty fields", files: screen("<RPY_DYFLOW><LINE/><X/></RPY_DYFLOW>"), want: finds("xml-initial-value warning safe"), fixed: screen("<RPY_DYFLOW/>")},
		{name: "a block of empty fields", files: program("<CUA><ADM><ACTCODE/><MENCODE/></ADM><STA/></CUA>"), want: finds("xml-initial-value warning safe"), fixed: program("")},
		{name: "a lone empty child of an unknown block stays", files: class("<FUTURE><ROW/></FUTURE>"), want: finds("xml-unknown-field notice none")},
	})
}

func TestXMLValue(t *testing.T) {
	runCases(t, []ruleCase{
		{name: "trailing blank", files: classWith("Ä", "Ä "), want: finds("xml-value warning safe"), fixed: class()},
		{name: "sixty characters", files: classWith("Ä", strings.Repeat("Ä", 48))},
		{name: "sixty-one", files: classWith("Ä", strings.Repeat("Ä", 49)), want: finds("xml-value error unsafe"), mention: "61 characters where 60 fit",
			unsafelyFixed: classWith("Ä", strings.Repeat("Ä", 48))},
		{name: "letters in a number", files: classWith("<FIXPT>", "<RELEASE>S4</RELEASE><FIXPT>"), want: finds("xml-value error none")},
		{name: "true for X", files: classWith("<FIXPT>X", "<FIXPT>true"), want: finds("xml-value error unsafe"), unsafelyFixed: classWith("<FIXPT>X", "<FIXPT>X")},
		{name: "false for nothing", files: classWith("<FIXPT>X", "<FIXPT>false"), want: finds("xml-value error none"), mention: "remove the field"},
		{name: "a language's code", files: edited(class(), classXML, "<LANGU>E", "<LANGU>en"), want: finds("xml-value error unsafe"), unsafelyFixed: class()},
		{name: "a code that cut is another language", files: edited(class(), classXML, "<LANGU>E", "<LANGU>ES"), want: finds("xml-value error unsafe"), mention: `write "S"`,
			unsafelyFixed: edited(class(), classXML, "<LANGU>E", "<LANGU>S")},
		{name: "wrapped by a formatter", files: edited(class(), classXML, "<FIXPT>X", "<FIXPT>\n     X\n    "), want: finds("xml-value error unsafe"), unsafelyFixed: class()},
		{name: "integer", files: program("<TPOOL><item><ID>R</ID><LENGTH>007</LENGTH></item></TPOOL>"), want: finds("xml-value warning safe"),
			fixed: program("<TPOOL><item><ID>R</ID><LENGTH>7</LENGTH></item></TPOOL>")},
	})
}

func TestVersionedRules(t *testing.T) {
	descriptions := func(rows ...string) linttest.Files {
		return class(dictionaryTable("DESCRIPTIONS_SUB", "SEOSUBCOTX", rows...))
	}
	const a, b = "CMPNAME=RUN,SCONAME=A,LANGU=E,DESCRIPT=z", "CMPNAME=RUN,SCONAME=B,LANGU=E,DESCRIPT=y"
	blocks := func(first, second string) linttest.Files {
		return linttest.Files{"src/zif_a.intf.abap": interfaceSource, "src/zif_a.intf.xml": linttest.XML("INTF", dictionaryRecord("VSEOINTERF", interfaceHeader)+first+second)}
	}
	texts, lines := dictionaryTable("DESCRIPTIONS", "SEOCOMPOTX", "CMPNAME=A,LANGU=E"), dictionaryTable("LINES", "TLINE", "TDLINE=x")
	before, since := rules.Options{AbapGitVersion: "1.116.9"}, rules.Options{AbapGitVersion: "1.117.0"}
	runCases(t, []ruleCase{
		{name: "cleared later", files: descriptions("CLSNAME=ZCL_A," + a), options: before, want: finds("xml-cleared-field notice none"), mention: "since 1.117.0"},
		{name: "cleared", files: descriptions("CLSNAME=ZCL_A," + a), options: since, want: finds("xml-cleared-field warning safe"), fixed: descriptions(a)},
		{name: "sorted later", files: descriptions(b, a), options: before, want: finds("xml-row-order notice none")},
		{name: "sorted", files: descriptions(b, a), options: since, want: finds("xml-row-order warning safe"), fixed: descriptions(a, b)},
		{name: "moved later", files: blocks(lines, texts), options: before, want: finds("xml-field-order notice none")},
		{name: "moved", files: blocks(lines, texts), options: since, want: finds("xml-field-order warning safe"), fixed: blocks(texts, lines)},
	})
}

func TestXMLFields(t *testing.T) {
	overlay := filepath.Join(t.TempDir(), "team.txt")
	if err := os.WriteFile(overlay, []byte("version 1\nat CLAS/VSEOCLASS\n  order STATE FUTURE FIXPT\n  order DESCRIPT LANGU\nat CLAS\n  order EARLIER VSEOCLASS\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	team := rules.Options{Catalogues: []string{overlay}}
	const sound, future = "<FIXPT>X</FIXPT><UNICODE>X</UNICODE>", "<FUTURE>1</FUTURE>"
	runCases(t, []ruleCase{
		{name: "invented", files: classWith("DESCRIPT>", "DDTEXT>"), want: finds("xml-unknown-field error unsafe"), mention: "called DESCRIPT", unsafelyFixed: class()},
		{name: "lower case", files: classWith("STATE>", "state>"), want: finds("xml-unknown-field error unsafe"), unsafelyFixed: class()},
		{name: "twice", files: classWith(sound, sound+"<UNICODE>X</UNICODE>"), want: finds("xml-unknown-field warning none"), mention: "twice"},
		{name: "typo", files: classWith("DESCRIPT>", "DESKRIPT>"), want: finds("xml-unknown-field error unsafe"), mention: "called DESCRIPT", unsafelyFixed: class()},
		{name: "an unknown field keeps its place", files: classWith(sound, "<UNICODE>X</UNICODE>"+future+"<FIXPT>X</FIXPT>"),
			want: finds("xml-unknown-field warning unsafe", "xml-field-order warning safe"), fixed: classWith("<UNICODE>", future+"<UNICODE>"), unsafelyFixed: class()},
		{name: "an overlay adds a field", files: classWith(sound, sound+future), options: team, want: finds("xml-field-order warning safe"), fixed: classWith(sound, future+sound)},
		{name: "an old file stays old under it", files: classWith("<LANGU>", "<VERSION>1</VERSION><LANGU>"), options: team, want: finds("xml-cleared-field notice none")},
		{name: "and unorders a pair that it contradicts", files: edited(classWith("<LANGU>E</LANGU>", ""), classXML, "<STATE>", "<LANGU>E</LANGU>\n    <STATE>"), options: team},
	})
}

func TestMisshapenXML(t *testing.T) {
	change := func(old, replacement string) linttest.Files { return edited(class(), classXML, old, replacement) }
	twoLines := strings.ReplaceAll(change(" &amp; ", "\n")[classXML], "\n", "\r\n")
	_, undeclared, _ := strings.Cut(twoLines, "\n")
	transported := linttest.Files{"src/package.devc.xml": linttest.XML("DEVC", dictionaryRecord("DEVC", "CTEXT=Package,PDEVCLASS=ZDEV"))}
	runCases(t, []ruleCase{
		{name: "markup in a text is never touched", files: change("Ä", "Turns <br/> into <p/><b/> tags"), want: finds("xml-layout error none"), mention: "&lt;"},
		{name: "elements for a value", files: classWith("<FIXPT>X", "<FIXPT><A>X</A>"), want: finds("xml-value error none")},
		{name: "attribute on a field", files: change("<FIXPT>", `<FIXPT xml:space="preserve">`), want: finds("xml-unknown-field warning none"), mention: "attribute"},
		{name: "element outside the data", files: change("</abapGit>", " <FOO>1</FOO>\n</abapGit>"), want: finds("xml-envelope error none")},
		{name: "comment before the data", files: change(" <asx:abap", " <!-- x -->\n <asx:abap"), want: finds("xml-layout error unsafe"), unsafelyFixed: class()},
		{name: "main block without a value", files: edited(nil, "src/package.devc.xml", "Package", ""), want: finds("xml-envelope warning unsafe", "xml-initial-value warning safe"),
			fixed: edited(nil, "src/package.devc.xml", "   <DEVC>\n    <CTEXT>Package</CTEXT>\n   </DEVC>\n", ""), unsafelyFixed: linttest.Files{}},
		{name: "descriptor without a value", files: descriptor("<MASTER_LANGUAGE/><FOLDER_LOGIC/>"), want: finds("xml-envelope error none", "package notice none")},
		{name: "a new declaration does not settle the line ends", files: with(class(), classXML, bom+undeclared), want: finds("xml-envelope warning safe", "eol warning unsafe"),
			fixed: with(class(), classXML, twoLines), unsafelyFixed: change(" &amp; ", "\n")},
		{name: "a cleared field that a pull reads", files: transported, want: finds("xml-cleared-field warning unsafe"), unsafelyFixed: linttest.Files{}},
	})
}
