package rules

import (
	"fmt"
	"strings"

	"abaplint-files/fixers"
	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

func encoding(judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "encoding",
		Severity: lint.Error,
		Gate:     true,
		Manual: `A file that is not UTF-8.

The import decodes every text file as UTF-8, whatever it declares, and fails on
any other bytes.

UTF-16, and XML that declares its code page, are converted by --fix. Any other
file does not reveal its encoding: --unsafe-fixes reads it as Windows-1252, so
look at the result. A file that is partly UTF-8 is left to you.`,
		Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) {
			checkEncoding(pass, f)
			distrustMissingBOM(f, judge)
		}},
	}
}

func checkEncoding(pass *lint.Pass, f *lint.File) {
	foreign := charset.Detect(f.Text)
	if foreign == nil {
		// XML and JSON have their own word on this.
		if f.Kind.Syntax == lint.Text {
			if offset := strings.IndexByte(f.Text, 0); offset >= 0 {
				pass.Reject(f, lint.Diagnostic{Offset: offset, Message: "the text holds a NUL byte, as it does when UTF-16 was appended to it, so the import fails; remove it"})
			}
		}
		return
	}
	d := lint.Diagnostic{Offset: foreign.Offset}
	if foreign.Name != "" {
		d.Message = fmt.Sprintf("the file is %s, not UTF-8, so the import fails; save it as UTF-8", foreign.Name)
	} else {
		d.Message = fmt.Sprintf("the byte 0x%02X is not UTF-8, so the import fails; the file may be Latin-1 or Windows-1252: save it as UTF-8", f.Text[foreign.Offset])
	}
	if text := foreign.UTF8; text != "" {
		if f.Kind.Policy.BOM == lint.Required {
			text = fixers.OneBOM(text)
		}
		d.Fix = rewrite(f, text)
		d.Fix.Unsafe = foreign.Name == ""
	}
	pass.Reject(f, d)
}

// distrustMissingBOM keeps --fix from files that a system may have written without one.
// Other rules take those for typed and would change them too, so this must run even if bom is off.
func distrustMissingBOM(f *lint.File, judge *client.Judge) {
	if f.Kind.Policy.BOM == lint.Required && !strings.HasPrefix(f.Text, charset.BOM) && judge.MayWriteNoBOM(f) {
		f.Kind.Rewrite = max(f.Kind.Rewrite, lint.RewriteUnsafely)
	}
}
