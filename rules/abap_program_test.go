package rules_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

const programXML, programSource = "src/zrun.prog.xml", "src/zrun.prog.abap"

func TestProgramType(t *testing.T) {
	as := func(kind string) linttest.Files { return edited(program(""), programXML, "<SUBC>1", "<SUBC>"+kind) }
	long := "z" + strings.Repeat("a", 30)
	longNamed := linttest.Files{
		"src/" + long + ".prog.abap": "REPORT.\n", "src/" + long + ".prog.xml": linttest.XML("PROG", dictionaryRecord("PROGDIR", "NAME="+strings.ToUpper(long)+",SUBC=1,UCCHECK=X")),
	}
	runCases(t, []ruleCase{
		{name: "a report as an include", files: as("I"), want: finds("object-source error unsafe"), unsafelyFixed: program("")},
		{name: "a top include", files: with(as("I"), programSource, "REPORT zmain.\n")},
		{name: "an include as a report", files: with(typed(program(""), programXML), programSource, includeSource), want: finds(lacksBOM, "object-source error unsafe"),
			fixed: with(program(""), programSource, includeSource), unsafelyFixed: with(as("I"), programSource, includeSource)},
		{name: "no such type", files: typed(as("R"), programXML), want: finds(lacksBOM, "object-content error unsafe"), fixed: as("R"), unsafelyFixed: program("")},
		{name: "no type", files: typed(edited(program(""), programXML, "\n    <SUBC>1</SUBC>", ""), programXML), want: finds(lacksBOM, "derived-field warning safe"), fixed: program("")},
		{name: "a global class", files: with(program(""), programSource, "CLASS zrun DEFINITION PUBLIC.\n"), want: finds("object-source error none"), mention: "zrun.clas.abap"},
		{name: "a long name", files: typed(longNamed, "src/"+long+".prog.xml"), want: finds(lacksBOM, "object-content error none"), fixed: longNamed},
	})
}

func TestTextPool(t *testing.T) {
	pool := func(rows ...string) linttest.Files { return program(dictionaryTable("TPOOL", "item", rows...)) }
	mends := func(name, row, want, mended string) ruleCase {
		c := ruleCase{name: name, files: typed(pool(row), programXML), want: finds(lacksBOM, want), fixed: pool(row)}
		if strings.HasSuffix(want, " safe") {
			c.fixed = pool(mended)
		} else if mended != "" {
			c.unsafelyFixed = pool(mended)
		}
		return c
	}
	const symbol, derived, refused = "ID=I,KEY=001,ENTRY=Row,LENGTH=20", "derived-field warning safe", "object-content error none"
	runCases(t, []ruleCase{
		{name: "room and order are the author's", files: typed(pool("ID=R,ENTRY=Run,LENGTH=70", symbol), programXML), want: finds(lacksBOM), fixed: pool("ID=R,ENTRY=Run,LENGTH=70", symbol)},
		mends("no length", "ID=R,ENTRY=Größe 😀", derived, "ID=R,ENTRY=Größe 😀,LENGTH=8"),
		mends("selection text", "ID=S,KEY=P_A,ENTRY=Row,LENGTH=3", derived, "ID=S,KEY=P_A,ENTRY=Row,LENGTH=11"),
		{name: "a system's selection text", files: pool("ID=S,KEY=P_A,ENTRY=Row,LENGTH=3")},
		mends("lower case", "ID=S,KEY=p_a,ENTRY=Row,LENGTH=11", "object-content error safe", "ID=S,KEY=P_A,ENTRY=Row,LENGTH=11"),
		mends("no ID", "KEY=001,ENTRY=Row,LENGTH=3", refused, ""),
		mends("no such ID", "ID=P,ENTRY=Row,LENGTH=3", refused, ""),
		mends("no KEY", "ID=I,ENTRY=Row,LENGTH=3", refused, ""),
		mends("a long KEY", "ID=I,KEY=TEXT-001,ENTRY=Row,LENGTH=3", refused, ""),
		mends("a short KEY", "ID=I,KEY=1,ENTRY=Row,LENGTH=3", "object-content error unsafe", "ID=I,KEY=001,ENTRY=Row,LENGTH=3"),
		mends("the dictionary's label as a system stores it", "ID=S,KEY=P_A,ENTRY=D       .,LENGTH=17", refused, ""),
		mends("a long text", "ID=S,KEY=P_A,ENTRY="+strings.Repeat("a", 31)+",LENGTH=39", "object-content warning unsafe", "ID=S,KEY=P_A,ENTRY="+strings.Repeat("a", 30)+",LENGTH=39"),
		{name: "twice in a class", files: class(dictionaryTable("TPOOL", "item", symbol, symbol)), want: finds(refused), mention: `KEY "001"`},
		{name: "empty rows", files: class("<TPOOL><item/><item/><item/></TPOOL>"), want: finds("object-content error unsafe"), unsafelyFixed: class()},
		{name: "a system's title twice", files: pool("ID=R,ENTRY=Run,LENGTH=3", "ID=R,ENTRY=Run,LENGTH=3")},
	})
}

