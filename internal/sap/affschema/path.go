package affschema

import (
	"strconv"
	"strings"
)

const rootPath = "$"

// FieldPath returns the JSON path of a field of the object at a path.
func FieldPath(path, name string) string {
	const limit = 60
	if len(name) > limit {
		name = strings.ToValidUTF8(name[:limit], "") + "…"
	}
	if isPlainName(name) {
		return path + "." + name
	}
	return path + "[" + strconv.Quote(name) + "]"
}

func elementPath(path string, position int) string { return path + "[" + strconv.Itoa(position) + "]" }

func isPlainName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return r != '_' && r != '$' && (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	})
}
