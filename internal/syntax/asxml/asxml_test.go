package asxml_test

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func TestSyntaxErrors(t *testing.T) {
	// The bar marks where the error must point.
	for text, mention := range map[string]string{
		"| \n":                               "empty",
		"<!-- a -->|":                        "no root",
		"|- <a/>":                            "before the root",
		"<a/>\n|<b/>":                        "follows the end",
		"\n|<?xml version='1.0'?><a/>":       "very first",
		"|<?xml version='1.0'><a/>":          `"?>"`,
		"<a>\n|<b>x":                         "<b> is never closed",
		"<a>\n<b>|</a>":                      "does not close <b> of line 2",
		"<a>R|&D</a>":                        "&amp;",
		"<a>|&nbsp;</a>":                     "&amp;",
		"<a>|&#xD800;</a>":                   "reference",
		"<a>1 |< 2</a>":                      "&lt;",
		"<a>]]|></a>":                        "]]&gt;",
		"<a>|\x00</a>":                       "byte 0",
		"<a b=|“1”/>":                        "straight quotes",
		"<a b='1' |b='2'/>":                  "twice",
		"<a b='1'|c='2'/>":                   "does not end",
		"<a b|='1></a>":                      "never closed",
		"<a><!-- a |-- b --></a>":            "inside a comment",
		"<a>|<![CDATA[x</a>":                 "CDATA",
		"<a>|\uFFFF</a>":                     "U+FFFF",
		"<a b='|\uFFFE'/>":                   "U+FFFE",
		"<a><!--|\uFFFF--></a>":              "U+FFFF",
		"<a|\u200Bb/>":                       "U+200B",
		"<|\u200Ba/>":                        "U+200B",
		"<a></a|\uFEFF>":                     "U+FEFF",
		"<a|\u00A0b='1'/>":                   "U+00A0",
		"|<a:b:c/>":                          "colon",
		"|<a :b='1'/>":                       "colon",
		"<a xmlns:p='|'/>":                   "cannot stand for",
		"<a b='|\x00'/>":                     "byte 0",
		"<a><!--|\x01--></a>":                "control character",
		"|<a>\x01<b/></a>":                   "between the elements",
		"<a>|<?p!?></a>":                     "plain name",
		"|<!DOCTYPE a><a/>":                  "DOCTYPE",
		strings.Repeat("<a>", 250) + "|<a>":  "250 deep",
		"|<" + strings.Repeat("a", 70_000):   "longer",
		"<a>" + manyElements() + "|<b/></a>": "2000000 elements",
	} {
		_, err := asxml.Parse(strings.Replace(text, "|", "", 1))
		fault, ok := errors.AsType[*asxml.SyntaxError](err)
		if !ok || fault.Offset != strings.Index(text, "|") || !strings.Contains(fault.Reason, mention) {
			t.Errorf("%.40q: got %#v, want %q at the bar", text, err, mention)
		}
	}
}

func TestPrefixes(t *testing.T) {
	for text, want := range map[string]string{
		`<p:ä p:b="" xmlns:p="u" xml:lang="de"><p:c/></p:ä>`: "",
		`<a><b xmlns:p="u"/><p:c/></a>`:                      "p",
		`<a xmlns:p="u"><b xmlns:p="v"/><p:c/></a>`:          "",
		`<asx:abap><b q:c=""/></asx:abap>`:                   "q",
	} {
		if doc, err := asxml.Parse(text); err != nil || doc.Unbound.Prefix != want {
			t.Errorf("%s: got %v, %v, want the prefix %q undeclared", text, doc, err, want)
		}
	}
}

func TestDeclarations(t *testing.T) {
	for attributes, broken := range map[string]bool{
		` version='1.0' encoding = "UTF-8" standalone="no" `: false,
		``:                                true,
		` encoding="utf-8"`:               true,
		` encoding="utf-8" version="1.0"`: true,
		` version="1.0"encoding="utf-8"`:  true,
		` version=1.0`:                    true,
		` version="2.0"`:                  true,
		` version="1.0" charset="utf-8"`:  true,
	} {
		if doc, err := asxml.Parse("<?xml" + attributes + "?><a/>"); err != nil || doc.HasBrokenDeclaration() != broken {
			t.Errorf("%s: want broken %t, got the error %v", attributes, broken, err)
		}
	}
}

