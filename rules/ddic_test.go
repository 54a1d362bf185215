package rules_test

import (
	"cmp"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

// dictionaryRecord spells an element whose fields are given as "NAME=value,NAME=value".
func dictionaryRecord(name, fields string) string {
	var content strings.Builder
	for field := range strings.SplitSeq(fields, ",") {
		tag, value, _ := strings.Cut(field, "=")
		content.WriteString("<" + tag + ">" + value + "</" + tag + ">")
	}
	return "<" + name + ">" + content.String() + "</" + name + ">"
}

func dictionaryTable(name, row string, rows ...string) string {
	var content strings.Builder
	for _, fields := range rows {
		content.WriteString(dictionaryRecord(row, fields))
	}
	return "<" + name + ">" + content.String() + "</" + name + ">"
}

// A soundObject is a definition as a system would write it.
type soundObject struct{ path, objectType, body string }

func (o soundObject) with(body string) linttest.Files {
	return linttest.Files{o.path: linttest.XML(o.objectType, body)}
}

// A mistake is one change to a sound object, with the one finding that it earns from all rules.
type mistake struct {
	name     string
	from, to string // every occurrence is replaced
	want     string // empty if the change is harmless
	mention  string

	// mended takes the place of "to" after the fix. By default, the fix undoes the mistake.
	mended string
}

func (o soundObject) runMistakes(t *testing.T, mistakes []mistake) {
	t.Helper()
	cases := []ruleCase{{name: "sound", files: o.with(o.body)}}
	for _, m := range mistakes {
		if !strings.Contains(o.body, m.from) {
			t.Fatalf("%s: the object has no %s", m.name, m.from)
		}
		c := ruleCase{name: m.name, files: o.with(strings.ReplaceAll(o.body, m.from, m.to)), mention: m.mention}
		if m.want != "" {
			c.want = []string{m.want}
		}
		mended := o.with(strings.ReplaceAll(o.body, m.from, cmp.Or(m.mended, m.from)))
		if strings.HasSuffix(m.want, " safe") {
			c.fixed = mended
		} else if strings.HasSuffix(m.want, " unsafe") {
			c.unsafelyFixed = mended
		}
		cases = append(cases, c)
	}
	runCases(t, cases)
}
