package catalog

import "strings"

// isSlipOf tells whether a name is a misspelling of a field's. In a family such as
// SCRTEXT_S and SCRTEXT_M, it may just as well be a further member.
func (r *Record) isSlipOf(name, field string) bool {
	if equalButForUnderscores(name, field) {
		return true
	}
	if !oneEditApart(name, field) || strings.TrimRight(name, "0123456789") == strings.TrimRight(field, "0123456789") {
		return false
	}
	for other := range r.fields {
		if other != field && oneEditApart(name, other) {
			return false
		}
	}
	return true
}

func equalButForUnderscores(a, b string) bool {
	for {
		switch {
		case a != "" && a[0] == '_':
			a = a[1:]
		case b != "" && b[0] == '_':
			b = b[1:]
		case a == "" || b == "" || a[0] != b[0]:
			return a == b
		default:
			a, b = a[1:], b[1:]
		}
	}
}

// oneEditApart allows one character added, dropped or changed, or two swapped.
func oneEditApart(a, b string) bool {
	const shortest = 5
	if min(len(a), len(b)) < shortest || len(a) > len(b)+1 || len(b) > len(a)+1 {
		return false
	}
	a, b = Difference(a, b)
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

// Difference returns two names without the start and the end that they share.
func Difference(a, b string) (ofA, ofB string) {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}
