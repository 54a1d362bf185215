package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"abaplint-files/lint"
)

type jsonFinding struct {
	Rule     string `json:"rule"`
	Severity string `json:"severity"`
	Path     string `json:"path"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Message  string `json:"message"`
	Fix      string `json:"fix"`
}

type jsonSummary struct {
	Files     int `json:"files"`
	Errors    int `json:"errors"`
	Warnings  int `json:"warnings"`
	Notices   int `json:"notices"`
	Fixed     int `json:"fixed"`
	Baselined int `json:"baselined,omitempty"`
	Stale     int `json:"stale,omitempty"`
}

func (r *Report) writeJSON(out io.Writer) error {
	findings := make([]jsonFinding, len(r.Findings))
	for i, f := range r.Findings {
		findings[i] = jsonFinding{f.Rule, f.Severity.String(), f.Path, f.Line, f.Column, f.Message, f.Fix.String()}
	}
	return encodeJSON(out, struct {
		Findings []jsonFinding `json:"findings"`
		Summary  jsonSummary   `json:"summary"`
	}{findings, jsonSummary{r.Files, r.Count(lint.Error), r.Count(lint.Warning), r.Count(lint.Notice), r.Fixed, r.Baselined, r.Stale}})
}

// encodeJSON also escapes what JSON allows but a terminal or a CI log would obey.
func encodeJSON(out io.Writer, value any) error {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	text, done := buffer.Bytes(), 0
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r > '~' && !unicode.IsPrint(r) || r == '[' && bytes.HasSuffix(text[:i], []byte("##")) {
			fmt.Fprintf(out, "%s", text[done:i])
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(out, `\u%04x`, unit)
			}
			done = i + size
		}
		i += size
	}
	_, err := out.Write(text[done:])
	return err
}
