package affschema

import (
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/internal/testkit/corpus"
)

const (
	inDraft4    = `"$schema": "http://json-schema.org/draft-04/schema#", `
	inDraft6    = `"$schema": "http://json-schema.org/draft-06/schema#", `
	inDraft7    = `"$schema": "http://json-schema.org/draft-07/schema#", `
	inDraft2019 = `"$schema": "https://json-schema.org/draft/2019-09/schema", `
)

func TestEachDraftAllowsTheValuesThatTheOracleAllows(t *testing.T) {
	keywords := strings.Fields(`id $id $schema $ref $anchor $dynamicRef $dynamicAnchor $recursiveRef $recursiveAnchor $vocabulary $comment
		$defs definitions title description default examples readOnly writeOnly deprecated contentEncoding contentMediaType contentSchema
		type const enum format pattern minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum multipleOf
		items prefixItems additionalItems unevaluatedItems contains minContains maxContains minItems maxItems uniqueItems
		properties patternProperties additionalProperties unevaluatedProperties propertyNames required minProperties maxProperties
		dependencies dependentRequired dependentSchemas allOf anyOf oneOf not if then else`)
	values := strings.Fields(`null true 0 1.0 -1 0.5 "" "#" "#a" "#/x" "#/~" "#%" "a" "_a" "a:b" "a#b" "(" "a\\b" "%" "null" [] [1] [1,1] ["a"] ["null"] ["null","null"]
		[{}] [true] {} {"type":1} {"a":1} {"a":{}} {"(":{}} {"a":true} {"a:b":true} {"a":[]} {"a":["b"]} {"a":["b","b"]} {"a":{"type":1}} {"$ref":"no"}`)
	for _, draft := range []string{inDraft4, inDraft6, inDraft7, inDraft2019, ""} {
		for _, keyword := range keywords {
			for _, value := range values {
				// A schema that nothing refers to is checked less.
				for _, holder := range []string{"properties", "definitions"} {
					files := filesOf(t, `{`+draft+`"`+holder+`": {"p": {"`+keyword+`": `+value+`}}}`)
					_, err := compileFiles(files)
					if _, want := newOracle(files); (err == nil) != (want == nil) {
						t.Errorf("%s: got %v, the oracle %v", files[0].Text, err, want)
					}
				}
			}
		}
	}
}

