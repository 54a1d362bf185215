package gcts

import (
	"testing"

	"abaplint-files/lint"
)

// No name may ever be proposed for renaming, and what is signed is never rewritten.
func FuzzParseName(f *testing.F) {
	for _, seed := range []string{
		marker, "objects/CLAS/%2FNS%2FA/METH IF%7EM.abap", "objects/clas/(ns)a/clas a.ASX.json", "objects/TABU/T/T.index.json",
		"objects//.abap", "tabledata/T.asx.xml", ".gctsmetadata/objecttypes/SAJT/FINGERPRINT.json", "src/objects/PROG/Z/REPS Z.abap",
	} {
		f.Add(seed, true)
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, relative string, marked bool) {
		p := &project{Project: &lint.Project{Marked: marked}, settings: defaultSettings()}
		p.settings.signed = true
		name, ok := p.parseName(relative)
		if !ok {
			return
		}
		if kind := p.kind(name); kind.Role == lint.Foreign || kind.Rewrite != lint.RewriteNever || name.Fault != nil && name.Fault.Rename != "" {
			t.Fatalf("got %+v, %+v, %+v", name, name.Fault, kind)
		}
		if spellFile(name.Part) != name.Part && name.Fault != nil && isType(name.Type) {
			t.Fatalf("%q is not spelled as it should be", name.Part)
		}
	})
}
