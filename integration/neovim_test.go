package integration_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"abaplint-files/fixers"
	"abaplint-files/internal/testkit/linttest"
)

// TestNeovim edits a faulty repository in real Neovim, and compares the files with the command's.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("Neovim is not installed: there is no nvim on the PATH")
	}
	const element, source = "src/zbook_isbn.dtel.xml", "src/zcl_shelf.clas.abap"
	s := newDemo(t).withProgram()
	s.write("src/sub/ZOTHER.dtel.xml", strings.ReplaceAll(s.read(element), "ZBOOK_ISBN", "ZOTHER"))
	s.write("src/#ns#if_a.intf.abap", "INTERFACE /ns/if_a PUBLIC.\nENDINTERFACE.\n")
	s.write("src/#ns#if_a.intf.xml", linttest.XML("INTF",
		"<VSEOINTERF><CLSNAME>/NS/IF_A</CLSNAME><LANGU>E</LANGU><DESCRIPT>A</DESCRIPT><EXPOSURE>2</EXPOSURE><STATE>1</STATE><UNICODE>X</UNICODE></VSEOINTERF>"))
	s.write("src/zmessages.msag.xml", strings.NewReplacer("one two", "one\r\ntwo", "<STEXT>", "  <STEXT>").Replace(
		linttest.XML("MSAG", "<T100A><ARBGB>ZMESSAGES</ARBGB><MASTERLANG>E</MASTERLANG><STEXT>one two</STEXT></T100A>")))
	s.write(element, strings.Replace(s.read(element), "000013", "13", 1))
	s.dropBOM(element)
	s.write(source, "\uFEFF"+fixers.CRLF(strings.TrimSpace(s.read(source))))
	s.commitAll()

	fixed := s.copy(t)
	fixed.run(filepath.Join(build(t), "abaplint-files"), "--fix", "--unsafe-fixes")

	project, home := shell{t: t, dir: projectRoot(t)}, shell{t: t, dir: t.TempDir()}
	_, documented, _ := strings.Cut(project.read("docs/editors.md"), "```lua\n")
	documented, _, _ = strings.Cut(documented, "```")
	home.write("init.lua", documented)
	s.with("XDG_CONFIG_HOME="+home.dir, "XDG_CACHE_HOME="+home.dir, "XDG_DATA_HOME="+home.dir, "XDG_STATE_HOME="+home.dir).expect(0, "all done",
		"nvim", "--headless", "-n", "-u", filepath.Join(home.dir, "init.lua"), "-S", filepath.Join(project.dir, "integration/testdata/neovim.lua"))

	fixed.must("git", "add", "-A")
	s.must("git", "add", "-A")
	if got, want := s.must("git", "diff", "--cached"), fixed.must("git", "diff", "--cached"); got != want {
		t.Errorf("Neovim has made\n%s\nand the command\n%s", got, want)
	}
}
