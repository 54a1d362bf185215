package rules_test

import (
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/sap/catalog"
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

// Early clients spell out a record that the object does not have.
func TestInitialTechnicalSettings(t *testing.T) {
	spelledOut := func(name, fields string) string {
		record := catalog.New().Record("TABL/" + name)
		names := slices.SortedFunc(slices.Values(record.FieldNames()), func(a, b string) int { return record.Field(a).Rank() - record.Field(b).Rank() })
		var content strings.Builder
		for _, field := range names {
			if _, rest, given := strings.Cut(","+fields, ","+field+"="); given {
				value, _, _ := strings.Cut(rest, ",")
				content.WriteString("<" + field + ">" + value + "</" + field + ">")
			} else if record.Field(field).Rank() >= 0 && field != "ABAP_LANGUAGE_VERSION" {
				content.WriteString("<" + field + "/>")
			}
		}
		return "<" + name + ">" + content.String() + "</" + name + ">"
	}
	table := func(header, settings string) linttest.Files {
		return linttest.Files{"src/zbin.tabl.xml": linttest.XML("TABL",
			spelledOut("DD02V", "TABNAME=ZBIN,DDLANGUAGE=E,"+header)+spelledOut("DD09L", "AS4VERS=0000,"+settings)+
				dictionaryTable("DD03P_TABLE", "DD03P", "TABNAME=ZBIN,FIELDNAME=ID,POSITION=0001,KEYFLAG=X,ROLLNAME=ZBIN_ID,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E"))}
	}
	const structure, stored = "TABCLASS=INTTAB", "TABCLASS=TRANSP,CONTFLAG=A"
	for name, c := range map[string]struct {
		files linttest.Files
		want  []string
	}{
		"a structure":               {table(structure, ""), nil},
		"a structure with settings": {table(structure, "TABART=APPL0"), finds("ddic-table warning unsafe")},
		"a table":                   {table(stored, ""), finds("ddic-table notice none")},
	} {
		files := linttest.Project(c.files)
		result, _ := linttest.Run(t, files, lint.Options{Rules: allRules(t, rules.Options{})})
		got := slices.DeleteFunc(linttest.Brief(result.Findings), func(brief string) bool { return !strings.HasPrefix(brief, "ddic-table") })
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
		expectFix(t, files, files, rules.Options{}, lint.SafeFix)
	}
}

func TestSystemsThatAreNotUnicode(t *testing.T) {
	project := func(old bool, further linttest.Files) linttest.Files {
		files := linttest.Project(join(structureOfEra("ZA", old), structureOfEra("ZB", old), structureOfEra("ZC", old)))
		return join(bomless(files), further)
	}
	edited := everywhere(bomless(join(structureOfEra("ZB", true), structureOfEra("ZD", true))), "   <DD02V>", "<DD02V>")
	for name, c := range map[string]struct {
		files   linttest.Files
		version string
		kept    bool
	}{
		"an old client":           {project(true, nil), "", true},
		"beside edited files":     {project(true, edited), "", true},
		"beside new files":        {project(true, join(structureOfEra("ZD", false), structureOfEra("ZE", false))), "", true},
		"a named version":         {project(true, nil), "1.119.0", false},
		"a generator":             {project(false, nil), "", false},
		"a descriptor with a BOM": {project(true, linttest.Project(nil)), "", false},
		"old files with a BOM":    {project(true, join(structureOfEra("ZD", true), structureOfEra("ZE", true))), "", false},
	} {
		for _, level := range []lint.Safety{lint.SafeFix, lint.UnsafeFix} {
			const path = "src/za.tabl.xml"
			options := lint.Options{Rules: allRules(t, rules.Options{AbapGitVersion: c.version}), Fix: level}
			_, fixed := linttest.Run(t, c.files, options)
			if kept := c.kept && level == lint.SafeFix; (fixed[path] == c.files[path]) != kept || strings.HasPrefix(fixed[path], bom) == kept {
				t.Errorf("%s: %s fixes left\n%q", name, level, fixed[path])
			}
			if again, _ := linttest.Run(t, fixed, options); again.Fixed > 0 {
				t.Errorf("%s: a second run of %s fixes does more", name, level)
			}
		}
	}
}

func TestTextInTechnicalSettingsStays(t *testing.T) {
	const path = "src/zbin.tabl.xml"
	for _, settings := range []string{"APPL1<TABKAT/>", `<TABART value="APPL1"/>`} {
		files := linttest.Project(linttest.Files{path: linttest.XML("TABL",
			dictionaryRecord("DD02V", "TABNAME=ZBIN,DDLANGUAGE=E,TABCLASS=TRANSP,DDTEXT=Bins,CONTFLAG=A")+"<DD09L><BUFALLOW/></DD09L>"+
				dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=ID,KEYFLAG=X,ROLLNAME=ZBIN_ID,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E"))})
		files = edited(files, path, "<BUFALLOW/>", settings)
		if _, fixed := linttest.Run(t, files, lint.Options{Rules: allRules(t, rules.Options{}), Fix: lint.SafeFix}); !strings.Contains(fixed[path], "APPL1") {
			t.Errorf("%s became\n%s", settings, fixed[path])
		}
	}
}

func TestProgramWithoutAType(t *testing.T) {
	files := with(edited(program(""), programXML, "\n    <SUBC>1</SUBC>", ""), programSource, "DATA a TYPE i.\n")
	for version, want := range map[string]lint.Severity{"": lint.Notice, "latest": lint.Error} {
		result, _ := linttest.Run(t, linttest.Project(files), lint.Options{Rules: allRules(t, rules.Options{AbapGitVersion: version})})
		if len(result.Findings) != 1 || result.Findings[0].Severity != want {
			t.Errorf("version %q: got %q, want one %s", version, linttest.Brief(result.Findings), want)
		}
	}
}

// A real row may lack a field that all known ones have, and have one that none of them has.
func TestNewFieldInAnIncompleteRow(t *testing.T) {
	const incomplete, whole = "TABNAME=ZA,POSITION=0002,ROLLNAME=ZELSEWHERE,ADMINFIELD=0,COMPTYPE=E,NOVELTY=B", "<COMPTYPE>E</COMPTYPE>"
	row := linttest.XML("TABL", dictionaryTable("DD03P_TABLE", "DD03P", incomplete))
	row = row[strings.Index(row, "    <DD03P>"):strings.Index(row, "   </DD03P_TABLE>")]
	lone := edited(structureOfEra("ZA", true), "src/za.tabl.xml", "   </DD03P_TABLE>", row+"   </DD03P_TABLE>")
	inBoth := edited(lone, "src/za.tabl.xml", whole, whole+"\n     <NOVELTY>A</NOVELTY>")
	for want, files := range map[string]linttest.Files{"xml-unknown-field error none": lone, "xml-unknown-field notice none": inBoth} {
		files = linttest.Project(files)
		result, _ := linttest.Run(t, files, lint.Options{Rules: allRules(t, rules.Options{})})
		got := slices.DeleteFunc(linttest.Brief(result.Findings), func(brief string) bool { return !strings.HasPrefix(brief, "xml-unknown-field") })
		if !slices.Equal(got, []string{want}) {
			t.Errorf("got %q, want %s", got, want)
		}
		expectFix(t, files, files, rules.Options{}, lint.SafeFix)
	}
}
