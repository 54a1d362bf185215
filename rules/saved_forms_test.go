package rules_test

import (
	"encoding/binary"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

func inUTF16(order binary.AppendByteOrder, mark string) func(string) string {
	return func(text string) string {
		var encoded []byte
		for _, unit := range utf16.Encode([]rune(mark + strings.Replace(strings.TrimPrefix(text, bom), "utf-8", "utf-16", 1))) {
			encoded = order.AppendUint16(encoded, unit)
		}
		return string(encoded)
	}
}

func replacing(pattern, replacement string) func(string) string {
	expression := regexp.MustCompile(pattern)
	return func(text string) string { return expression.ReplaceAllString(text, replacement) }
}

// A savedForm is a way in which editors and tools save a file without changing what it says.
type savedForm struct {
	name    string
	xmlOnly bool
	save    func(string) string
}

// savedForms can be applied one after the other, in this order.
func savedForms() []savedForm {
	return []savedForm{
		{"CDATA", true, replacing(`>(\w+)</`, "><![CDATA[$1]]></")},
		{"numeric references", true, strings.NewReplacer("Ä", "&#196;", "&apos;", "&#x27;", ">E<", ">&#69;<").Replace},
		{"single quotes", true, replacing(`="([^"]*)"`, "='$1'")},
		{"no declaration", true, replacing(`<\?xml.*\n`, "")},
		{"tabs", true, replacing(`(?m)^ +`, "\t")},
		{"minified", true, replacing(`>\s+<`, "><")},
		{"no final newline", false, replacing(`\n$`, "")},
		{"mixed line ends", false, replacing(`(.*)\n(.*\n)`, "$1\r\n$2")},
		{"CRLF", false, replacing(`\r?\n`, "\r\n")},
		{"CR", false, replacing(`\r?\n`, "\r")},
		{"no BOM, or one", false, func(text string) string {
			if body, has := strings.CutPrefix(text, bom); has {
				return body
			}
			return bom + text
		}},
		{"doubled BOM", false, func(text string) string { return bom + bom + strings.TrimPrefix(text, bom) }},
	}
}

func TestSavedFormsAreRestored(t *testing.T) {
	forms := append(savedForms(),
		savedForm{"UTF-16LE", false, inUTF16(binary.LittleEndian, bom)},
		savedForm{"UTF-16BE", false, inUTF16(binary.BigEndian, bom)},
		savedForm{"UTF-16 without BOM", false, inUTF16(binary.LittleEndian, "")},
	)
	// The descriptor decides the scope, so a misread one shows as a changed stub.
	sound := linttest.Files{}
	for path, text := range linttest.Project(join(class(), linttest.Files{"src/zc.chkc.json": checkCategory, "src/zstub.prog.abap": "x \r\n"},
		settings("/src/", "PREFIX", "<IGNORE><item>/src/zstub*</item></IGNORE>"))) {
		sound["my projects/Bücher/"+path] = text
	}
	for _, form := range forms {
		for _, file := range []string{classXML, classSource, ".abapgit.xml", "src/zc.chkc.json"} {
			if form.xmlOnly && !strings.HasSuffix(file, ".xml") {
				continue
			}
			t.Run(form.name+" "+file, func(t *testing.T) {
				path := "my projects/Bücher/" + file
				saved := form.save(sound[path])
				if saved == sound[path] {
					t.Fatal("the form changes nothing")
				}
				expectFix(t, with(sound, path, saved), sound, rules.Options{}, lint.SafeFix)
			})
		}
	}
}
