package affschema

import (
	"encoding/json"
	"errors"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/santhosh-tekuri/jsonschema/v6/kind"

	"abaplint-files/internal/syntax/jsondoc"
)

// An oracle gives the findings of santhosh-tekuri/jsonschema, which are those that baselines hold.
type oracle map[ID]*jsonschema.Schema

func newOracle(files []File) (oracle, error) {
	compiler := jsonschema.NewCompiler()
	compiler.UseLoader(jsonschema.SchemeURLLoader{}) // It has no scheme, so it loads nothing.
	compiler.AssertFormat()
	for _, file := range files {
		decoded, err := jsonschema.UnmarshalJSON(strings.NewReader(file.Root.Raw()))
		if err == nil {
			err = compiler.AddResource(file.Path, decoded)
		}
		if err != nil {
			return nil, err
		}
	}
	o := oracle{}
	for _, file := range files {
		compiled, err := compiler.Compile(file.Path)
		if err != nil {
			return nil, err
		}
		o[file.ID] = compiled
	}
	return o, nil
}

func (o oracle) validate(id ID, root jsondoc.Value) []Violation {
	failure, failed := errors.AsType[*jsonschema.ValidationError](o[id].Validate(instanceOf(root)))
	if !failed {
		return nil
	}
	var breaches []breach
	for _, cause := range leaves(failure) {
		breaches = append(breaches, translate(locate(o[id], root, cause.InstanceLocation), cause.ErrorKind)...)
	}
	return explain(id, breaches)
}

func instanceOf(value jsondoc.Value) any {
	switch value.Kind() {
	case jsondoc.Object:
		object := map[string]any{}
		for key, member := range value.Members() {
			object[key.Text()] = instanceOf(member)
		}
		return object
	case jsondoc.Array:
		array := []any{}
		for _, element := range value.Elements() {
			array = append(array, instanceOf(element))
		}
		return array
	case jsondoc.String:
		return value.Text()
	case jsondoc.Number:
		// Not the spelling: the validator would expand 1e999999 in full.
		return value.Float()
	case jsondoc.Boolean:
		return value.Raw() == "true"
	default:
		return nil
	}
}

// leaves returns the errors that name a cause. Alternatives that all fail are one.
func leaves(failure *jsonschema.ValidationError) []*jsonschema.ValidationError {
	switch failure.ErrorKind.(type) {
	case *kind.Schema, *kind.Group, *kind.Reference, *kind.AllOf:
		var all []*jsonschema.ValidationError
		for _, cause := range failure.Causes {
			all = append(all, leaves(cause)...)
		}
		return all
	}
	return []*jsonschema.ValidationError{failure}
}

// locate follows a location through the document and, as far as it can, the schema.
func locate(at *jsonschema.Schema, value jsondoc.Value, location []string) breach {
	path := rootPath
	for _, name := range location {
		if at = resolve(at); value.Kind() == jsondoc.Object {
			path, value, at = FieldPath(path, name), value.Get(name), at.Properties[name]
		} else {
			position, _ := strconv.Atoi(name)
			path, value, at = elementPath(path, position), elementAt(value, position), at.Items2020
		}
	}
	at = resolve(at)
	outline := &schema{hasDefault: at.Default != nil, names: slices.Sorted(maps.Keys(at.Properties))}
	return breach{value: value, path: path, broken: &schema{}, outline: outline}
}

func resolve(schema *jsonschema.Schema) *jsonschema.Schema {
	switch {
	case schema == nil:
		return &jsonschema.Schema{}
	case schema.Ref != nil && schema.Properties == nil:
		return schema.Ref
	}
	return schema
}

func elementAt(array jsondoc.Value, position int) jsondoc.Value {
	for i, element := range array.Elements() {
		if i == position {
			return element
		}
	}
	return jsondoc.Value{}
}

func translate(b breach, failure jsonschema.ErrorKind) []breach {
	var breaches []breach
	switch failure := failure.(type) {
	case *kind.Required:
		for _, name := range failure.Missing {
			b.fault, b.detail = missingField, name
			breaches = append(breaches, b)
		}
	case *kind.AdditionalProperties:
		slices.Sort(failure.Properties)
		for key := range b.value.Members() {
			if _, found := slices.BinarySearch(failure.Properties, key.Text()); found {
				breaches = append(breaches, breach{fault: unknownField, value: key, path: b.path, outline: b.outline})
			}
		}
	case *kind.UniqueItems:
		position := failure.Duplicates[1]
		breaches = append(breaches, breach{fault: repeated, value: elementAt(b.value, position), path: elementPath(b.path, position)})
	default:
		if b.fault = learn(b.broken, failure); b.fault == otherFault {
			b.detail = strings.Join(failure.KeywordPath(), " ")
		}
		breaches = append(breaches, b)
	}
	return breaches
}

// learn takes over the constraint that a single value broke.
func learn(s *schema, failure jsonschema.ErrorKind) fault {
	switch failure := failure.(type) {
	case *kind.Type:
		s.types = failure.Want
		return wrongType
	case *kind.Const:
		s.constant = valueOf(failure.Want)
		return notAllowed
	case *kind.Enum:
		s.enum = valueOf(failure.Want)
		return notAllowed
	case *kind.MinLength:
		s.minLength = &failure.Want
		return tooShort
	case *kind.MaxLength:
		s.maxLength = &failure.Want
		return tooLong
	case *kind.Minimum:
		s.minimum = floatOf(failure.Want)
		return tooSmall
	case *kind.Maximum:
		s.maximum = floatOf(failure.Want)
		return tooLarge
	case *kind.Pattern:
		s.pattern = regexp.MustCompile(failure.Want) // The validator has compiled it.
		return wrongPattern
	case *kind.Format:
		if failure.Want == "date" {
			return notADate
		}
	}
	return otherFault
}

func valueOf(decoded any) jsondoc.Value {
	encoded, _ := json.Marshal(decoded) // It was read from JSON.
	document, _ := jsondoc.Parse(string(encoded))
	return document.Root()
}

func floatOf(number *big.Rat) *float64 {
	float, _ := number.Float64()
	return &float
}
