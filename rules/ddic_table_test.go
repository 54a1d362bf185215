package rules_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

func TestDatabaseTable(t *testing.T) {
	settings := dictionaryRecord("DD09L", "TABNAME=ZBIN,AS4LOCAL=A,TABKAT=0,TABART=APPL0,BUFALLOW=N")
	fields := dictionaryTable("DD03P_TABLE", "DD03P",
		"FIELDNAME=CLIENT,KEYFLAG=X,ROLLNAME=MANDT,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E",
		"FIELDNAME=BIN,KEYFLAG=X,ROLLNAME=ZBIN_ID,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E",
		"FIELDNAME=STATE,ROLLNAME=ZBIN_STATE,ADMINFIELD=0,VALEXI=X,SHLPORIGIN=F,COMPTYPE=E",
		"FIELDNAME=LOAD,ADMINFIELD=0,INTTYPE=P,INTLEN=000007,REFTABLE=ZBIN,REFFIELD=UNIT,DATATYPE=QUAN,LENG=000013,DECIMALS=000003,MASK=  QUAN",
		"FIELDNAME=UNIT,ROLLNAME=MEINS,ADMINFIELD=0,COMPTYPE=E")
	index := dictionaryTable("DD12V", "DD12V", "SQLTAB=ZBIN,INDEXNAME=001,AS4LOCAL=A,DDLANGUAGE=E,DDTEXT=By state")
	columns := dictionaryTable("DD17V", "DD17V", "SQLTAB=ZBIN,INDEXNAME=001,POSITION=0001,AS4LOCAL=A,FIELDNAME=STATE")
	languages := "<I18N_LANGS><LANGU>D</LANGU></I18N_LANGS>"
	texts := dictionaryTable("DD02_TEXTS", "item", "DDLANGUAGE=D,DDTEXT=Lagerplatz")
	soundObject{"src/zbin.tabl.xml", "TABL",
		dictionaryRecord("DD02V", "TABNAME=ZBIN,DDLANGUAGE=E,TABCLASS=TRANSP,CLIDEP=X,DDTEXT=Storage bin,CONTFLAG=A,EXCLASS=1") +
			settings + fields + index + columns + languages + texts,
	}.runMistakes(t, []mistake{
		{name: "no class", from: "<TABCLASS>TRANSP</TABCLASS>", want: "ddic-table error none", mention: "INTTAB for a structure"},
		{name: "no delivery class", from: "<CONTFLAG>A</CONTFLAG>", want: "ddic-table error none", mention: "delivery class"},
		{name: "delivery class L", from: "<CONTFLAG>A<", to: "<CONTFLAG>L<"},
		{name: "invented name is one finding", from: "CONTFLAG>", to: "DELIVERY_CLASS>", want: "xml-unknown-field error unsafe"},
		{name: "invented block is one finding", from: "DD03P_TABLE>", to: "DD03P_TAB>", want: "xml-unknown-field error unsafe"},
		{name: "enhancement category", from: "<EXCLASS>1", to: "<EXCLASS>7", want: "ddic-table warning none", mention: "1 to 4"},
		{name: "no fields", from: fields, want: "ddic-table error none", mention: "add DD03P_TABLE"},
		{name: "no settings", from: settings, want: "ddic-table notice none", mention: "TABART APPL0"},
		{name: "no data class", from: "<TABART>APPL0</TABART>", want: "ddic-table notice none", mention: "data class"},
		{name: "settings of another table", from: "<DD09L><TABNAME>ZBIN", to: "<DD09L><TABNAME>ZOLD", want: "ddic-table warning unsafe", mention: "write <TABNAME>ZBIN<"},
		{name: "no client flag", from: "<CLIDEP>X</CLIDEP>", want: "ddic-table warning safe"},
		{name: "no key", from: "<KEYFLAG>X</KEYFLAG>", want: "ddic-table error none", mention: "has no key"},
		{name: "key is not first", from: "CLIENT</FIELDNAME><KEYFLAG>X</KEYFLAG>", to: "CLIENT</FIELDNAME>", want: "ddic-table error none", mention: "BIN follows"},
		{name: "key may be null", from: "<NOTNULL>X</NOTNULL>", want: "ddic-table warning safe", mention: "1 more"},
		{name: "no ADMINFIELD", from: "<ADMINFIELD>0</ADMINFIELD>", want: "ddic-table warning safe", mention: "4 more"},
		{name: "field twice", from: "<FIELDNAME>BIN", to: "<FIELDNAME>STATE", want: "ddic-table error none", mention: "STATE stands twice"},
		{name: "field without name", from: "<FIELDNAME>UNIT</FIELDNAME>", want: "ddic-table error none", mention: "add FIELDNAME"},
		{name: "field without type", from: "<ROLLNAME>MEINS</ROLLNAME>", want: "ddic-table error none", mention: "UNIT has no type"},
		{name: "no COMPTYPE", from: "<COMPTYPE>E</COMPTYPE>", want: "ddic-table warning safe", mention: "<COMPTYPE>E</COMPTYPE>"},
		{name: "quantity without unit", from: "<REFFIELD>UNIT</REFFIELD>", want: "ddic-table error none", mention: "REFFIELD"},
		{name: "too many decimals", from: "<DECIMALS>000003", to: "<DECIMALS>000014", want: "ddic-table error none", mention: "14 decimals"},
		{name: "packed length", from: "<INTTYPE>P</INTTYPE><INTLEN>000007</INTLEN>", want: "ddic-table warning safe"},
		{name: "padding is one finding", from: "<INTLEN>000007", to: "<INTLEN>7", want: "xml-value warning safe"},
		{name: "fixed values without flag", from: "<VALEXI>X</VALEXI>", want: "ddic-table warning unsafe"},
		{name: "fixed values without origin", from: "<SHLPORIGIN>F</SHLPORIGIN>", want: "ddic-table warning none", mention: "add F"},
		{name: "search help beside fixed values", from: "<SHLPORIGIN>F", to: "<SHLPORIGIN>D"},
		{name: "index on unknown field", from: "A</AS4LOCAL><FIELDNAME>STATE", to: "A</AS4LOCAL><FIELDNAME>GONE", want: "ddic-table error none", mention: `"GONE"`},
		{name: "index without header", from: index, want: "ddic-table error none", mention: "no row in DD12V"},
		{name: "translation not listed", from: languages, want: "ddic-table error none", mention: "lost on pull"},
		{name: "language without translation", from: texts, want: "ddic-table error none", mention: "pull fails"},
	})
}

