package rules_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// structureOfEra returns a structure as clients wrote it before 1.106.0, or since.
func structureOfEra(name string, old bool) linttest.Files {
	row := "FIELDNAME=A,ROLLNAME=ZELSEWHERE,ADMINFIELD=0,COMPTYPE=E"
	if old {
		row = "TABNAME=" + name + ",FIELDNAME=A,POSITION=0001,ROLLNAME=ZELSEWHERE,ADMINFIELD=0,COMPTYPE=E"
	}
	header := dictionaryRecord("DD02V", "TABNAME="+name+",DDLANGUAGE=E,TABCLASS=INTTAB,DDTEXT=Row,EXCLASS=1")
	return linttest.Files{"src/" + strings.ToLower(name) + ".tabl.xml": linttest.XML("TABL", header+dictionaryTable("DD03P_TABLE", "DD03P", row))}
}

func everywhere(files linttest.Files, old, replacement string) linttest.Files {
	changed := linttest.Files{}
	for path, text := range files {
		changed[path] = strings.ReplaceAll(text, old, replacement)
	}
	return changed
}

func bomless(files linttest.Files) linttest.Files { return everywhere(files, bom, "") }

const (
	olderNotice    = "xml-cleared-field notice none"
	clearedWarning = "xml-cleared-field warning safe"
	bomWarning     = "bom warning safe"
)

func TestTwoKindsOfFile(t *testing.T) {
	old, current := structureOfEra("ZA", true), structureOfEra("ZA", false)
	oldNeighbour, newNeighbours := structureOfEra("ZB", true), join(structureOfEra("ZC", false), structureOfEra("ZD", false))
	oldClass := classWith("<LANGU>", "<VERSION>1</VERSION><LANGU>")
	runCases(t, []ruleCase{
		{name: "an old client's file stays", files: old, want: finds(olderNotice), mention: "--abapgit-version latest"},
		{name: "auto is the default", files: old, options: rules.Options{AbapGitVersion: "auto"}, want: finds(olderNotice)},
		{name: "also among newer files", files: join(old, newNeighbours), want: finds(olderNotice)},
		{name: "a version upgrades it", files: old, options: rules.Options{AbapGitVersion: "1.106.0"}, want: finds(clearedWarning), fixed: current},
		{name: "a typed file follows the latest", files: bomless(old), want: finds(bomWarning, clearedWarning), fixed: current},
		{name: "typed files are no witnesses", files: bomless(join(old, oldNeighbour)), want: finds(bomWarning, clearedWarning, bomWarning, clearedWarning),
			fixed: join(current, structureOfEra("ZB", false))},
		{name: "it keeps what its neighbours have", files: join(bomless(old), oldNeighbour), want: finds(bomWarning, olderNotice, olderNotice), fixed: join(old, oldNeighbour)},
		{name: "a neighbour of another type counts", files: join(bomless(old), oldClass), want: finds(bomWarning, olderNotice, olderNotice), fixed: join(old, oldClass)},
		{name: "a stale neighbour is outvoted", files: join(bomless(old), oldNeighbour, newNeighbours), want: finds(bomWarning, clearedWarning, olderNotice),
			fixed: join(current, oldNeighbour, newNeighbours)},
		{name: "TABNAME without POSITION is no release", files: everywhere(old, "     <POSITION>0001</POSITION>\n", ""), want: finds(clearedWarning), fixed: current},
		{name: "nor is EXPOSURE without VERSION", files: classWith("<STATE>", "<EXPOSURE>2</EXPOSURE><STATE>"), want: finds(clearedWarning), fixed: class()},
		{name: "nor an author", files: classWith("<FIXPT>", "<AUTHOR>ME</AUTHOR><FIXPT>"), want: finds(clearedWarning), fixed: class()},
		{name: "wrong padding shows a person", files: everywhere(old, "0001", "1"), want: finds(clearedWarning, "xml-value warning safe"), fixed: current},
	})
}

