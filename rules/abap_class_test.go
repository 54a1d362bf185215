package rules_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

// typed returns files as they come from a hand that leaves out the byte order mark.
func typed(files linttest.Files, path string) linttest.Files { return edited(files, path, bom, "") }

const lacksBOM = "bom warning safe"

func classDefinedAs(files linttest.Files, additions string) linttest.Files {
	return edited(files, classSource, "DEFINITION PUBLIC.", "DEFINITION PUBLIC "+additions+".")
}

func TestGlobalSource(t *testing.T) {
	refused := finds("object-source error none")
	change := func(old, replacement string) linttest.Files { return edited(class(), classSource, old, replacement) }
	withLocals := func(files linttest.Files, text string) linttest.Files {
		return with(files, "src/zcl_a.clas.locals_imp.abap", text)
	}
	flagged := classWith("<FIXPT>", "<CLSCCINCL>X</CLSCCINCL><FIXPT>")
	runCases(t, []ruleCase{
		{name: "another name", files: change("zcl_a", "zcl_b"), want: refused, mention: "defines ZCL_B"},
		{name: "another name below", files: change("zcl_a IMP", "zcl_b IMP"), want: refused, mention: "has ZCL_B too"},
		{name: "not public", files: change(" PUBLIC.", " CREATE PUBLIC."), want: refused, mention: "lacks the addition PUBLIC"},
		{name: "a local class first", files: with(class(), classSource, "CLASS lcl DEFINITION.\nENDCLASS.\n"+source), want: refused, mention: "locals_imp"},
		{name: "a test class last", files: with(class(), classSource, source+"CLASS ltc DEFINITION FOR TESTING.\nENDCLASS.\n"), want: refused, mention: "testclasses"},
		{name: "types first", files: with(class(), classSource, "TYPES t TYPE i.\n"+source), want: refused, mention: "begins with TYPES"},
		{name: "no implementation", files: with(class(), classSource, "CLASS zcl_a DEFINITION PUBLIC.\nENDCLASS.\n"), want: refused, mention: "no implementation"},
		{name: "an interface", files: with(class(), classSource, interfaceSource), want: refused, mention: "zif_a.intf.abap"},
		{name: "a program", files: with(class(), classSource, "REPORT zrun.\n"), want: refused, mention: "zrun.prog.abap"},
		{name: "unknown source", files: with(class(), classSource, "xxxxx xxxxx\n")},
		{name: "an announcement", files: with(class(), classSource, "CLASS cl_b DEFINITION LOAD.\n"+source)},
		{name: "a public local class", files: withLocals(flagged, "CLASS lcl DEFINITION PUBLIC.\nENDCLASS.\n"), want: refused, mention: "local definitions only"},
		{name: "locals without their flag", files: withLocals(class(), includeSource), want: finds("object-source warning unsafe"), unsafelyFixed: withLocals(flagged, includeSource)},
		{name: "an editor's empty test include", want: finds("missing-file warning none"),
			files: with(classWith("</UNICODE>", "</UNICODE><WITH_UNIT_TESTS>X</WITH_UNIT_TESTS>"), "src/zcl_a.clas.testclasses.abap", "*\"* for tests\n")},
	})
}

func TestFixedPoint(t *testing.T) {
	const strict = "SELECT SINGLE a FROM t INTO @DATA(a).\n"
	plain, missing := classWith("<FIXPT>X</FIXPT>", ""), finds("object-source error unsafe")
	report := func(fields string) linttest.Files {
		return join(edited(program(""), "src/zrun.prog.xml", "</SUBC>", "</SUBC>"+fields), linttest.Files{
			"src/zrun.prog.abap":      "REPORT zrun.\nINCLUDE zrun_read.\n",
			"src/zrun_read.prog.abap": strict, "src/zrun_read.prog.xml": linttest.XML("PROG", dictionaryRecord("PROGDIR", "NAME=ZRUN_READ,SUBC=I,UCCHECK=X")),
		})
	}
	runCases(t, []ruleCase{
		{name: "a system's class without SQL", files: plain},
		{name: "a typed one", files: typed(plain, classXML), want: finds(lacksBOM, "object-content notice none"), fixed: plain},
		{name: "strict SQL", files: edited(plain, classSource, "* Gr", strict+"* Gr"), want: missing, mention: "@DATA(a)", unsafelyFixed: edited(class(), classSource, "* Gr", strict+"* Gr")},
		{name: "in a comment", files: edited(plain, classSource, "* Gr", "* "+strict+"* Gr")},
		{name: "in a report's include", files: report(""), want: missing, mention: "ZRUN_READ", unsafelyFixed: report("\n    <FIXPT>X</FIXPT>")},
	})
}

