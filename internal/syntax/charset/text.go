package charset

import "strings"

// NewlineOf returns the style of the first line end: CRLF, or else LF.
func NewlineOf(text string) string {
	if first := strings.IndexByte(text, '\n'); first > 0 && text[first-1] == '\r' {
		return "\r\n"
	}
	return "\n"
}

// FirstDifference returns the offset of the first byte in which two texts differ.
func FirstDifference(a, b string) int {
	i := 0
	for i < min(len(a), len(b)) && a[i] == b[i] {
		i++
	}
	return i
}