func manyElements() string { return strings.Repeat("<b/>", asxml.MaxElements-1) }

func TestValuesKeepTheirBytes(t *testing.T) {
	doc, err := asxml.Parse("\uFEFF<r a = 'x&amp;\"' b=\"=\"><A>  1\r\n\t</A><B>&lt;&#x41;<![CDATA[&amp;]]><!-- - -->'</B><C> </C></r>")
	if err != nil {
		t.Fatal(err)
	}
	root := doc.Root()
	if got, want := []string{root.Field("A"), root.Field("B"), root.Field("C"), root.Find("D/E").Value()}, []string{"  1\r\n\t", "<A&amp;'", "", ""}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := root.Attributes(), []asxml.Attribute{{"a", `x&"`}, {"b", "="}}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func apply(text string, edits []lint.Edit) string {
	for _, edit := range slices.Backward(edits) {
		text = text[:edit.Start] + edit.Text + text[edit.End:]
	}
	return text
}

func layOut(doc *asxml.Document) string {
	var edits []lint.Edit
	for deviation := range doc.Deviations(asxml.Style{Indent: 1}) {
		if deviation.Flaw < asxml.Comment {
			edits = append(edits, deviation.Edit)
		}
	}
	return apply(doc.Text, edits)
}

// leaves returns the values that encoding/xml reads.
func leaves(text string) (values []string, err error) {
	decoder := xml.NewDecoder(strings.NewReader(strings.TrimLeft(text, "\uFEFF")))
	value, isLeaf := "", false
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return values, nil
		} else if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			value, isLeaf = "", true
		case xml.CharData:
			value += string(token)
		case xml.EndElement:
			if isLeaf {
				values = append(values, value)
			}
			isLeaf = false
		}
	}
}

// FuzzParse holds the reader and the writer against encoding/xml.
func FuzzParse(f *testing.F) {
	f.Add("\uFEFF<?xml version=\"1.0\"?>\n<a b='c'><B >it's &#65;</B ><C /><!-- x -->text<D><![CDATA[<]]></D></a>\n")
	f.Add("<abapGit><asx:abap><asx:values>\r\n<A><B x=\"1\"> </B></A><?p i?><C>&#13;</C></asx:values></asx:abap></abapGit><!-- -->")
	f.Fuzz(func(t *testing.T, text string) {
		doc, err := asxml.Parse(text)
		if err != nil {
			if offset := err.(*asxml.SyntaxError).Offset; offset < 0 || offset > len(text) { //nolint:errorlint // Parse promises the type
				t.Fatalf("offset %d", offset)
			}
			return
		}
		valuesOf := func(doc *asxml.Document) (values []string) {
			for i := range doc.Len() {
				if e := doc.At(i); e.IsLeaf() {
					values = append(values, e.Value())
				}
				doc.At(i).Attributes()
			}
			return values
		}
		// encoding/xml turns CR into LF, and refuses some of what SAP writes.
		if want, err := leaves(text); err == nil && !strings.Contains(text, "\r") && !slices.Equal(valuesOf(doc), want) {
			t.Fatalf("got %q, want %q", valuesOf(doc), want)
		}
		if same := apply(text, []lint.Edit{doc.Root().Reorder(nil)}); same != text {
			t.Fatalf("reordering nothing gave %q", same)
		}
		tidy, err := asxml.Parse(layOut(doc))
		if err != nil || !slices.Equal(valuesOf(tidy), valuesOf(doc)) || layOut(tidy) != tidy.Text {
			t.Fatalf("the layout %q changes values or is not final: %v", layOut(doc), err)
		}
	})
}

func BenchmarkParseAndCompare(b *testing.B) {
	text := "<a>\n" + strings.Repeat(" <ROW>\n  <FIELDNAME>CUSTOMER_ID</FIELDNAME>\n  <KEYFLAG>X</KEYFLAG>\n </ROW>\n", 10_000) + "</a>\n"
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if doc, err := asxml.Parse(text); err != nil || doc.Deviates(asxml.Style{Indent: 1}) {
			b.Fatal("the text is not sound")
		}
	}
}
