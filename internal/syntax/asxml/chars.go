package asxml

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	spaceByte = 1 << iota
	nameStartByte
	nameByte
	plainByte // needs no attention in character data
)

// classes is a string so that it cannot change. For names it covers only what
// needs no further check, which is ASCII without the colon.
var classes = func() string {
	var table [256]byte
	for i := range table {
		c := byte(i)
		switch {
		case c == '_', 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z':
			table[i] = nameStartByte | nameByte
		case c == '-', c == '.', '0' <= c && c <= '9':
			table[i] = nameByte
		case c == ' ', c == '\t', c == '\r', c == '\n':
			table[i] = spaceByte
		}
		if (c >= ' ' || table[i] == spaceByte) && !strings.ContainsRune(`<>&"'`, rune(c)) {
			table[i] |= plainByte
		}
	}
	return string(table[:])
}()

// reference reads the reference at the start of s. Its length is 0 if there is none.
func reference(s string) (r rune, length int) {
	const longest = 32
	end := strings.IndexByte(s[:min(len(s), longest)], ';')
	if end < 2 {
		return 0, 0
	}
	switch name := s[1:end]; name {
	case "amp":
		r = '&'
	case "lt":
		r = '<'
	case "gt":
		r = '>'
	case "quot":
		r = '"'
	case "apos":
		r = '\''
	default:
		digits, numeric := strings.CutPrefix(name, "#")
		base := 10
		if hex, ok := strings.CutPrefix(digits, "x"); ok {
			digits, base = hex, 16
		}
		code, err := strconv.ParseUint(digits, base, 31)
		if r = rune(code); !numeric || err != nil || !utf8.ValidRune(r) || r == 0xFFFE || r == 0xFFFF {
			return 0, 0
		}
	}
	return r, end + 1
}

func isControl(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' }

// unescape returns the text of well-formed content that has no elements.
func unescape(raw string) string {
	var out strings.Builder
	out.Grow(len(raw))
	for {
		special := 0
		for special < len(raw) && raw[special] != '&' && raw[special] != '<' {
			special++
		}
		if special == len(raw) {
			out.WriteString(raw)
			return out.String()
		}
		out.WriteString(raw[:special])
		raw = raw[special:]
		switch {
		case raw[0] == '&':
			r, length := reference(raw)
			out.WriteRune(r)
			raw = raw[length:]
		case strings.HasPrefix(raw, cdataStart):
			var text string
			text, raw, _ = strings.Cut(raw[len(cdataStart):], "]]>")
			out.WriteString(text)
		default:
			raw = raw[asideLength(raw):]
		}
	}
}

// asideLength measures the well-formed comment or processing instruction at
// the start of s. It is 0 if there is none.
func asideLength(s string) int {
	switch {
	case strings.HasPrefix(s, "<!--"):
		return len("<!--") + strings.Index(s[len("<!--"):], "-->") + len("-->")
	case strings.HasPrefix(s, "<?"):
		return len("<?") + strings.Index(s[len("<?"):], "?>") + len("?>")
	}
	return 0
}

// Escape spells a value as SAP's renderer does: with the five named entities
// and no numeric reference but for NUL.
func Escape(value string) string {
	special := 0
	for i := range len(value) {
		if classes[value[i]]&plainByte == 0 {
			special++
		}
	}
	if special == 0 {
		return value
	}
	var out strings.Builder
	out.Grow(len(value) + special*len("quot;"))
	for i := range len(value) {
		switch c := value[i]; c {
		case '&':
			out.WriteString("&amp;")
		case '<':
			out.WriteString("&lt;")
		case '>':
			out.WriteString("&gt;")
		case '"':
			out.WriteString("&quot;")
		case '\'':
			out.WriteString("&apos;")
		case 0:
			out.WriteString("&#0;")
		default:
			out.WriteByte(c)
		}
	}
	return out.String()
}
