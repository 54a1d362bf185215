package affschema

import (
	_ "embed"
	"fmt"
	"regexp"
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
var embedded = sync.OnceValue(func() map[ID]func() *fact {
	lines := map[ID][]string{}
	for line := range strings.Lines(factsText) {
		schema, rest, _ := strings.Cut(line, " ")
		if id, ok := ParseID(schema); ok {
			lines[id] = append(lines[id], rest)
		}
	}
	schemas := map[ID]func() *fact{}
	for id, own := range lines {
		schemas[id] = sync.OnceValue(func() *fact {
			root, err := readFacts(own)
			if err != nil {
				panic(fmt.Sprintf("facts.txt: %s: %v", id, err))
			}
			return root
		})
	}
	return schemas
})

// A fact is what a schema demands of one value. Every object is closed.
type fact struct {
	name       string // of a field
	required   bool
	kind       string
	allowed    []string // in canonical JSON
	hasDefault bool

	minLength, maxLength *int
	minimum, maximum     *float64
	pattern              *regexp.Regexp
	date                 bool

	unique bool
	items  *fact
	fields []*fact
}

func (f *fact) field(name string) *fact {
	if i := slices.IndexFunc(f.fields, func(field *fact) bool { return field.name == name }); i >= 0 {
		return f.fields[i]
	}
	return nil
}

// readFacts builds the tree of one schema from lines of a path and its constraints.
func readFacts(lines []string) (*fact, error) {
	byPath := map[string]*fact{}
	for _, line := range lines {
		path, constraints, _ := strings.Cut(line, " ")
		f, err := readFact(constraints)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		byPath[path] = f
		if path == rootPath {
			continue
		}
		array, isItem := strings.CutSuffix(path, "[]")
		dot := max(strings.LastIndexByte(path, '.'), 0)
		switch object := byPath[path[:dot]]; {
		case isItem && byPath[array] != nil:
			byPath[array].items = f
		case !isItem && object != nil:
			f.name = path[dot+1:]
			object.fields = append(object.fields, f)
		default:
			return nil, fmt.Errorf("%s stands before its parent", path)
		}
	}
	return byPath[rootPath], nil
}

func readFact(constraints string) (*fact, error) {
	document, err := jsondoc.Parse(constraints)
	if err != nil {
		return nil, err
	}
	f := &fact{}
	for key, value := range document.Root().Members() {
		switch key.Text() {
		case "type":
			f.kind = value.Text()
		case "required":
			f.required = value.Raw() == "true"
		case "const":
			f.allowed = []string{value.Canonical()}
		case "enum":
			for _, element := range value.Elements() {
				f.allowed = append(f.allowed, element.Canonical())
			}
		case "default":
			f.hasDefault = true
		case "minLength":
			f.minLength = new(int(value.Float()))
		case "maxLength":
			f.maxLength = new(int(value.Float()))
		case "minimum":
			f.minimum = new(value.Float())
		case "maximum":
			f.maximum = new(value.Float())
		case "uniqueItems":
			f.unique = value.Raw() == "true"
		case "pattern":
			if f.pattern, err = regexp.Compile(value.Text()); err != nil {
				return nil, err
			}
		case "format":
			if f.date = value.Text() == "date"; !f.date {
				return nil, fmt.Errorf("the format %s is not supported", value.Brief())
			}
		default:
			return nil, fmt.Errorf("the keyword %s is not supported", key.Brief())
		}
	}
	if !slices.Contains([]string{"object", "array", "string", "integer", "number", "boolean"}, f.kind) {
		return nil, fmt.Errorf("the type must be a single one, not %q", f.kind)
	}
	return f, nil
}
