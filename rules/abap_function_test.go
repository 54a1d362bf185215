package rules_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

const groupXML, groupMain, moduleSource = "src/zg.fugr.xml", "src/zg.fugr.saplzg.abap", "src/zg.fugr.z_run.abap"

func includeMetadata(fields string) string {
	return mustReplace(linttest.XML("FUGR", dictionaryRecord("PROGDIR", fields)), ` serializer="LCL_OBJECT_FUGR" serializer_version="v1.0.0"`, "")
}

// functionGroup returns a sound group with one module: its row of FUNCTIONS, its name and its body.
func functionGroup(row, name, body string) linttest.Files {
	return linttest.Files{
		groupXML:                  linttest.XML("FUGR", "<AREAT>ZG</AREAT><INCLUDES><SOBJ_NAME>LZGTOP</SOBJ_NAME><SOBJ_NAME>SAPLZG</SOBJ_NAME></INCLUDES><FUNCTIONS><item>"+row+"</item></FUNCTIONS>"),
		"src/zg.fugr.lzgtop.xml":  includeMetadata("NAME=LZGTOP,DBAPL=S,DBNA=D$,SUBC=I,APPL=S,FIXPT=X,LDBNAME=D$S,UCCHECK=X"),
		"src/zg.fugr.saplzg.xml":  includeMetadata("NAME=SAPLZG,DBAPL=S,DBNA=D$,SUBC=F,APPL=S,RLOAD=E,FIXPT=X,LDBNAME=D$S,UCCHECK=X"),
		"src/zg.fugr.lzgtop.abap": "FUNCTION-POOL zg.\n",
		groupMain:                 "INCLUDE lzgtop.\nINCLUDE lzguxx.\n",

		"src/zg.fugr." + strings.ReplaceAll(name, "/", "#") + ".abap": "FUNCTION " + name + ".\n" + body + "ENDFUNCTION.\n",
	}
}

func groupRunning(fields, body string) linttest.Files {
	return functionGroup("<FUNCNAME>Z_RUN</FUNCNAME>"+fields, "z_run", body)
}

func TestFunctionGroup(t *testing.T) {
	sound, refused := groupRunning("", ""), finds("object-source error none")
	withForms := edited(sound, groupMain, "uxx.\n", "uxx.\nINCLUDE lzgf01.\n")
	generated := join(edited(sound, groupXML, "TOP</SOBJ_NAME>", "TOP</SOBJ_NAME>\n    <SOBJ_NAME>LZGUXX</SOBJ_NAME>"),
		linttest.Files{"src/zg.fugr.lzguxx.abap": "INCLUDE lzgu01.\n", "src/zg.fugr.lzguxx.xml": includeMetadata("NAME=LZGUXX,SUBC=I,UCCHECK=X")})
	twin := linttest.Files{}
	for path, text := range sound {
		rename := strings.NewReplacer("zg", "zh", "ZG", "ZH")
		twin[rename.Replace(path)] = rename.Replace(text)
	}
	runCases(t, []ruleCase{
		{name: "sound", files: sound},
		{name: "another module", files: edited(sound, moduleSource, "z_run", "z_walk"), want: refused, mention: "Z_WALK"},
		{name: "a body alone", files: with(sound, moduleSource, includeSource), want: refused, mention: "ENDFUNCTION"},
		{name: "no UXX", files: with(sound, groupMain, "INCLUDE lzgtop.\n"), want: refused, mention: "INCLUDE LZGUXX."},
		{name: "a module included directly", files: edited(sound, groupMain, "uxx", "u01")},
		{name: "a report", files: with(sound, groupMain, "REPORT saplzg.\n"), want: refused},
		{name: "no FUNCTION-POOL", files: with(sound, "src/zg.fugr.lzgtop.abap", includeSource), want: refused, mention: "FUNCTION-POOL zg."},
		{name: "no such include", files: typed(withForms, groupXML), want: finds("object-source error none", lacksBOM), fixed: withForms},
		{name: "which a system may leave out", files: withForms},
		{name: "a generated include", files: typed(generated, groupXML), want: finds(lacksBOM, "object-content error none"), fixed: generated},
		{name: "type of the main program", files: typed(edited(sound, "src/zg.fugr.saplzg.xml", "<SUBC>F", "<SUBC>I"), "src/zg.fugr.saplzg.xml"),
			want: finds(lacksBOM, "derived-field warning safe"), fixed: sound},
		{name: "a generator's type of the main program", files: edited(sound, "src/zg.fugr.saplzg.xml", "<SUBC>F", "<SUBC>1"), want: finds("derived-field notice none")},
		{name: "no type of the main program", files: edited(sound, "src/zg.fugr.saplzg.xml", "\n    <SUBC>F</SUBC>", ""), want: finds("derived-field warning safe"), fixed: sound},
		{name: "no main program", want: finds("object-content warning unsafe"), unsafelyFixed: sound,
			files: without(without(edited(sound, groupXML, "\n    <SOBJ_NAME>SAPLZG</SOBJ_NAME>", ""), groupMain), "src/zg.fugr.saplzg.xml")},
		{name: "one module in two groups", files: join(sound, twin), want: finds("object-reference error none", "object-reference error none"), mention: "the group ZH"},
	})
}

