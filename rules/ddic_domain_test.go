package rules_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

func TestDomain(t *testing.T) {
	const builtin = "<DATATYPE>CHAR</DATATYPE><LENG>000002</LENG><OUTPUTLEN>000002</OUTPUTLEN>"
	values := dictionaryTable("DD07V_TAB", "DD07V",
		"VALPOS=0001,DDLANGUAGE=E,DDTEXT=Unknown",
		"VALPOS=0002,DDLANGUAGE=E,DOMVALUE_L=0,DDTEXT=Free",
		"VALPOS=0003,DDLANGUAGE=E,DOMVALUE_L=10,DOMVALUE_H=99,DDTEXT=In use")
	soundObject{"src/zbin_state.doma.xml", "DOMA",
		dictionaryRecord("DD01V", "DOMNAME=ZBIN_STATE,DDLANGUAGE=E,DATATYPE=CHAR,LENG=000002,OUTPUTLEN=000002,VALEXI=X,DDTEXT=State") + values,
	}.runMistakes(t, []mistake{
		{name: "no type", from: builtin, want: "ddic-domain error none", mention: "add DATATYPE"},
		{name: "no output length", from: "<OUTPUTLEN>000002</OUTPUTLEN>", want: "ddic-domain warning safe"},
		{name: "integer", from: builtin, to: "<DATATYPE>INT4</DATATYPE><OUTPUTLEN>000011</OUTPUTLEN>", want: "ddic-domain warning safe",
			mended: "<DATATYPE>INT4</DATATYPE><LENG>000010</LENG><OUTPUTLEN>000011</OUTPUTLEN>"},
		{name: "append", from: builtin + "<VALEXI>X</VALEXI><DDTEXT>State</DDTEXT>", to: "<VALEXI>X</VALEXI><DDTEXT>State</DDTEXT><APPENDNAME>ZBASE</APPENDNAME>"},
		{name: "values without flag", from: "<VALEXI>X</VALEXI>", want: "ddic-domain warning safe"},
		{name: "flag without values", from: "<VALEXI>X</VALEXI><DDTEXT>State</DDTEXT></DD01V>" + values, to: "<VALEXI>X</VALEXI><DDTEXT>State</DDTEXT></DD01V>",
			want: "ddic-domain warning unsafe", mended: "<DDTEXT>State</DDTEXT></DD01V>"},
		{name: "invented block is one finding", from: "DD07V_TAB>", to: "DD07V_TABLE>", want: "xml-unknown-field error unsafe"},
		{name: "value twice", from: "<DOMVALUE_L>0</DOMVALUE_L>", want: "ddic-domain error none", mention: "stands twice"},
		{name: "value too long", from: ">99<", to: ">100<", want: "ddic-domain error none", mention: `"100"`},
		{name: "fixed values of a string", from: builtin, to: "<DATATYPE>STRG</DATATYPE>", want: "ddic-domain error none", mention: "cannot have fixed values"},
		{name: "no position", from: "<VALPOS>0002</VALPOS>", want: "ddic-domain warning safe"},
		{name: "gap in the positions", from: "<VALPOS>0003", to: "<VALPOS>0030", want: "ddic-domain warning safe"},
		{name: "positions in another order", from: "<VALPOS>0001", to: "<VALPOS>0009", want: "ddic-domain warning safe"},
		{name: "value text without language", from: "0002</VALPOS><DDLANGUAGE>E</DDLANGUAGE>", to: "0002</VALPOS>", want: "ddic-domain warning safe"},
		{name: "language without translation", from: "</DD07V_TAB>", to: "</DD07V_TAB><I18N_LANGS><LANGU>D</LANGU></I18N_LANGS>", want: "ddic-domain error none", mention: "DD01_TEXTS"},
	})
}

func TestDomainInTheCloud(t *testing.T) {
	domain := func(owner string) string {
		return linttest.XML("DOMA", dictionaryRecord("DD01V", "DOMNAME=ZSTATE,DATATYPE=CHAR,LENG=000001,OUTPUTLEN=000001,VALEXI=X")+
			dictionaryTable("DD07V_TAB", "DD07V", owner+"VALPOS=0001,DOMVALUE_L=A"))
	}
	// Only SAP's cloud edition writes this type.
	beside := func(domain string) linttest.Files {
		return linttest.Files{"src/zstate.doma.xml": domain, "src/zapp.sia6.xml": linttest.XML("SIA6", "<SIA6><CONTENT><APP_ID>ZAPP</APP_ID></CONTENT></SIA6>")}
	}
	runCases(t, []ruleCase{{
		name: "values name their domain", files: beside(strings.TrimPrefix(domain(""), bom)),
		want: []string{"xml-unknown-field notice none", "bom warning safe", "ddic-domain warning safe"}, fixed: beside(domain("DOMNAME=ZSTATE,")),
	}})
}
