package main

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"abaplint-files/cmd"
	_ "abaplint-files/formats/abapgit"
	"abaplint-files/internal/testkit/gittest"
)

const productVariable = "REPLAY_TEST_IS_PRODUCT"

// The test's own binary stands in for the product, which saves a build.
func TestMain(m *testing.M) {
	if os.Getenv(productVariable) != "" {
		os.Exit(cmd.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

const (
	descriptor = "\ufeff" + `<?xml version="1.0" encoding="utf-8"?>
<asx:abap xmlns:asx="http://www.sap.com/abapxml" version="1.0">
 <asx:values>
  <DATA>
   <MASTER_LANGUAGE>E</MASTER_LANGUAGE>
   <STARTING_FOLDER>/src/</STARTING_FOLDER>
   <FOLDER_LOGIC>FULL</FOLDER_LOGIC>
  </DATA>
 </asx:values>
</asx:abap>
`
	source   = "REPORT zone.\n"
	metadata = "\ufeff" + `<?xml version="1.0" encoding="utf-8"?>
<abapGit version="v1.0.0" serializer="LCL_OBJECT_PROG" serializer_version="v1.0.0">
 <asx:abap xmlns:asx="http://www.sap.com/abapxml" version="1.0">
  <asx:values>
   <PROGDIR>
    <NAME>ZONE</NAME>
    <SUBC>1</SUBC>
    <FIXPT>X</FIXPT>
    <UCCHECK>X</UCCHECK>
   </PROGDIR>
  </asx:values>
 </asx:abap>
</abapGit>
`
)

func newClone(t *testing.T) *gittest.Folder {
	t.Helper()
	f := gittest.New(t).In("../clones/owner+name")
	f.Git("init", "--quiet")
	f.Write(".abapgit.xml", descriptor)
	return f
}

func commit(f *gittest.Folder, tag string, pairs ...string) {
	f.Commit(pairs...)
	f.Git("tag", tag)
}

// expect replays a table whose cells are parted by "|". Each line of the output
// must start with its line of want.
func expect(t *testing.T, f *gittest.Folder, table string, flags []string, status int, want ...string) {
	t.Helper()
	t.Setenv(productVariable, "1")
	self, err := os.Executable()
	f.Must(err)
	f.Write("../table.tsv", strings.ReplaceAll(table, "|", "\t"))
	var out bytes.Buffer
	got := run(append(flags, "-binary", self, f.Abs(".."), f.Abs("../table.tsv")), &out, &out)
	lines := strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
	ok := got == status && len(lines) == len(want)
	for i := 0; ok && i < len(want); i++ {
		ok = strings.HasPrefix(lines[i], want[i])
	}
	if !ok {
		t.Errorf("got status %d and\n%swant %d and\n%s", got, &out, status, strings.Join(want, "\n"))
	}
}

func TestFailures(t *testing.T) {
	f := newClone(t)
	commit(f, "alone", "src/zone.prog.abap", source)
	f.Git("mv", "src", "old")
	f.In("src").Git("mv", "../old", "sub")
	commit(f, "moved")
	commit(f, "whole", "src/sub/zone.prog.xml", metadata)
	const table = `repository|failing|repaired|paths|cause|caught_by
owner/name|moved|whole|src/sub/zone.prog.xml|no XML|bom,missing-file
owner/name|moved|whole|src/sub/zone.prog.xml|not yet judged|-
owner/name|moved|whole|src/ztwo.prog.xml|another object|-
owner/name|moved|moved|src/sub/zone.prog.xml|still there|-
owner/name|moved|whole|src/sub/zone.prog.xml|another rule|bom
owner/name|moved|whole|.abapgit.xml|ignored|missing-file
owner/absent|moved|whole|src/zone.prog.xml|no clone|-
`
	const finding = "    error missing-file: src/sub/zone.prog."
	expect(t, f, table, nil, 1,
		"caught      2 owner/name moved: no XML", finding,
		"candidate   3 owner/name moved: not yet judged", finding,
		"missed      4", "missed      5",
		"LOST        6 owner/name moved: another rule (no bom)", finding,
		"caught      7", finding,
		"ERROR       8 owner/absent",
		"Of 7: 2 caught, 1 candidate, 2 missed, 1 LOST, 1 ERROR")
	expect(t, f, table, []string{"-path", "ZTWO"}, 0, "missed      4", "Of 1: 1 missed")
	expect(t, f, table, []string{"-repo", "name", "-path", ".abapgit", "-open"}, 0, "Of 1: 1 caught")
	expect(t, f, table, []string{"-repo", "other"}, 2, "replay: no row")

	const header = "repository|failing|repaired|paths|cause|caught_by\n"
	expect(t, f, header+"owner/name|alone|moved|src/zone.prog.abap|only moved|-\n", nil, 0, "missed", "Of 1: 1 missed")
	expect(t, f, header+"owner/name|alone\n", nil, 2, fmt.Sprintf("replay: %s:2: 2 cells", f.Abs("../table.tsv")))
	expect(t, f, "repository|commit\n", nil, 2, "replay: "+f.Abs("../table.tsv")+" has the columns neither")
}

func TestRoundTrips(t *testing.T) {
	f := newClone(t)
	commit(f, "typed", ".gitattributes", "*.txt eol=crlf export-ignore\n", "notes.txt", "one\n", "other.txt", "one\n",
		"src/zone.prog.abap", source, "src/zone.prog.xml", strings.ReplaceAll(metadata[len("\ufeff"):], "   <", "\t<"))
	commit(f, "system", "src/zone.prog.xml", metadata, "other.txt", "two\n", "new.txt", "")
	const table = `repository|before|after|path
owner/name|typed|system|src/zone.prog.xml
owner/name|typed|system|notes.txt
owner/name|typed|system|other.txt
owner/name|typed|system|new.txt
`
	expect(t, f, table, nil, 0, "same        2", "same        3", "differs     4",
		"differs     5 owner/name typed: new.txt (not created)", "Of 4: 2 same, 2 differs")
	expect(t, f, table, []string{"-diff", "-path", "other"}, 0,
		"differs     4", "--- fixed", "+++ system", "@@", "-one", "+two", "Of 1: 1 differs")
	if changes := f.Git("status", "--porcelain"); changes != "" {
		t.Errorf("the clone was changed:\n%s", changes)
	}
}