func TestRefusalsSayWhereAndWhy(t *testing.T) {
	for text, want := range map[string]string{
		"{\n\"minLength\": -1}":                                  "a-v1.json:2: minLength is -1, but must be a whole number",
		`{"pattern": "(?=a)"}`:                                   `pattern is "(?=a)", but must be a regular expression`,
		`{"items": [{}]}`:                                        "an array is not a schema",
		`{` + inDraft4 + `"exclusiveMinimum": true}`:             "exclusiveMinimum needs minimum",
		`{"$ref": "#/$defs/a"}`:                                  `"#/$defs/a" leads to nothing`,
		`{"$ref": "../b-v1.json"}`:                               "leads to file:///b-v1.json, but only the schemas in the folder are read",
		`{"$id": "https://a.example/", "$ref": "b-v1.json"}`:     "leads to https://a.example/b-v1.json",
		`{"$ref": "http://json-schema.org/draft-07/schema#/no"}`: "only the schemas in the folder are read",
		`{"$schema": "file:///schemas/a-v1.json"}`:               "must name draft 4, 6, 7, 2019-09 or 2020-12",
		`{"not": {"$id": "x"}, "if": {"$id": "x"}}`:              `two schemas have the identifier "x"`,
		`{"$anchor": "x", "not": {"$anchor": "x"}}`:              `two schemas have the anchor "x"`,
	} {
		if _, err := compileFiles(filesOf(t, text, `{}`)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestReferencesLeadToTheirSchemas(t *testing.T) {
	for name, c := range map[string]struct{ a, b, document, want string }{
		"circle": {`{"$ref": "b-v1.json"}`, `{"allOf": [{"$ref": "a-v1.json"}]}`, `1`, "$ breaks the schema: its references lead in a circle"},
		"dynamic": {
			`{"$dynamicAnchor": "n", "$ref": "b-v1.json", "maxItems": 1}`, `{"$dynamicAnchor": "n", "items": {"$dynamicRef": "#n"}}`,
			`[[1, 2]]`, "$[0] breaks the schema: the number of elements is 2, and must be at most 1",
		},
		"recursive": {
			`{` + inDraft2019 + `"$recursiveAnchor": true, "$ref": "b-v1.json", "unevaluatedProperties": false}`,
			`{` + inDraft2019 + `"$recursiveAnchor": true, "additionalProperties": {"$recursiveRef": "#"}, "minProperties": 1}`,
			`{"a": {}}`, "$.a breaks the schema",
		},
		"identifier": {
			`{"$ref": "b-v1.json#/$defs/x/more/0"}`, `{"$defs": {"x": {"$id": "urn:x", "more": [{"$ref": "#y"}], "not": {"$anchor": "y", "minimum": 2}}}}`,
			`1`, "$ is 1, so the import can fail; the minimum is 2",
		},
		"beside $ref": {`{` + inDraft7 + `"$ref": "b-v1.json", "type": "null", "const": 2}`, `{}`, `1`, "use one of 2"},
	} {
		files, root := filesOf(t, c.a, c.b), parse(t, c.document)
		set, err := compileFiles(files)
		library, wantErr := newOracle(files)
		if err != nil || wantErr != nil {
			t.Fatalf("%s: %v, the oracle %v", name, err, wantErr)
		}
		got := set.Validate(files[0].ID, root)
		if len(got) == 0 || !strings.Contains(got[0].Message, c.want) || !slices.Equal(stored(got), stored(library.validate(files[0].ID, root))) {
			t.Errorf("%s: got %v, want %s", name, got, c.want)
		}
	}
}

func TestReferencesWorkInAFolderOfAnyName(t *testing.T) {
	set := mustLoad(t, corpus.FolderWith(t, map[string]string{
		"100% new #1/a/a-v1.json": `{"$ref": "../b-v1.json"}`,
		"100% new #1/b-v1.json":   `{"type": "null"}`,
	}))
	if got := set.Validate(ID{"a", 1}, parse(t, `1`)); len(got) != 1 {
		t.Errorf("got %v", got)
	}
}

func TestADeepAndWideDocumentGivesBoundedFindings(t *testing.T) {
	set, err := compileFiles(filesOf(t, `{"type": "array", "uniqueItems": true, "not": {"enum": [[]]}, "unevaluatedItems": {"$ref": "#"}}`))
	if err != nil {
		t.Fatal(err)
	}
	const depth = jsondoc.MaxDepth - 1
	text := strings.Repeat("[", depth) + "[0" + strings.Repeat(",0", 100*maxBreaches) + "]" + strings.Repeat(",0]", depth)
	if got := set.Validate(ID{"a", 1}, parse(t, text)); len(got) != maxBreaches {
		t.Errorf("got %d violations", len(got))
	}
}

func TestMetaschemasJudgeAsTheOracleDoes(t *testing.T) {
	documents := strings.Fields(`{} true 1 -1 "null" "a" ["a"] ["a","a"] [{}] {"type":"string"} {"type":1} {"minLength":-1} {"additionalProperties":false}
		{"properties":{"a":{"items":{"pattern":1}}}} {"properties":{"a":1}} {"allOf":[{},{"required":["a"]}]} {"other":1}`)
	for _, schemas := range [][]string{
		{`{"$ref": "http://json-schema.org/draft-04/schema#"}`},
		{`{"$ref": "http://json-schema.org/draft-07/schema"}`},
		{`{"$ref": "https://json-schema.org/draft/2019-09/schema"}`},
		{`{"$ref": "https://json-schema.org/draft/2020-12/schema"}`},
		{`{"$ref": "http://json-schema.org/draft-04/schema#/definitions/positiveInteger"}`},
		{`{"$ref": "http://json-schema.org/draft-07/schema#/definitions/schemaArray"}`},
		{`{"$ref": "http://json-schema.org/draft-07/schema#/properties/type"}`},
		{`{"$ref": "https://json-schema.org/draft/2020-12/meta/validation#/$defs/stringArray"}`},
		{`{"$schema": "file:///schemas/b-v1.json", "items": [{"type": "string"}]}`, `{` + inDraft7 + `"type": "object"}`},
	} {
		files := filesOf(t, schemas...)
		set, err := compileFiles(files)
		library, wantErr := newOracle(files)
		if err != nil || wantErr != nil {
			t.Fatalf("%s: %v, the oracle %v", schemas[0], err, wantErr)
		}
		for _, document := range documents {
			root := parse(t, document)
			if got, want := set.Validate(files[0].ID, root), library.validate(files[0].ID, root); (len(got) == 0) != (len(want) == 0) {
				t.Errorf("%s on %s: got %v, the oracle %v", schemas[0], document, got, want)
			}
		}
	}
}