// The evidence is in the files' content alone.
func TestEvidenceIsIndependent(t *testing.T) {
	const path = "src/za.tabl.xml"
	files := linttest.Project(join(bomless(structureOfEra("ZA", true)), structureOfEra("ZB", true)))
	severities := func(files linttest.Files, options lint.Options) (found []lint.Severity) {
		options.Rules = slices.DeleteFunc(allRules(t, rules.Options{}), func(r *lint.Rule) bool { return !r.Gate && r.ID != "xml-cleared-field" })
		result, _ := linttest.Run(t, files, options)
		for _, f := range result.Findings {
			if f.Path == path {
				found = append(found, f.Severity)
			}
		}
		return found
	}
	noBOM := func(string) lint.Settings { return lint.Settings{Policy: lint.Policy{BOM: lint.Either}} }
	for name, got := range map[string][]lint.Severity{
		"one path":               severities(files, lint.Options{Selected: func(other string) bool { return other == path }}),
		"a CRLF checkout":        severities(everywhere(files, "\n", "\r\n"), lint.Options{}),
		"a system without a BOM": severities(bomless(files), lint.Options{Settings: noBOM}),
	} {
		if !slices.Equal(got, []lint.Severity{lint.Notice}) {
			t.Errorf("%s: got %v, want one notice", name, got)
		}
	}
}

func TestFirstClients(t *testing.T) {
	const initialNotice, initialWarning = "xml-initial-value notice none", "xml-initial-value warning safe"
	versioned := func(files linttest.Files) linttest.Files {
		return edited(files, classXML, "    <LANGU>", "    <VERSION>1</VERSION>\n    <LANGU>")
	}
	complete := linttest.Files{
		"src/zrun.prog.abap": "REPORT zrun.",
		"src/zrun.prog.xml": linttest.XML("PROG", "<PROGDIR><NAME>ZRUN</NAME><STATE>A</STATE><SQLX/><EDTX/><DBAPL/><DBNA/><CLAS/><TYPE/><OCCURS/>"+
			"<SUBC>1</SUBC><APPL/><SECU/><CNAM/><CDAT>0000-00-00</CDAT><UNAM/><VERN/><FIXPT>X</FIXPT><UCCHECK>X</UCCHECK></PROGDIR><DYNPROS/>"),
	}
	renamedRows := edited(program("<TPOOL><TEXTPOOL><ID>R</ID><ENTRY>Run</ENTRY><LENGTH>3</LENGTH></TEXTPOOL></TPOOL>"),
		"src/zrun.prog.xml", "    <SUBC>", "    <STATE>A</STATE>\n    <SUBC>")
	runCases(t, []ruleCase{
		{name: "an empty table of 2017", files: versioned(class("<TPOOL/>")), want: finds(olderNotice, initialNotice)},
		{name: "a version of that time keeps it", files: versioned(class("<TPOOL/>")), options: rules.Options{AbapGitVersion: "1.36.0"}, want: finds(olderNotice, initialNotice)},
		{name: "a later one removes it", files: versioned(class("<TPOOL/>")), options: rules.Options{AbapGitVersion: "1.37.0"},
			want: finds(olderNotice, initialWarning), fixed: versioned(class())},
		{name: "in a class of today it is typed", files: class("<TPOOL/>"), want: finds(initialWarning), fixed: class()},
		{name: "every field, and source without a last line end", files: complete, want: finds("final-newline notice none", olderNotice, initialNotice)},
		{name: "source beside the format of 2015", want: finds("final-newline notice none", "xml-envelope error none"), files: linttest.Files{
			"src/zpool.type.abap": "TYPE-POOL zpool.", "src/zpool.type.xml": bom + "<abapGit version=\"v0.2-alpha\">\n <DDTEXT>Pool</DDTEXT>\n</abapGit>\n"}},
		{name: "one empty field is typed", files: versioned(classWith("<FIXPT>", "<REMOTE/><FIXPT>")), want: finds(clearedWarning, initialWarning), fixed: class()},
		{name: "rows of another type", files: renamedRows, want: finds(olderNotice, "xml-unknown-field notice none")},
		{name: "an empty list of ignored files", files: settings("/src/", "PREFIX", "<IGNORE/>"), want: finds(initialNotice)},
	})

	lone := linttest.Files{"zcl_a.clas.xml": versioned(class("<TPOOL/>"))[classXML]}
	if _, fixed := linttest.Run(t, lone, lint.Options{Rules: allRules(t, rules.Options{}), Fix: lint.SafeFix}); fixed["zcl_a.clas.xml"] != versioned(class())[classXML] {
		t.Errorf("a file in no repository became %q", fixed)
	}
}

