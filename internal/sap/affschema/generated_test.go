package affschema

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Generated folders must be refused or accepted as the oracle does, and give its findings.
func TestGeneratedSchemasAgreeWithTheOracle(t *testing.T) {
	const foldersEach, documentsEach = 10, 20
	var refused, accepted, valid, invalid int
	rapid.Check(t, func(rt *rapid.T) {
		// Rapid's own choices favour the first of a list, and each keyword is to have its turn.
		g := generator{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), rapid.Uint64().Draw(rt, "stream")))}
		for range foldersEach {
			files := filesOf(t, g.file(), g.file())
			set, err := compileFiles(files)
			library, wantErr := newOracle(files)
			if (err == nil) != (wantErr == nil) {
				rt.Fatalf("%s\n%s\n   got %v\noracle %v", files[0].Text, files[1].Text, err, wantErr)
			}
			if err != nil {
				refused++
				continue
			}
			accepted++
			for range documentsEach {
				root := parse(t, encode(t, g.value(3)))
				got, want := set.Validate(files[0].ID, root), library.validate(files[0].ID, root)
				if !slices.Equal(stored(got), stored(want)) {
					rt.Fatalf("%s\n%s\n%s\n   got %v\noracle %v", files[0].Text, files[1].Text, root.Raw(), got, want)
				}
				if len(got) == 0 {
					valid++
				} else {
					invalid++
				}
			}
		}
	})
	t.Logf("%d folders refused and %d accepted, %d valid and %d invalid documents", refused, accepted, valid, invalid)
	if !t.Failed() && (min(refused, accepted) < max(refused, accepted)/10 || min(valid, invalid) < max(valid, invalid)/10) {
		t.Error("the cases do not cover both outcomes")
	}
}

// filesOf names some schemas a-v1.json, b-v1.json and so on.
func filesOf(t *testing.T, texts ...string) []File {
	t.Helper()
	var files []File
	for i, text := range texts {
		id := ID{string(rune('a' + i)), 1}
		files = append(files, File{ID: id, Path: "/schemas/" + id.String() + ".json", Text: text, Root: parse(t, text)})
	}
	return files
}

// stored returns the findings without their wording.
func stored(violations []Violation) []string {
	var findings []string
	for _, v := range violations {
		if strings.Contains(v.Message, "propertyNames") {
			v.Offset, v.Path = 0, "" // The oracle overwrites this place with that of a later value.
		}
		findings = append(findings, fmt.Sprint(v.Offset, " ", v.Path, " ", v.Severity))
	}
	slices.Sort(findings)
	return findings
}
