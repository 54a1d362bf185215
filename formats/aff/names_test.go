package aff

import (
	"path"
	"strings"
	"testing"

	"abaplint-files/internal/sap/affschema"
	"abaplint-files/lint"
)

func kindOf(format *lint.Format, name lint.Name) lint.Kind {
	if handler := format.Handler(name.Type); handler != nil {
		return handler.Kind(name)
	}
	return format.Fallback.Kind(name)
}

func TestSoundNames(t *testing.T) {
	format := newFormat()
	for _, test := range []struct {
		path, object string
		role         lint.Role
		schema       string
	}{
		{"src/zcl_a.clas.json", "ZCL_A", lint.Metadata, "clas"},
		{"(ns)cl_a.clas.locals.abap", "/NS/CL_A", lint.Source, ""},
		{"zcl_a.clas.texts.en-GB.properties", "ZCL_A", lint.Translation, ""},
		{"za.dtel.i18n.zh-Hant.properties", "ZA", lint.Translation, ""},
		{"(ns)g.fugr.(ns)read.func.json", "/NS/G", lint.Source, "func"},
		{"zg.fugr.texts.func.abap", "ZG", lint.Source, ""},
		{"zg.fugr.lzgf01.reps.json", "ZG", lint.Source, "reps"},
		{"za.tabl.settings.json", "ZA", lint.Source, "tabt"},
		{"za.doma.docu.json", "ZA", lint.Source, "docu"},
		{"za.csnm.Model.v2.csn", "ZA", lint.Source, ""},
		{"za.sfpf.xdp", "ZA", lint.Payload, ""},
		{"za.xslt.xml", "ZA", lint.Source, ""},
		{"za%2eb.scp1.json", "ZA.B", lint.Metadata, "scp1"},
		{"za.abcd.json", "ZA", lint.Metadata, "abcd"},
		{"za.abcd.extra.abap", "ZA", lint.Source, ""},
	} {
		name, ok := format.ParseName(test.path)
		if !ok {
			t.Errorf("%s is not taken", test.path)
			continue
		}
		if kind := kindOf(format, name); name.Fault != nil || name.Object != test.object || kind.Role != test.role || kind.Schema != test.schema {
			t.Errorf("%s: got %+v, %+v, %+v", test.path, name, name.Fault, kind)
		}
	}
	for _, foreign := range []string{"package.json", "za.clas.abap.bak", "za.clas.md", ".clas.json", "za.clas.", "za.class.json", "za.cl_s.json"} {
		if name, ok := format.ParseName(foreign); ok {
			t.Errorf("%s is taken as %+v", foreign, name)
		}
	}
}

func TestFaultyNames(t *testing.T) {
	format := newFormat()
	for _, test := range []struct {
		base, rename, message string
		namespace             bool
	}{
		{"ZCL_A.CLAS.JSON", "zcl_a.clas.json", "lower case", false},
		{"za.prog.texts.EN-gb.properties", "za.prog.texts.en-GB.properties", "lower case", false},
		{"za.prog.texts.en_GB.properties", "za.prog.texts.en-GB.properties", "not the one", false},
		{"za.ddls.asddls", "za.ddls.acds", "not the one", false},
		{"za.clas.locals_imp.abap", "za.clas.implementations.abap", "not the one", false},
		{"#ns#a.clas.abap", "(ns)a.clas.abap", "in brackets", true},
		{"%2FNS%2FA.clas.abap", "(ns)a.clas.abap", "in brackets", true},
		{"(ns)g.fugr.#ns#f.func.abap", "(ns)g.fugr.(ns)f.func.abap", "in brackets", true},
		{"(nsa.clas.abap", "", "incomplete", true},
		{"ns)a.clas.abap", "", "incomplete", true},
		{"()a.clas.abap", "", "incomplete", true},
		{"(ns).clas.abap", "", "incomplete", true},
		{"zg.fugr.(nsf.func.abap", "", "incomplete", true},
		{"za.intf.testclasses.abap", "", "has no .testclasses.abap", false},
		{"za.clas.texts.properties", "", ".texts.LANGUAGE.properties", false},
		{"za.clas.en.json", "", "has no .en.json", false},
		{"z23456789012345678901234567.fugr.json", "", "may have 26", false},
		{"za copy.clas.json", "", "blanks", false},
		{"package.devc.json", "", "after the package", false},
	} {
		name, _ := format.ParseName(test.base)
		if f := name.Fault; f == nil || f.Rename != test.rename || f.Namespace != test.namespace || !strings.Contains(f.Message, test.message) {
			t.Errorf("%s: got %+v", test.base, f)
		}
	}
}

func TestEveryTypeHasItsSchemas(t *testing.T) {
	types := newTypeTable()
	if len(types) != 95 {
		t.Errorf("there are %d types", len(types))
	}
	for name, objectType := range types {
		for _, p := range objectType.parts {
			kind := objectType.kind(lint.Name{Type: name, Part: strings.Replace(p.pattern, "*", "en", 1)})
			if kind.Role == lint.Foreign || kind.Syntax == lint.JSON && !(affschema.Set{}).Has(affschema.ID{Name: kind.Schema, Version: 1}) {
				t.Errorf("%s, %s: got %+v", name, p.pattern, kind)
			}
		}
	}
}

func TestRecognize(t *testing.T) {
	const sound = `{"formatVersion": "1", "header": {"originalLanguage": "en"}}`
	format := newFormat()
	for _, test := range []struct {
		base, text string
		want       bool
	}{
		{"tsconfig.base.json", `{"compilerOptions": {}}`, false},
		{"wallet.pass.json", `{"formatVersion": 1}`, false},
		{"user.type.json", `{"header": {}}`, false},
		{"zone.type.json", `{"formatVersion": "1"}`, false},
		{"public.apis.json", `{"apis": []}`, false},
		{"user.type.json", sound, true},
		{"a.abcd.json", sound, true},
		{"a.dtel.json", `{"formatVersion": "1",`, true},
		{"za.dtel.json", ``, true},
	} {
		if name, _ := format.ParseName(test.base); format.Recognize(name, test.text) != test.want {
			t.Errorf("%s with %s: want %t", test.base, test.text, test.want)
		}
	}
}

// A proposed name must be sound, and must be that of the same file of the same object.
func FuzzParseName(f *testing.F) {
	for _, seed := range []string{"a/(ns)g.fugr.#ns#F.func.abap", "%2FNS%2FA.CLAS.texts.en_gb.properties", "za.csnm.M.CSN", "za.ddls.asddls", "(.abcd.json"} {
		f.Add(seed)
	}
	format := newFormat()
	f.Fuzz(func(t *testing.T, relative string) {
		name, ok := format.ParseName(relative)
		if !ok {
			return
		}
		format.Recognize(name, "")
		switch {
		case name.Fault == nil:
			if name.Stem+name.Part != path.Base(relative) || kindOf(format, name).Role == lint.Foreign {
				t.Fatalf("%+v has no fault", name)
			}
		case name.Fault.Rename != "":
			renamed, _ := format.ParseName(name.Fault.Rename)
			if name.Fault = nil; renamed != name {
				t.Fatalf("%+v is renamed to %+v, %+v", name, renamed, renamed.Fault)
			}
		}
	})
}