func TestStructure(t *testing.T) {
	fields := dictionaryTable("DD03P_TABLE", "DD03P",
		"FIELDNAME=.INCLUDE,ADMINFIELD=0,PRECFIELD=ZADMIN,MASK=      S,COMPTYPE=S",
		"FIELDNAME=NOTE,ADMINFIELD=0,INTTYPE=C,INTLEN=000040,DATATYPE=CHAR,LENG=000020,MASK=  CHAR",
		"FIELDNAME=PIECES,ADMINFIELD=0,INTTYPE=X,INTLEN=000004,DATATYPE=INT4,LENG=000010,MASK=  INT4",
		"FIELDNAME=DUE,ADMINFIELD=0,INTTYPE=D,INTLEN=000016,DATATYPE=DATS,LENG=000008,MASK=  DATS,SHLPORIGIN=T",
		"FIELDNAME=REMARK,ADMINFIELD=0,INTTYPE=g,INTLEN=000008,DATATYPE=STRG,MASK=  STRG",
		"FIELDNAME=PLACE,ROLLNAME=ZPLACE,ADMINFIELD=0,DATATYPE=STRU,MASK=  STRUS,COMPTYPE=S",
		"FIELDNAME=BINS,ROLLNAME=ZBINS,ADMINFIELD=0,DATATYPE=TTYP,MASK=  TTYPL,COMPTYPE=L")
	soundObject{"src/zpick.tabl.xml", "TABL",
		dictionaryRecord("DD02V", "TABNAME=ZPICK,DDLANGUAGE=E,TABCLASS=INTTAB,LANGDEP=X,DDTEXT=Pick,EXCLASS=4") + fields,
	}.runMistakes(t, []mistake{
		{name: "no enhancement category", from: "<EXCLASS>4</EXCLASS>"},
		{name: "delivery class", from: "<EXCLASS>", to: "<CONTFLAG>A</CONTFLAG><EXCLASS>", want: "ddic-table notice none", mention: "remove CONTFLAG"},
		{name: "technical settings", from: "</DD02V>", to: "</DD02V>" + dictionaryRecord("DD09L", "TABNAME=ZPICK"), want: "ddic-table warning unsafe"},
		{name: "append without table", from: "INTTAB", to: "APPEND", want: "ddic-table error none", mention: "SQLTAB"},
		{name: "text without language", from: "<DDLANGUAGE>E</DDLANGUAGE>", want: "ddic-table warning safe", mention: "no DDLANGUAGE"},
		{name: "include without name", from: "<PRECFIELD>ZADMIN</PRECFIELD>", want: "ddic-table error none", mention: "PRECFIELD"},
		{name: "row of an include", from: "NOTE</FIELDNAME><ADMINFIELD>0", to: "NOTE</FIELDNAME><ADMINFIELD>1", want: "ddic-table notice none", mention: "leaves such rows out"},
		{name: "no length", from: "<LENG>000020</LENG>", want: "ddic-table error none", mention: "add LENG"},
		{name: "integer without length", from: "<LENG>000010</LENG>", want: "ddic-table warning safe"},
		{name: "integer with its size as length", from: "<LENG>000010", to: "<LENG>000004", want: "ddic-table warning safe"},
		{name: "size assumes Unicode", from: "<INTLEN>000040</INTLEN>", want: "ddic-table warning safe"},
		{name: "size in a non-Unicode system", from: "<INTLEN>000040", to: "<INTLEN>000020"},
		{name: "no mask", from: "<MASK>  CHAR</MASK>", want: "ddic-table warning safe"},
		{name: "mask without blanks", from: "<MASK>  CHAR", to: "<MASK>CHAR", want: "ddic-table warning safe"},
		{name: "date without value help", from: "<SHLPORIGIN>T</SHLPORIGIN>", want: "ddic-table warning safe"},
		{name: "ABAP name of a type", from: "<DATATYPE>STRG", to: "<DATATYPE>STRING", want: "ddic-table error unsafe", mention: "write STRG"},
		{name: "type that cannot exist", from: "<DATATYPE>STRG", to: "<DATATYPE>BOOLEAN", want: "ddic-table error none", mention: "built-in type"},
		{name: "type of a later release", from: "<DATATYPE>STRG", to: "<DATATYPE>VECT", want: "ddic-table notice none"},
		{name: "COMPTYPE on a built-in type", from: "  INT4</MASK>", to: "  INT4</MASK><COMPTYPE>E</COMPTYPE>", want: "ddic-table warning unsafe"},
		{name: "table type without details", from: "<DATATYPE>TTYP</DATATYPE><MASK>  TTYPL</MASK>", want: "ddic-table warning safe"},
		{name: "structure may be a view", from: "<MASK>  STRUS</MASK>", want: "ddic-table warning safe"},
		{name: "view", from: "  STRUS", to: "V STRUS"},
	})
}

