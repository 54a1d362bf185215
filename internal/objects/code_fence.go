package objects

import (
	"strings"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// checkCodeFences finds source that was saved with the Markdown around it. No outline recognises that, so nothing else would.
func checkCodeFences(d *definition) {
	const fence = "```"
	for _, f := range d.object.Files {
		text := strings.TrimPrefix(f.Text, charset.BOM)
		if !strings.HasPrefix(text, fence) || f.Kind.Role != lint.Source || !f.Sound() {
			continue
		}
		start := len(f.Text) - len(text)
		found := lint.Diagnostic{Offset: start, Severity: lint.Error, Subject: "code fence",
			Message: "the source is enclosed in the " + fence + " of Markdown, " + failsToActivate + "; remove those lines"}
		_, code, _ := strings.Cut(text, "\n")
		if code, closed := strings.CutSuffix(strings.TrimRight(code, " \r\n"), "\n"+fence); closed {
			found.Fix = lint.Fix{Edits: []lint.Edit{{Start: start, End: len(f.Text), Text: code + "\n"}}, Unsafe: true}
		}
		d.under(sourceRule).reportOn(f, found)
	}
}
