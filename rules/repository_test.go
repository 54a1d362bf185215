package rules_test

import (
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// plugin returns an object of a type that abapGit lacks, as its handler might write it.
func plugin() linttest.Files {
	return linttest.Files{
		"src/zapp.zq01.xml":                  mustReplace(linttest.XML("ZQ01", "<key>ZAPP</key>"), ` serializer="LCL_OBJECT_ZQ01" serializer_version="v1.0.0"`, ""),
		"src/zapp.zq01.(ns)index.json":       `[{"file": "zapp.zq01.scripts.PickApple.js"}]`,
		"src/zapp.zq01.scripts.PickApple.js": "pick();\r\n",
		"src/zapp.zq01.scripts.i18n.DE.po":   "",
	}
}

func TestUnknownTypes(t *testing.T) {
	shouted := linttest.Files{"src/ZAPP.zq01.xml": plugin()["src/zapp.zq01.xml"]}
	runCases(t, []ruleCase{
		{name: "parts keep their names", files: plugin(), want: finds("file-name notice none")},
		{name: "metadata in upper case is not renamed", files: shouted, want: finds("file-name error none", "file-name notice none"), mention: "zapp.zq01.xml"},
		{name: "a slip in the type", files: linttest.Files{"src/zping.tbal.xml": linttest.XML("TABL", "<DD02V><TABNAME>ZPING</TABNAME></DD02V>")},
			want: finds("file-name notice none", "xml-envelope error none"), mention: "rename the object's files to .tabl."},
		{name: "a type of five letters", files: linttest.Files{"src/zping.table.xml": linttest.XML("TABL", "<DD02V><TABNAME>ZPING</TABNAME></DD02V>")},
			want: finds("file-name error none"), mention: "zping.tabl.xml"},
		{name: "a dot in the name", files: linttest.Files{"src/zlogo.png.w3mi.xml": linttest.XML("W3MI", "<NAME>ZLOGO.PNG</NAME>")},
			want: finds("file-name error none"), mention: "zlogo%2epng.w3mi.xml"},
		{name: "CDS source without a type", files: linttest.Files{"src/zi_ping.asddls": "define view"}, want: finds("file-name error none")},
		{name: "other XML", files: linttest.Files{"src/zoo.config.xml": "<zoo/>"}},
	})
}

func TestJSONForLaterReleases(t *testing.T) {
	const port = "{\n  \"formatVersion\": \"1\",\n  \"header\": {\n    \"description\": \"Port\",\n    \"originalLanguage\": \"en\"\n  },\n" +
		"  \"dataTypeInformation\": {\n    \"category\": \"domain\",\n    \"typeName\": \"CHAR10\"\n  }\n}\n"
	runCases(t, []ruleCase{
		{name: "data element", files: linttest.Files{"src/zport.dtel.json": port}, want: finds("file-name notice none")},
		{name: "with a namespace, and a part that we do not know", files: linttest.Files{"src/(ns)port.dtel.json": port, "src/(ns)port.dtel.Docu.json": "{}"}, want: finds("file-name notice none")},
		{name: "against its schema", files: linttest.Files{"src/zport.dtel.json": mustReplace(port, `"Port"`, "7")}, want: finds("file-name notice none", "json-schema error none")},
	})
}

func TestScopeOfObjects(t *testing.T) {
	const top = "<MASTER_LANGUAGE>E</MASTER_LANGUAGE>"
	rootPackage := linttest.Files{"package.devc.xml": linttest.Project(nil)["src/package.devc.xml"]}
	ignoring := func(pattern string) linttest.Files {
		return settings("/src/", "PREFIX", "<IGNORE><item>"+pattern+"</item></IGNORE>")
	}
	old := descriptor(top + "<STARTING_FOLDER>/src/</STARTING_FOLDER>")
	readmes := join(packages("ui"), linttest.Files{"README.md": "", "src/README.md": "", "src/ui/README.md": ""})
	runCases(t, []ruleCase{
		{name: "no starting folder", files: join(descriptor(top+"<FOLDER_LOGIC>PREFIX</FOLDER_LOGIC>"), rootPackage), want: finds("descriptor error none"), mention: "STARTING_FOLDER is missing"},
		{name: "no folder logic, as before 2017", files: old, want: finds("descriptor notice none")},
		{name: "no folder logic for a later client", files: old, options: rules.Options{AbapGitVersion: "1.104.0"}, want: finds("descriptor warning safe"), fixed: settings("/src/", "PREFIX", "")},
		{name: "no folder logic beside a later field", files: descriptor("<NAME>A</NAME>" + top + "<STARTING_FOLDER>/src/</STARTING_FOLDER>"), want: finds("descriptor warning safe"),
			fixed: descriptor("<NAME>A</NAME>" + top + "<STARTING_FOLDER>/src/</STARTING_FOLDER><FOLDER_LOGIC>PREFIX</FOLDER_LOGIC>")},
		{name: "object in the data folder", files: join(settings("/", "PREFIX", ""), rootPackage, namedClass("data/zcl_a", "ZCL_A")), want: finds("file-name error none"), mention: "/data/"},
		{name: "ignored metadata", files: join(ignoring("*.clas.xml"), class()), want: finds("missing-file error none"), mention: "zcl_a.clas.xml is there, but"},
		{name: "metadata in a sibling folder", files: with(without(class(), classXML), "source/zcl_a.clas.xml", class()[classXML]),
			want: finds("descriptor notice none", "missing-file error none"), mention: "as source/zcl_a.clas.xml"},
		{name: "ignored package file", files: join(ignoring("/src/ui/package.devc.xml"), namedClass("src/ui/zcl_a", "ZCL_A"))},
		{name: "two files of one name", files: readmes, want: finds("duplicate-object error none"), mention: "*/README.md"},
		{name: "two files of one name, ignored", files: join(readmes, ignoring("*/README.md"))},
		{name: "a project in the starting folder", files: with(class(), "src/.abapgit.xml", settings("/", "PREFIX", "")[".abapgit.xml"]),
			want: finds("descriptor notice none", "duplicate-object error none"), mention: "holds a project of its own, src/.abapgit.xml"},
		{name: "a version without a serializer", files: edited(class(), classXML, ` serializer="LCL_OBJECT_CLAS"`, ""), want: finds("xml-envelope error safe"), fixed: class()},
	})
}

func TestObjectNames(t *testing.T) {
	named := func(stem string) linttest.Files {
		return linttest.Files{"src/" + stem + ".ttyp.xml": linttest.XML("TTYP",
			dictionaryRecord("DD40V", "TYPENAME="+strings.ToUpper(stem)+",DDLANGUAGE=E,ROWTYPE=ZROW,ROWKIND=S,DATATYPE=STRU,ACCESSMODE=T,KEYDEF=D,KEYKIND=N,DDTEXT=Rows"))}
	}
	runCases(t, []ruleCase{
		{name: "sound", files: named("zrows_2")},
		{name: "hyphen", files: named("zrows-2"), want: finds("file-name error none"), mention: `"-"`},
		{name: "digit first", files: named("2rows"), want: finds("file-name error none")},
		{name: "a class and a table type", files: join(class(), named("zcl_a")), want: finds("duplicate-object error none"), mention: "share their names"},
	})
}

func TestLanguageVersion(t *testing.T) {
	set := func(version string, files linttest.Files) linttest.Files {
		return join(files, settings("/src/", "PREFIX", "<ABAP_LANGUAGE_VERSION>"+version+"</ABAP_LANGUAGE_VERSION>"),
			linttest.Files{"src/package.devc.xml": linttest.XML("DEVC", "<DEVC><CTEXT>Package</CTEXT>"+map[string]string{"cloudDevelopment": "<PACKKIND>5</PACKKIND>"}[version]+"</DEVC>")})
	}
	const standard = "<UNICODE>X</UNICODE>"
	cloud, none := classWith(standard, "<UNICODE>5</UNICODE>"), classWith(standard, "")
	latest := rules.Options{AbapGitVersion: "latest"}
	neighbour := edited(namedClass("src/zcl_b", "ZCL_B"), "src/zcl_b.clas.xml", standard, "<UNICODE>5</UNICODE>")
	runCases(t, []ruleCase{
		{name: "any version without a setting", files: cloud},
		{name: "cloud", files: set("cloudDevelopment", cloud)},
		{name: "standard in a cloud repository", files: set("cloudDevelopment", class()), want: finds("language-version error unsafe"), unsafelyFixed: set("cloudDevelopment", cloud)},
		{name: "none in a cloud repository", files: set("cloudDevelopment", none), want: finds("language-version error safe"), fixed: set("cloudDevelopment", cloud)},
		{name: "cloud in a standard repository", files: set("standard", cloud), want: finds("language-version error unsafe"), unsafelyFixed: set("standard", class())},
		{name: "a program in a cloud repository", files: set("cloudDevelopment", program("")), want: finds("language-version error none"), mention: "if_oo_adt_classrun"},
		{name: "a package without one", files: edited(set("cloudDevelopment", nil), "src/package.devc.xml", "\n    <PACKKIND>5</PACKKIND>", ""), options: latest,
			want: finds("language-version error safe"), fixed: set("cloudDevelopment", nil)},
		{name: "ignored", files: set("ignore", class()), options: latest, want: finds("language-version warning safe"), fixed: set("ignore", none)},
		{name: "none, as a system may write it", files: none},
		{name: "none in an include", options: latest, files: linttest.Files{
			"src/zpart.prog.xml": linttest.XML("PROG", "<PROGDIR><NAME>ZPART</NAME><SUBC>I</SUBC></PROGDIR>"), "src/zpart.prog.abap": "DATA a TYPE i.\n"}},
		{name: "none, by default", files: none, options: latest, want: finds("derived-field warning safe"), fixed: class()},
		{name: "none, beside cloud classes", files: join(none, neighbour), options: latest, want: finds("derived-field warning safe"), fixed: join(cloud, neighbour)},
	})
}

func TestMisnamedFiles(t *testing.T) {
	const definition = "define root view entity zi_a as select from zt { key a }"
	bare := "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" + `<asx:abap xmlns:asx="http://www.sap.com/abapxml" version="1.0"><asx:values>` +
		dictionaryRecord("DD02V", "TABNAME=ZA_TABLE_WITH_A_LONG_NAME,TABCLASS=TRANSP") + "</asx:values></asx:abap>"
	runCases(t, []ruleCase{
		{name: "a view as SQL", files: linttest.Files{"src/I_ZA.view.sql": definition}, want: finds("file-name error none"), mention: "i_za.ddls.asddls"},
		{name: "real SQL", files: linttest.Files{"src/zreport.sql": "create view a as select 1"}},
		{name: "a note beside an object", files: with(class(), "src/zcl_a.sql", definition)},
		{name: "a service in XML of its own", files: linttest.Files{"src/ZA.service.xml": "<service/>"}, want: finds("file-name error none")},
	})

	// These trees have no marker in their root.
	nested := linttest.Files{}
	for file, text := range linttest.Project(class()) {
		nested["abap/"+file] = text
	}
	for name, c := range map[string]struct {
		files linttest.Files
		want  []string
	}{
		"only a loose source":           {linttest.Files{"ZHELLO.abap": "REPORT zhello."}, finds("descriptor error none", "file-name error none")},
		"a loose source beside objects": {with(class(), "src/zhello.abap", "REPORT zhello."), finds("descriptor error none", "file-name error none")},
		"an example in the docs":        {with(class(), "docs/zhello.abap", "REPORT zhello."), finds("descriptor error none")},
		"snippets":                      {linttest.Files{"hello.abap": "WRITE 1."}, nil},
		"a misplaced marker":            {with(nested, "README.md", ""), finds("descriptor error none")},
		"an unpacked export":            {nested, finds("descriptor notice none")},
	} {
		if result, _ := linttest.Run(t, c.files, lint.Options{Rules: allRules(t, rules.Options{})}); !slices.Equal(linttest.Brief(result.Findings), c.want) {
			t.Errorf("%s: got %+v, want %q", name, result.Findings, c.want)
		}
	}

	result, _ := linttest.Run(t, linttest.Project(linttest.Files{"src/za_table_with_a_long_name.tabl.xml": bare}), lint.Options{Rules: allRules(t, rules.Options{})})
	if !slices.ContainsFunc(result.Findings, func(f lint.Finding) bool { return f.Subject == "name length" }) {
		t.Errorf("the missing root element hides the other faults: %+v", result.Findings)
	}
}
