package formats_test

import (
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/corpus"
	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/internal/workspace"
	"abaplint-files/lint"
)

const gctsMarker = ".gcts.properties.json"

// A sample is a sound repository, and one class of it to spoil.
type sample struct {
	files
	t                    *testing.T
	subdirectory, object string
}

func (s sample) folder() string       { return s.subdirectory + "objects/CLAS/" + s.object + "/" }
func (s sample) main() string         { return s.folder() + "CLAS " + s.object + ".asx.json" }
func (s sample) publicSource() string { return s.folder() + "CPUB " + s.object + ".abap" }

func (s sample) editMarker(from, to string) { s.replace(s.t, gctsMarker, from, to) }

// sign lists the files that the class has now.
func (s sample) sign() {
	var entries []string
	for _, file := range slices.Sorted(maps.Keys(s.files)) {
		if name, ok := strings.CutPrefix(file, s.folder()); ok {
			entries = append(entries, `{"name":"`+strings.NewReplacer("%2F", "/", "%7E", "~").Replace(name)+`","fingerprint":"AA=="}`)
		}
	}
	s.files[s.folder()+"FINGERPRINT.json"] = `{"fingerprints":[` + strings.Join(entries, ",") + `],"fingerprintAll":"AA=="}`
}

// A spoiling does one thing to a sample. The findings are given by severity and rule.
type spoiling struct {
	name  string
	spoil func(sample)
	want  []string
	fixed bool // --fix restores the sample; otherwise it must change nothing
}

func markerSpoilings() []spoiling {
	configure := func(value string) func(sample) {
		return func(s sample) {
			s.editMarker(`{`, `{"configurations":[{"key":"CLIENT_VCS_AUTH_TOKEN","value":"`+value+`"}],`)
		}
	}
	return []spoiling{
		{name: "marker missing", spoil: func(s sample) { delete(s.files, gctsMarker) }, want: []string{"error descriptor"}},
		{name: "marker broken", spoil: func(s sample) { s.files[gctsMarker] += "," }, want: []string{"error json-syntax"}},
		{name: "marker with BOM", spoil: func(s sample) { s.editMarker("{", "\uFEFF{") }, want: []string{"warning bom"}},
		{name: "marker with CRLF", spoil: func(s sample) { s.editMarker(",", ",\r\n") }},
		{name: "no layout", spoil: func(s sample) { s.editMarker("repositoryLayout", "layout") }, want: []string{"error descriptor"}},
		{name: "quoted version", spoil: func(s sample) { s.editMarker(`"formatVersion":4`, `"formatVersion":"6"`) }},
		{name: "unknown version", spoil: func(s sample) { s.editMarker(`"formatVersion":4`, `"formatVersion":7`) }, want: []string{"notice descriptor"}},
		{name: "other format", spoil: func(s sample) { s.editMarker(`"json"`, `"xml"`) }, want: []string{"error descriptor"}},
		{name: "all moved", spoil: func(s sample) { s.move(s.subdirectory+"objects/", "else/objects/") }, want: []string{"error descriptor"}},
		{name: "token", spoil: configure("not-a-real-one"), want: []string{"warning descriptor"}},
		{name: "masked token", spoil: configure("*****")},
	}
}