const (
	moduleComment = `*"----------------------------------------------------------------------
*"*"Local Interface:
*"  IMPORTING
*"     VALUE(IV_A) TYPE  STRING DEFAULT 'a'
*"     REFERENCE(IO_B) TYPE  REF TO ZCL_B
*"  EXPORTING
*"     VALUE(EV_C) LIKE  T000-MANDT
*"  TABLES
*"      T_D STRUCTURE  T000 OPTIONAL
*"  EXCEPTIONS
*"      FAILED
*"----------------------------------------------------------------------
`
	firstImport = "PARAMETER=IV_A,DEFAULT=&apos;a&apos;,OPTIONAL=X,TYP=STRING"
	otherImport = "PARAMETER=IO_B,REFERENCE=X,TYP=REF TO ZCL_B,REF_CLASS=X"
)

func TestFunctionParameters(t *testing.T) {
	const text = "<SHORT_TEXT>Z_RUN</SHORT_TEXT>"
	rest := dictionaryTable("EXPORT", "RSEXP", "PARAMETER=EV_C,DBFIELD=T000-MANDT") + dictionaryTable("TABLES", "RSTBL", "PARAMETER=T_D,DBSTRUCT=T000,OPTIONAL=X") +
		dictionaryTable("EXCEPTION", "RSEXC", "EXCEPTION=FAILED")
	parameters := text + dictionaryTable("IMPORT", "RSIMP", firstImport, otherImport) + rest
	documented := parameters + dictionaryTable("DOCUMENTATION", "RSFDO",
		"PARAMETER=IV_A,KIND=P", "PARAMETER=IO_B,KIND=P", "PARAMETER=EV_C,KIND=P", "PARAMETER=T_D,KIND=P", "PARAMETER=FAILED,KIND=X")
	sound := groupRunning(documented, moduleComment)
	lacksFirst := mustReplace(documented, dictionaryRecord("RSIMP", firstImport), "")
	const inline = "FUNCTION z_run\n  IMPORTING VALUE(iv_a) TYPE string DEFAULT 'a' io_b TYPE REF TO zcl_b\n  EXPORTING VALUE(ev_c) LIKE t000-mandt\n" +
		"  TABLES t_d STRUCTURE t000 OPTIONAL\n  EXCEPTIONS failed.\nENDFUNCTION.\n"
	lacksOther := groupRunning(mustReplace(documented, dictionaryRecord("RSIMP", otherImport), ""), moduleComment)
	renamed := groupRunning(strings.ReplaceAll(documented, "IV_A", "IV_NEW"), moduleComment)
	both := groupRunning(strings.NewReplacer(
		dictionaryRecord("RSIMP", firstImport), dictionaryRecord("RSIMP", firstImport)+dictionaryRecord("RSIMP", mustReplace(firstImport, "IV_A", "IV_NEW")),
		dictionaryRecord("RSFDO", "PARAMETER=IV_A,KIND=P"), dictionaryRecord("RSFDO", "PARAMETER=IV_A,KIND=P")+dictionaryRecord("RSFDO", "PARAMETER=IV_NEW,KIND=P"),
	).Replace(documented), moduleComment)
	const use = "WRITE iv_a.\n"
	runCases(t, []ruleCase{
		{name: "sound", files: sound},
		{name: "none in the XML", files: typed(groupRunning(text, moduleComment), groupXML), want: finds(lacksBOM, "object-source error safe"), mention: "IV_A under IMPORTING", fixed: sound},
		{name: "one is missing", files: typed(groupRunning(lacksFirst, moduleComment), groupXML), want: finds(lacksBOM, "object-source error safe"), fixed: sound},
		{name: "renamed in the XML alone", files: typed(renamed, groupXML), want: finds(lacksBOM, "object-source error unsafe"), fixed: renamed, unsafelyFixed: both},
		{name: "an input that no code reads", files: typed(lacksOther, groupXML), want: finds(lacksBOM, "object-source error unsafe"), fixed: lacksOther, unsafelyFixed: sound},
		{name: "a system's stale comment", files: groupRunning(lacksFirst, moduleComment)},
		{name: "on which the code relies", files: groupRunning(lacksFirst, moduleComment+use), want: finds("object-source error unsafe"), unsafelyFixed: groupRunning(documented, moduleComment+use)},
		{name: "no comment", files: groupRunning(documented, "")},
		{name: "no documentation", files: typed(groupRunning(parameters, moduleComment), groupXML), want: finds(lacksBOM, "derived-field warning safe"), fixed: sound},
		{name: "twice", files: groupRunning(dictionaryTable("IMPORT", "RSIMP", firstImport, firstImport), ""), want: finds("object-content error none")},
		{name: "a declaration for a type", files: groupRunning(dictionaryTable("IMPORT", "RSIMP", "PARAMETER=A,TYP=C LENGTH 3"), ""), want: finds("object-content error none")},
		{name: "as an editor shows it", files: with(typed(sound, groupXML), moduleSource, inline), want: finds(lacksBOM, "object-source error unsafe"),
			fixed: with(sound, moduleSource, inline), unsafelyFixed: sound},
		{name: "all from the source", files: linttest.Files{moduleSource: inline}, want: finds("missing-file error unsafe"), unsafelyFixed: sound},
	})
}

