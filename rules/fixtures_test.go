package rules_test

import (
	"maps"
	"strings"

	"abaplint-files/internal/testkit/linttest"
)

const (
	bom = "\uFEFF"

	classXML    = "src/zcl_a.clas.xml"
	classSource = "src/zcl_a.clas.abap"
	classHeader = "<CLSNAME>ZCL_A</CLSNAME><LANGU>E</LANGU><DESCRIPT>Ann&apos;s &quot;A&quot; &amp; Ä</DESCRIPT><STATE>1</STATE><FIXPT>X</FIXPT><UNICODE>X</UNICODE>"
	source      = "CLASS zcl_a DEFINITION PUBLIC.\nENDCLASS.\n\nCLASS zcl_a IMPLEMENTATION.\n* Größe 大\nENDCLASS.\n"

	interfaceSource = "INTERFACE zif_a PUBLIC.\nENDINTERFACE.\n"
	interfaceHeader = "CLSNAME=ZIF_A,LANGU=E,EXPOSURE=2,STATE=1,UNICODE=X"
	includeSource   = "DATA count TYPE i.\n"
)

// class returns a sound class, with more blocks after its header.
func class(blocks ...string) linttest.Files {
	return linttest.Files{
		classXML:    linttest.XML("CLAS", "<VSEOCLASS>"+classHeader+"</VSEOCLASS>"+strings.Join(blocks, "")),
		classSource: source,
	}
}

// classWith returns a class whose header has other fields.
func classWith(old, replacement string) linttest.Files {
	return with(class(), classXML, linttest.XML("CLAS", "<VSEOCLASS>"+mustReplace(classHeader, old, replacement)+"</VSEOCLASS>"))
}

// classFromSource returns the class with the metadata that --unsafe-fixes writes for it.
func classFromSource(description string) linttest.Files {
	return classWith(classHeader, "<CLSNAME>ZCL_A</CLSNAME><LANGU>E</LANGU><DESCRIPT>"+description+
		"</DESCRIPT><STATE>1</STATE><CLSCCINCL>X</CLSCCINCL><FIXPT>X</FIXPT><UNICODE>X</UNICODE>")
}

// namedClass returns a sound class under any stem, such as "src/#ns#cl_a".
func namedClass(stem, name string) linttest.Files {
	return linttest.Files{stem + ".clas.xml": classWith("ZCL_A", name)[classXML], stem + ".clas.abap": strings.ReplaceAll(source, "zcl_a", name)}
}

func program(blocks string) linttest.Files {
	return linttest.Files{
		"src/zrun.prog.xml":  linttest.XML("PROG", "<PROGDIR><NAME>ZRUN</NAME><SUBC>1</SUBC><UCCHECK>X</UCCHECK></PROGDIR>"+blocks),
		"src/zrun.prog.abap": "REPORT zrun.\n",
	}
}

func transformation(text string) linttest.Files {
	return linttest.Files{
		"src/zmap.xslt.xml":        linttest.XML("XSLT", "<ATTRIBUTES><XSLTDESC>ZMAP</XSLTDESC></ATTRIBUTES>"),
		"src/zmap.xslt.source.xml": text,
	}
}

func view(text string) linttest.Files {
	return linttest.Files{
		"src/zi_a.ddls.xml":    linttest.XML("DDLS", "<DDLS><DDLNAME>ZI_A</DDLNAME><DDLANGUAGE>E</DDLANGUAGE></DDLS>"),
		"src/zi_a.ddls.asddls": text,
	}
}

func messages(rows ...string) linttest.Files {
	return linttest.Files{"src/zmsg.msag.xml": linttest.XML("MSAG",
		dictionaryRecord("T100A", "ARBGB=ZMSG,MASTERLANG=E,STEXT=Messages")+dictionaryTable("T100", "T100", rows...))}
}

// service returns an ICF node. The hash of "/sap/bc/zping/" starts with pingHash.
func service(hash string) linttest.Files {
	return linttest.Files{"src/zping          " + hash + ".sicf.xml": linttest.XML("SICF",
		"<URL>/sap/bc/zping/</URL><ICFSERVICE><ICF_NAME>ZPING</ICF_NAME><ORIG_NAME>zping</ORIG_NAME></ICFSERVICE>")}
}

const pingHash = "9b31dd77b02ce59ce50adb5ab"

const checkCategory = `{
  "formatVersion": "1",
  "header": {
    "description": "Checks",
    "originalLanguage": "en"
  }
}
`

func descriptor(fields string) linttest.Files {
	return linttest.Files{".abapgit.xml": linttest.Descriptor(fields)}
}

func settings(start, logic, more string) linttest.Files {
	return descriptor("<MASTER_LANGUAGE>E</MASTER_LANGUAGE><STARTING_FOLDER>" + start + "</STARTING_FOLDER><FOLDER_LOGIC>" + logic + "</FOLDER_LOGIC>" + more)
}

// packages returns a package file in each folder below src.
func packages(folders ...string) linttest.Files {
	files := linttest.Files{}
	for _, folder := range folders {
		files["src/"+folder+"/package.devc.xml"] = linttest.XML("DEVC", "<DEVC><CTEXT>Package</CTEXT></DEVC>")
	}
	return files
}

func join(sets ...linttest.Files) linttest.Files {
	files := linttest.Files{}
	for _, set := range sets {
		maps.Copy(files, set)
	}
	return files
}

func with(files linttest.Files, path, text string) linttest.Files {
	return join(files, linttest.Files{path: text})
}

func without(files linttest.Files, path string) linttest.Files {
	files = join(files)
	delete(files, path)
	return files
}

// edited replaces text in one file, which may be one that every project has.
func edited(files linttest.Files, path, old, replacement string) linttest.Files {
	return with(files, path, mustReplace(linttest.Project(files)[path], old, replacement))
}

func mustReplace(text, old, replacement string) string {
	if !strings.Contains(text, old) {
		panic("the fixture has no " + old)
	}
	return strings.ReplaceAll(text, old, replacement)
}

func finds(findings ...string) []string { return findings }