func contentSpoilings() []spoiling {
	addBOM := func(s sample) { s.files[s.main()] = "\uFEFF" + s.files[s.main()] }
	addCR := func(s sample) { s.replace(s.t, s.publicSource(), "\n", "\r\n") }
	return []spoiling{
		{name: "ill-formed", spoil: func(s sample) { s.files[s.main()] += "]" }, want: []string{"error json-syntax"}},
		{name: "wrong shape", spoil: func(s sample) { s.replace(s.t, s.main(), `"data"`, `"rows"`) }, want: []string{"error json-schema"}},
		{name: "conflict", spoil: func(s sample) { s.files[s.publicSource()] += "\n<<<<<<< HEAD\n" }, want: []string{"error conflict-marker"}},
		{
			name: "other TADIR row",
			spoil: func(s sample) {
				s.files[s.main()] = strings.ReplaceAll(s.files[s.main()], `"OBJ_NAME":"`, `"OBJ_NAME":"Y`)
			},
			want: []string{"error object-name"},
		},
		{name: "BOM", spoil: addBOM, want: []string{"warning bom"}, fixed: true},
		{name: "CR in source", spoil: addCR, want: []string{"warning eol"}, fixed: true},
		{name: "CR in data", spoil: func(s sample) { s.replace(s.t, s.main(), "\n", "\r\n") }, want: []string{"warning eol"}, fixed: true},
		{name: "signed", spoil: sample.sign},
		{name: "signed, with BOM and CR", spoil: func(s sample) { s.sign(); addBOM(s); addCR(s) }, want: []string{"warning bom", "warning eol"}},
		{name: "signed, and a file added", spoil: func(s sample) { s.sign(); s.files[s.folder()+"notes.md"] = "" }, want: []string{"warning missing-file"}},
		{
			name: "signed, and a file removed",
			spoil: func(s sample) {
				s.files[s.folder()+"METH X.abap"] = ""
				s.sign()
				delete(s.files, s.folder()+"METH X.abap")
			},
			want: []string{"error missing-file"},
		},
		{name: "signed, and a section removed", spoil: func(s sample) { s.sign(); delete(s.files, s.publicSource()) }, want: []string{"error missing-file"}},
		{
			name:  "nametab with BOM",
			spoil: func(s sample) { s.replace(s.t, s.subdirectory+".gctsmetadata/nametabs/TADIR.asx.json", "[", "\uFEFF[") },
			want:  []string{"warning bom"},
		},
	}
}

func nameSpoilings() []spoiling {
	add := func(name, text string) func(sample) { return func(s sample) { s.files[s.folder()+name] = text } }
	rename := func(name func(string) string) func(sample) {
		return func(s sample) { s.move(s.folder(), s.subdirectory+"objects/CLAS/"+name(s.object)+"/") }
	}
	return []spoiling{
		{name: "no main file", spoil: func(s sample) { delete(s.files, s.main()) }, want: []string{"error missing-file"}},
		{name: "no section", spoil: func(s sample) { delete(s.files, s.publicSource()) }, want: []string{"error missing-file"}},
		{name: "no index", spoil: func(s sample) { s.files[s.subdirectory+"objects/TABU/ZT/REPS ZT.abap"] = "" }, want: []string{"error missing-file"}},
		{name: "too deep", spoil: add("more/METH X.abap", ""), want: []string{"warning file-name"}},
		{name: "too shallow", spoil: func(s sample) { s.files[s.subdirectory+"objects/CLAS/METH X.abap"] = "" }, want: []string{"warning file-name"}},
		{name: "lower-case file", spoil: func(s sample) { s.move(s.folder()+"CPUB", s.folder()+"cpub") }, want: []string{"warning file-name"}},
		{name: "lower-case folder", spoil: rename(strings.ToLower), want: []string{"warning file-name"}},
		{name: "renamed folder", spoil: rename(func(name string) string { return name + "2" }), want: []string{"error object-name"}},
		{name: "no pattern", spoil: add("za.clas.abap", ""), want: []string{"warning file-name"}},
		{name: "not escaped", spoil: add("METH I~M.abap", ""), want: []string{"warning file-name"}},
		{name: "other extension", spoil: add("REPT X.asx.xml", `<asx:abap xmlns:asx="a"><asx:values/></asx:abap>`), want: []string{"warning file-name"}},
		{name: "a note", spoil: add("notes.md", "\uFEFF\r\n")},
		{
			name:  "case collision",
			spoil: func(s sample) { add("METH X.abap", "")(s); add("METH x.abap", "")(s) },
			want:  []string{"warning file-name", "error duplicate-object", "warning portable-path"},
		},
		{name: "readable source", spoil: func(s sample) {
			s.editMarker(`"format":`, `"readableSource":"true","format":`)
			s.move(s.publicSource(), s.folder()+"za.clas.abap")
		}},
	}
}

