package rules_test

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// TestPublishedTemplates holds objects written the way a popular guide for code
// generators teaches: unindented, and with that guide's mistakes. All fixes
// together must reach the serializer's bytes, or leave findings that say what to change.
func TestPublishedTemplates(t *testing.T) {
	const labels = "DDTEXT=Colour of a pallet,REPTEXT=Colour,SCRTEXT_S=Col.,SCRTEXT_M=Colour,SCRTEXT_L=Pallet colour"
	const lengths = "HEADLEN=55,SCRLEN1=10,SCRLEN2=20,SCRLEN3=40"
	for _, c := range []struct {
		name, path, objectType, body string

		wantPath, wantBody string   // if the fixes leave no finding
		advice             []string // otherwise, what each finding says
	}{
		{
			name: "table that is only a header", path: "src/zpallet.tabl.xml", objectType: "TABL",
			body:   dictionaryRecord("DD02V", "TABNAME=ZPALLET,DDLANGUAGE=E,TABCLASS=TRANSP,DDTEXT=Pallets,CONTFLAG=A"),
			advice: []string{"add DD03P_TABLE"},
		},
		{
			name: "text table that hangs on the client", path: "src/zpallett.tabl.xml", objectType: "TABL",
			body: dictionaryRecord("DD02V", "TABNAME=ZPALLETT,DDLANGUAGE=E,TABCLASS=TRANSP,CLIDEP=X,DDTEXT=Pallet names,CONTFLAG=C") +
				dictionaryRecord("DD09L", "TABNAME=ZPALLETT,AS4LOCAL=A,TABKAT=0,TABART=APPL0,UEBERSETZ=X,BUFALLOW=N") +
				dictionaryTable("DD03P_TABLE", "DD03P",
					"FIELDNAME=MANDT,KEYFLAG=X,ROLLNAME=MANDT,CHECKTABLE=ZPALLET,ADMINFIELD=0,NOTNULL=X,SHLPORIGIN=P,COMPTYPE=E",
					"FIELDNAME=PALLET,KEYFLAG=X,ROLLNAME=ZPALLET_ID,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E",
					"FIELDNAME=LANGU,KEYFLAG=X,ROLLNAME=LANGU,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E") +
				strings.Replace(dictionaryTable("DD05M_TABLE", "DD05M",
					"FIELDNAME=MANDT,FORTABLE=ZPALLETT,FORKEY=MANDT,CHECKTABLE=ZPALLET,CHECKFIELD=MANDT,PRIMPOS=0001,DOMNAME=MANDT,DATATYPE=CLNT",
					"FIELDNAME=MANDT,FORTABLE=ZPALLETT,FORKEY=PALLET,CHECKTABLE=ZPALLET,CHECKFIELD=PALLET,PRIMPOS=0002,DATATYPE=CHAR"),
					"</DD05M_TABLE>", "<!-- and so on --></DD05M_TABLE>", 1) +
				dictionaryTable("DD08V_TABLE", "DD08V", "FIELDNAME=MANDT,CHECKTABLE=ZPALLET,FRKART=TEXT,CARD=CN,CARDLEFT=1"),
			advice: []string{"hang it on PALLET", "add <LANGUFLAG>X</LANGUFLAG>"},
		},
		{
			name: "structure as STRU, whose built-in field has no length", path: "src/zload.stru.xml", objectType: "TABL",
			body: dictionaryRecord("DD02V", "TABNAME=ZLOAD,DDLANGUAGE=E,TABCLASS=INTTAB,DDTEXT=Load,EXCLASS=1") +
				dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=NOTE,ADMINFIELD=0,INTTYPE=C,INTLEN=000020,DATATYPE=CHAR,MASK=  CHAR"),
			wantPath: "src/zload.tabl.xml", advice: []string{"add LENG"},
		},
		{
			name: "structure that names only the type of a component", path: "src/zload.tabl.xml", objectType: "TABL",
			body: dictionaryRecord("DD02V", "TABNAME=ZLOAD,DDLANGUAGE=E,TABCLASS=INTTAB,DDTEXT=Load,EXCLASS=1") +
				dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=PLACE,ROLLNAME=ZPLACE,ADMINFIELD=0,COMPTYPE=S"),
			wantBody: dictionaryRecord("DD02V", "TABNAME=ZLOAD,DDLANGUAGE=E,TABCLASS=INTTAB,DDTEXT=Load,EXCLASS=1") +
				dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=PLACE,ROLLNAME=ZPLACE,ADMINFIELD=0,DATATYPE=STRU,MASK=  STRUS,COMPTYPE=S"),
		},
		{
			name: "data element with a built-in type", path: "src/zcolour.dtel.xml", objectType: "DTEL",
			body:     dictionaryRecord("DD04V", "ROLLNAME=ZCOLOUR,DDLANGUAGE=E,"+labels+",DTELMASTER=E,DATATYPE=CHAR,LENG=000008,PARAMID=ZCO"),
			wantBody: dictionaryRecord("DD04V", "ROLLNAME=ZCOLOUR,DDLANGUAGE=E,MEMORYID=ZCO,"+lengths+","+labels+",DTELMASTER=E,DATATYPE=CHAR,LENG=000008,OUTPUTLEN=000008"),
		},
		{
			name: "data element with its domain last", path: "src/zcolour.dtel.xml", objectType: "DTEL",
			body:     dictionaryRecord("DD04V", "ROLLNAME=ZCOLOUR,DDLANGUAGE=E,"+labels+",DTELMASTER=E,DOMNAME=ZCOLOURS"),
			wantBody: dictionaryRecord("DD04V", "ROLLNAME=ZCOLOUR,DDLANGUAGE=E,DOMNAME=ZCOLOURS,"+lengths+","+labels+",DTELMASTER=E,REFKIND=D"),
		},
		{
			name: "integer domain without lengths", path: "src/zpieces.doma.xml", objectType: "DOMA",
			body:     dictionaryRecord("DD01V", "DOMNAME=ZPIECES,DDLANGUAGE=E,DATATYPE=INT4,DDTEXT=Pieces"),
			wantBody: dictionaryRecord("DD01V", "DOMNAME=ZPIECES,DDLANGUAGE=E,DATATYPE=INT4,LENG=000010,OUTPUTLEN=000011,DDTEXT=Pieces"),
		},
		{
			name: "table type of a data element", path: "src/zcolours.ttyp.xml", objectType: "TTYP",
			body:   dictionaryRecord("DD40V", "TYPENAME=ZCOLOURS,DDLANGUAGE=E,ROWTYPE=ZCOLOUR,ROWKIND=D,DATATYPE=TABLE_T,ACCESSMODE=T,KEYDEF=D,KEYKIND=N,DDTEXT=Colours"),
			advice: []string{"the built-in type of the data element ZCOLOUR"},
		},
		{
			name: "table type that waits for its key", path: "src/zloads.ttyp.xml", objectType: "TTYP",
			body:   dictionaryRecord("DD40V", "TYPENAME=ZLOADS,DDLANGUAGE=E,ROWTYPE=ZLOAD,ROWKIND=S,DATATYPE=STRU,ACCESSMODE=S,KEYDEF=K,KEYKIND=U,DDTEXT=Loads"),
			advice: []string{"add a DD42V row"},
		},
		{
			name: "message with a bare ampersand", path: "src/zpallet.msag.xml", objectType: "MSAG",
			body: dictionaryRecord("T100A", "ARBGB=ZPALLET,MASTERLANG=E,STEXT=Pallets") +
				dictionaryTable("T100", "T100", "SPRSL=E,ARBGB=ZPALLET,MSGNR=000,TEXT=Pallet &1 is gone"),
			advice: []string{"&amp;"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			unindented := regexp.MustCompile(`(?m)^ +`).ReplaceAllString(linttest.XML(c.objectType, c.body), "")
			result, fixed := linttest.Run(t, linttest.Project(linttest.Files{c.path: unindented}),
				lint.Options{Rules: allRules(t, rules.Options{}), Fix: lint.UnsafeFix})
			if !slices.EqualFunc(result.Findings, c.advice, func(f lint.Finding, advice string) bool { return strings.Contains(f.Message, advice) }) {
				t.Errorf("got %+v, want findings that say %q", result.Findings, c.advice)
			}
			got, ok := fixed[cmp.Or(c.wantPath, c.path)]
			if want := linttest.XML(c.objectType, c.wantBody); !ok || c.wantBody != "" && got != want {
				t.Errorf("the fixes leave %q and\n%s\nwant\n%s", fixed.Paths(), got, want)
			}
		})
	}
}
