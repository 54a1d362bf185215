package integration_test

import (
	"errors"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/internal/testkit/linttest"
)

// numbered repeats a text, with its number in place of each "@".
func numbered(text string, count int) string {
	var out strings.Builder
	for i := range count {
		out.WriteString(strings.ReplaceAll(text, "@", strconv.Itoa(i)))
	}
	return out.String()
}

// TestMemoryIsCappedAtTheLimits also holds the checks linear: at these sizes, a quadratic one would not end.
func TestMemoryIsCappedAtTheLimits(t *testing.T) {
	const (
		capMiB   = 1024
		size     = disk.MaxFileSize - 4<<10
		elements = asxml.MaxElements - 100
		tokens   = jsondoc.MaxTokens - 1000

		metadata, source, json = "src/zbig.tabl.xml", "src/zcl_shelf.clas.abap", "src/zbig.chkc.json"

		field   = "<DD03P><FIELDNAME>F@</FIELDNAME><DATATYPE>CHAR</DATATYPE><LENG>1</LENG></DD03P>"
		keyed   = "<DD03P><FIELDNAME>F@</FIELDNAME><KEYFLAG>X</KEYFLAG></DD03P>"
		mapping = "<DD05M><FIELDNAME>F@</FIELDNAME><CHECKFIELD>F@</CHECKFIELD></DD05M>"
		key     = "<DD08V><FIELDNAME>F@</FIELDNAME><CHECKTABLE>ZBIG</CHECKTABLE><FRKART>TEXT</FRKART></DD08V>"
	)
	table := func(blocks string) string {
		frame := linttest.XML("TABL", "<DD02V><TABNAME>ZBIG</TABNAME><TABCLASS>TRANSP</TABCLASS></DD02V><BLOCKS/>")
		return strings.Replace(strings.ReplaceAll(frame, "\n", ""), "<BLOCKS/>", blocks, 1)
	}
	block := func(name, rows string) string { return "<" + name + ">" + rows + "</" + name + ">" }
	fields := func(rows string) string { return table(block("DD03P_TABLE", rows)) }
	filled := func(text string) string { return strings.Repeat(text, size/len(text)) }

	for _, each := range []struct {
		name, path, rule string
		text             func() string
	}{
		{"the most fields", metadata, "ddic-table", func() string { return fields(numbered(field, elements/4)) }},
		{"a new name in each row", metadata, "xml-unknown-field", func() string { return fields(numbered("<R@><A>x</A></R@>", elements/2)) }},
		{"wide rows out of order", metadata, "xml-field-order", func() string {
			return fields(strings.Repeat(block("DD03P", strings.Repeat("<KEYFLAG>X</KEYFLAG><FIELDNAME>F</FIELDNAME>", 499)), elements/999))
		}},
		{"foreign keys", metadata, "object-reference", func() string {
			const count = 50_000
			return table(block("DD03P_TABLE", numbered(keyed, count)) + block("DD05M_TABLE", numbered(mapping, count)) + block("DD08V_TABLE", numbered(key, count)))
		}},
		{"the most comments", metadata, "xml-layout", func() string { return fields(strings.Repeat("<!---->", elements)) }},
		{"one value to escape", metadata, "xml-layout", func() string { return fields(block("DD03P", block("DDTEXT", filled(`"`)))) }},
		{"the most keys", json, "json-schema", func() string { return `{"formatVersion":"1",` + numbered(`"k@":0,`, tokens/2) + `"z":0}` }},
		{"the deepest values", json, "json-indent", func() string {
			const depth = jsondoc.MaxDepth - 1
			return `{"formatVersion":"1","a":` + strings.Repeat("[", depth) + strings.Repeat("0,", tokens) + "0" + strings.Repeat("]", depth) + "}"
		}},
		{"the most lines", source, "eol", func() string { return filled("\r\n") }},
		{"the longest line", source, "line-length", func() string { return filled("x. ") }},
	} {
		t.Run(each.name, func(t *testing.T) {
			repo := newDemo(t)
			repo.write(each.path, each.text())
			command := exec.Command(filepath.Join(build(t), "abaplint-files"), "--output-format", "concise", each.path)
			command.Dir = repo.dir
			output, err := command.CombinedOutput()
			if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 || !strings.Contains(string(output), "["+each.rule) {
				t.Fatalf("%v; want a finding of %s:\n%.2000s", err, each.rule, output)
			}
			// Linux counts this process's memory too, up to the start of the program, so the figure errs upwards.
			peak := command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss >> 10
			if t.Logf("%d MiB, %v", peak, command.ProcessState.UserTime()+command.ProcessState.SystemTime()); peak > capMiB {
				t.Errorf("that is more than %d MiB", capMiB)
			}
		})
	}
}
