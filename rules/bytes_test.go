package rules_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

func TestEncoding(t *testing.T) {
	declared := func(name string) string {
		return strings.NewReplacer(bom, "", "utf-8", name, "Ä", "\xC4").Replace(class()[classXML])
	}
	latin := mustReplace(source, "Größe 大", "Gr\xF6\xDFe")
	runCases(t, []ruleCase{
		{name: "declared code page", files: with(class(), classXML, declared("ISO-8859-1")), want: finds("encoding error safe"), fixed: class()},
		{name: "declared as UTF-8", files: with(class(), classXML, declared("utf-8")), want: finds("encoding error unsafe"), mention: "0xC4", unsafelyFixed: class()},
		{name: "UTF-8 under another name", files: edited(class(), classXML, "utf-8", "windows-1252"), want: finds("xml-envelope warning safe"), fixed: class()},
		{name: "undeclared, and nothing else is fixed", files: with(class(), classSource, latin+" "), want: finds("encoding error unsafe"),
			unsafelyFixed: edited(class(), classSource, "Größe 大\nENDCLASS.\n", "Größe\nENDCLASS.\n")},
		{name: "partly UTF-8", files: with(class(), classSource, source+"* \xE4\n"), want: finds("encoding error none")},
		{name: "half a UTF-16 character", files: with(class(), classSource, "\xFF\xFEa\x00b"), want: finds("encoding error none"), mention: "UTF-16"},
		{name: "appended UTF-16", files: with(class(), classSource, source+"a\x00\n\x00"), want: finds("encoding error none"), mention: "NUL"},
	})
}

func TestBOM(t *testing.T) {
	form := linttest.Files{"src/zform.form.xml": linttest.XML("FORM", "<FORM><item><TDLINES>x</TDLINES></item></FORM>")}
	texts := func(start string) linttest.Files {
		_, rest, _ := strings.Cut(linttest.XML("FORM", "<TDLINES><TLINE><TDLINE>x</TDLINE></TLINE></TDLINES>"), `serializer_version="v1.0.0">`)
		return with(edited(form, "src/zform.form.xml", "TDLINES", "ORIG_LANGUAGE"), "src/zform.form.tdlines_en.xml", start+"\"?>\n<abapGit version=\"v1.0.0\">"+rest)
	}
	const declaration = `<?xml version="1.0" encoding="`
	runCases(t, []ruleCase{
		{name: "doubled", files: edited(class(), classXML, bom, bom+bom), want: finds("bom error safe"), fixed: class()},
		{name: "on a CDS source", files: view(bom + "define"), want: finds("bom warning safe"), fixed: view("define")},
		{name: "form texts", files: texts(declaration + "utf-16"), want: finds("bom warning safe"), fixed: texts(bom + declaration + "utf-16")},
		{name: "form texts of a non-Unicode system", files: texts(declaration + "iso-8859-1")},
	})
}

func TestEOL(t *testing.T) {
	lines := func(lineBreak string) linttest.Files { return edited(class(), classXML, " &amp; ", lineBreak) }
	runCases(t, []ruleCase{
		{name: "CR in an XML value", files: lines("\r\n")},
		{name: "CRLF beside a value that was spared", files: edited(lines("\r\n"), classXML, "</STATE>\n", "</STATE>\r\n"), want: finds("eol warning safe"), fixed: lines("\r\n")},
		{name: "CRLF in values too", files: edited(lines("\n"), classXML, "\n", "\r\n"), want: finds("eol warning unsafe"), mention: "inside a value", unsafelyFixed: lines("\n")},
		{name: "converted twice", files: edited(class(), classSource, "\n", "\r\r\n"), want: finds("eol error safe"), fixed: class()},
		{name: "CR inside a line", files: edited(class(), classSource, " 大", "\r大"), want: finds("eol notice unsafe"), unsafelyFixed: edited(class(), classSource, " 大", "\n大")},
		{name: "CRLF in a generated literal", files: edited(class(), classSource, "* Größe", "x = 'A\r\n'."), want: finds("eol notice none")},
		{name: "CDS has either", files: view("define \r\n{ }\n")},
		{name: "XSLT with LF", files: transformation("<a>\n</a>\n"), want: finds("eol error unsafe"), unsafelyFixed: transformation("<a>\r\n</a>\r\n")},
	})
}