func TestScreens(t *testing.T) {
	field := func(kind, name, column string) string {
		return "CONT_TYPE=SCREEN,CONT_NAME=SCREEN,TYPE=" + kind + ",NAME=" + name + ",LINE=001,COLUMN=" + column + ",LENGTH=010,VISLENGTH=010"
	}
	screen := "<item>" + dictionaryRecord("HEADER", "PROGRAM=ZRUN,SCREEN=0100,LINES=010,COLUMNS=040") + dictionaryTable("CONTAINERS", "RPY_DYCATT", "TYPE=SCREEN,NAME=SCREEN") +
		dictionaryTable("FIELDS", "RPY_DYFATC", field("TEXT", "B", "011"), field("FRAME", "F", "002"), field("TEMPLATE", "A", "001")) + dictionaryTable("FLOW_LOGIC", "RPY_DYFLOW", "LINE=*") + "</item>"
	sound := program("<DYNPROS>" + screen + "</DYNPROS>")
	change := func(old, replacement string) linttest.Files { return edited(sound, programXML, old, replacement) }
	byHand := func(name, old, replacement, want string) ruleCase {
		return ruleCase{name: name, files: typed(change(old, replacement), programXML), want: finds(lacksBOM, want), fixed: change(old, replacement)}
	}
	runCases(t, []ruleCase{
		{name: "sound", files: sound},
		{name: "overlap", files: change("<COLUMN>011", "<COLUMN>010"), want: finds("object-content error none"), mention: `overlaps "A", which ends in column 10`},
		{name: "another program", files: change("<PROGRAM>ZRUN", "<PROGRAM>ZOLD"), want: finds("object-content error unsafe"), unsafelyFixed: sound},
		{name: "twice", files: program("<DYNPROS>" + screen + screen + "</DYNPROS>"), want: finds("object-content error none"), mention: "two screens"},
		byHand("a short number", "0100", "100", "object-content error none"),
		byHand("no such container", "<NAME>SCREEN", "<NAME>MAIN", "object-content error none"),
		byHand("outside", "<COLUMN>011", "<COLUMN>035", "object-content warning none"),
	})
}