func spoilEveryWay(t *testing.T, sound sample) {
	t.Helper()
	for _, test := range slices.Concat([]spoiling{{name: "sound", spoil: func(sample) {}}}, markerSpoilings(), contentSpoilings(), nameSpoilings()) {
		t.Run(test.name, func(t *testing.T) {
			spoiled := sound
			spoiled.t, spoiled.files = t, maps.Clone(sound.files)
			test.spoil(spoiled)
			folder := spoiled.write(t)
			found, _ := check(t, folder)
			expect(t, found, test.want...)

			check(t, folder, "--fix", "--unsafe-fixes")
			want := spoiled.files
			if test.fixed {
				want = sound.files
			}
			if changed := want.differences(read(t, folder)); len(changed) > 0 {
				t.Errorf("after --fix, these are wrong: %q", changed)
			}
		})
	}
}

func smallRepository() files {
	const folder = "objects/CLAS/%2FNS%2FCL_A/"
	content := files{
		gctsMarker: `{"name":"a","repositoryLayout":{"formatVersion":4,"format":"json"}}`,

		".gctsmetadata/nametabs/TADIR.asx.json": `[{"table":"TADIR","nametab":[{"NAME":"PGMID"}]}]`,
		"objects/TABU/ZA/ZA.index.json":         `[{"table":"ZA","index":[]}]`,
		"tabledata/ZA.asx.json":                 `[{"table":"ZA","data":[]}]`,
		folder + "CLAS %2FNS%2FCL_A.asx.json":   "[\n {\"table\":\"TADIR\",\"data\":[{\"OBJECT\":\"CLAS\",\"OBJ_NAME\":\"/NS/CL_A\"}]}\n]",
		folder + "METH IF_A%7ERUN.abap":         "",
	}
	for _, section := range []string{"CLSD", "CPUB", "CPRO", "CPRI"} {
		content[folder+section+" %2FNS%2FCL_A.abap"] = "* first \n* last"
	}
	return content
}

func TestGCTSSpoiled(t *testing.T) {
	spoilEveryWay(t, sample{files: smallRepository(), object: "%2FNS%2FCL_A"})
}

func TestGCTSFolderWithAnotherNamespace(t *testing.T) {
	content := smallRepository()
	content.move("objects/CLAS/%2FNS%2F", "objects/CLAS/(NS)")
	found, _ := check(t, content.write(t))
	expect(t, found, "warning namespace")
}

func TestCorpusGCTS(t *testing.T) {
	unpacked := corpus.Unpack(t, "gcts.tar.gz")
	for repository, subdirectory := range map[string]string{"SAP-samples+s4hana-gcts-badi": "src/", "rku-it-GmbH+cds2alv_s4_gcts": ""} {
		t.Run(repository, func(t *testing.T) {
			folder := filepath.Join(unpacked, repository)
			before := read(t, folder)
			system := maps.Clone(before)
			maps.DeleteFunc(system, func(file, _ string) bool { return path.Ext(file) != ".json" && path.Ext(file) != ".abap" })
			found, checked := check(t, folder, "--fix", "--unsafe-fixes")
			expect(t, found)
			if changed := before.differences(read(t, folder)); len(changed) > 0 || checked != len(system) {
				t.Fatalf("checked %d of %d files, and changed %q", checked, len(system), changed)
			}

			// One class is enough to spoil, and keeps the copies small.
			classes, _ := filepath.Glob(filepath.Join(folder, subdirectory, "objects", "CLAS", "*"))
			sound := sample{files: system, subdirectory: subdirectory, object: filepath.Base(classes[0])}
			maps.DeleteFunc(system, func(file, _ string) bool {
				return !strings.HasPrefix(file, sound.folder()) && file != gctsMarker && path.Base(file) != "TADIR.asx.json"
			})
			spoilEveryWay(t, sound)
		})
	}
}

func TestGCTSModifiedClass(t *testing.T) {
	for object, table := range map[string]string{"CL_OF_SAP": "SEOCOMPO", "%2FNS%2FCL_B": "SMODILOG"} {
		repository := smallRepository()
		repository["objects/CLAS/"+object+"/CLAS "+object+".asx.json"] = `[{"table":"` + table + `","data":[]}]`
		repository["objects/CLAS/"+object+"/METH RUN.abap"] = ""
		if result, _ := linttest.Run(t, linttest.Files(repository), lint.Options{Rules: workspace.BuiltInRules()}); len(result.Findings) > 0 {
			t.Errorf("%s: %+v", object, result.Findings)
		}
	}
}
