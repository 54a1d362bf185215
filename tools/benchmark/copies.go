//go:build unix

package main

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"abaplint-files/internal/testkit/linttest"
)

const (
	// settle lets Git's index vouch for every file, and the disk come to rest.
	settle    = "sleep 1; git status -s >/dev/null; sync"
	commitAll = "git init -q; git add -A; git -c gc.auto=0 -c user.name=test -c user.email=test@example.invalid commit -qm test; git gc -q; " + settle

	editorConfig = "root = true\n\n[*]\nend_of_line = lf\ninsert_final_newline = true\ntrim_trailing_whitespace = true\n\n" +
		"[*.{abap,json}]\ncharset = utf-8\nindent_style = space\nindent_size = 2\n\n[*.xml]\ncharset = utf-8\nindent_style = space\nindent_size = 1\n"

	// abaplintConfig has the rules of abaplint that concern files.
	abaplintConfig = `{"global": {"files": "/src/**/*.*"}, "dependencies": [], "syntax": {"version": "v758", "errorNamespace": "^(Z|Y)"},
"rules": {"xml_bom": true, "xml_consistency": true, "final_newline": true, "line_break_style": true, "whitespace_end": true,
"local_testclass_consistency": true, "aff_and_xml": true, "msag_consistency": true, "allowed_object_naming": true}}`
)

type bench struct {
	scratch, source, product string
	runs                     int
}

// prepared returns a folder of the scratch space, and fills it if it is not there yet.
func (b *bench) prepared(name string, fill func(folder string) error) (string, error) {
	folder := filepath.Join(b.scratch, name)
	if _, err := os.Stat(folder); err == nil {
		return folder, nil
	}
	unfinished := folder + ".unfinished"
	if err := script("", `rm -rf "$1"; mkdir -p "$1"`, unfinished); err != nil {
		return "", err
	}
	if err := fill(unfinished); err != nil {
		return "", err
	}
	return folder, os.Rename(unfinished, folder)
}

// copyTo copies the repository's files, but no .editorconfig.
func (b *bench) copyTo(folder string) error {
	return script(b.source, `mkdir -p "$1"; if [ -e .git ]; then git ls-files -z; else find . -type f -print0; fi |
		tar --null -T - -cf - | tar -C "$1" --exclude .editorconfig -xf -; chmod -R u+w "$1"`, folder)
}

// variant returns a copy of the repository in which a script has run.
func (b *bench) variant(name, text string, args ...string) (string, error) {
	return b.prepared(filepath.Join(filepath.Base(b.source), name), func(folder string) error {
		if err := b.copyTo(folder); err != nil {
			return err
		}
		return script(folder, text, args...)
	})
}

func (b *bench) plain() (string, error) { return b.variant("plain", commitAll) }

// configured has an .editorconfig, the peers' settings, and one staged change.
func (b *bench) configured() (string, error) {
	return b.variant("configured", `printf %s "$1" >.editorconfig; printf %s "$2" >abaplint.json; `+commitAll+
		`; file=$(git ls-files '*.abap' | head -n 1); echo '* changed' >>"$file"; git add "$file"; `+settle, editorConfig, abaplintConfig)
}

// tenCopies are side by side, each a project of its own.
func (b *bench) tenCopies() (string, error) {
	return b.prepared(filepath.Join(filepath.Base(b.source), "tenfold"), func(folder string) error {
		for i := range 10 {
			if err := b.copyTo(filepath.Join(folder, fmt.Sprint("copy", i))); err != nil {
				return err
			}
		}
		return script(folder, commitAll)
	})
}

func writeStructure(folder string, size int) error {
	text := linttest.XML("TABL", `<DD02V><TABNAME>ZWIDE</TABNAME><DDLANGUAGE>E</DDLANGUAGE><TABCLASS>INTTAB</TABCLASS><DDTEXT>Wide</DDTEXT></DD02V>
		<DD03P_TABLE><DD03P><FIELDNAME>F%07d</FIELDNAME><ROLLNAME>CHAR10</ROLLNAME><ADMINFIELD>0</ADMINFIELD><COMPTYPE>E</COMPTYPE></DD03P></DD03P_TABLE>`)
	start, end := strings.Index(text, "    <DD03P>"), strings.Index(text, "   </DD03P_TABLE>")
	file, err := os.Create(filepath.Join(folder, "zwide.tabl.xml"))
	if err != nil {
		return err
	}
	defer file.Close()
	out := bufio.NewWriter(file)
	fmt.Fprint(out, text[:start])
	for i := range size / (end - start + 3) {
		fmt.Fprintf(out, text[start:end], i)
	}
	fmt.Fprint(out, text[end:])
	return out.Flush()
}
