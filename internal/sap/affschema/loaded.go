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
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"abaplint-files/internal/syntax/jsondoc"
)

// validateLoaded runs the full validator, and puts its errors in the terms of
// the table of facts, so that both give the same findings.
func validateLoaded(schema *jsonschema.Schema, root jsondoc.Value) []breach {
	failure, failed := errors.AsType[*jsonschema.ValidationError](schema.Validate(instanceOf(root)))
	if !failed {
		return nil
	}
	// The validator ranges over maps, so its order is not stable.
	causes := leaves(failure)
	slices.SortStableFunc(causes, func(a, b *jsonschema.ValidationError) int {
		return slices.Compare(a.InstanceLocation, b.InstanceLocation)
	})
	var breaches []breach
	for _, cause := range causes[:min(len(causes), maxBreaches)] {
		breaches = append(breaches, translate(locate(schema, root, cause.InstanceLocation), cause.ErrorKind)...)
	}
	return breaches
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
func locate(schema *jsonschema.Schema, value jsondoc.Value, location []string) breach {
	path := rootPath
	for _, name := range location {
		if schema = resolve(schema); value.Kind() == jsondoc.Object {
			path, value, schema = FieldPath(path, name), value.Get(name), schema.Properties[name]
		} else {
			position, _ := strconv.Atoi(name)
			path, value, schema = elementPath(path, position), elementAt(value, position), schema.Items2020
		}
	}
	schema = resolve(schema)
	f := &fact{hasDefault: schema.Default != nil}
	for _, name := range slices.Sorted(maps.Keys(schema.Properties)) {
		f.fields = append(f.fields, &fact{name: name})
	}
	return breach{value: value, path: path, fact: f}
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
			if _, found := slices.BinarySearch(failure.Properties, key.Text()); found && len(breaches) < maxBreaches {
				breaches = append(breaches, breach{fault: unknownField, value: key, path: b.path, fact: b.fact})
			}
		}
	case *kind.UniqueItems:
		position, element := firstRepeat(b.value)
		breaches = append(breaches, breach{fault: repeated, value: element, path: elementPath(b.path, position), fact: b.fact})
	default:
		if b.fault = b.fact.learn(failure); b.fault == otherFault {
			b.detail = failure.LocalizedString(message.NewPrinter(language.English))
		}
		breaches = append(breaches, b)
	}
	return breaches
}

// learn takes over the constraint that a single value broke.
func (f *fact) learn(failure jsonschema.ErrorKind) fault {
	switch failure := failure.(type) {
	case *kind.Type:
		f.kind = strings.Join(failure.Want, " or ")
		return wrongType
	case *kind.Const:
		f.allowed = spell(failure.Want)
		return notAllowed
	case *kind.Enum:
		f.allowed = spell(failure.Want...)
		return notAllowed
	case *kind.MinLength:
		f.minLength = &failure.Want
		return tooShort
	case *kind.MaxLength:
		f.maxLength = &failure.Want
		return tooLong
	case *kind.Minimum:
		f.minimum = floatOf(failure.Want)
		return tooSmall
	case *kind.Maximum:
		f.maximum = floatOf(failure.Want)
		return tooLarge
	case *kind.Pattern:
		f.pattern = regexp.MustCompile(failure.Want) // The validator has compiled it.
		return wrongPattern
	case *kind.Format:
		if failure.Want == "date" {
			return notADate
		}
	}
	return otherFault
}

func spell(values ...any) []string {
	var spelled []string
	for _, value := range values {
		if text, ok := value.(string); ok {
			spelled = append(spelled, strconv.Quote(text))
		} else {
			encoded, _ := json.Marshal(value) // It was read from JSON.
			spelled = append(spelled, string(encoded))
		}
	}
	return spelled
}

func floatOf(number *big.Rat) *float64 {
	float, _ := number.Float64()
	return &float
}
