package rules_test

import (
	"strings"
	"testing"
)

func TestTableType(t *testing.T) {
	const row = "<ROWTYPE>ZBIN</ROWTYPE><ROWKIND>S</ROWKIND><DATATYPE>STRU</DATATYPE>"
	const element = "<ROWTYPE>ZBIN_ID</ROWTYPE><ROWKIND>E</ROWKIND><DATATYPE>CHAR</DATATYPE><LENG>000012</LENG>"
	secondary := dictionaryTable("DD43V", "DD43V", "TYPENAME=ZBINS,SECKEYNAME=BY_STATE,ACCESSMODE=S,KIND=K")
	soundObject{"src/zbins.ttyp.xml", "TTYP",
		dictionaryRecord("DD40V", "TYPENAME=ZBINS,DDLANGUAGE=E,ROWTYPE=ZBIN,ROWKIND=S,DATATYPE=STRU,ACCESSMODE=H,KEYDEF=K,KEYKIND=U,KEYFDCOUNT=0002,DDTEXT=Bins") +
			dictionaryTable("DD42V", "DD42V",
				"TYPENAME=ZBINS,KEYFDPOS=0001,ROWTYPEPOS=0002,KEYFIELD=BIN",
				"TYPENAME=ZBINS,SECKEYNAME=BY_STATE,KEYFDPOS=0001,ROWTYPEPOS=0003,KEYFIELD=STATE") + secondary,
	}.runMistakes(t, []mistake{
		{name: "rows of a data element", from: row, to: element},
		{name: "rows of a built-in type", from: row, to: "<DATATYPE>STRG</DATATYPE>"},
		{name: "built-in rows without length", from: row, to: "<DATATYPE>CHAR</DATATYPE>", want: "ddic-table-type error none", mention: "add LENG"},
		{name: "no row type", from: row, want: "ddic-table-type error none", mention: "no row type"},
		{name: "no ROWKIND", from: "<ROWKIND>S</ROWKIND>", want: "ddic-table-type warning none", mention: "S for a structure"},
		{name: "unknown ROWKIND", from: "<ROWKIND>S", to: "<ROWKIND>T", want: "ddic-table-type error none", mention: "S for a structure"},
		{name: "ROWKIND D", from: row, to: strings.Replace(element, ">E<", ">D<", 1), want: "ddic-table-type error unsafe", mended: element},
		{name: "no DATATYPE", from: "<DATATYPE>STRU</DATATYPE>", want: "ddic-table-type warning safe"},
		{name: "wrong DATATYPE", from: "STRU", to: "TABLE_T", want: "ddic-table-type warning safe"},
		{name: "data element without type", from: row, to: "<ROWTYPE>ZBIN_ID</ROWTYPE><ROWKIND>E</ROWKIND>", want: "ddic-table-type warning none", mention: "no DATATYPE"},
		{name: "data element without length", from: row, to: strings.TrimSuffix(element, "<LENG>000012</LENG>"), want: "ddic-table-type warning none", mention: "no LENG"},
		{name: "no uniqueness", from: "<KEYKIND>U</KEYKIND>", want: "ddic-table-type warning none", mention: "add U"},
		{name: "hashed but not unique", from: "<KEYKIND>U", to: "<KEYKIND>N", want: "ddic-table-type error none", mention: "hashed"},
		{name: "standard but unique", from: "<ACCESSMODE>H", to: "<ACCESSMODE>T", want: "ddic-table-type error none", mention: "standard"},
		{name: "no count", from: "<KEYFDCOUNT>0002</KEYFDCOUNT>", want: "ddic-table-type warning safe"},
		{name: "fields beside the standard key", from: "<KEYDEF>K", to: "<KEYDEF>D", want: "ddic-table-type error none", mention: "write KEYDEF K"},
		{name: "key without fields", from: "ZBINS</TYPENAME><KEYFDPOS>", to: "ZBINS</TYPENAME><SECKEYNAME>BY_STATE</SECKEYNAME><KEYFDPOS>", want: "ddic-table-type error none", mention: "names no key field"},
		{name: "secondary key without fields", from: "<SECKEYNAME>BY_STATE</SECKEYNAME><KEYFDPOS>", to: "<KEYFDPOS>", want: "ddic-table-type error none", mention: "BY_STATE has no field"},
		{name: "secondary key without header", from: secondary, want: "ddic-table-type error none", mention: "no row in DD43V"},
		{name: "keys of another type", from: "<DD42V><TYPENAME>ZBINS", to: "<DD42V><TYPENAME>ZOLD", want: "ddic-table-type warning unsafe"},
	})
}
