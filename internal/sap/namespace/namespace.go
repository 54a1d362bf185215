// Package namespace reads /NS/ at the start of a file name, however it is spelled.
package namespace

import (
	"net/url"
	"strings"
	"unicode/utf8"
)

// Cut splits "#ns#name" into "ns" and "name". The first is empty if there is no namespace.
func Cut(name string) (namespace, rest string) {
	if name == "" || name[0] != '(' && name[0] != '#' && name[0] != '%' {
		return "", name
	}
	inner := cutMark(name, "(")
	end := strings.IndexFunc(inner, func(r rune) bool { return r != '_' && (r < '0' || r > '9') && (r|0x20 < 'a' || r|0x20 > 'z') })
	if len(inner) == len(name) || end < 1 {
		return "", name
	}
	// The styles do not mix.
	if rest = cutMark(inner[end:], ")"); len(rest) == len(inner[end:]) || inner[end] != name[0] && (name[0] != '(' || inner[end] != ')') {
		return "", name
	}
	return inner[:end], rest
}

// ObjectName joins what [Cut] has split to the name that SAP knows, "/NS/NAME". It decodes escapes such as %3c, if all are sound.
func ObjectName(namespace, rest string) string {
	if strings.Contains(rest, "%") {
		if unescaped, err := url.PathUnescape(rest); err == nil && utf8.ValidString(unescaped) {
			rest = unescaped
		}
	}
	if namespace != "" {
		rest = "/" + namespace + "/" + rest
	}
	return strings.ToUpper(rest)
}

// cutMark removes what opens or closes a namespace: the bracket of ABAP File Formats,
// the sign of abapGit, the escape of gCTS, or abapGit's sign as copied from a URL.
func cutMark(text, bracket string) string {
	for _, mark := range [...]string{bracket, "#", "%2f", "%2F", "%23"} {
		if rest, found := strings.CutPrefix(text, mark); found {
			return rest
		}
	}
	return text
}
