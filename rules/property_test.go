package rules_test

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// TestMain seeds the property tests, unless -rapid.seed says otherwise.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "300"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// drawValue returns text as a person might write it between two tags.
func drawValue(t *rapid.T) string {
	pieces := []string{"A", "x", "0", "00", "7", " ", "\t", "ä", "大", "'", `"`, ">", "&amp;", "&lt;", "&apos;", "&#65;", "&#10;", "&#13;", "&#32;", "\n", "<![CDATA[a<&]]>", "<!-- c -->"}
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 4).Draw(t, "value"), "")
}

func drawRecord(t *rapid.T, name string, fields ...string) string {
	gap := func() string {
		return rapid.SampledFrom([]string{"", "\n", "\n  ", " ", "\t\n", "\n<!-- gap -->\n"}).Draw(t, "gap")
	}
	text := "<" + name + ">"
	for _, field := range rapid.Permutation(fields).Draw(t, "order")[:rapid.IntRange(1, len(fields)).Draw(t, "fields")] {
		if strings.HasPrefix(field, "<") {
			text += gap() + field
		} else {
			text += gap() + "<" + field + ">" + drawValue(t) + "</" + field + ">"
		}
	}
	return text + gap() + "</" + name + ">"
}

func drawXML(t *rapid.T, objectType string) string {
	rows := func(table, row string, fields ...string) string {
		var content []string
		for range rapid.IntRange(0, 3).Draw(t, "rows") {
			content = append(content, drawRecord(t, row, fields...))
		}
		return "<" + table + ">" + strings.Join(content, "\n") + "</" + table + ">"
	}
	blocks := []string{
		drawRecord(t, "VSEOCLASS", "CLSNAME", "VERSION", "LANGU", "DESCRIPT", "CATEGORY", "STATE", "WITH_UNIT_TESTS", "FUTURE", "DDTEXT"),
		rows("TPOOL", "item", "ID", "KEY", "ENTRY", "LENGTH"),
		rows("DESCRIPTIONS", "SEOCOMPOTX", "CMPNAME", "LANGU", "DESCRIPT"),
	}
	if objectType == "TABL" {
		blocks = []string{
			drawRecord(t, "DD02V", "TABNAME", "<TABCLASS>TRANSP</TABCLASS>", "DDTEXT", "DESCRIPT", "EXCLASS", "AS4DATE"),
			rows("DD03P_TABLE", "DD03P", "FIELDNAME", "KEYFLAG", "ROLLNAME", "ADMINFIELD", "<DATATYPE>CHAR</DATATYPE>", "LENG", "DECIMALS", "MASK"),
		}
	}
	head, _, _ := strings.Cut(linttest.XML(objectType, "<A/>"), "<asx:values>")
	return head + drawRecord(t, "asx:values", blocks...) + "</asx:abap></abapGit>"
}

func drawJSON(t *rapid.T, depth int) string {
	space := rapid.SampledFrom([]string{"", " ", "\n", "\t"})
	if depth == 0 || depth < 3 && rapid.Bool().Draw(t, "leaf") {
		return rapid.SampledFrom([]string{`100.0`, `-0`, `1e3`, `null`, `"a  b "`, `"\u00e4\r\n"`, `"ä{,:"`, `[]`, `{ }`}).Draw(t, "scalar")
	}
	var members []string
	for _, key := range rapid.Permutation([]string{`"formatVersion"`, `"b"`, `"a"`}).Draw(t, "keys") {
		members = append(members, space.Draw(t, "space")+key+space.Draw(t, "space")+":"+drawJSON(t, depth-1))
	}
	return "{" + strings.Join(members, ",") + space.Draw(t, "space") + "}"
}

// drawProject returns a few objects with all sorts of faults in their content.
func drawProject(t *rapid.T) linttest.Files {
	code := rapid.SliceOfN(rapid.SampledFrom([]string{"WRITE", " ", "\t", "'", "ä", "\n", "\r\n", "\r"}), 0, 12)
	files := linttest.Files{
		classXML:               drawXML(t, "CLAS"),
		classSource:            strings.Join(code.Draw(t, "code"), ""),
		"src/zt.tabl.xml":      drawXML(t, "TABL"),
		"src/zc.chkc.json":     drawJSON(t, 3),
		"src/zi_a.ddls.asddls": strings.Join(code.Draw(t, "code"), ""),
		".editorconfig":        "[*]\nend_of_line = lf\ntrim_trailing_whitespace = true\ninsert_final_newline = true\n",
	}
	for _, path := range []string{classXML, classSource, "src/zc.chkc.json"} {
		for _, form := range savedForms() {
			if (!form.xmlOnly || path == classXML) && rapid.IntRange(0, 5).Draw(t, form.name) == 5 {
				files[path] = form.save(files[path])
			}
		}
	}
	return linttest.Project(files)
}

