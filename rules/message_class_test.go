package rules_test

import "testing"

func TestMessageClass(t *testing.T) {
	messages := dictionaryTable("T100", "T100",
		"SPRSL=E,ARBGB=ZBIN,MSGNR=000,TEXT=&amp;1 &amp;2 &amp;3 &amp;4",
		"SPRSL=E,ARBGB=ZBIN,MSGNR=007,TEXT=The bin is full")
	soundObject{"src/zbin.msag.xml", "MSAG", dictionaryRecord("T100A", "ARBGB=ZBIN,MASTERLANG=E,STEXT=Bins") + messages}.runMistakes(t, []mistake{
		{name: "no messages", from: messages},
		{name: "message of another class", from: "ZBIN</ARBGB><MSGNR>007", to: "ZOLD</ARBGB><MSGNR>007", want: "message-class error unsafe", mention: "another class"},
		{name: "no class", from: "<ARBGB>ZBIN</ARBGB><MSGNR>", to: "<MSGNR>", want: "message-class error safe"},
		{name: "a copied class is one finding", from: "ZBIN", to: "ZOLD", want: "object-name error none"},
		{name: "no language", from: "<SPRSL>E</SPRSL>", want: "message-class error safe"},
		{name: "two languages", from: "E</SPRSL><ARBGB>ZBIN</ARBGB><MSGNR>007", to: "D</SPRSL><ARBGB>ZBIN</ARBGB><MSGNR>007", want: "message-class warning none", mention: "T100_TEXTS"},
		{name: "no original language", from: "<MASTERLANG>E</MASTERLANG>", want: "message-class warning safe"},
		{name: "another original language", from: "<MASTERLANG>E", to: "<MASTERLANG>D"},
		{name: "zero left out", from: "<MSGNR>000</MSGNR>", want: "message-class error none", mention: "write 000"},
		{name: "short number", from: ">007<", to: ">7<", want: "message-class error unsafe"},
		{name: "letters in the number", from: ">007<", to: ">A07<", want: "message-class warning none"},
		{name: "number twice", from: ">007<", to: ">000<", want: "message-class error none", mention: "000 stands twice"},
		{name: "fifth placeholder", from: "is full", to: "&amp;5", want: "message-class notice none"},
		{name: "doubled ampersand", from: "is full", to: "&amp;&amp;5"},
		{name: "translation of nothing", from: messages, to: messages + dictionaryTable("T100_TEXTS", "item", "SPRSL=D,MSGNR=008,TEXT=Leer"), want: "message-class notice none", mention: `"008"`},
	})
}

func TestMessageOutsideItsTable(t *testing.T) {
	body := dictionaryRecord("T100A", "ARBGB=ZBIN,MASTERLANG=E") + dictionaryRecord("T100", "MSGNR=001")
	runCases(t, []ruleCase{{
		name:    "no outer T100",
		files:   soundObject{path: "src/zbin.msag.xml", objectType: "MSAG"}.with(body),
		want:    []string{"message-class error none"},
		mention: "inside one outer T100",
	}})
}
