package affschema

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"abaplint-files/internal/syntax/jsondoc"
)

// factsText has a line for each value that a schema describes:
// the schema, the value's path, and its constraints as a JSON object.
//
//go:embed facts.txt
var factsText string

// embedded finds each schema's lines, and reads them when the schema is first used.
var embedded = sync.OnceValue(func() map[ID]func() *schema {
	lines := map[ID][]string{}
	for line := range strings.Lines(factsText) {
		name, rest, _ := strings.Cut(line, " ")
		if id, ok := ParseID(name); ok {
			lines[id] = append(lines[id], rest)
		}
	}
	schemas := map[ID]func() *schema{}
	for id, own := range lines {
		schemas[id] = sync.OnceValue(func() *schema {
			root, err := readFacts(own)
			if err != nil {
				panic(fmt.Sprintf("facts.txt: %s: %v", id, err))
			}
			return root
		})
	}
	return schemas
})

// readFacts builds one schema from lines of a path and its constraints. Every object is closed.
func readFacts(lines []string) (*schema, error) {
	byPath := map[string]*schema{}
	never := &schema{never: true}
	for _, line := range lines {
		path, constraints, _ := strings.Cut(line, " ")
		s := &schema{draft: draft2020, additionalProperties: never}
		required, err := s.readFact(constraints)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		byPath[path] = s
		if path == rootPath {
			continue
		}
		array, isItem := strings.CutSuffix(path, "[]")
		dot := max(strings.LastIndexByte(path, '.'), 0)
		switch object := byPath[path[:dot]]; {
		case isItem && byPath[array] != nil:
			byPath[array].items = s
		case !isItem && object != nil:
			object.addProperty(path[dot+1:], s)
			if required {
				object.required = append(object.required, path[dot+1:])
			}
		default:
			return nil, fmt.Errorf("%s stands before its parent", path)
		}
	}
	return byPath[rootPath], nil
}

func (s *schema) readFact(constraints string) (required bool, err error) {
	document, err := jsondoc.Parse(constraints)
	if err != nil {
		return false, err
	}
	for key, value := range document.Root().Members() {
		switch keyword := key.Text(); keyword {
		case "required":
			required = value.Raw() == "true"
		case "type", "const", "enum", "default", "minLength", "maxLength", "minimum", "maximum", "uniqueItems", "pattern", "format":
			if err := s.readLimit(keyword, value); err != nil {
				return false, err
			}
		default:
			return false, fmt.Errorf("the keyword %s is not supported", key.Brief())
		}
	}
	if s.format != "" && s.format != "date" {
		return false, fmt.Errorf("the format %q is not supported", s.format)
	}
	if kind := document.Root().Get("type").Text(); kind == "null" || !slices.Contains(s.types, kind) {
		return false, fmt.Errorf("the type must be a single one, not %q", kind)
	}
	return required, nil
}
