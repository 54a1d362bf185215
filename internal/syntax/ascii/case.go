package ascii

import (
	"strings"
	"unicode/utf8"
)

// AppendUpper appends what [strings.ToUpper] returns, without making that string.
func AppendUpper(to []byte, text string) []byte {
	start := len(to)
	to = append(to, text...)
	for i, c := range to[start:] {
		if c >= utf8.RuneSelf {
			return append(to[:start], strings.ToUpper(text)...)
		}
		if c-'a' <= 'z'-'a' {
			to[start+i] = c - 'a' + 'A'
		}
	}
	return to
}

// Upper is [strings.ToUpper], but always makes a copy, which does not keep the text around it in memory.
func Upper(text string) string { return string(AppendUpper(make([]byte, 0, 64), text)) }
