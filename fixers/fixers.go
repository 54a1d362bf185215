// Package fixers holds pure, idempotent functions from bytes to bytes.
// Each returns its input, without a copy, when there is nothing to do.
package fixers

import (
	"strings"

	"abaplint-files/internal/syntax/charset"
)

// OneBOM makes the text start with exactly one BOM.
func OneBOM(text string) string {
	body := charset.TrimBOMs(text)
	if len(text)-len(body) == len(charset.BOM) {
		return text
	}
	return charset.BOM + body
}

// LF turns CRLF, and a CR at the very end, into LF. A CR
// elsewhere may be data, and stays.
func LF(text string) string {
	if strings.IndexByte(text, '\r') < 0 {
		return text
	}
	return mapLines(text, func(line, end string) (string, string) {
		if end == "" {
			return line, ""
		}
		return line, "\n"
	})
}

// LFEverywhere is [LF], but takes every other CR for a line end too.
func LFEverywhere(text string) string { return strings.ReplaceAll(LF(text), "\r", "\n") }

// CRLF puts a CR before every LF that has none.
func CRLF(text string) string {
	return mapLines(text, func(line, end string) (string, string) {
		if end == "\n" {
			return line, "\r\n"
		}
		return line, end
	})
}

// TrimTrailing removes the given characters from the end of every line.
func TrimTrailing(text, characters string) string {
	if !mayEndALineIn(text, characters) {
		return text
	}
	return mapLines(text, func(line, end string) (string, string) {
		// Blanks after a CR would bare it as a line end, so they go together.
		if trimmed := strings.TrimRight(line, characters); trimmed != line {
			return strings.TrimRight(trimmed, characters+"\r"), end
		}
		return line, end
	})
}

// mayEndALineIn is a quick look at the last byte of each line.
func mayEndALineIn(text, characters string) bool {
	var suspects [256]bool
	for _, c := range []byte(characters + "\r") {
		suspects[c] = true
	}
	for line := range strings.SplitSeq(text, "\n") {
		if line != "" && suspects[line[len(line)-1]] {
			return true
		}
	}
	return false
}

// FinalNewline adds a line end, in the text's own style, unless there is one.
func FinalNewline(text string) string {
	if strings.HasSuffix(text, "\n") || strings.HasSuffix(text, "\r") {
		return text
	}
	return text + charset.NewlineOf(text)
}

// OneFinalNewline leaves exactly one line end after the last visible character.
func OneFinalNewline(text string) string {
	body := strings.TrimRight(text, " \t\r\n")
	if tail := text[len(body):]; tail != "" && strings.TrimLeft(strings.TrimSuffix(tail, "\n"), "\r") == "" {
		return text
	}
	return body + charset.NewlineOf(text)
}

// NoFinalNewline removes the line ends at the end of the text.
func NoFinalNewline(text string) string { return strings.TrimRight(text, "\r\n") }

// mapLines rewrites each line. Its end is any number of CRs and an LF, which
// the last line may lack.
func mapLines(text string, rewrite func(line, end string) (string, string)) string {
	var out strings.Builder
	copied, offset := 0, 0
	for whole := range strings.Lines(text) {
		length := len(whole)
		if whole[length-1] == '\n' {
			length--
		}
		for length > 0 && whole[length-1] == '\r' {
			length--
		}
		if line, end := rewrite(whole[:length], whole[length:]); len(line) != length || end != whole[length:] {
			if copied == 0 {
				out.Grow(len(text) + len(text)/16)
			}
			out.WriteString(text[copied:offset])
			out.WriteString(line)
			out.WriteString(end)
			copied = offset + len(whole)
		}
		offset += len(whole)
	}
	if copied == 0 {
		return text
	}
	out.WriteString(text[copied:])
	return out.String()
}