func TestTextTable(t *testing.T) {
	mapping := dictionaryTable("DD05M_TABLE", "DD05M",
		"FIELDNAME=BIN,FORTABLE=ZBINT,FORKEY=CLIENT,CHECKTABLE=ZBIN,CHECKFIELD=CLIENT,PRIMPOS=0001,DOMNAME=MANDT,DATATYPE=CLNT",
		"FIELDNAME=BIN,FORTABLE=ZBINT,FORKEY=BIN,CHECKTABLE=ZBIN,CHECKFIELD=BIN,PRIMPOS=0002,DATATYPE=CHAR")
	key := dictionaryTable("DD08V_TABLE", "DD08V", "FIELDNAME=BIN,CHECKTABLE=ZBIN,FRKART=TEXT,CARD=CN,CARDLEFT=1")
	soundObject{"src/zbint.tabl.xml", "TABL",
		dictionaryRecord("DD02V", "TABNAME=ZBINT,DDLANGUAGE=E,TABCLASS=TRANSP,CLIDEP=X,DDTEXT=Names of bins,CONTFLAG=C") +
			dictionaryRecord("DD09L", "TABNAME=ZBINT,AS4LOCAL=A,TABKAT=0,TABART=APPL2,BUFALLOW=N") +
			dictionaryTable("DD03P_TABLE", "DD03P",
				"FIELDNAME=CLIENT,KEYFLAG=X,ROLLNAME=MANDT,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E",
				"FIELDNAME=SPRAS,KEYFLAG=X,ROLLNAME=SPRAS,ADMINFIELD=0,NOTNULL=X,SHLPORIGIN=D,COMPTYPE=E,LANGUFLAG=X",
				"FIELDNAME=BIN,KEYFLAG=X,ROLLNAME=ZBIN_ID,CHECKTABLE=ZBIN,ADMINFIELD=0,NOTNULL=X,SHLPORIGIN=P,COMPTYPE=E") +
			mapping + key,
	}.runMistakes(t, []mistake{
		{name: "ordinary key", from: "<FRKART>TEXT", to: "<FRKART>KEY"},
		{name: "no language flag", from: "<LANGUFLAG>X</LANGUFLAG>", want: "ddic-table notice none", mention: "LANGUFLAG"},
		{name: "two keys on a field", from: "</DD08V_TABLE>", to: dictionaryRecord("DD08V", "FIELDNAME=BIN,CHECKTABLE=ZRACK") + "</DD08V_TABLE>", want: "ddic-table error none", mention: "two rows"},
		{name: "no mapping", from: mapping, want: "ddic-table error none", mention: "no rows in DD05M_TABLE"},
		{name: "no relationship", from: key, want: "ddic-table error none", mention: "no row in DD08V_TABLE"},
		{name: "check table alone", from: mapping + key, want: "ddic-table warning none", mention: "no foreign key"},
		{name: "blocks change places", from: mapping + key, to: key + mapping, want: "xml-field-order warning safe"},
		{name: "field lacks its check table", from: "ZBIN_ID</ROLLNAME><CHECKTABLE>ZBIN</CHECKTABLE>", to: "ZBIN_ID</ROLLNAME>", want: "ddic-table warning none", mention: "no CHECKTABLE"},
		{name: "key lacks its check table", from: "<CHECKTABLE>ZBIN</CHECKTABLE><FRKART>", to: "<FRKART>", want: "ddic-table error none", mention: "no CHECKTABLE"},
		{name: "check tables differ", from: "ZBIN</CHECKTABLE><CHECKFIELD>BIN", to: "ZOLD</CHECKTABLE><CHECKFIELD>BIN", want: "ddic-table warning unsafe"},
		{name: "invented block is one finding", from: "DD05M_TABLE>", to: "DD05M_TAB>", want: "xml-unknown-field error unsafe"},
		{name: "key on an unknown field", from: "</DD08V_TABLE>", to: dictionaryRecord("DD08V", "FIELDNAME=GONE,CHECKTABLE=ZBIN") + "</DD08V_TABLE>", want: "ddic-table error none", mention: "correct FIELDNAME"},
		{name: "inherited key switched off", from: "</DD08V_TABLE>", to: dictionaryRecord("DD08V", "FIELDNAME=OTHER,NOINHERIT=Y") + "</DD08V_TABLE>"},
		{name: "no value help", from: "<SHLPORIGIN>P</SHLPORIGIN>", want: "ddic-table warning safe", mention: "<SHLPORIGIN>P</SHLPORIGIN>"},
		{name: "unknown source field", from: "<FORKEY>BIN", to: "<FORKEY>GONE", want: "ddic-table error none", mention: "correct FORKEY"},
		{name: "gap in the mapping", from: "<PRIMPOS>0002", to: "<PRIMPOS>0003", want: "ddic-table warning none", mention: "PRIMPOS 3"},
	})
}

