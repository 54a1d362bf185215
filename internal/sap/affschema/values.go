package affschema

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"abaplint-files/internal/syntax/jsondoc"
)

// size counts the members of an object or the elements of an array.
func size(value jsondoc.Value) int {
	n := 0
	for range value.Members() {
		n++
	}
	for range value.Elements() {
		n++
	}
	return n
}

func elementsOf(array jsondoc.Value) []jsondoc.Value {
	var elements []jsondoc.Value
	for _, element := range array.Elements() {
		elements = append(elements, element)
	}
	return elements
}

func isInteger(value jsondoc.Value) bool {
	number := value.Float()
	return value.Kind() == jsondoc.Number && number == math.Trunc(number)
}

// isMultiple divides in decimal, because 0.3 is no multiple of 0.1 in binary.
func isMultiple(number, divisor float64) bool {
	exact := func(float float64) *big.Rat {
		rational, _ := new(big.Rat).SetString(strconv.FormatFloat(float, 'g', -1, 64)) // It is finite.
		return rational
	}
	return new(big.Rat).Quo(exact(number), exact(divisor)).IsInt()
}

// same tells whether two values have one canonical form, and stops at the first difference.
func same(a, b jsondoc.Value) bool {
	if a.Kind() != b.Kind() || size(a) != size(b) {
		return false
	}
	switch a.Kind() {
	case jsondoc.String:
		return a.Text() == b.Text()
	case jsondoc.Number:
		return a.Float() == b.Float()
	case jsondoc.Array:
		return slices.EqualFunc(elementsOf(a), elementsOf(b), same)
	case jsondoc.Object:
		members := map[string]jsondoc.Value{}
		for key, member := range a.Members() {
			members[key.Text()] = member
		}
		for key, member := range b.Members() {
			if !same(members[key.Text()], member) {
				return false
			}
		}
		return true
	default:
		return a.Raw() == b.Raw()
	}
}

func isListed(value, array jsondoc.Value) bool {
	text := value.Text() // Escapes are decoded only once.
	for _, element := range array.Elements() {
		if element.Text() == text && same(element, value) {
			return true
		}
	}
	return false
}

// firstRepeat returns the first element that equals an earlier one, or the absent value.
func firstRepeat(array jsondoc.Value) (int, jsondoc.Value) {
	// Comparing a few in pairs spares each level of a deep document the reading of all below it.
	const few = 20
	if size(array) <= few {
		elements := elementsOf(array)
		for i, element := range elements {
			if slices.ContainsFunc(elements[:i], func(earlier jsondoc.Value) bool { return same(earlier, element) }) {
				return i, element
			}
		}
		return 0, jsondoc.Value{}
	}
	seen := map[string]bool{}
	for i, element := range array.Elements() {
		canonical := element.Canonical()
		if seen[canonical] {
			return i, element
		}
		seen[canonical] = true
	}
	return 0, jsondoc.Value{}
}
