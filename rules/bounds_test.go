package rules_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// TestBounds shows what becomes of made-up files past the bounds that keep the checks linear.
func TestBounds(t *testing.T) {
	rows := func(format string, count int) string {
		var out strings.Builder
		for i := range count {
			fmt.Fprintf(&out, format, i)
		}
		return out.String()
	}
	structure := func(name, header, fields string) string {
		return linttest.XML("TABL", "<DD02V><TABNAME>"+name+"</TABNAME><TABCLASS>INTTAB</TABCLASS>"+header+"</DD02V><DD03P_TABLE>"+fields+"</DD03P_TABLE>")
	}
	const field = "<DD03P><FIELDNAME>F%d</FIELDNAME></DD03P>"
	includer := func(included int) linttest.Files {
		return linttest.Files{
			"src/zs.tabl.xml": structure("ZS", "", rows(field, included)),
			"src/zt.tabl.xml": structure("ZT", "", rows(field, 1)+"<DD03P><FIELDNAME>.INCLUDE</FIELDNAME><PRECFIELD>ZS</PRECFIELD></DD03P>"),
		}
	}
	for _, c := range []struct {
		name    string
		files   linttest.Files
		mention string
		want    int // findings that mention it
	}{
		{"a record of too many fields", linttest.Files{"src/zs.tabl.xml": structure("ZS", rows("<A%[1]d>x</A%[1]d>", catalog.MaxFields), rows(field, 1))}, "", 1},
		{"too many comments", linttest.Files{"src/zs.tabl.xml": structure("ZS", "", rows(field, 1)) + strings.Repeat("<!---->", asxml.MaxElements+1)}, "2000000 comments", 1},
		{"subjects", linttest.Files{"src/zs.tabl.xml": structure("ZS", "", rows("<R%[1]d><FIELDNAME>F%[1]d</FIELDNAME></R%[1]d>", 130))}, "<ADMINFIELD>0", 100},
		{"the last subject counts the rest", linttest.Files{"src/zs.tabl.xml": structure("ZS", "", rows("<R%[1]d><FIELDNAME>F%[1]d</FIELDNAME></R%[1]d>", 130))}, "write that (and 30 more", 1},
		{"the largest include", includer(5000), "once through an include", 1},
		{"a larger include is unknown", includer(5001), "once through an include", 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			result, _ := linttest.Run(t, linttest.Project(c.files), lint.Options{Rules: allRules(t, rules.Options{})})
			found := slices.DeleteFunc(result.Findings, func(f lint.Finding) bool { return !strings.Contains(f.Message, c.mention) })
			if len(found) != c.want {
				t.Errorf("%d findings mention %q, want %d: %.1000v", len(found), c.mention, c.want, linttest.Brief(found))
			}
		})
	}
}

// TestManyWrongNames has more names than the rounds of a fix could mend, a report's worth at a time.
func TestManyWrongNames(t *testing.T) {
	structure := func(row string) linttest.Files {
		var rows strings.Builder
		for i := range 1500 {
			fmt.Fprintf(&rows, row, i, "<FIELDNAME>F"+fmt.Sprint(i)+"</FIELDNAME><ROLLNAME>ZID</ROLLNAME><ADMINFIELD>0</ADMINFIELD><COMPTYPE>E</COMPTYPE>")
		}
		return linttest.Project(linttest.Files{"src/zs.tabl.xml": linttest.XML("TABL",
			dictionaryRecord("DD02V", "TABNAME=ZS,DDLANGUAGE=E,TABCLASS=INTTAB,DDTEXT=Wide")+"<DD03P_TABLE>"+rows.String()+"</DD03P_TABLE>")})
	}
	for _, row := range []string{"<R%[1]d>%[2]s</R%[1]d>", "<DD03P>%[2]s<INVENTED_%[1]d>x</INVENTED_%[1]d></DD03P>"} {
		files := structure(row)
		// No system wrote it so.
		files["src/zs.tabl.xml"] += "\n"
		expectFix(t, files, structure("<DD03P>%[2]s</DD03P>"), rules.Options{}, lint.UnsafeFix)
	}
}
