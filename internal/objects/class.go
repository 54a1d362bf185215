package objects

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/syntax/abap"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// class is CLAS.
func class() description {
	return description{
		Block: "VSEOCLASS", NameField: "VSEOCLASS/CLSNAME", LanguageField: "VSEOCLASS/LANGU", MaxName: 30,
		versionFields: []string{"VSEOCLASS/UNICODE"}, textField: "DESCRIPT", keepsOwnLanguage: true,
		names: sharedIdentifier, PlainJSON: true,
		parts: []part{
			needs("abap", abapSource()), takes("locals_def.abap", abapSource()), takes("locals_imp.abap", abapSource()),
			takes("macros.abap", abapSource()), takes("testclasses.abap", abapSource()),
		},
		check: checkClass, checkFiles: checkClassSources,
		skeleton: classSkeleton, templates: classTemplates(),
	}
}

func checkClass(d *definition) {
	checkUnitTestFlag(d)
	d.mostly(d.header, "STATE", "1", "for an implemented class")
	d.checkLocalIncludes()
	d.checkTextPools()
	d.checkDescriptions()
	d.checkFixedPoint()
	if h := abapHeader(d.object.Part("abap")); h.Kind == abap.Class && h.Name.Is(d.objectName) {
		d.deriveDescription(h)
		d.deriveFromClassHeader(h)
	}
}

// checkLocalIncludes requires the flag without which the class has one old-style include in place of the three.
func (d *definition) checkLocalIncludes() {
	include := cmp.Or(d.object.Part("locals_def.abap"), d.object.Part("locals_imp.abap"))
	if abapHeader(include).Kind != abap.Unknown && d.lacks(d.header, "CLSCCINCL") {
		d.under(sourceRule).report(flaw{d.header, lint.Warning, "CLSCCINCL", d.propose(d.header, "CLSCCINCL", "X")},
			"CLSCCINCL is not set, so the system may leave %s out of the class; add <CLSCCINCL>X</CLSCCINCL> to VSEOCLASS", path.Base(include.Path))
	}
}

func checkUnitTestFlag(d *definition) {
	o := d.object
	metadata := o.Part("xml")
	class := asxml.ValuesOf(metadata).Child("VSEOCLASS")
	if class.IsLeaf() {
		return
	}
	const field = "WITH_UNIT_TESTS"
	flag, tests := class.Child(field), o.Part("testclasses.abap")
	switch {
	case tests != nil && flag.IsBlank():
		last := class.First()
		for last.Next().Exists() {
			last = last.Next()
		}
		edit := last.InsertAfter(field, "X")
		if flag.Exists() {
			edit = flag.SetValue("X")
		}
		d.under(unitTestRule).reportOn(metadata, lint.Diagnostic{
			Offset:  class.Start(),
			Message: fmt.Sprintf("%s is not set, so a pull silently discards the tests in %s; add <%s>X</%[3]s> to VSEOCLASS", field, path.Base(tests.Path), field),
			Fix:     lint.Fix{Edits: []lint.Edit{edit}, Unsafe: true},
		})
	case tests == nil && !flag.IsBlank() && o.Part("abap") != nil:
		d.under(unitTestRule).reportOn(metadata, lint.Diagnostic{
			Offset:   flag.Start(),
			Severity: lint.Warning,
			Message:  fmt.Sprintf("%s is set but there is no %stestclasses.abap, so the class shows as modified; add the tests or remove the field", field, metadata.Name.Stem),
			Fix:      unsafeRemoval(flag),
		})
	}
}

func checkClassSources(d *definition) {
	d.checkGlobalSource(abap.Class)
	for _, f := range d.object.Files {
		if f.Kind.Role != lint.Source || f.Name.Part == "abap" {
			continue
		}
		checkEmptyInclude(d, f)
		if h := abapHeader(f); h.Public {
			d.reportInABAP(f, h.Name, "PUBLIC", "%s is defined as PUBLIC in an include, which holds local definitions only, %s; remove the addition, or give it files of its own", h.Name.Upper(), failsToActivate)
		}
	}
}

// checkEmptyInclude finds a class include that abapGit would not write back.
func checkEmptyInclude(d *definition, f *lint.File) {
	// Of a test include, abapGit drops only the one line that an editor starts it with.
	if !f.Sound() || f.Text == "" || f.Name.Part == "testclasses.abap" && !isEditorStub(f.Text) {
		return
	}
	for line := range strings.Lines(charset.TrimBOMs(f.Text)) {
		if line = strings.TrimRight(line, " \r\n"); len(line) >= 3 && !strings.HasPrefix(line, `*"*`) {
			return
		}
	}
	d.under(missingFileRule).reportOn(f, lint.Diagnostic{
		Severity: lint.Warning,
		Subject:  "empty include",
		Message:  "the include holds nothing but SAP's standard comments, so abapGit writes no file for it and shows this one as a difference; delete it",
	})
}

func isEditorStub(text string) bool {
	_, rest, _ := strings.Cut(text, "\n")
	return strings.HasPrefix(text, `*"*`) && (rest == "" || rest == "\n")
}

func classSkeleton(d draft, part string) string {
	h := abapHeader(d.object.Part("abap"))
	if part != "xml" || h.Kind != abap.Class {
		return ""
	}
	return metadataXML("CLAS", branch("VSEOCLASS", append(globalIdentity(d, h),
		leaf("CLSCCINCL", "X"), leaf("FIXPT", "X"),
		flagLeaf("WITH_UNIT_TESTS", d.object.Part("testclasses.abap") != nil),
	)...))
}
