package report

import (
	"encoding/xml"
	"fmt"
	"io"

	"abaplint-files/lint"
)

type (
	checkstyleLog struct {
		XMLName xml.Name         `xml:"checkstyle"`
		Version string           `xml:"version,attr"`
		Files   []checkstyleFile `xml:"file"`
	}
	checkstyleFile struct {
		Name   string            `xml:"name,attr"`
		Errors []checkstyleError `xml:"error"`
	}
	checkstyleError struct {
		Line     int    `xml:"line,attr"`
		Column   int    `xml:"column,attr"`
		Severity string `xml:"severity,attr"`
		Message  string `xml:"message,attr"`
		Source   string `xml:"source,attr"`
	}
)

func (r *Report) writeCheckstyle(out io.Writer) error {
	log := checkstyleLog{Version: "4.3"}
	for i, f := range r.Findings {
		if i == 0 || f.Path != r.Findings[i-1].Path {
			log.Files = append(log.Files, checkstyleFile{Name: Visible(f.Path)})
		}
		severity := f.Severity.String()
		if f.Severity == lint.Notice {
			severity = "info"
		}
		file := &log.Files[len(log.Files)-1]
		file.Errors = append(file.Errors, checkstyleError{f.Line, f.Column, severity, Visible(f.Message), f.Rule})
	}
	text, err := xml.MarshalIndent(log, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "%s%s\n", xml.Header, text)
	return err
}