// xmlMeaning is what encoding/xml reads: the values by their path, and the comments. Rows count, but
// fields have no order. As in ABAP, padding is no data: blanks after text, and zeros before a number.
func xmlMeaning(text string) ([]string, error) {
	decoder := xml.NewDecoder(strings.NewReader(strings.TrimLeft(text, bom)))
	numeric := []string{"VERSION", "CATEGORY", "STATE", "LENGTH", "EXCLASS", "LENG", "DECIMALS"}
	var meaning, path []string
	var value string
	rows := []int{0}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return slices.Sorted(slices.Values(meaning)), nil
		} else if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			if slices.Contains([]string{"item", "SEOCOMPOTX", "DD03P"}, name) {
				rows[len(rows)-1]++
				name += fmt.Sprint(rows[len(rows)-1])
				meaning = append(meaning, name)
			}
			path, rows, value = append(path, name), append(rows, 0), ""
		case xml.CharData:
			value += string(token)
		case xml.Comment:
			meaning = append(meaning, string(token))
		case xml.EndElement:
			if value = strings.TrimRight(value, " "); slices.Contains(numeric, token.Name.Local) {
				value = strings.TrimLeft(strings.TrimSpace(value), "0")
			}
			if token.Name.Local == "FIELDNAME" || token.Name.Local == "ROLLNAME" {
				value = strings.ToUpper(strings.TrimSpace(value))
			}
			if strings.Trim(value, " \t\r\n") != "" {
				meaning = append(meaning, strings.Join(path, "/")+"="+value)
			}
			path, rows, value = path[:len(path)-1], rows[:len(rows)-1], ""
		}
	}
}

func jsonMeaning(text string) ([]string, error) {
	decoder := json.NewDecoder(strings.NewReader(strings.TrimLeft(text, bom)))
	decoder.UseNumber()
	var tokens []string
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return tokens, nil
		} else if err != nil {
			return nil, err
		}
		tokens = append(tokens, fmt.Sprintf("%T %[1]v", token))
	}
}

// sourceMeaning is the lines that hold anything, without blanks at their ends.
func sourceMeaning(text string) ([]string, error) {
	var lines []string
	for line := range strings.FieldsFuncSeq(strings.TrimLeft(text, bom), func(r rune) bool { return r == '\r' || r == '\n' }) {
		if line = strings.TrimRight(line, " "); line != "" {
			lines = append(lines, line)
		}
	}
	return lines, nil
}

// isField tells whether an entry of xmlMeaning is the value of one of some fields.
func isField(value, fields string) bool {
	place, _, _ := strings.Cut(value, "=")
	return strings.HasPrefix(place, "abapGit/") && slices.Contains(strings.Fields(fields), place[strings.LastIndexByte(place, '/')+1:])
}

// isDerived picks the values that the system works out by itself, whatever the file says.
func isDerived(value string) bool {
	return isField(value, "STATE CLSCCINCL LENGTH ADMINFIELD INTTYPE INTLEN MASK NOTNULL")
}

func TestSafeFixesKeepTheMeaning(t *testing.T) {
	// These two drop and move by design what abapGit derives, which no general reader can know.
	all := slices.DeleteFunc(allRules(t, rules.Options{}), func(r *lint.Rule) bool { return r.ID == "xml-cleared-field" || r.ID == "xml-row-order" })
	rapid.Check(t, func(r *rapid.T) {
		files := drawProject(r)
		_, fixed := linttest.Run(r, files, lint.Options{Rules: all, Fix: lint.SafeFix})
		for path, read := range map[string]func(string) ([]string, error){
			classXML: xmlMeaning, "src/zt.tabl.xml": xmlMeaning, "src/zc.chkc.json": jsonMeaning, classSource: sourceMeaning,
		} {
			before, errBefore := read(files[path])
			after, errAfter := read(fixed[path])
			// A name or a default may be supplied, but one that is there must stay.
			after = slices.DeleteFunc(after, func(value string) bool {
				return isField(value, "CLSNAME TABNAME LANGU DDLANGUAGE UNICODE AS4LOCAL TABKAT TABART BUFALLOW COMPTYPE") && !slices.Contains(before, value)
			})
			before, after = slices.DeleteFunc(before, isDerived), slices.DeleteFunc(after, isDerived)
			if errBefore != nil && fixed[path] != files[path] || errBefore == nil && (errAfter != nil || !slices.Equal(before, after)) {
				r.Fatalf("%s\n%q: %q, %v\nbecame\n%q: %q, %v", path, files[path], before, errBefore, fixed[path], after, errAfter)
			}
		}
	})
}