func TestRemoteFunctions(t *testing.T) {
	module := func(kind, table, row, fields string) linttest.Files {
		return groupRunning(kind+dictionaryTable(table, row, "PARAMETER=A"+fields)+dictionaryTable("DOCUMENTATION", "RSFDO", "PARAMETER=A,KIND=P"), "")
	}
	remote := func(fields string) linttest.Files {
		return module("<REMOTE_CALL>R</REMOTE_CALL>", "IMPORT", "RSIMP", fields)
	}
	refused := finds("object-content error none")
	returning, flagged := module("<UPDATE_TASK>1</UPDATE_TASK>", "EXPORT", "RSEXP", ",TYP=I"), edited(remote(",TYP=I"), groupXML, "CALL>R", "CALL>X")
	runCases(t, []ruleCase{
		{name: "sound", files: remote(",TYP=STRING")},
		{name: "not remote", files: module("", "IMPORT", "RSIMP", ",REFERENCE=X,TYP=ABAP_BOOL")},
		{name: "ABAP_BOOL", files: remote(",TYP=ABAP_BOOL"), want: refused, mention: "ABAP_BOOLEAN"},
		{name: "generic", files: remote(",TYP=STANDARD TABLE"), want: refused},
		{name: "an object", files: remote(",TYP=REF TO ZCL_B,REF_CLASS=X"), want: refused},
		{name: "by reference", files: remote(",REFERENCE=X,TYP=I"), want: finds("object-content error unsafe"), unsafelyFixed: remote(",TYP=I")},
		{name: "no type", files: typed(remote(""), groupXML), want: finds(lacksBOM, refused[0]), fixed: remote("")},
		{name: "X for R", files: typed(flagged, groupXML), want: finds(lacksBOM, "object-content error unsafe"), fixed: flagged, unsafelyFixed: remote(",TYP=I")},
		{name: "an update that returns", files: typed(returning, groupXML), want: finds(lacksBOM, refused[0]), fixed: returning},
	})
}
