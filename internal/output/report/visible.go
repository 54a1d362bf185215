package report

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Visible names what a terminal would hide or obey: control characters, the BOM,
// bytes that are not UTF-8, and the "##[" that starts a command in CI logs.
func Visible(text string) string {
	var out strings.Builder
	for i, r := range text {
		switch {
		case r == '[' && strings.HasSuffix(text[:i], "##"):
			out.WriteString("<U+005B>")
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)):
			fmt.Fprintf(&out, "<0x%02X>", text[i])
		case unicode.IsPrint(r):
			out.WriteRune(r)
		default:
			out.WriteString("<" + nameOf(r) + ">")
		}
	}
	return out.String()
}

func nameOf(r rune) string {
	switch r {
	case '\uFEFF':
		return "BOM"
	case '\r':
		return "CR"
	case '\n':
		return "LF"
	case '\t':
		return "TAB"
	case 0:
		return "NUL"
	case 0x1B:
		return "ESC"
	}
	return fmt.Sprintf("U+%04X", r)
}

// leadingPath is [Visible] for a path that starts a line, where "::" is a workflow command.
func leadingPath(path string) string {
	if strings.HasPrefix(strings.TrimLeft(path, " "), "::") {
		path = "./" + path
	}
	return Visible(path)
}
