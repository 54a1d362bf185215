package rules_test

import (
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

func TestMissingFile(t *testing.T) {
	group := functionGroup("<FUNCNAME>/NS/RUN</FUNCNAME>", "/ns/run", "")
	screen := program("<DYNPROS><item><HEADER><PROGRAM>ZRUN</PROGRAM><SCREEN>0100</SCREEN></HEADER></item></DYNPROS>")
	missing := finds("missing-file error none")
	runCases(t, []ruleCase{
		{name: "no source", files: without(class(), classSource), want: missing, mention: "zcl_a.clas.abap is missing"},
		{name: "no metadata is one finding", files: with(without(class(), classXML), "src/zcl_a.clas.macros.abap", includeSource), want: finds("missing-file error unsafe"), mention: "never imported",
			unsafelyFixed: with(classFromSource("ZCL_A"), "src/zcl_a.clas.macros.abap", includeSource)},
		{name: "function group", files: group},
		{name: "no function module", files: without(group, "src/zg.fugr.#ns#run.abap"), want: missing, mention: "#ns#run.abap"},
		{name: "unlisted function module", files: with(group, "src/zg.fugr.z_new.abap", "FUNCTION z_new.\nENDFUNCTION.\n"), want: finds("missing-file warning none"), mention: "never imported"},
		{name: "an include's name", files: edited(group, "src/zg.fugr.lzgtop.xml", "LZGTOP", "LZOLDTOP"), want: finds("object-name error none")},
		{name: "flow logic", files: with(screen, "src/zrun.prog.screen_0100.abap", "PROCESS BEFORE OUTPUT.\n")},
		{name: "no flow logic", files: screen, want: missing},
		{name: "no JSON", files: linttest.Files{"src/za.drty.acds": "define"}, want: missing, mention: "za.drty.json"},
		{name: "table data without its configuration", files: linttest.Files{"data/zt.tabu.json": "[]"}, want: missing, mention: "zt.conf.json"},
		{name: "include of standard comments", files: with(class(), "src/zcl_a.clas.macros.abap", "*\"* macros\n\n"), want: finds("missing-file warning none")},
	})
}

func TestAgreement(t *testing.T) {
	lxe := settings("/src/", "PREFIX", "")
	lxe = edited(lxe, ".abapgit.xml", "<STARTING", "<I18N_LANGUAGES>\n    <LAISO>DE</LAISO>\n   </I18N_LANGUAGES>\n   <USE_LXE>X</USE_LXE>\n   <STARTING")
	runCases(t, []ruleCase{
		{name: "another name", files: classWith("ZCL_A", "ZCL_B"), want: finds("object-name error none")},
		{name: "lower-case name", files: classWith("ZCL_A", "zcl_a"), want: finds("object-name warning safe"), fixed: class()},
		{name: "no name", files: classWith("<CLSNAME>ZCL_A</CLSNAME>", ""), want: finds("object-name error safe"), fixed: class()},
		{name: "tests without the flag", files: with(class(), "src/zcl_a.clas.testclasses.abap", includeSource), want: finds("unit-test-flag error unsafe"),
			unsafelyFixed: with(classWith("</UNICODE>", "</UNICODE><WITH_UNIT_TESTS>X</WITH_UNIT_TESTS>"), "src/zcl_a.clas.testclasses.abap", includeSource)},
		{name: "a class in its own language", files: classWith("<LANGU>E", "<LANGU>D"), want: finds("language notice none")},
		{name: "translation", files: join(lxe, with(class(), "src/zcl_a.clas.i18n.de.po", "msgid \"\" \n"))},
		{name: "no such language", files: join(lxe, with(class(), "src/zcl_a.clas.i18n.xy.po", "x\n")), want: finds("language warning none")},
		{name: "translation without LXE", files: with(class(), "src/zcl_a.clas.i18n.de.po", "x\n"), want: finds("language warning none"), mention: "USE_LXE"},
	})
}

func TestDescriptorAndScope(t *testing.T) {
	spoiled := edited(class(), classSource, "\n", " \n")
	manifest := func(fields string) linttest.Files {
		return linttest.Files{".apack-manifest.xml": linttest.Descriptor(fields)}
	}
	const identity = "<GROUP_ID>g</GROUP_ID><ARTIFACT_ID>a</ARTIFACT_ID><VERSION>1</VERSION>"
	reincluded := settings("/src/", "PREFIX", "<IGNORE><item>/src/z*</item><item>!*.abap</item><item>!*.clas.xml</item></IGNORE>")
	runCases(t, []ruleCase{
		{name: "ignored, whatever the case", files: join(spoiled, settings("/src/", "PREFIX", "<IGNORE><item>/SRC/ZCL_+.*</item></IGNORE>"))},
		{name: "included again", files: join(spoiled, reincluded), want: finds("trailing-whitespace warning safe"), fixed: join(class(), reincluded)},
		{name: "outside the starting folder", files: linttest.Files{"test/zcl_a.clas.abap": "x \r\n"}, want: finds("descriptor notice none")},
		{name: "a broken descriptor keeps its scope", want: finds("xml-syntax error none"),
			files: edited(join(spoiled, settings("/src/", "PREFIX", "<IGNORE><item>/src/z*</item></IGNORE>")), ".abapgit.xml", "</DATA>", "")},
		{name: "a conflicted descriptor takes the narrower scope", want: finds("descriptor notice none", "conflict-marker error none"), files: edited(linttest.Files{"abap/zx.prog.abap": "a \n"}, ".abapgit.xml",
			"   <FOLDER_LOGIC>", "<<<<<<< ours\n=======\n<STARTING_FOLDER>/</STARTING_FOLDER>\n>>>>>>> theirs\n   <FOLDER_LOGIC>")},
		{name: "starting folder in another case", files: settings("/SRC/", "PREFIX", ""), want: finds("descriptor warning none")},
		{name: "no slashes", files: settings("src", "PREFIX", ""), want: finds("descriptor error none"), mention: "write /src/"},
		{name: "a misspelt starting folder", files: edited(nil, ".abapgit.xml", "STARTING_FOLDER", "STARTING_FOLDERS"), mention: "rename it to STARTING_FOLDER",
			want: finds("descriptor error none", "xml-unknown-field error none", "package notice none")},
		{name: "language of two letters", files: edited(nil, ".abapgit.xml", ">E<", ">EN<"), want: finds("descriptor warning unsafe"), unsafelyFixed: linttest.Files{}},
		{name: "language version", files: settings("/src/", "PREFIX", "<ABAP_LANGUAGE_VERSION>cloud</ABAP_LANGUAGE_VERSION>"), want: finds("descriptor error none")},
		{name: "manifest", files: manifest(identity + "<REPOSITORY_TYPE>abapGit</REPOSITORY_TYPE>")},
		{name: "manifest of another kind", files: manifest(identity + "<REPOSITORY_TYPE>npm</REPOSITORY_TYPE>"), want: finds("descriptor warning none")},
	})
}

func TestPackages(t *testing.T) {
	runCases(t, []ruleCase{
		{name: "no package file", files: namedClass("src/sub/zcl_a", "ZCL_A"), want: finds("package warning unsafe"),
			unsafelyFixed: with(namedClass("src/sub/zcl_a", "ZCL_A"), "src/sub/package.devc.xml", linttest.XML("DEVC", "<DEVC><CTEXT>sub</CTEXT></DEVC>"))},
		{name: "one name twice under PREFIX", files: packages("a", "b", "a/ui", "b/ui")},
		{name: "one name twice under FULL", files: join(settings("/src/", "FULL", ""), packages("a", "b", "a/ui", "b/ui")), want: finds("package error none"), mention: "same package"},
		{name: "blank in a folder", files: packages("my tools", "my tools/ui"), want: finds("package error none"), mention: "my tools"},
		{name: "MIXED adds one folder only", files: join(settings("/src/", "MIXED", ""), packages("twelve_chars", "twelve_chars/again_twelve", "twelve_chars/again_twelve/a_third_time"))},
	})
}