func TestTransaction(t *testing.T) {
	const path = "src/zrun.tran.xml"
	transaction := func(fields string) linttest.Files {
		return linttest.Files{path: linttest.XML("TRAN", dictionaryRecord("TSTC", "TCODE=ZRUN,"+fields)+dictionaryRecord("TSTCT", "SPRSL=E,TCODE=ZRUN,TTEXT=Run"))}
	}
	byHand := func(name string, files linttest.Files, want, mention string) ruleCase {
		return ruleCase{name: name, files: typed(files, path), want: finds(lacksBOM, want), mention: mention, fixed: files}
	}
	report := transaction("PGMNA=ZRUN,DYPNO=1000,CINFO=gA==")
	started := func(kind string) linttest.Files {
		return with(edited(program(""), programXML, "<SUBC>1", "<SUBC>"+kind), programSource, "PROGRAM zmain.\n")
	}
	runCases(t, []ruleCase{
		{name: "sound", files: join(report, program(""))},
		{name: "hexadecimal", files: transaction("PGMNA=ZRUN,DYPNO=1000,CINFO=80"), want: finds("object-content error unsafe"), unsafelyFixed: report},
		byHand("no program", transaction("DYPNO=1000,CINFO=gA=="), "object-content error none", "PGMNA"),
		byHand("no screen", transaction("PGMNA=ZRUN"), "object-content error none", "gA=="),
		byHand("no parameters", transaction("CINFO=Ag=="), "object-content error none", "TSTCP"),
		byHand("an include", join(report, started("I")), "object-reference error none", "is an include"),
		byHand("no such screen", join(transaction("PGMNA=ZRUN,DYPNO=0100"), started("M")), "object-reference warning none", "DYNPROS"),
	})
}

// applicationWith returns the blocks of a BSP application.
func applicationWith(pages ...string) string {
	var rows strings.Builder
	for _, page := range pages {
		rows.WriteString("<item>" + dictionaryRecord("ATTRIBUTES", "APPLNAME=ZAPP,PAGEKEY="+strings.ToUpper(page)+",PAGENAME="+page) + "</item>")
	}
	return dictionaryRecord("ATTRIBUTES", "APPLNAME=ZAPP") + "<PAGES>" + rows.String() + "</PAGES>"
}

func TestBSPApplication(t *testing.T) {
	const path = "src/zapp.wapa.xml"
	sound := linttest.Files{path: linttest.XML("WAPA", applicationWith("Main.js")), "src/zapp.wapa.main.js": "x"}
	runCases(t, []ruleCase{
		{name: "key", files: edited(sound, path, "MAIN.JS", "Main.js"), want: finds("object-content error safe"), fixed: sound},
		{name: "twice", files: with(sound, path, linttest.XML("WAPA", applicationWith("Main.js", "main.js"))), want: finds("object-content error none")},
		{name: "unlisted", files: with(sound, "src/zapp.wapa.new.js", "x"), want: finds("missing-file warning none")},
	})
}

func TestTableData(t *testing.T) {
	const configuration, rows = "data/zt.conf.json", "data/zt.tabu.json"
	sound := linttest.Files{
		configuration: "{\n  \"name\": \"ZT\",\n  \"type\": \"TABU\",\n  \"where\": []\n}", rows: "[\n  {\n    \"id\": 1\n  }\n]",
		"src/zt.tabl.xml": linttest.XML("TABL", dictionaryRecord("DD02V", "TABNAME=ZT,DDLANGUAGE=E,TABCLASS=INTTAB,DDTEXT=T,EXCLASS=1")+
			dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=ID,ROLLNAME=ZID,ADMINFIELD=0,COMPTYPE=E")),
	}
	refused := finds("object-content error none")
	runCases(t, []ruleCase{
		{name: "lower case", files: edited(sound, configuration, "ZT", "zt"), want: finds("object-content error safe"), fixed: sound},
		{name: "another table", files: edited(sound, configuration, "ZT", "ZU"), want: finds("object-content error unsafe"), unsafelyFixed: sound},
		{name: "no such key", files: edited(sound, configuration, "where", "whither"), want: refused},
		{name: "one condition", files: edited(sound, configuration, "[]", `"id = 1"`), want: refused},
		{name: "no array", files: with(sound, rows, "{}"), want: refused},
		{name: "no such field", files: edited(sound, rows, "id", "key"), want: finds("object-reference warning none")},
		{name: "empty data", files: with(sound, rows, ""), want: finds("json-syntax notice none"), mention: "skips"},
	})
}