func TestCloudClient(t *testing.T) {
	latest := rules.Options{AbapGitVersion: "latest"}
	root := func(more string) linttest.Files {
		return linttest.Files{"src/package.devc.xml": linttest.XML("DEVC", dictionaryRecord("DEVC", "CTEXT=Package"+more))}
	}
	cloudRoot := root(",LANGUAGE=E,MASTERLANG=E")
	app := linttest.Files{"src/zapp_ext.sia6.xml": linttest.XML("SIA6", "<SIA6><FUTURE>X</FUTURE></SIA6>")}
	domain := func(more string) linttest.Files {
		return linttest.Files{"src/zstate.doma.xml": linttest.XML("DOMA",
			dictionaryRecord("DD01V", "DOMNAME=ZSTATE,DDLANGUAGE=E,DATATYPE=CHAR,LENG=000001,OUTPUTLEN=000001,VALEXI=X,DDTEXT=State,DOMMASTER=E")+
				dictionaryTable("DD07V_TAB", "DD07V", more+"VALPOS=0001,DDLANGUAGE=E,DOMVALUE_L=A,DDTEXT=Open"))}
	}
	named := domain("DOMNAME=ZSTATE,")
	const newName = "xml-unknown-field notice none"
	runCases(t, []ruleCase{
		{name: "its package is no older client's", files: cloudRoot},
		{name: "its class mixes two releases", options: latest, files: join(cloudRoot, class(
			dictionaryTable("DESCRIPTIONS", "SEOCOMPOTX", "CLSNAME=ZCL_A,CMPNAME=RUN,LANGU=E,DESCRIPT=Run"),
			dictionaryTable("DESCRIPTIONS_SUB", "SEOSUBCOTX", "CMPNAME=RUN,SCONAME=A,LANGU=E,DESCRIPT=A"), "<FUTURE><A>X</A></FUTURE>")), want: finds(newName)},
		{name: "nor under latest", files: join(cloudRoot, named), options: latest},
		{name: "a number means abapGit", files: cloudRoot, options: rules.Options{AbapGitVersion: "1.134.0"}, want: finds(clearedWarning), fixed: root("")},
		{name: "its own types show it", files: join(app, bomless(named)), want: finds(newName, bomWarning), fixed: join(app, named)},
		{name: "a domain that it never writes denies it", files: join(cloudRoot, domain("")), options: latest, want: finds(clearedWarning), fixed: join(root(""), domain(""))},
	})
}

// What is known of a rare type comes from a few files, and gives way to one that looks system-written.
func TestThinEvidence(t *testing.T) {
	file := func(objectType, body string) linttest.Files {
		return linttest.Files{"src/zrare." + strings.ToLower(objectType) + ".xml": linttest.XML(objectType, body)}
	}
	const ordered, swapped = "<TPARA><PARAMID>ZRARE</PARAMID></TPARA>", "<TPARAT><PARAMID>ZRARE</PARAMID></TPARAT>"
	const project, texts = "<_-IWBEP_-I_SBD_PR><A>1</A></_-IWBEP_-I_SBD_PR>", "<_-IWBEP_-I_SBD_PRT><A>1</A></_-IWBEP_-I_SBD_PRT>"
	const orderNotice = "xml-field-order notice none"
	runCases(t, []ruleCase{
		{name: "order", files: file("PARA", swapped+ordered), want: finds(orderNotice)},
		{name: "under any version", files: file("PARA", swapped+ordered), options: rules.Options{AbapGitVersion: "latest"}, want: finds(orderNotice)},
		{name: "and without its BOM", files: bomless(file("PARA", swapped+ordered)), want: finds(bomWarning, orderNotice), fixed: file("PARA", swapped+ordered)},
		{name: "but not in another layout", files: everywhere(file("PARA", swapped+ordered), "\n    <", "\n<"),
			want: finds("xml-layout warning safe", "xml-field-order warning safe"), fixed: file("PARA", ordered+swapped)},
		{name: "an empty field", files: file("PARA", "<TPARA><PARAMID>ZRARE</PARAMID><PARTEXT/></TPARA>"), want: finds("xml-initial-value notice none")},
	})
	twice := linttest.Project(file("IWPR", project+texts+project))
	result, fixed := linttest.Run(t, twice, lint.Options{Rules: allRules(t, rules.Options{}), Fix: lint.UnsafeFix})
	if !maps.Equal(fixed, twice) || slices.ContainsFunc(result.Findings, func(f lint.Finding) bool { return f.Severity > lint.Notice }) {
		t.Errorf("a table that the generic serializer wrote twice gives %q", linttest.Brief(result.Findings))
	}
}