func TestFixesAreFinished(t *testing.T) {
	all := allRules(t, rules.Options{AbapGitVersion: "latest"})
	rapid.Check(t, func(r *rapid.T) {
		files := drawAny(r)
		level := rapid.SampledFrom([]lint.Safety{lint.SafeFix, lint.UnsafeFix}).Draw(r, "level")
		options := lint.Options{Rules: all, Fix: level}
		first, once := linttest.Run(r, files, options)
		second, twice := linttest.Run(r, once, options)
		if !maps.Equal(once, twice) || second.Fixed > 0 || !reflect.DeepEqual(first.Findings, second.Findings) {
			r.Fatalf("a second run differs:\n%+v\n%+v\n%q\n%q", first.Findings, second.Findings, once, twice)
		}
		for _, f := range first.Findings {
			if f.Fix != lint.NoFix && f.Fix <= level {
				r.Fatalf("left after the fix: %+v", f)
			}
		}
	})
}

func TestWorkersDoNotMatter(t *testing.T) {
	all := allRules(t, rules.Options{})
	rapid.Check(t, func(r *rapid.T) {
		// Both services want one name.
		files := join(drawAny(r), service(strings.Repeat("1", 25)), service(strings.Repeat("2", 25)))
		options := lint.Options{Rules: all, Fix: lint.Safety(rapid.IntRange(0, 2).Draw(r, "level")), Workers: 1}
		alone, fixedAlone := linttest.Run(r, files, options)
		options.Workers = rapid.IntRange(2, 16).Draw(r, "workers")
		together, fixedTogether := linttest.Run(r, files, options)
		if !reflect.DeepEqual(alone, together) || !maps.Equal(fixedAlone, fixedTogether) || len(fixedAlone) < len(files) {
			r.Fatalf("one worker:\n%+v\n%d workers:\n%+v", alone, options.Workers, together)
		}
	})
}

// FuzzFix runs all rules on any bytes, as each kind of file.
func FuzzFix(f *testing.F) {
	paths := []string{classXML, classSource, ".abapgit.xml", "src/zt.tabl.xml", "src/zt.doma.xml", "src/zt.ttyp.xml", "src/zt.dtel.xml", "src/zmsg.msag.xml", "src/zc.chkc.json", "src/zf.ssfo.xml", ".editorconfig"}
	table, err := os.ReadFile("../testdata/demo/src/zbook.tabl.xml")
	if err != nil {
		f.Fatal(err)
	}
	sound := linttest.Project(join(class(), view("a \r\n")))
	for i, text := range []string{
		sound[classXML], source, sound[".abapgit.xml"], string(table),
		linttest.XML("DOMA", dictionaryRecord("DD01V", "DOMNAME=ZT,DATATYPE=INT4")+dictionaryTable("DD07V_TAB", "DD07V", "VALPOS=2,DOMVALUE_L=1", "DDTEXT=x")),
		linttest.XML("TTYP", dictionaryRecord("DD40V", "TYPENAME=ZT,ROWTYPE=A,ROWKIND=D,KEYDEF=K")+dictionaryTable("DD42V", "DD42V", "KEYFIELD=A")),
		linttest.XML("DTEL", dictionaryRecord("DD04V", "ROLLNAME=ZT,DESCRIPT=x,REPTEXT=x,DATATYPE=c,LENG=1")),
		messages("MSGNR=2,TEXT=a", "SPRSL=E,MSGNR=001")["src/zmsg.msag.xml"], checkCategory,
		mustReplace(sound[classXML], "CLAS", "SSFO"), "[*.{a,asddls}]\nend_of_line = lf\n",
	} {
		f.Add(uint8(i), text)
	}
	shared := allRules(f, rules.Options{})
	f.Fuzz(func(t *testing.T, kind uint8, text string) {
		for _, level := range []lint.Safety{lint.SafeFix, lint.UnsafeFix} {
			options := func() lint.Options {
				// The last rule remembers a tree's .editorconfig. The others keep their catalogue, for speed.
				fresh := allRules(t, rules.Options{})
				return lint.Options{Rules: append(shared[:len(shared)-1], fresh[len(fresh)-1]), Fix: level, Workers: 1}
			}
			_, once := linttest.Run(t, with(sound, paths[int(kind)%len(paths)], text), options())
			if _, twice := linttest.Run(t, once, options()); !maps.Equal(once, twice) {
				t.Errorf("a second run of %s fixes differs", level)
			}
		}
	})
}