func TestDerivedFromTheDefinition(t *testing.T) {
	category := func(value, more string) linttest.Files {
		return classWith("<STATE>1</STATE><FIXPT>X</FIXPT><UNICODE>X</UNICODE>", "<CATEGORY>"+value+"</CATEGORY><STATE>1</STATE><FIXPT>X</FIXPT><UNICODE>X</UNICODE>"+more)
	}
	derives := func(name, additions string, others, want linttest.Files, fields int) ruleCase {
		c := ruleCase{name: name, files: join(others, classDefinedAs(typed(class(), classXML), additions)), want: finds(lacksBOM), fixed: join(others, classDefinedAs(want, additions))}
		for range fields {
			c.want = append(c.want, "derived-field warning safe")
		}
		return c
	}
	parent := func(superclass string) linttest.Files {
		return edited(namedClass("src/zcl_b", "ZCL_B"), "src/zcl_b.clas.abap", "PUBLIC.", "PUBLIC INHERITING FROM "+superclass+".")
	}
	exception := edited(parent("cx_no_check"), "src/zcl_b.clas.xml", "<STATE>", "<CATEGORY>40</CATEGORY>\n    <STATE>")
	runCases(t, []ruleCase{
		derives("exception", "INHERITING FROM cx_static_check", nil, category("40", ""), 1),
		derives("through a superclass", "INHERITING FROM zcl_b", exception, category("40", ""), 1),
		derives("an unknown superclass", "INHERITING FROM zcl_b", nil, class(), 0),
		derives("a circle", "INHERITING FROM zcl_b", parent("zcl_a"), class(), 0),
		derives("test", "FOR TESTING DURATION LONG RISK LEVEL DANGEROUS", nil, category("05", "<DURATION_TYPE>36</DURATION_TYPE><RISK_LEVEL>22</RISK_LEVEL>"), 3),
		derives("behavior", "FOR BEHAVIOR OF zr_a", nil, category("06", "<CLSDEFINT>ZR_A</CLSDEFINT>"), 2),
		derives("events", "FOR EVENTS OF zr_a", nil, category("07", "<CLSDEFINT>ZR_A</CLSDEFINT>"), 2),
		{name: "a wrong category", files: typed(category("40", ""), classXML), want: finds(lacksBOM, "derived-field warning safe"), fixed: class()},
		{name: "a tool's category", files: typed(category("10", ""), classXML), want: finds(lacksBOM), fixed: category("10", "")},
		{name: "a system's file stays", files: classDefinedAs(class(), "INHERITING FROM cx_static_check"), want: finds("derived-field notice none")},
		{name: "STATE", files: typed(classWith("<STATE>1</STATE>", ""), classXML), want: finds(lacksBOM, "derived-field warning safe"), fixed: class()},
	})
}

func TestRepeatedDescriptions(t *testing.T) {
	const row = "CMPNAME=RUN,LANGU=E,DESCRIPT=Run"
	rows := func(rows ...string) linttest.Files {
		return class(dictionaryTable("DESCRIPTIONS", "SEOCOMPOTX", rows...))
	}
	runCases(t, []ruleCase{
		{name: "two languages", files: rows("CMPNAME=RUN,LANGU=D,DESCRIPT=Lauf", row)},
		{name: "the same text", files: rows(row, row), want: finds("object-content error safe"), mention: "RUN E", fixed: rows(row)},
		{name: "another text", files: rows(row, row+"s"), want: finds("object-content error unsafe"), unsafelyFixed: rows(row)},
	})
}

func TestMetadataFromABAP(t *testing.T) {
	creates := func(name string, given, created linttest.Files) ruleCase {
		return ruleCase{name: name, files: given, want: finds("missing-file error unsafe"), unsafelyFixed: join(given, created)}
	}
	programFrom := func(name, text, fields string) ruleCase {
		stem := "src/" + strings.ToLower(name) + ".prog."
		return creates(name, linttest.Files{stem + "abap": text}, linttest.Files{stem + "xml": linttest.XML("PROG",
			dictionaryRecord("PROGDIR", "NAME="+name+","+fields+",UCCHECK=X")+dictionaryTable("TPOOL", "item", "ID=R,ENTRY="+name+",LENGTH=8"))})
	}
	const shortText = `"! <p class="shorttext synchronized">A &amp; B</p>` + "\n"
	runCases(t, []ruleCase{
		creates("class with tests", classDefinedAs(linttest.Files{classSource: shortText + source, "src/zcl_a.clas.testclasses.abap": includeSource}, "INHERITING FROM cx_no_check"),
			linttest.Files{classXML: linttest.XML("CLAS", dictionaryRecord("VSEOCLASS", "CLSNAME=ZCL_A,LANGU=E,DESCRIPT=A &amp; B,CATEGORY=40,STATE=1,CLSCCINCL=X,FIXPT=X,UNICODE=X,WITH_UNIT_TESTS=X"))}),
		creates("interface", linttest.Files{"src/zif_a.intf.abap": interfaceSource},
			linttest.Files{"src/zif_a.intf.xml": linttest.XML("INTF", dictionaryRecord("VSEOINTERF", "CLSNAME=ZIF_A,LANGU=E,DESCRIPT=ZIF_A,EXPOSURE=2,STATE=1,UNICODE=X"))}),
		programFrom("ZRUN_ALL", "REPORT zrun_all.\n", "SUBC=1,RLOAD=E,FIXPT=X"),
		programFrom("ZRUN_TOP", "REPORT zrun.\n", "SUBC=I,RLOAD=E"),
		programFrom("ZRUN_F01", "FORM a.\nENDFORM.\n", "SUBC=I,RLOAD=E"),
		programFrom("ZRUN_F02", "* Empty\n", "SUBC=I,RLOAD=E"),
		programFrom("SAPMZRUN", "INCLUDE mzruntop.\n", "SUBC=M,RLOAD=E,FIXPT=X"),
		{name: "unknown source", files: linttest.Files{classSource: "xxxx\n"}, want: finds("missing-file error none")},
	})
}
