package rules_test

import (
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// applications are sound objects that refer to each other.
func applications() []linttest.Files {
	texts := dictionaryTable("TPOOL", "item", "ID=R,ENTRY=Run,LENGTH=3", "ID=S,KEY=P_A,ENTRY=Row,LENGTH=11")
	return []linttest.Files{
		linttest.Project(treeApplication()),
		linttest.Project(orchard()),
		linttest.Project(join(class(), program(texts), groupRunning("<SHORT_TEXT>Run</SHORT_TEXT>", moduleComment), messages("SPRSL=E,ARBGB=ZMSG,MSGNR=001,TEXT=a"))),
	}
}

// drawApplication returns one of them after a few slips of the hand.
func drawApplication(t *rapid.T) linttest.Files {
	files := rapid.SampledFrom(applications()).Draw(t, "application")
	for range rapid.IntRange(1, 5).Draw(t, "slips") {
		path := rapid.SampledFrom(files.Paths()).Draw(t, "path")
		switch text := files[path]; rapid.IntRange(0, 7).Draw(t, "slip") {
		case 0:
			delete(files, path)
		case 1:
			files[path] = text[:rapid.IntRange(0, len(text)).Draw(t, "end")]
		case 2:
			files[path] = strings.ReplaceAll(text, "\n", "\r\n")
		default:
			files[path] = drawFieldSlip(t, strings.TrimPrefix(text, bom))
		}
	}
	return files
}

func drawFieldSlip(t *rapid.T, text string) string {
	field := regexp.MustCompile(`<(\w+)>([^<]*)</\w+>`)
	fields := field.FindAllStringSubmatchIndex(text, -1)
	if fields == nil {
		return text
	}
	at := rapid.SampledFrom(fields).Draw(t, "field")
	slip := rapid.SampledFrom([]string{
		"", "<$1/>", "$0$0", "<$1>$0</$1>", "<${1}S>$2</${1}S>", "<$1>Q</$1>", "<$1> $2</$1>", "<$1><!-- note --></$1>", "<$1><!-- note -->Q</$1>", "<!-- note -->$0",
	}).Draw(t, "template")
	return text[:at[0]] + string(field.ExpandString(nil, slip, text, at)) + text[at[1]:]
}

func drawAny(t *rapid.T) linttest.Files {
	if rapid.Bool().Draw(t, "neighbours") {
		return drawApplication(t)
	}
	return drawProject(t)
}

func TestSafeFixesKeepFilesAndWords(t *testing.T) {
	all := allRules(t, rules.Options{})
	words := regexp.MustCompile(`<!-- note -->|<(DDTEXT|DESCRIPT|DESCRIPTION|SHORT_TEXT|ENTRY|TEXT|FIELDNAME|PARAMETER)>[^<]*\w<`)
	rapid.Check(t, func(r *rapid.T) {
		files := drawApplication(r)
		_, fixed := linttest.Run(r, files, lint.Options{Rules: all, Fix: lint.SafeFix})
		if !slices.Equal(files.Paths(), fixed.Paths()) {
			r.Fatalf("%q became %q", files.Paths(), fixed.Paths())
		}
		for path, text := range files {
			for _, word := range words.FindAllString(text, -1) {
				if !strings.Contains(strings.ReplaceAll(fixed[path], " ", ""), strings.ReplaceAll(word, " ", "")) {
					r.Fatalf("%s lost %s:\n%s", path, word, fixed[path])
				}
			}
		}
	})
}

func TestOneFileHasTheFindingsOfAll(t *testing.T) {
	all := allRules(t, rules.Options{})
	rapid.Check(t, func(r *rapid.T) {
		files := drawApplication(r)
		full, _ := linttest.Run(r, files, lint.Options{Rules: all})
		if len(full.Findings) == 0 {
			return
		}
		path := rapid.SampledFrom(full.Findings).Draw(r, "finding").Path
		alone, _ := linttest.Run(r, files, lint.Options{Rules: all, Selected: func(other string) bool { return other == path }})
		elsewhere := func(f lint.Finding) bool { return f.Path != path }
		if got, want := slices.DeleteFunc(alone.Findings, elsewhere), slices.DeleteFunc(full.Findings, elsewhere); !reflect.DeepEqual(got, want) {
			r.Fatalf("alone:\n%+v\nin a full check:\n%+v", got, want)
		}
	})
}

// TestFixOfTheFormHidesNoFailure holds because a file in a system's form is spared much, and --fix gives it that form.
func TestFixOfTheFormHidesNoFailure(t *testing.T) {
	text := func(row string) linttest.Files { return program(dictionaryTable("TPOOL", "item", row)) }
	const transactionXML = "src/zrun.tran.xml"
	for name, c := range map[string]struct {
		files linttest.Files
		path  string
	}{
		"no such type of program": {edited(program(""), programXML, "<SUBC>1", "<SUBC>R"), programXML},
		"a text without ID":       {text("KEY=001,ENTRY=Row,LENGTH=3"), programXML},
		"a text without KEY":      {text("ID=I,ENTRY=Row,LENGTH=3"), programXML},
		"a text with a long KEY":  {text("ID=I,KEY=TEXT-001,ENTRY=Row,LENGTH=3"), programXML},
		"an inline interface":     {with(groupRunning("", ""), moduleSource, "FUNCTION z_run IMPORTING a TYPE i.\nENDFUNCTION.\n"), groupXML},
		"nothing to start":        {linttest.Files{transactionXML: linttest.XML("TRAN", dictionaryRecord("TSTC", "TCODE=ZRUN,CINFO=gA=="))}, transactionXML},
	} {
		result, _ := linttest.Run(t, linttest.Project(typed(c.files, c.path)), lint.Options{Rules: allRules(t, rules.Options{}), Fix: lint.SafeFix})
		if result.Fixed == 0 || len(result.Findings) != 1 || result.Findings[0].Severity != lint.Error {
			t.Errorf("%s: %d fixes leave %+v", name, result.Fixed, result.Findings)
		}
	}
}

// FuzzFixAmongNeighbours puts any bytes in place of one file of an application. No bytes delete it.
func FuzzFixAmongNeighbours(f *testing.F) {
	sound := applications()
	for i, files := range sound {
		for j, path := range files.Paths() {
			f.Add(uint8(i), uint8(j), strings.TrimPrefix(files[path], bom))
			f.Add(uint8(i), uint8(j), "")
		}
	}
	options := lint.Options{Rules: allRules(f, rules.Options{}), Workers: 1}
	f.Fuzz(func(t *testing.T, application, file uint8, text string) {
		files := sound[int(application)%len(sound)]
		path := files.Paths()[int(file)%len(files)]
		if files = with(files, path, text); text == "" {
			delete(files, path)
		}
		for _, options.Fix = range []lint.Safety{lint.SafeFix, lint.UnsafeFix} {
			_, once := linttest.Run(t, files, options)
			if _, twice := linttest.Run(t, once, options); !maps.Equal(once, twice) {
				t.Errorf("a second run of %s fixes differs", options.Fix)
			}
		}
	})
}
