//go:build unix

package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"abaplint-files/internal/testkit/linttest"
)

const (
	readAll   = "git ls-files -z | xargs -0 cat"
	commitAll = "git init -q; git add -A; git -c gc.auto=0 -c user.name=test -c user.email=test@example.invalid commit -qm test; git gc -q; sleep 1; git status -s; sync"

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

func (b *bench) folder(name string) string { return filepath.Join(b.scratch, name) }

// copyTo copies the tracked files, but no .editorconfig.
func (b *bench) copyTo(folder string) error {
	return script(b.source, `mkdir -p "$1"; git ls-files -z | tar --null -T - -cf - | tar -C "$1" --exclude .editorconfig -xf -`, folder)
}

func (b *bench) check(label, folder string, flags ...string) *subject {
	return &subject{label: label, dir: folder, command: append([]string{b.product}, flags...)}
}

func (b *bench) fullCheck() error {
	plain, configured := b.folder("plain"), b.folder("configured")
	for _, folder := range []string{plain, configured} {
		if err := b.copyTo(folder); err != nil {
			return err
		}
	}
	if err := script(configured, `printf %s "$1" >.editorconfig; printf %s "$2" >abaplint.json; `+commitAll+`; cd ../plain; `+commitAll, editorConfig, abaplintConfig); err != nil {
		return err
	}
	floor := &subject{label: "The floor: `" + strings.ReplaceAll(readAll, "|", `\|`) + "`", dir: plain, command: []string{"sh", "-c", readAll}}
	checks := []*subject{b.check("Full check", plain), b.check("Full check, with an `.editorconfig`", configured)}
	if err := measure(b.runs, floor, checks[0], checks[1]); err != nil {
		return err
	}
	for _, command := range [][]string{{"editorconfig-checker", "-f", "gcc"}, {"abaplint", "abaplint.json"}} {
		if _, err := exec.LookPath(command[0]); err != nil {
			fmt.Fprintf(os.Stderr, "%s is not on the PATH, and is left out\n", command[0])
			continue
		}
		peer := &subject{label: command[0], dir: configured, command: command}
		if err := measure(b.runs/3, peer); err != nil {
			return err
		}
		checks = append(checks, peer)
	}
	floor.print(nil, "")
	for _, s := range checks {
		s.print(floor, "the floor")
	}
	return nil
}

func (b *bench) staged() error {
	folder := b.folder("configured")
	if err := script(folder, `file=$(git ls-files '*.abap' | head -n 1); echo '* changed' >>"$file"; git add "$file"; sleep 1; git status -s`); err != nil {
		return err
	}
	status := gitStatus(folder)
	check := b.check("`--staged`, one changed file", folder, "--staged")
	if err := measure(3*b.runs, status, check); err != nil {
		return err
	}
	status.print(nil, "")
	check.print(status, "`git status`")
	return nil
}

func gitStatus(folder string) *subject {
	return &subject{label: "`git status --porcelain`", dir: folder, command: []string{"git", "status", "--porcelain"}}
}

// tenfold puts ten copies side by side, each a project of its own.
func (b *bench) tenfold() error {
	folder := b.folder("tenfold")
	defer os.RemoveAll(folder)
	for i := range 10 {
		if err := b.copyTo(filepath.Join(folder, fmt.Sprint("copy", i))); err != nil {
			return err
		}
	}
	if err := script(folder, commitAll); err != nil {
		return err
	}
	once, tenfold := b.check("", b.folder("plain")), b.check("Ten times the repository", folder)
	if err := measure(b.runs, once, tenfold); err != nil {
		return err
	}
	tenfold.print(once, "the full check")
	return nil
}

// largeFile checks one structure with very many fields, which every XML rule looks at.
func (b *bench) largeFile() error {
	var subjects []*subject
	for _, size := range []int{2_400_000, 24_000_000} {
		folder := b.folder(fmt.Sprint(size))
		if err := writeStructure(folder, size); err != nil {
			return err
		}
		subjects = append(subjects, b.check(fmt.Sprintf("One XML file of %.1f MB", float64(size)/1e6), folder))
	}
	if err := measure(b.runs, subjects...); err != nil {
		return err
	}
	subjects[0].print(nil, "")
	subjects[1].print(subjects[0], "the smaller file")
	return nil
}

func writeStructure(folder string, size int) error {
	text := linttest.XML("TABL", `<DD02V><TABNAME>ZWIDE</TABNAME><DDLANGUAGE>E</DDLANGUAGE><TABCLASS>INTTAB</TABCLASS><DDTEXT>Wide</DDTEXT></DD02V>
		<DD03P_TABLE><DD03P><FIELDNAME>F%07d</FIELDNAME><ROLLNAME>CHAR10</ROLLNAME><ADMINFIELD>0</ADMINFIELD><COMPTYPE>E</COMPTYPE></DD03P></DD03P_TABLE>`)
	start, end := strings.Index(text, "    <DD03P>"), strings.Index(text, "   </DD03P_TABLE>")
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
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

func (b *bench) fixAll() error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	fix := b.check("`--fix`, every XML file spoiled", b.folder("plain"), "--fix")
	fix.prepare = "git checkout -q .; " + spoilVariable + "=. '" + self + "'; sync"
	if err := measure(b.runs/3, fix); err != nil {
		return err
	}
	fix.print(nil, "")
	return nil
}