func TestLineEndsAndLengths(t *testing.T) {
	runCases(t, []ruleCase{
		{name: "blank last line is real output", files: with(class(), classSource, source+"\n")},
		{name: "a lone LF is too", files: with(class(), classSource, "\n")},
		{name: "empty source", files: with(class(), classSource, ""), want: finds("final-newline warning none"), mention: "empty"},
		{name: "blank lines after XML", files: edited(class(), classXML, "</abapGit>\n", "</abapGit> \n\n"), want: finds("final-newline warning safe"), fixed: class()},
		{name: "table data has none", files: linttest.Files{"data/zt.conf.json": "{\n  \"name\": \"ZT\",\n  \"type\": \"TABU\"\n}\n", "data/zt.tabu.json": "[]"},
			want: finds("final-newline warning safe"), fixed: linttest.Files{"data/zt.conf.json": "{\n  \"name\": \"ZT\",\n  \"type\": \"TABU\"\n}", "data/zt.tabu.json": "[]"}},
		{name: "trailing tab", files: edited(class(), classSource, "大", "大\t"), want: finds("trailing-whitespace notice unsafe"), unsafelyFixed: class()},
		{name: "255 characters of two bytes", files: with(class(), classSource, strings.Repeat("ä", 255)+"\n")},
		{name: "255 characters and a CRLF", files: with(class(), classSource, strings.Repeat("a", 255)+"\r\n"), want: finds("eol error safe"),
			fixed: with(class(), classSource, strings.Repeat("a", 255)+"\n")},
	})
}

func TestConflictMarker(t *testing.T) {
	runCases(t, []ruleCase{
		{name: "source is left alone", files: with(class(), classSource, "<<<<<<< HEAD\r\na \n=======\nb\n>>>>>>> other"), want: finds("conflict-marker error none")},
		{name: "half resolved", files: with(class(), classSource, "a\n>>>>>>> other\n"), want: finds("conflict-marker error none")},
		{name: "ornaments", files: with(class(), classSource, "* <<<<<<< start\n=======\n<<<<<<<<<<\n")},
	})
}

func TestEditorConfig(t *testing.T) {
	config := func(text string) linttest.Files { return linttest.Files{".editorconfig": "root = true\n" + text} }
	strict := config("[*]\ncharset = utf-8\nend_of_line = lf\ninsert_final_newline = true\ntrim_trailing_whitespace = true\nindent_size = 4\n")
	contrary := config("[*]\ncharset = utf-8-bom\nend_of_line = crlf\ninsert_final_newline = false\nmax_line_length = 5\n")
	nested := with(strict, "src/.editorconfig", "[{zi_*,other}.ddls.{asddls,x}]\nend_of_line = unset\n")
	runCases(t, []ruleCase{
		{name: "the format wins", files: join(contrary, class())},
		{name: "charset never strips the BOM", files: join(strict, class(), transformation("<a> \r\n</a>"))},
		{name: "CDS follows it", files: join(strict, view("a \r\nb")), unsafelyFixed: join(strict, view("a\nb\n")),
			want: finds("editorconfig notice unsafe", "editorconfig notice unsafe", "editorconfig notice unsafe")},
		{name: "the nearer file wins", files: join(nested, view("a\r\n"))},
		{name: "a root ends the search", files: join(with(strict, "src/.editorconfig", "root = true\n"), view("a \r\n"))},
		{name: "a glob with a folder", files: join(config("[/src/*.asddls]\nend_of_line = lf\n[other/*]\nend_of_line = crlf\n"), view("a\r\n")), want: finds("editorconfig notice unsafe"),
			unsafelyFixed: join(config("[/src/*.asddls]\nend_of_line = lf\n[other/*]\nend_of_line = crlf\n"), view("a\n"))},
		{name: "tabs", files: join(config("[*.{js,abap}]\nindent_style = space\n"), with(class(), classSource, "a\n\tb\n")), want: finds("editorconfig notice none")},
		{name: "a broken file", files: join(config("[*]\nnonsense\n"), view("a")), want: finds("editorconfig notice none"), mention: "not understood"},
	})
}
