// Package charset recognises the encodings that editors save files in.
package charset

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"abaplint-files/internal/lazy"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
)

// BOM is the byte order mark in UTF-8.
const BOM = "\uFEFF"

// TrimBOMs removes every BOM from the start of a text.
func TrimBOMs(text string) string { return strings.TrimLeft(text, BOM) }

// A Foreign is a text that is not UTF-8.
type Foreign struct {
	// Name is the encoding, or empty if the text does not reveal it.
	Name string

	// Offset is that of the first byte that shows it.
	Offset int

	// UTF8 is the converted text. It is empty if there is no conversion, and
	// a guess (Windows-1252) if there is no Name.
	UTF8 string
}

// Detect returns nil for UTF-8. It heeds an XML declaration only if the bytes
// are not valid UTF-8, as abapGit never reads the declared encoding.
func Detect(text string) *Foreign {
	if wide := detectWide(text); wide != nil {
		return wide
	}
	if utf8.ValidString(text) {
		return nil
	}
	foreign := &Foreign{Offset: firstInvalid(text)}
	// A BOM or a valid sequence proves UTF-8 with damage: converting would garble the rest.
	if strings.HasPrefix(text, BOM) {
		return foreign
	}
	if name, converted := convertDeclared(text); converted != "" {
		foreign.Name, foreign.UTF8 = name, converted
	} else if !hasMultibyte(text) {
		foreign.UTF8 = decoded(charmap.Windows1252.NewDecoder().String(text))
	}
	return foreign
}

// Lenient returns the best UTF-8 reading of a text, without BOMs.
func Lenient(text string) string {
	if foreign := Detect(text); foreign != nil && foreign.UTF8 != "" {
		text = foreign.UTF8
	}
	return TrimBOMs(text)
}

func detectWide(text string) *Foreign {
	switch {
	case strings.HasPrefix(text, "\xFF\xFE\x00\x00"), strings.HasPrefix(text, "\x00\x00\xFE\xFF"):
		return &Foreign{Name: "UTF-32"}
	case strings.HasPrefix(text, "\xFF\xFE"), looksWide(text, 1):
		return &Foreign{Name: "UTF-16", UTF8: fromUTF16(text, binary.LittleEndian)}
	case strings.HasPrefix(text, "\xFE\xFF"), looksWide(text, 0):
		return &Foreign{Name: "UTF-16", UTF8: fromUTF16(text, binary.BigEndian)}
	}
	return nil
}

// looksWide tells whether the text starts with two ASCII characters in UTF-16.
func looksWide(text string, zero int) bool {
	isASCII := func(c byte) bool { return c != 0 && c < utf8.RuneSelf }
	return len(text) >= 4 && text[zero] == 0 && text[zero+2] == 0 && isASCII(text[1-zero]) && isASCII(text[3-zero])
}

// fromUTF16 returns "" unless the conversion loses nothing. The result has no BOM.
func fromUTF16(text string, order binary.ByteOrder) string {
	if len(text)%2 != 0 {
		return ""
	}
	unit := func(i int) rune { return rune(order.Uint16([]byte{text[i], text[i+1]})) }
	var out strings.Builder
	out.Grow(len(text) / 2)
	for i := 0; i < len(text); i += 2 {
		r := unit(i)
		if utf16.IsSurrogate(r) {
			if i += 2; i == len(text) {
				return ""
			}
			if r = utf16.DecodeRune(r, unit(i)); r == utf8.RuneError {
				return ""
			}
		}
		// A line end added bytewise shifts all that follows, which shows as these.
		if r == 0 || r == 0x0A00 || r == 0x0A0D {
			return ""
		}
		out.WriteRune(r)
	}
	return TrimBOMs(out.String())
}

var declaredEncoding = lazy.Regexp(`^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']`)

// convertDeclared converts XML from the code page that it declares, and makes it declare UTF-8.
func convertDeclared(text string) (name, converted string) {
	match := declaredEncoding().FindStringSubmatchIndex(text)
	if match == nil {
		return "", ""
	}
	name = text[match[2]:match[3]]
	encoding, err := ianaindex.IANA.Encoding(name)
	if err != nil || encoding == nil || strings.HasPrefix(strings.ToLower(name), "utf") {
		return "", ""
	}
	return name, decoded(encoding.NewDecoder().String(text[:match[2]] + "utf-8" + text[match[3]:]))
}

// decoded returns "" unless every byte stood for a printable character.
// C1 controls betray Windows-1252 under the name of Latin-1.
func decoded(text string, err error) string {
	if err != nil || strings.ContainsFunc(text, func(r rune) bool { return r == utf8.RuneError || 0x80 <= r && r < 0xA0 }) {
		return ""
	}
	return text
}

func firstInvalid(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return 0
}

func hasMultibyte(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError })
}
