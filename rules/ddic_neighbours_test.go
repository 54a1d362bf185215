package rules_test

import (
	"maps"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// orchard is a sound dictionary whose objects refer to each other.
func orchard() linttest.Files {
	const keyField = ",KEYFLAG=X,ROLLNAME=ZTREE_ID,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E"
	const client = "FIELDNAME=CLIENT,KEYFLAG=X,ROLLNAME=MANDT,ADMINFIELD=0,NOTNULL=X,COMPTYPE=E"
	table := func(name, flags string) string {
		return dictionaryRecord("DD02V", "TABNAME="+name+",DDLANGUAGE=E,TABCLASS=TRANSP,CLIDEP=X,"+flags+"DDTEXT=Table,CONTFLAG=A,EXCLASS=1") +
			dictionaryRecord("DD09L", "TABNAME="+name+",AS4LOCAL=A,TABKAT=0,TABART=APPL0,BUFALLOW=N")
	}
	files := linttest.Files{}
	for name, body := range map[string]string{
		"ztree_kind.doma": dictionaryRecord("DD01V", "DOMNAME=ZTREE_KIND,DDLANGUAGE=E,DATATYPE=NUMC,LENG=000001,OUTPUTLEN=000001,VALEXI=X,DDTEXT=Kind") +
			dictionaryTable("DD07V_TAB", "DD07V", "VALPOS=0001,DDLANGUAGE=E,DOMVALUE_L=1,DDTEXT=Apple"),
		"ztree_kind.dtel": dictionaryRecord("DD04V", "ROLLNAME=ZTREE_KIND,DDLANGUAGE=E,DOMNAME=ZTREE_KIND,DDTEXT=Kind,DTELMASTER=E,REFKIND=D"),
		"ztree_id.dtel":   dictionaryRecord("DD04V", "ROLLNAME=ZTREE_ID,DDLANGUAGE=E,DDTEXT=Tree,DTELMASTER=E,DATATYPE=CHAR,LENG=000008,OUTPUTLEN=000008"),
		"zold.dtel":       dictionaryRecord("DD04V", "ROLLNAME=ZOLD,DDLANGUAGE=E,DOMNAME=XFELD,DDTEXT=Old,DTELMASTER=E,REFKIND=D"),
		"zchosen.dtel": dictionaryRecord("DD04V",
			"ROLLNAME=ZCHOSEN,DDLANGUAGE=E,DOMNAME=ZTREE_KIND,DDTEXT=Chosen,DTELMASTER=E,SHLPNAME=ZTREE_SH,SHLPFIELD=KIND,REFKIND=D"),
		"zplace.tabl": dictionaryRecord("DD02V", "TABNAME=ZPLACE,DDLANGUAGE=E,TABCLASS=INTTAB,DDTEXT=Place &amp; state,EXCLASS=3") +
			dictionaryTable("DD03P_TABLE", "DD03P",
				"FIELDNAME=OLD,ROLLNAME=ZOLD,ADMINFIELD=0,VALEXI=X,SHLPORIGIN=F,COMPTYPE=E",
				"FIELDNAME=WISH,ROLLNAME=ZCHOSEN,ADMINFIELD=0,VALEXI=X,SHLPORIGIN=D,COMPTYPE=E",
				"FIELDNAME=OWNER,ROLLNAME=BUKRS,ADMINFIELD=0,SHLPORIGIN=D,COMPTYPE=E"),
		"ztree.tabl": table("ZTREE", "LANGDEP=X,") + dictionaryTable("DD03P_TABLE", "DD03P", client, "FIELDNAME=TREE"+keyField,
			"FIELDNAME=KIND,ROLLNAME=ZTREE_KIND,ADMINFIELD=0,VALEXI=X,SHLPORIGIN=F,COMPTYPE=E",
			"FIELDNAME=.INCLUDE,ADMINFIELD=0,PRECFIELD=ZPLACE,MASK=      S,DDTEXT=Place &amp; state,COMPTYPE=S"),
		"zcrop.tabl": table("ZCROP", "") + dictionaryTable("DD03P_TABLE", "DD03P", client, "FIELDNAME=CROP"+keyField,
			"FIELDNAME=TREE,ROLLNAME=ZTREE_ID,CHECKTABLE=ZTREE,ADMINFIELD=0,SHLPORIGIN=P,COMPTYPE=E",
			"FIELDNAME=WORTH,ROLLNAME=NETWR,ADMINFIELD=0,REFTABLE=ZCROP,REFFIELD=CURRENCY,COMPTYPE=E",
			"FIELDNAME=CURRENCY,ADMINFIELD=0,INTTYPE=C,INTLEN=000010,DATATYPE=CUKY,LENG=000005,MASK=  CUKY") +
			dictionaryTable("DD05M_TABLE", "DD05M",
				"FIELDNAME=TREE,FORTABLE=ZCROP,FORKEY=CLIENT,CHECKTABLE=ZTREE,CHECKFIELD=CLIENT,PRIMPOS=0001,DOMNAME=MANDT,DATATYPE=CLNT",
				"FIELDNAME=TREE,FORTABLE=ZCROP,FORKEY=TREE,CHECKTABLE=ZTREE,CHECKFIELD=TREE,PRIMPOS=0002,DATATYPE=CHAR") +
			dictionaryTable("DD08V_TABLE", "DD08V", "FIELDNAME=TREE,CHECKTABLE=ZTREE"),
		"ztrees.ttyp": dictionaryRecord("DD40V", "TYPENAME=ZTREES,ROWTYPE=ZTREE,ROWKIND=S,DATATYPE=STRU,ACCESSMODE=S,KEYDEF=K,KEYKIND=U,KEYFDCOUNT=0001") +
			dictionaryTable("DD42V", "DD42V", "TYPENAME=ZTREES,KEYFDPOS=0001,ROWTYPEPOS=0002,KEYFIELD=TREE"),
		"zkinds.ttyp": dictionaryRecord("DD40V", "TYPENAME=ZKINDS,ROWTYPE=ZTREE_KIND,ROWKIND=E,DATATYPE=NUMC,LENG=000001,ACCESSMODE=T,KEYDEF=D,KEYKIND=N"),
		"znotes.ttyp": dictionaryRecord("DD40V", "TYPENAME=ZNOTES,DATATYPE=STRG,ACCESSMODE=T,KEYDEF=D,KEYKIND=N,TYPELEN=000008"),
		"ztree_v.view": dictionaryRecord("DD25V", "VIEWNAME=ZTREE_V,AS4LOCAL=A,DDLANGUAGE=E,AGGTYPE=V,ROOTTAB=ZTREE,DDTEXT=Trees,VIEWCLASS=D") +
			dictionaryTable("DD26V_TABLE", "DD26V", "VIEWNAME=ZTREE_V,TABNAME=ZTREE,TABPOS=0001,FORTABNAME=ZTREE", "VIEWNAME=ZTREE_V,TABNAME=ZCROP,TABPOS=0002") +
			dictionaryTable("DD27P_TABLE", "DD27P", "VIEWFIELD=TREE,TABNAME=ZTREE,FIELDNAME=TREE,KEYFLAG=X", "VIEWFIELD=FIRM,TABNAME=ZTREE,FIELDNAME=OWNER") +
			dictionaryTable("DD28J_TABLE", "DD28J", "VIEWNAME=ZTREE_V,LTAB=ZTREE,LFIELD=TREE,OPERATOR=EQ,RTAB=ZCROP,RFIELD=TREE,SOURCE=S"),
		"eztree.enqu": dictionaryRecord("DD25V", "VIEWNAME=EZTREE,DDLANGUAGE=E,AGGTYPE=E,ROOTTAB=ZTREE,DDTEXT=Lock") +
			dictionaryTable("DD26E_TABLE", "DD26E", "VIEWNAME=EZTREE,TABNAME=ZTREE,TABPOS=0001,FORTABNAME=ZTREE,ENQMODE=X") +
			dictionaryTable("DD27P_TABLE", "DD27P", "VIEWNAME=EZTREE,OBJPOS=0001,VIEWFIELD=TREE,TABNAME=ZTREE,FIELDNAME=TREE,KEYFLAG=X,ENQMODE=X"),
		"ztree_sh.shlp": dictionaryRecord("DD30V", "SHLPNAME=ZTREE_SH,DDLANGUAGE=E,DDTEXT=Trees,ISSIMPLE=X,SELMETHOD=ZTREE,SELMTYPE=T,DIALOGTYPE=D") +
			dictionaryTable("DD32P_TABLE", "DD32P", "SHLPNAME=ZTREE_SH,FIELDNAME=KIND,FLPOSITION=0001,ROLLNAME=ZTREE_KIND,SHLPOUTPUT=X,SHLPLISPOS=01"),
		"zorchard.pinf": "<PINF>" + dictionaryRecord("ATTRIBUTES", "INTF_NAME=ZORCHARD") + dictionaryTable("ELEMENTS", "SCOMELDTLN",
			"INTF_NAME=ZORCHARD,ELEM_TYPE=TABL,ELEM_KEY=ZCROP", "INTF_NAME=ZORCHARD,ELEM_TYPE=TABL,ELEM_KEY=ZTREE") + "</PINF>",
	} {
		files["src/"+name+".xml"] = linttest.XML(strings.ToUpper(name[len(name)-4:]), body)
	}
	return files
}

// A slip is one change to an object of the orchard. from and to have no layout.
type slip struct {
	name, object, from, to string
	want, mention          string // a fix undoes the slip
}

func (s slip) apply(t *testing.T, files linttest.Files) linttest.Files {
	t.Helper()
	path := "src/" + s.object + ".xml"
	_, body, _ := strings.Cut(files[path], "<asx:values>")
	body, _, _ = strings.Cut(body, "</asx:values>")
	var packed strings.Builder
	for line := range strings.Lines(body) {
		packed.WriteString(strings.TrimSpace(line))
	}
	if !strings.Contains(packed.String(), s.from) {
		t.Fatalf("%s: %s has no %s", s.name, s.object, s.from)
	}
	changed := maps.Clone(files)
	changed[path] = linttest.XML(strings.ToUpper(s.object[len(s.object)-4:]), strings.Replace(packed.String(), s.from, s.to, 1))
	return changed
}

func runSlips(t *testing.T, options rules.Options, slips []slip) {
	t.Helper()
	cases := []ruleCase{{name: "sound", files: orchard(), options: options}}
	for _, s := range slips {
		c := ruleCase{name: s.name, files: s.apply(t, orchard()), options: options, mention: s.mention}
		if s.want != "" {
			c.want = strings.Split(s.want, ", ")
		}
		if strings.HasSuffix(s.want, " safe") {
			c.fixed = orchard()
		} else if strings.HasSuffix(s.want, " unsafe") {
			c.unsafelyFixed = orchard()
		}
		cases = append(cases, c)
	}
	runCases(t, cases)
}

func TestDictionaryFaults(t *testing.T) {
	const reference, content, table = "object-reference error none", "object-content error none", "ddic-table error none"
	const currency = "<FIELDNAME>CURRENCY</FIELDNAME>"
	field := func(fields string) string {
		return dictionaryRecord("DD03P", "FIELDNAME="+fields) + "</DD03P_TABLE>"
	}
	runSlips(t, rules.Options{}, []slip{
		{"reserved name", "zcrop.tabl", "<FIELDNAME>WORTH", "<FIELDNAME>RESULT", table, "RESULT is a reserved word"},
		{"reserved name in an include", "zplace.tabl", "<FIELDNAME>OLD", "<FIELDNAME>YEAR", table, "ztree.tabl.xml: the field name YEAR"},
		{"keyword that active tables have", "zcrop.tabl", "<FIELDNAME>WORTH", "<FIELDNAME>PERCENT", "", ""},
		{"name that active tables have", "zcrop.tabl", "<FIELDNAME>WORTH", "<FIELDNAME>DATA", "", ""},
		{"hyphen in a name", "zcrop.tabl", "<FIELDNAME>WORTH", "<FIELDNAME>NET-WORTH", table, "only A to Z"},
		{"name in lower case", "zcrop.tabl", "<FIELDNAME>WORTH", "<FIELDNAME>worth", "ddic-table warning safe", "write WORTH"},
		{"table in a database table", "zcrop.tabl", "</DD03P_TABLE>", field("NOTES,ROLLNAME=ZNOTES,ADMINFIELD=0,DATATYPE=TTYP,MASK=  TTYPL,COMPTYPE=L"), table, "cannot hold"},
		{"long text", "zcrop.tabl", "</DD03P_TABLE>", field("NOTE,ADMINFIELD=0,INTTYPE=C,INTLEN=004000,DATATYPE=CHAR,LENG=002000,MASK=  CHAR"), table, "at most 1333"},
		{"LCHR without its length", "zcrop.tabl", "</DD03P_TABLE>", field("NOTE,ADMINFIELD=0,INTTYPE=C,INTLEN=004000,DATATYPE=LCHR,LENG=002000,MASK=  LCHR"), table, "INT2 or INT4"},
		{"string as a key", "ztree_id.dtel", "<DATATYPE>CHAR</DATATYPE><LENG>000008</LENG><OUTPUTLEN>000008</OUTPUTLEN>", "<DATATYPE>STRG</DATATYPE>", table + ", " + table, "no key may have"},
		{"long key", "ztree_id.dtel", "<LENG>000008", "<LENG>000900", table + ", " + table, "903 characters"},
		{"buffering without a kind", "zcrop.tabl", "<BUFALLOW>N", "<BUFALLOW>X", table, "PUFFERUNG"},
		{"amount of SAP's without currency", "zcrop.tabl", "<REFFIELD>CURRENCY</REFFIELD>", "", table, "NETWR field WORTH"},
		{"currency that is not there", "zcrop.tabl", currency, "<FIELDNAME>WAERS</FIELDNAME>", reference, "REFFIELD is CURRENCY"},
		{"currency of another type", "zcrop.tabl", "<REFFIELD>CURRENCY", "<REFFIELD>CROP", reference, "has the type CHAR"},
		{"data element as a structure", "zplace.tabl", "<COMPTYPE>E", "<COMPTYPE>S", "ddic-table error safe", "ZOLD is a data element"},
		{"type of ABAP's", "zplace.tabl", "<ROLLNAME>BUKRS", "<ROLLNAME>STRING", table, "<DATATYPE>STRG<"},
		{"built-in type as a data element", "zplace.tabl", "<ROLLNAME>BUKRS", "<ROLLNAME>CHAR", table, "<DATATYPE>CHAR</DATATYPE> with its LENG"},
		{"type of a type pool", "zplace.tabl", "<ROLLNAME>BUKRS", "<ROLLNAME>ABAP_BOOL", table, "ABAP_BOOLEAN"},
		{"field as a type", "zplace.tabl", "<ROLLNAME>BUKRS", "<ROLLNAME>SY-UNAME", table, "name a data element"},
		{"data element as an include", "ztree.tabl", "<PRECFIELD>ZPLACE", "<PRECFIELD>ZOLD", reference, "no structure"},
		{"field twice through an include", "zplace.tabl", "<FIELDNAME>OLD", "<FIELDNAME>KIND", reference, "once through an include"},
		{"circle of includes", "zplace.tabl", "</DD03P_TABLE>", field(".INCLUDE,ADMINFIELD=0,PRECFIELD=ZTREE,MASK=      S,COMPTYPE=S"), reference + ", " + reference, "includes itself"},
		{"unknown check field", "zcrop.tabl", "<CHECKFIELD>TREE", "<CHECKFIELD>ID", reference, "no field of ZTREE"},
		{"check field outside the key", "zcrop.tabl", "<CHECKFIELD>TREE", "<CHECKFIELD>OWNER", reference, "CLIENT, TREE"},
		{"foreign key of another type", "zcrop.tabl", "<FORKEY>TREE", "<FORKEY>CURRENCY", reference, "CUKY(5)"},
		{"letter in a numeric domain", "ztree_kind.doma", "<DOMVALUE_L>1", "<DOMVALUE_L>A", "ddic-domain error none", "is no number"},
		{"unknown search help parameter", "zchosen.dtel", "<SHLPFIELD>KIND", "<SHLPFIELD>SORT", reference, "one of KIND"},

		{"key row without a field", "ztrees.ttyp", "<KEYFIELD>TREE</KEYFIELD>", "", "ddic-table-type error none", "no KEYFIELD"},
		{"unknown key field", "ztrees.ttyp", "<KEYFIELD>TREE", "<KEYFIELD>ID", reference, "no field of ZTREE"},
		{"key field of an include", "ztrees.ttyp", "<KEYFIELD>TREE", "<KEYFIELD>OWNER", "", ""},
		{"structure as a data element", "ztrees.ttyp", "<ROWKIND>S", "<ROWKIND>E", "ddic-table-type error safe", "ZTREE is a structure"},
		{"structure as a table type", "ztrees.ttyp", "<ROWKIND>S</ROWKIND><DATATYPE>STRU", "<ROWKIND>L</ROWKIND><DATATYPE>TTYP", "object-reference error safe", "<ROWKIND>S<"},
		{"table type of itself", "ztrees.ttyp", "<ROWTYPE>ZTREE<", "<ROWTYPE>ZTREES<", "ddic-table-type error none", "its own row type"},

		{"view without a class", "ztree_v.view", "<VIEWCLASS>D</VIEWCLASS>", "", content, "add D"},
		{"unknown view field", "ztree_v.view", "<FIELDNAME>OWNER", "<FIELDNAME>BUYER", reference, "no field of ZTREE"},
		{"view field of another table", "ztree_v.view", "ZTREE</TABNAME><FIELDNAME>OWNER", "T001</TABNAME><FIELDNAME>OWNER", content, "DD26V_TABLE does not list"},
		{"view field twice", "ztree_v.view", "<VIEWFIELD>FIRM", "<VIEWFIELD>TREE", content, "stands twice"},
		{"unknown join field", "ztree_v.view", "<RFIELD>TREE", "<RFIELD>KIND", reference, "no field of ZCROP"},
		{"root outside the view", "ztree_v.view", "<ROOTTAB>ZTREE", "<ROOTTAB>ZBUSH", "object-content error unsafe", "write ZTREE"},

		{"unknown lock parameter", "eztree.enqu", "<FIELDNAME>TREE", "<FIELDNAME>ID", reference, "no field of ZTREE"},
		{"lock parameter outside the key", "eztree.enqu", "<FIELDNAME>TREE", "<FIELDNAME>KIND", reference, "no key field"},
		{"unknown lock mode", "eztree.enqu", "<ENQMODE>X", "<ENQMODE>W", content, "no lock mode"},

		{"search help that is not elementary", "ztree_sh.shlp", "<ISSIMPLE>X</ISSIMPLE>", "", "object-content error unsafe", "collective"},
		{"search help without a source", "ztree_sh.shlp", "<SELMETHOD>ZTREE</SELMETHOD>", "", content, "SELMEXIT"},
		{"search help on a structure", "ztree_sh.shlp", "<SELMETHOD>ZTREE<", "<SELMETHOD>ZOLD<", reference, "no database table"},
		{"parameter without a data element", "ztree_sh.shlp", "<ROLLNAME>ZTREE_KIND</ROLLNAME>", "", "object-content error unsafe", "<ROLLNAME>ZTREE_KIND<"},
		{"empty hit list", "ztree_sh.shlp", "<SHLPLISPOS>01</SHLPLISPOS>", "", content, "hit list"},
	})
}

func TestFieldsThatTheRepositoryDoesNotShow(t *testing.T) {
	unknownKey := slip{object: "ztrees.ttyp", from: "<KEYFIELD>TREE", to: "<KEYFIELD>ZZAGE"}.apply(t, orchard())
	extended := maps.Clone(unknownKey)
	extended["src/zage.tabl.xml"] = linttest.XML("TABL", dictionaryRecord("DD02V", "TABNAME=ZAGE,TABCLASS=APPEND,SQLTAB=ZPLACE")+
		dictionaryTable("DD03P_TABLE", "DD03P", "FIELDNAME=ZZAGE,ROLLNAME=ZYEARS,ADMINFIELD=0,COMPTYPE=E"))
	foreign := maps.Clone(unknownKey)
	delete(foreign, "src/zplace.tabl.xml")
	runCases(t, []ruleCase{
		{name: "all shown", files: unknownKey, want: []string{"object-reference error none"}},
		{name: "append", files: extended},
		{name: "include of the system's", files: foreign},
	})
}

func TestTwoIncludesByHand(t *testing.T) {
	structure := func(mark, details string) string {
		return linttest.XML("TABL", dictionaryRecord("DD02V", "TABNAME=ZBOTH,TABCLASS=INTTAB"+mark)+dictionaryTable("DD03P_TABLE", "DD03P",
			"FIELDNAME=.INCLUDE,ADMINFIELD=0,PRECFIELD=ZONE"+details, "FIELDNAME=.INCLUDE,ADMINFIELD=0,PRECFIELD=ZTWO"+details))
	}
	runCases(t, []ruleCase{{
		name:  "one mark",
		files: linttest.Files{"src/zboth.tabl.xml": strings.TrimPrefix(structure("", ""), bom)},
		want:  []string{"bom warning safe", "ddic-table warning safe", "ddic-table warning safe"},
		fixed: linttest.Files{"src/zboth.tabl.xml": structure(",LANGDEP=X", ",MASK=      S,COMPTYPE=S")},
	}})
}

func TestDerivedDictionaryValues(t *testing.T) {
	const table, tableType, derived = "ddic-table warning safe", "ddic-table-type warning safe", "derived-field warning safe"
	const fixedValues = "<VALEXI>X</VALEXI><SHLPORIGIN>F</SHLPORIGIN>"
	slips := []slip{
		{"fixed values of a domain", "ztree.tabl", fixedValues, "", table, "<SHLPORIGIN>F<"},
		{"search help for fixed values", "ztree.tabl", "<SHLPORIGIN>F", "<SHLPORIGIN>D", table, "<SHLPORIGIN>F<"},
		{"fixed values that are not there", "ztree.tabl", "ZTREE_ID</ROLLNAME><ADMINFIELD>0</ADMINFIELD><NOTNULL>X</NOTNULL>",
			"ZTREE_ID</ROLLNAME><ADMINFIELD>0</ADMINFIELD><NOTNULL>X</NOTNULL>" + fixedValues, table, "no VALEXI"},
		{"search help of a data element", "zplace.tabl", "<VALEXI>X</VALEXI><SHLPORIGIN>D</SHLPORIGIN>", "", table, "<SHLPORIGIN>D<"},
		{"domain of SAP's", "zplace.tabl", fixedValues, "", table, "ZOLD"},
		{"data element of SAP's", "zplace.tabl", "0</ADMINFIELD><SHLPORIGIN>D</SHLPORIGIN>", "0</ADMINFIELD>", table, "BUKRS"},
		{"details of an include", "ztree.tabl", "<MASK>      S</MASK><DDTEXT>Place &amp; state</DDTEXT><COMPTYPE>S</COMPTYPE>", "", table, "Place &amp; state"},
		{"mark of an include", "ztree.tabl", "<LANGDEP>X</LANGDEP>", "", table, "LANGDEP"},
		{"output length of a field", "zcrop.tabl", "<LENG>000005</LENG>", "<LENG>000005</LENG><OUTPUTLEN>000005</OUTPUTLEN>", table, "no OUTPUTLEN"},
		{"type of a check field", "zcrop.tabl", "<DATATYPE>CHAR</DATATYPE>", "", table, "check field TREE"},
		{"size of a row", "znotes.ttyp", "<TYPELEN>000008</TYPELEN>", "", tableType, "TYPELEN"},
		{"type of a row", "zkinds.ttyp", "<LENG>000001", "<LENG>000004", tableType, "<LENG>000001<"},
		{"position of a key field", "ztrees.ttyp", "<ROWTYPEPOS>0002</ROWTYPEPOS>", "", tableType, "ROWTYPEPOS"},
		{"kind of a view", "ztree_v.view", "<AGGTYPE>V</AGGTYPE>", "", derived, "AGGTYPE"},
		{"mode of a lock parameter", "eztree.enqu", "<KEYFLAG>X</KEYFLAG><ENQMODE>X</ENQMODE>", "", derived, "<ENQMODE>X<"},
		{"table of a lock object", "eztree.enqu", "<ROOTTAB>ZTREE</ROOTTAB>", "", derived, "ROOTTAB"},
		{"position of a parameter", "ztree_sh.shlp", "<FLPOSITION>0001</FLPOSITION>", "", derived, "FLPOSITION"},
		{"order of a package interface", "zorchard.pinf",
			"ZCROP</ELEM_KEY></SCOMELDTLN><SCOMELDTLN><INTF_NAME>ZORCHARD</INTF_NAME><ELEM_TYPE>TABL</ELEM_TYPE><ELEM_KEY>ZTREE",
			"ZTREE</ELEM_KEY></SCOMELDTLN><SCOMELDTLN><INTF_NAME>ZORCHARD</INTF_NAME><ELEM_TYPE>TABL</ELEM_TYPE><ELEM_KEY>ZCROP", derived, "sort them"},
	}
	runSlips(t, rules.Options{AbapGitVersion: "latest"}, slips)

	// Without a version, a file that a system could have written stays, and one without a BOM is completed.
	var cases []ruleCase
	for _, s := range slips {
		files := s.apply(t, orchard())
		if _, fixed := linttest.Run(t, linttest.Project(files), lint.Options{Rules: allRules(t, rules.Options{}), Fix: lint.UnsafeFix}); fixed["src/"+s.object+".xml"] != files["src/"+s.object+".xml"] {
			t.Errorf("%s: a file that a system could have written was changed", s.name)
		}
		files["src/"+s.object+".xml"] = strings.TrimPrefix(files["src/"+s.object+".xml"], bom)
		cases = append(cases, ruleCase{name: s.name + " by hand", files: files, want: []string{"bom warning safe", s.want}, fixed: orchard()})
	}
	runCases(t, cases)
}

func TestWrongLockModeIsNotPassedOn(t *testing.T) {
	runSlips(t, rules.Options{AbapGitVersion: "latest"}, []slip{
		{"in the table alone", "eztree.enqu", "<ENQMODE>X", "<ENQMODE>W", "object-content error none", "no lock mode"},
	})
}
