package jsondoc

import (
	"slices"
	"strconv"
	"strings"
)

// Canonical returns a text that two values share if they mean the same,
// whatever their layout, key order, escapes and number spelling.
func (v Value) Canonical() string {
	var parts []string
	switch v.Kind() {
	case String:
		return strconv.Quote(v.Text())
	case Number:
		if v.Float() == 0 {
			return "0" // also for -0
		}
		return strconv.FormatFloat(v.Float(), 'g', -1, 64)
	case Array:
		for _, element := range v.Elements() {
			parts = append(parts, element.Canonical())
		}
		return "[" + strings.Join(parts, ",") + "]"
	case Object:
		for key, value := range v.Members() {
			parts = append(parts, key.Canonical()+":"+value.Canonical())
		}
		slices.Sort(parts)
		return "{" + strings.Join(parts, ",") + "}"
	case Absent, Null, Boolean:
	}
	return v.Raw()
}
