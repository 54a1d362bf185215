package affschema

import (
	"encoding/json"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/internal/testkit/corpus"
)

func publishedSchemas(t *testing.T) (folder string, files []File) {
	t.Helper()
	folder = corpus.Unpack(t, "aff.tar.gz")
	files, err := ReadFolder(folder)
	if err != nil || len(files) != 102 {
		t.Fatalf("got %d schemas, %v", len(files), err)
	}
	return folder, files
}

func TestCorpusGivesTheEmbeddedFacts(t *testing.T) {
	_, files := publishedSchemas(t)
	_, source, _ := strings.Cut(factsText, "# Source: ")
	source, _, _ = strings.Cut(source, "\n")
	if table, err := Derive(files, source); err != nil || table != factsText {
		t.Errorf("facts.txt is not what the generator writes (%v); see docs/aff.md", err)
	}
}

// The facts and the loaded schemas must agree with the oracle on every example, on a document
// with every field of each schema, and on mutations of all of those.
func TestCorpusValidatorsAgree(t *testing.T) {
	const mutationsEach = 100
	folder, files := publishedSchemas(t)
	set := mustLoad(t, folder)
	library, err := newOracle(files)
	if err != nil {
		t.Fatal(err)
	}
	examples := readExamples(t, folder)
	valid, invalid, seeds := 0, 0, 0
	for i, file := range files {
		compare := func(text string) {
			instance := decode(t, text)
			accepted := library[file.ID].Validate(instance) == nil
			root := parse(t, text)
			got, loaded, want := Set{}.Validate(file.ID, root), set.Validate(file.ID, root), library.validate(file.ID, root)
			if accepted != (len(got) == 0) || !slices.Equal(got, want) || !slices.Equal(loaded, want) {
				t.Fatalf("%s: %s\naccepted: %t\n   facts: %v\n  loaded: %v\n  oracle: %v", file.ID, text, accepted, got, loaded, want)
			}
			if accepted {
				valid++
			} else {
				invalid++
			}
		}
		random := rand.New(rand.NewPCG(1, uint64(i)))
		seeds += len(examples[file.ID])
		for _, text := range append(examples[file.ID], encode(t, complete(file.Root))) {
			compare(text)
			for range mutationsEach {
				mutant := decode(t, text)
				for range 1 + random.IntN(2) {
					mutant = mutate(random, mutant, file.Root)
				}
				compare(encode(t, mutant))
			}
		}
		for _, variant := range boundaries(file.Root) {
			compare(encode(t, variant))
		}
	}
	t.Logf("%d schemas, %d examples, %d valid and %d invalid documents", len(files), seeds, valid, invalid)
	if seeds != 104 || valid < invalid/10 || invalid < valid/10 {
		t.Error("the documents do not cover both outcomes and all examples")
	}
}

func readExamples(t *testing.T, folder string) map[ID][]string {
	t.Helper()
	examples := map[ID][]string{}
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		segments := strings.Split(filepath.Base(path), ".")
		if err != nil || len(segments) < 3 || segments[len(segments)-1] != "json" {
			return err
		}
		text, err := os.ReadFile(path)
		if json.Valid(text) {
			id := ID{Name: strings.Replace(segments[len(segments)-2], "settings", "tabt", 1)}
			id.Version, _ = ParseVersion(parse(t, string(text)).Get("formatVersion").Text())
			examples[id] = append(examples[id], string(text))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return examples
}

func decode(t *testing.T, text string) any {
	t.Helper()
	value, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func encode(t *testing.T, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// complete makes a value that has every field of a schema.
func complete(schema jsondoc.Value) any {
	switch schema.Get("type").Text() {
	case "object":
		object := map[string]any{}
		for key, field := range schema.Get("properties").Members() {
			object[key.Text()] = complete(field)
		}
		return object
	case "array":
		return []any{complete(schema.Get("items"))}
	case "boolean":
		return true
	}
	return edges(schema)[0]
}

// edges returns values on either side of each limit of a schema, a good one first.
func edges(schema jsondoc.Value) []any {
	var values []any
	for _, allowed := range schema.Get("enum").Elements() {
		values = append(values, allowed.Text())
	}
	if constant := schema.Get("const"); constant.Exists() {
		values = append(values, constant.Text())
	}
	if schema.Get("format").Exists() {
		values = append(values, "2024-02-29", "2023-02-29", "2024-2-9")
	}
	for _, keyword := range []string{"minLength", "maxLength"} {
		if limit := schema.Get(keyword); limit.Exists() {
			n := int(limit.Float())
			values = append(values, strings.Repeat("1", n), strings.Repeat("𝄞", n), strings.Repeat("1", n+1), strings.Repeat("1", max(n-1, 0)))
		}
	}
	for _, keyword := range []string{"minimum", "maximum"} {
		if limit := schema.Get(keyword); limit.Exists() {
			values = append(values, limit.Float(), limit.Float()-1, limit.Float()+1, limit.Float()+0.00001, limit.Float()-0.00001)
		}
	}
	return append(values, "1", "", "a b", json.Number("1.0"), 0.5, true, nil, []any{}, map[string]any{})
}

// boundaries returns copies of the complete value that each differ in one place.
func boundaries(schema jsondoc.Value) []any {
	variants := edges(schema)
	if items := schema.Get("items"); items.Exists() {
		variants = append(variants, []any{complete(items), complete(items)})
		for _, variant := range boundaries(items) {
			variants = append(variants, []any{variant})
		}
	}
	// Optional siblings are left out, to keep the documents small.
	object := map[string]any{}
	for name := range RequiredFields(schema) {
		object[name] = complete(schema.Get("properties").Get(name))
	}
	for key, field := range schema.Get("properties").Members() {
		without := maps.Clone(object)
		delete(without, key.Text())
		variants = append(variants, without)
		for _, variant := range boundaries(field) {
			with := maps.Clone(object)
			with[key.Text()] = variant
			variants = append(variants, with)
		}
	}
	return variants
}

// mutate changes one place of a value.
func mutate(random *rand.Rand, value any, schema jsondoc.Value) any {
	const choices = 10
	choice := random.IntN(choices)
	if object, ok := value.(map[string]any); ok && len(object) > 0 && choice > 0 {
		key := slices.Sorted(maps.Keys(object))[random.IntN(len(object))]
		switch object = maps.Clone(object); choice {
		case 1:
			delete(object, key)
		case 2:
			object[key+"s"] = object[key]
			delete(object, key)
		case 3:
			object["somethingNew"] = 1
		default:
			object[key] = mutate(random, object[key], schema.Get("properties").Get(key))
		}
		return object
	}
	if array, ok := value.([]any); ok && len(array) > 0 && choice > 0 {
		i := random.IntN(len(array))
		if array = slices.Clone(array); choice == 1 {
			return append(array, array[i])
		}
		array[i] = mutate(random, array[i], schema.Get("items"))
		return array
	}
	values := edges(schema)
	return values[random.IntN(len(values))]
}
