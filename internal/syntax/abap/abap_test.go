package abap

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/repo/disk"
)

func statementsIn(text string) (all []string) {
	scan := newScanner(text)
	for s := range scan.statements() {
		var words []string
		for _, word := range s.words {
			words = append(words, word.Text)
		}
		all = append(all, strings.Join(words, " "))
	}
	if scan.lost {
		all = append(all, "lost")
	}
	return all
}

func TestStatements(t *testing.T) {
	for text, want := range map[string]string{
		"a. b\n c.d.":                       "a; b c; d",
		"\uFEFF* a.\nb \" c.\n * d.\r\n":    "b * d",
		"a 'it''s. \"' `.'`.":               "a 'it''s. \"' `.'`",
		"a |.\\|{ b( '|' ) && |{ c }.| }|.": "a |.\\|{ b( '|' ) && |{ c }.| }|",
		"a |{ b \" |\n}|. c.":               "a |{ b \" |\n}|; c",
		"a ##NEEDED ##X[1] b.":              "a b",
		"a b: c, d e. f, g.":                "a b c; a b d e; f , g",
		"a: b IN (1,2), c.":                 "a b IN (1 , 2); a c",
		"a. b":                              "a",
		"a. 'b.\nc.":                        "a; lost",
		"a. |b.\nc|.":                       "a; lost",
		"EXEC SQL.\n it's\n ENDEXEC. a.":    "EXEC SQL; ENDEXEC; a",
		"METHOD m BY DATABASE PROCEDURE.\n-- it's\nx = a.b;\n endmethod.": "METHOD m BY DATABASE PROCEDURE; endmethod",
	} {
		if got := strings.Join(statementsIn(text), "; "); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestKindAndName(t *testing.T) {
	for _, c := range []struct {
		text   string
		kind   Kind
		name   string
		public bool
	}{
		{"class /NS/CL_A definition\n public final create private .", Class, "/NS/CL_A", true},
		{"CLASS a DEFINITION CREATE PUBLIC GLOBAL FRIENDS public.", Class, "a", false},
		{"CLASS b DEFINITION LOAD. INTERFACE c DEFERRED. TYPE-POOLS: d, e. INTERFACE a PUBLIC.", Interface, "a", true},
		{"* REPORT b.\nREPORT: a MESSAGE-ID m.", Report, "a", false},
		{"PROGRAM.", Program, "", false},
		{"FUNCTION-POOL a.", FunctionPool, "a", false},
		{"FUNCTION a.", Function, "a", false},
		{"DATA a. REPORT b.", Fragment, "", false},
		{"xxxxx xxx xxxxxxxxxxx\n", Unknown, "", false},
		{"my_macro a. REPORT b.", Unknown, "", false},
		{"```abap\nREPORT a.", Unknown, "", false},
	} {
		if h := HeaderOf(c.text); h.Kind != c.kind || h.Name.Text != c.name || h.Public != c.public {
			t.Errorf("%q gives %+v", c.text, h)
		}
	}
}

func TestAdditionsAndShortText(t *testing.T) {
	h := HeaderOf(`"! <p class="shorttext synchronized" lang="en"> A &amp; B </p>
CLASS a DEFINITION PUBLIC INHERITING FROM b SHARED MEMORY ENABLED FOR TESTING RISK LEVEL critical DURATION long FOR BEHAVIOR OF c FOR EVENTS OF d.`)
	got := fmt.Sprintln(h.ShortText, h.Synchronized, h.Superclass.Text, h.SharedMemory, h.ForTesting, h.RiskLevel.Text, h.Duration.Text, h.BehaviorOf.Text, h.EventsOf.Text)
	if want := "A & B true b true true critical long c d\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if h := HeaderOf("INTERFACE a PUBLIC.\n\"! <p class=\"shorttext\">Of a method</p>\nMETHODS m."); h.ShortText != "" {
		t.Errorf("took %q from a component", h.ShortText)
	}
}

func TestPool(t *testing.T) {
	const definition, implementation = "CLASS a DEFINITION PUBLIC.\nENDCLASS.\n", "CLASS A IMPLEMENTATION.\nENDCLASS.\n"
	for text, want := range map[string]string{
		definition + implementation: " false",
		definition:                  " true",
		definition + "CLASS a DEFINITION LOCAL FRIENDS b.\n" + implementation: "b false",
		definition + "'":                                              " false",
		definition + "CLASS b IMPLEMENTATION.\n":                      "b false",
		definition + implementation + "  class b definition.\n":       "b false",
		definition + implementation + "INTERFACE b.\n":                "b false",
		"CLASS b DEFINITION LOAD.\n" + definition + implementation:    " false",
		definition + implementation + "x = f(\n class = 'CLASS' ).\n": " false",
	} {
		if pool := PoolOf(text, "A"); fmt.Sprint(pool.Stranger.Text, " ", pool.LacksImplementation) != want {
			t.Errorf("%q gives %+v, want %q", text, pool, want)
		}
	}
}

func TestStrictSQL(t *testing.T) {
	for text, want := range map[string]string{
		"SELECT a FROM t INTO TABLE @DATA(b).":       "@DATA(b)",
		"SELECT a FROM t INTO (@b).":                 "(@b)",
		"DELETE: FROM t, FROM u WHERE a = @b.":       "@b",
		"SELECT a FROM t INTO b WHERE c = '@'. \" @": "",
		"WRITE @a.": "",
		"DEFINE m. DELETE t FROM @a. END-OF-DEFINITION.": "",
	} {
		if got, _ := StrictSQL(text); got.Text != want {
			t.Errorf("%q gives %q, want %q", text, got.Text, want)
		}
	}
}

func TestIncludes(t *testing.T) {
	got := slices.Collect(Includes("INCLUDE: a, b. INCLUDE TYPE c. INCLUDE d IF FOUND.\n*INCLUDE e."))
	if want := []Word{{"a", 9}, {"b", 12}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for text, want := range map[string]bool{"DATA a. REPORT b.": true, "INCLUDE a.": true, "'": true, "DATA a. INCLUDE TYPE b.": false} {
		if Introduced(text) != want {
			t.Errorf("Introduced(%q) is not %t", text, want)
		}
	}
}

func TestLegible(t *testing.T) {
	for text, want := range map[string]bool{"* a\n": true, "my_macro: a, b. \" c": true, "a. b": false, "xxxx xxx\n": false, "a. '": false} {
		if Legible(text) != want {
			t.Errorf("Legible(%q) is not %t", text, want)
		}
	}
}

const commentedFunction = `FUNCTION z_a.
*"--------------------
*"*"Lokale Schnittstelle:
*"  IMPORTING
*"     VALUE(IV_A) TYPE  STRING DEFAULT 'a. b'
*"     REFERENCE(IO_B) TYPE REF TO
*"        ZCL_B OPTIONAL
*"  CHANGING
*"     REFERENCE(CT_C) TYPE  ANY TABLE
*"     VALUE(CS_D) LIKE  T000 STRUCTURE  T000
*"  TABLES
*"      T_E STRUCTURE  T000 OPTIONAL
*"  EXCEPTIONS
*"      FAILED
*"--------------------
*" NO_PARAMETER
ENDFUNCTION.
`

func TestSignature(t *testing.T) {
	const want = "IMPORTING IV_A STRING  'a. b' true true; IMPORTING IO_B REF TO ZCL_B   false true; CHANGING CT_C ANY TABLE   false false; " +
		"CHANGING CS_D  T000  true false; TABLES T_E  T000  false true; EXCEPTIONS FAILED    false false; "
	for text, want := range map[string]string{
		commentedFunction: want,
		strings.ReplaceAll(commentedFunction, "\n", "\r\n"):     want,
		"FUNCTION a IMPORTING value(b) TYPE i c RAISING zcx_d.": "IMPORTING b I   true false; IMPORTING c    false false; RAISING zcx_d    false false; IMPORTING",
		"FUNCTION a.\nENDFUNCTION.":                             "",
		"FUNCTION a.\n*\" IMPORTING\n*\" the customer's key\n":  "unknown",
		"FUNCTION a.\n*\" IMPORTING\n*\" b TYPE c LENGTH 1\n":   "unknown",
		"REPORT a.": "unknown",
	} {
		signature, known := SignatureOf(text)
		got := ""
		for _, p := range signature.Parameters {
			got += fmt.Sprintf("%s %s %s %s %s %t %t; ", p.Section, p.Name.Text, p.Type, p.Like, p.Default, p.ByValue, p.Optional)
		}
		if got += signature.Inline.Text; !known {
			got = "unknown"
		}
		if got != want {
			t.Errorf("%q gives\n%q, want\n%q", text, got, want)
		}
	}
}

// outline runs every reader, and returns the words that they point at.
func outline(text string) []Word {
	h := HeaderOf(text)
	variable, _ := StrictSQL(text)
	signature, _ := SignatureOf(text)
	words := []Word{h.Keyword, h.Name, h.Superclass, h.BehaviorOf, variable, signature.Inline, PoolOf(text, "a").Stranger}
	for _, p := range signature.Parameters {
		words = append(words, p.Name)
	}
	for include := range Includes(text) {
		words[0] = include
	}
	Introduced(text)
	Legible(text)
	Names(text)(func(string) bool { return true })
	return words
}

func FuzzOutline(f *testing.F) {
	f.Add(commentedFunction)
	f.Add("\"! <p class=\"shorttext\">A</p>\nCLASS a DEFINITION PUBLIC INHERITING FROM b.\nENDCLASS.\nCLASS c IMPLEMENTATION.")
	f.Add("REPORT a. INCLUDE: b, c. SELECT d INTO @e WHERE f = |{ 'g' }\\||. EXEC SQL.\nENDEXEC.")
	f.Fuzz(func(t *testing.T, text string) {
		for _, word := range outline(text) {
			if word.End() > len(text) || text[word.Offset:word.End()] != word.Text {
				t.Errorf("%q is not at %d", word.Text, word.Offset)
			}
		}
		if got, want := HeaderOf("* CLASS x DEFINITION.\n"+strings.TrimLeft(text, byteOrderMark)), HeaderOf(text); got.Kind != want.Kind && !strings.HasPrefix(text, byteOrderMark+byteOrderMark) {
			t.Errorf("a comment turns kind %d into %d", want.Kind, got.Kind)
		}
	})
}

func TestMemoryAtTheSizeLimit(t *testing.T) {
	const allowed = 4 << 20
	size := disk.MaxFileSize
	for _, c := range []struct{ start, piece string }{
		{"CLASS a DEFINITION @", " abcdefg"}, {"SELECT @a:", " abcdef,"}, {"@|", "{|"}, {"FUNCTION a.\n*\" TABLES\n", "*\" a\n"},
	} {
		text := c.start + strings.Repeat(c.piece, (size-len(c.start)-1)/len(c.piece)) + "."
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		outline(text)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; used > allowed {
			t.Errorf("a file of %q takes %d bytes, want at most %d", c.piece, used, allowed)
		}
		// One byte for each would still break the cap, and this saves time.
		size = disk.MaxFileSize / 8
	}
}

func BenchmarkGlobalClass(b *testing.B) {
	text := "CLASS a DEFINITION PUBLIC.\nENDCLASS.\nCLASS a IMPLEMENTATION.\n" +
		strings.Repeat("  METHOD m.\n    \" Why.\n    result = |{ name }: 'text'|.\n  ENDMETHOD.\n", 300) + "ENDCLASS.\n"
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		PoolOf(text, HeaderOf(text).Name.Text)
	}
}