func TestTableNameLength(t *testing.T) {
	long := func(class string) soundObject {
		return soundObject{"src/zseventeen_letter.tabl.xml", "TABL", dictionaryRecord("DD02V", "TABNAME=ZSEVENTEEN_LETTER,"+class) +
			dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=ID,KEYFLAG=X,ROLLNAME=ZID,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E")}
	}
	structure, table := long("TABCLASS=INTTAB"), long("TABCLASS=TRANSP,CONTFLAG=A")
	runCases(t, []ruleCase{
		{name: "structure", files: structure.with(structure.body)},
		{name: "table", files: table.with(table.body), want: []string{"ddic-table notice none", "ddic-table error none"}, mention: "at most 16"},
	})
}

func TestTableNameWithUnderscore(t *testing.T) {
	named := func(name, class string) linttest.Files {
		body := dictionaryRecord("DD02V", "TABNAME="+name+",TABCLASS="+class)
		if class != "INTTAB" {
			body += dictionaryRecord("DD09L", "TABNAME="+name+",AS4LOCAL=A,TABKAT=0,TABART=APPL0,BUFALLOW=N")
		}
		return soundObject{path: "src/" + strings.ToLower(name) + ".tabl.xml", objectType: "TABL"}.with(
			body + dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=ID,KEYFLAG=X,ROLLNAME=ZID,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E"))
	}
	const table = "TRANSP,CONTFLAG=A"
	runCases(t, []ruleCase{
		{name: "second", files: named("Z_BIN", table), want: []string{"object-name error none"}, mention: "such as to ZBIN"},
		{name: "third", files: named("ZB_IN", table), want: []string{"object-name error none"}},
		{name: "fourth", files: named("ZBI_N", table)},
		{name: "structure", files: named("Z_BIN", "INTTAB")},
	})
}

func TestDraftTable(t *testing.T) {
	soundObject{"src/zbin_d.tabl.xml", "TABL",
		dictionaryRecord("DD02V", "TABNAME=ZBIN_D,DDLANGUAGE=E,TABCLASS=TRANSP,LANGDEP=X,DDTEXT=Draft,CONTFLAG=A") +
			dictionaryRecord("DD09L", "TABNAME=ZBIN_D,AS4LOCAL=A,TABKAT=0,TABART=APPL0,BUFALLOW=N") +
			dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=ID,KEYFLAG=X,ROLLNAME=ZID,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E",
				"FIELDNAME=.INCLUDE,ADMINFIELD=0,PRECFIELD=SYCH_BDL_DRAFT_ADMIN_INC,MASK=      S,COMPTYPE=S,GROUPNAME=%ADMIN"),
	}.runMistakes(t, []mistake{
		{name: "no group", from: "<GROUPNAME>%ADMIN</GROUPNAME>", want: "ddic-table warning unsafe", mention: "%ADMIN"},
		{name: "field of the include", from: ">ID<", to: ">HASACTIVEENTITY<", want: "object-reference error none", mention: "through an include"},
	})
}

// TestBuiltinFields has each type as real files spell it, and from its alias and length alone.
func TestBuiltinFields(t *testing.T) {
	structure := func(field string) linttest.Files {
		return soundObject{path: "src/zone.tabl.xml", objectType: "TABL"}.with(
			dictionaryRecord("DD02V", "TABNAME=ZONE,TABCLASS=INTTAB") + dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=F,ADMINFIELD=0,"+field))
	}
	for bare, complete := range map[string]string{
		"C,LENG=000003":       "INTTYPE=C,INTLEN=000006,DATATYPE=CHAR,LENG=000003,MASK=  CHAR",
		"N,LENG=000003":       "INTTYPE=N,INTLEN=000006,DATATYPE=NUMC,LENG=000003,MASK=  NUMC",
		"P,LENG=000008":       "INTTYPE=P,INTLEN=000005,DATATYPE=DEC,LENG=000008,MASK=  DEC",
		"raw,LENG=000016":     "INTTYPE=X,INTLEN=000016,DATATYPE=RAW,LENG=000016,MASK=  RAW",
		"SSTRING,LENG=000080": "INTTYPE=g,INTLEN=000008,DATATYPE=SSTR,LENG=000080,MASK=  SSTR",
		"XSTRING":             "INTTYPE=y,INTLEN=000008,DATATYPE=RSTR,MASK=  RSTR",
		"DATE":                "INTTYPE=D,INTLEN=000016,DATATYPE=DATS,LENG=000008,MASK=  DATS,SHLPORIGIN=T",
		"TIME":                "INTTYPE=T,INTLEN=000012,DATATYPE=TIMS,LENG=000006,MASK=  TIMS,SHLPORIGIN=T",
		"UTCLONG":             "INTTYPE=p,INTLEN=000008,DATATYPE=UTCL,LENG=000027,MASK=  UTCL",
		"INT":                 "INTTYPE=X,INTLEN=000004,DATATYPE=INT4,LENG=000010,MASK=  INT4",
		"int1":                "INTTYPE=X,INTLEN=000001,DATATYPE=INT1,LENG=000003,MASK=  INT1",
		"int2":                "INTTYPE=X,INTLEN=000002,DATATYPE=INT2,LENG=000005,MASK=  INT2",
		"int8":                "INTTYPE=8,INTLEN=000008,DATATYPE=INT8,LENG=000019,MASK=  INT8",
		"clnt":                "INTTYPE=C,INTLEN=000006,DATATYPE=CLNT,LENG=000003,MASK=  CLNT",
		"cuky":                "INTTYPE=C,INTLEN=000010,DATATYPE=CUKY,LENG=000005,MASK=  CUKY",
		"lang":                "INTTYPE=C,INTLEN=000002,DATATYPE=LANG,LENG=000001,MASK=  LANG",
		"accp":                "INTTYPE=N,INTLEN=000012,DATATYPE=ACCP,LENG=000006,MASK=  ACCP",
		"fltp":                "INTTYPE=F,INTLEN=000008,DATATYPE=FLTP,LENG=000016,DECIMALS=000016,MASK=  FLTP",
	} {
		runCases(t, []ruleCase{{name: bare, files: structure("DATATYPE=" + bare), want: []string{"ddic-table error unsafe"}, unsafelyFixed: structure(complete)}})
	}
}

func TestSlipsThatAFixMustNotHide(t *testing.T) {
	table := func(blocks string) linttest.Files {
		return linttest.Files{"src/zrow.tabl.xml": linttest.XML("TABL", dictionaryRecord("DD02V", "TABNAME=ZROW,DDLANGUAGE=E,TABCLASS=TRANSP,DDTEXT=Row,CONTFLAG=A")+
			dictionaryRecord("DD09L", "TABNAME=ZROW,AS4LOCAL=A,TABKAT=0,TABART=APPL0,BUFALLOW=N")+blocks)}
	}
	const field = "FIELDNAME=A,KEYFLAG=X,ROLLNAME=ZKEY,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E"
	runCases(t, []ruleCase{
		{name: "a built-in type in ROLLNAME", files: table(dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=A,KEYFLAG=X,ROLLNAME=CHAR,ADMINFIELD=0,NOTNULL=X,LENG=000010")),
			want: finds("ddic-table warning none"), mention: "<DATATYPE>CHAR</DATATYPE>"},
		{name: "rows without their block", files: table(dictionaryRecord("DD03P", field)), want: finds("xml-unknown-field error none"), mention: "inside one <DD03P_TABLE>"},
		{name: "the block named after its rows", files: table(dictionaryTable("DD03P", "DD03P", field)),
			want: finds("xml-unknown-field error unsafe"), unsafelyFixed: table(dictionaryTable("DD03P_TABLE", "DD03P", field))},
	})
}
