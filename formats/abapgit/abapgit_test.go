package abapgit

import (
	"cmp"
	"path"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"abaplint-files/lint"
)

func TestEveryTypeHasItsMetadata(t *testing.T) {
	format := newFormat()
	if count := len(format.SupportedTypes()); count != 166 {
		t.Errorf("%d types, want the 166 of abapGit 1.134.0", count)
	}
	for _, name := range format.SupportedTypes() {
		handler := format.Handler(name)
		if required := handler.Required(&lint.Object{}); len(required) == 0 || handler.Kind(lint.Name{Type: name, Part: required[0]}).Role != lint.Metadata {
			t.Errorf("%s requires %q", name, required)
		}
	}
}

func TestNames(t *testing.T) {
	format := newFormat()
	for file, want := range map[string]string{
		"src/#ns#cl_a.clas.locals_imp.abap": "CLAS /NS/CL_A locals_imp.abap",
		"#ns#g.fugr.(ns)lgtop.abap":         "FUGR /NS/G #ns#lgtop.abap -> #ns#g.fugr.#ns#lgtop.abap",
		"zlogo%2epng.w3mi.data.png":         "W3MI ZLOGO.PNG data.png",
		"z100%.w3mi.xml":                    "W3MI Z100% xml",
		"zcl_a===cp.prog.abap":              "PROG ZCL_A===CP abap -> zcl_a%3d%3d%3dcp.prog.abap",
		"ZIF_A.INTF.i18n.en-GB.PROPERTIES":  "INTF ZIF_A i18n.en-GB.properties -> zif_a.intf.i18n.en-GB.properties",
		"zif_a.intf.i18n.DE.po":             "INTF ZIF_A i18n.de.po -> zif_a.intf.i18n.de.po",
		"#ns#.nspc.xml":                     "NSPC /NS/ xml",
		"data/#ns#table.tabu.json":          "TABU /NS/TABLE tabu.json",
		"src/table.tabu.json":               "",
		"src/.abapgit.xml":                  "",
		"jquery.min.js":                     "",
	} {
		got := ""
		if name, ok := format.ParseName(file); ok {
			if got = name.Type + " " + name.Object + " " + name.Part; name.Fault != nil {
				got += " -> " + name.Fault.Rename
			}
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
}

// FuzzParseName holds that one rename is enough, and keeps the file in its object.
func FuzzParseName(f *testing.F) {
	for _, seed := range []string{"src/(NS)CL_A.clas.xml", "a.stru.xml", "b.devc.xml", "%2Fn%2Fa.chko.json", "data/A.CONF.json", "a.intf.i18n.İ.properties", "a<.fugr.(n)b.abap"} {
		f.Add(seed)
	}
	format := newFormat()
	f.Fuzz(func(t *testing.T, file string) {
		name, ok := format.ParseName(file)
		if !ok || name.Fault == nil || name.Fault.Rename == "" {
			return
		}
		folder, _ := path.Split(file)
		renamed, ok := format.ParseName(folder + name.Fault.Rename)
		if !ok || strings.Contains(name.Fault.Rename, "/") || renamed.Fault != nil && renamed.Fault.Rename != "" || renamed.Type != name.Type || renamed.Part != name.Part {
			t.Errorf("%q: %+v %+v, renamed: %+v %+v", file, name, name.Fault, renamed, renamed.Fault)
		}
	})
}

// FuzzCoversPattern holds ABAP's CP against a regular expression.
func FuzzCoversPattern(f *testing.F) {
	f.Add("/src/#ns#ä.clas.xml", "*#+.c*l")
	f.Fuzz(func(t *testing.T, name, pattern string) {
		if !utf8.ValidString(name) || !utf8.ValidString(pattern) || len(pattern) > 100 {
			return
		}
		expression := ""
		for _, r := range pattern {
			expression += cmp.Or(map[rune]string{'*': ".*", '+': "."}[r], regexp.QuoteMeta(string(r)))
		}
		if want := regexp.MustCompile(`(?s)^` + expression + `$`).MatchString(name); coversPattern(name, pattern) != want {
			t.Errorf("%q CP %q: want %t", name, pattern, want)
		}
	})
}
