package rules_test

import (
	"slices"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

func TestDataElementWithDomain(t *testing.T) {
	soundObject{"src/zbin_id.dtel.xml", "DTEL", dictionaryRecord("DD04V",
		"ROLLNAME=ZBIN_ID,DDLANGUAGE=E,DOMNAME=ZBIN,HEADLEN=55,SCRLEN1=10,DDTEXT=Bin,REPTEXT=Storage bin,SCRTEXT_S=Lagerplätz,DTELMASTER=E,REFKIND=D"),
	}.runMistakes(t, []mistake{
		{name: "no REFKIND", from: "<REFKIND>D</REFKIND>", want: "ddic-data-element warning safe"},
		{name: "unknown REFKIND", from: "<REFKIND>D", to: "<REFKIND>T", want: "ddic-data-element error none", mention: "write D for a domain"},
		{name: "no domain", from: "<DOMNAME>ZBIN</DOMNAME>", want: "ddic-data-element error none", mention: "add DOMNAME"},
		{name: "domain and built-in type", from: "<REFKIND>D</REFKIND>", to: "<DATATYPE>CHAR</DATATYPE><LENG>000004</LENG>", want: "ddic-data-element warning unsafe", mention: "both"},
		{name: "type beside REFKIND is one finding", from: "<REFKIND>", to: "<DATATYPE>CHAR</DATATYPE><REFKIND>", want: "xml-cleared-field warning safe"},
		{name: "reference", from: "<REFKIND>D</REFKIND>", to: "<DATATYPE>REF</DATATYPE><REFKIND>R</REFKIND><REFTYPE>C</REFTYPE>"},
		{name: "reference without kind", from: "<REFKIND>D", to: "<DATATYPE>REF</DATATYPE><REFKIND>R", want: "ddic-data-element warning none", mention: "REFTYPE"},
		{name: "no description", from: "<DDTEXT>Bin</DDTEXT>", want: "ddic-data-element error none", mention: "refuses"},
		{name: "DESCRIPT is one finding", from: "DDTEXT>", to: "DESCRIPT>", want: "xml-unknown-field error unsafe"},
		{name: "no original language", from: "<DTELMASTER>E</DTELMASTER>", want: "ddic-data-element warning safe"},
		{name: "labels without lengths", from: "<HEADLEN>55</HEADLEN><SCRLEN1>10</SCRLEN1>", want: "ddic-data-element warning safe", mention: "<HEADLEN>55</HEADLEN>"},
		{name: "label just fits", from: "<HEADLEN>55", to: "<HEADLEN>11"},
		{name: "label too long", from: "<HEADLEN>55", to: "<HEADLEN>10", want: "ddic-data-element warning unsafe", mention: "may fail the activation; shorten it, or raise HEADLEN to at most 55"},
		{name: "label beyond its field is one finding", from: "Lagerplätz", to: "Lagerplätze", want: "xml-value error unsafe"},
	})
}

func TestDataElementWithBuiltinType(t *testing.T) {
	const builtin = "<DATATYPE>CHAR</DATATYPE><LENG>000012</LENG><OUTPUTLEN>000012</OUTPUTLEN>"
	soundObject{"src/zbin_id.dtel.xml", "DTEL", dictionaryRecord("DD04V",
		"ROLLNAME=ZBIN_ID,DDLANGUAGE=E,DDTEXT=Bin,DTELMASTER=E,DATATYPE=CHAR,LENG=000012,OUTPUTLEN=000012"),
	}.runMistakes(t, []mistake{
		{name: "no type", from: builtin, want: "ddic-data-element error none", mention: "has no type"},
		{name: "no length", from: "<LENG>000012</LENG>", want: "ddic-data-element error none", mention: "add LENG"},
		{name: "no output length", from: "<OUTPUTLEN>000012</OUTPUTLEN>", want: "ddic-data-element error safe"},
		{name: "chosen output length", from: "<OUTPUTLEN>000012", to: "<OUTPUTLEN>000008"},
		{name: "output length of a decimal", from: builtin, to: "<DATATYPE>DEC</DATATYPE><LENG>000012</LENG>", want: "ddic-data-element error safe",
			mended: "<DATATYPE>DEC</DATATYPE><LENG>000012</LENG><OUTPUTLEN>000015</OUTPUTLEN>"},
		{name: "output length of bytes", from: builtin, to: "<DATATYPE>RAW</DATATYPE><LENG>000016</LENG>", want: "ddic-data-element error safe",
			mended: "<DATATYPE>RAW</DATATYPE><LENG>000016</LENG><OUTPUTLEN>000032</OUTPUTLEN>"},
		{name: "too many digits", from: builtin, to: "<DATATYPE>DEC</DATATYPE><LENG>000032</LENG>", want: "ddic-data-element error none", mention: "at most 31"},
		{name: "short string", from: builtin, to: "<DATATYPE>STRG</DATATYPE><LENG>000100</LENG>", want: "ddic-data-element error none", mention: "remove LENG"},
		{name: "string", from: builtin, to: "<DATATYPE>STRG</DATATYPE>"},
		{name: "lower-case type", from: "CHAR", to: "char", want: "ddic-data-element error unsafe"},
	})
}

func TestSearchHelpWithoutParameter(t *testing.T) {
	const path = "src/zbin_id.dtel.xml"
	element := func() linttest.Files {
		return soundObject{path: path, objectType: "DTEL"}.with(dictionaryRecord("DD04V",
			"ROLLNAME=ZBIN_ID,DDLANGUAGE=E,DOMNAME=ZBIN,DDTEXT=Bin,DTELMASTER=E,SHLPNAME=ZBINS,REFKIND=D"))
	}
	beside := element()
	beside["src/zbins.shlp.xml"] = linttest.XML("SHLP", dictionaryRecord("DD30V", "SHLPNAME=ZBINS")+dictionaryTable("DD32P_TABLE", "DD32P", "FIELDNAME=BIN"))
	for _, c := range []struct {
		want  lint.Severity
		files linttest.Files
	}{
		{lint.Notice, element()},
		{lint.Notice, beside},
		{lint.Warning, edited(element(), path, "    <REFKIND>", "<REFKIND>")},
	} {
		result, _ := linttest.Run(t, linttest.Project(c.files), lint.Options{Rules: allRules(t, rules.Options{})})
		found := slices.DeleteFunc(result.Findings, func(f lint.Finding) bool { return f.Path != path || f.Subject != "SHLPFIELD" })
		if len(found) != 1 || found[0].Severity != c.want {
			t.Errorf("got %q, want one %s", linttest.Brief(found), c.want)
		}
	}
}

func TestDataElementInAnotherLanguage(t *testing.T) {
	files := soundObject{path: "src/zbin_id.dtel.xml", objectType: "DTEL"}.with(dictionaryRecord("DD04V", "ROLLNAME=ZBIN_ID,DOMNAME=ZBIN,DTELMASTER=D,REFKIND=D"))
	runCases(t, []ruleCase{
		{name: "pulled", files: files, options: rules.Options{AbapGitVersion: "1.133.0"}, want: []string{"ddic-data-element notice none"}},
		{name: "refused", files: files, options: rules.Options{AbapGitVersion: "1.134.0"}, want: []string{"ddic-data-element error none"}},
	})
}
