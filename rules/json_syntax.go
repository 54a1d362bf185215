package rules

import (
	"errors"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

func jsonSyntax() *lint.Rule {
	return &lint.Rule{
		ID:       "json-syntax",
		Severity: lint.Error,
		Gate:     true,
		Manual: `JSON that is empty, not well-formed, or has a key twice.

The import of the object fails. The usual causes are a missing or surplus comma, and
a comment, which JSON does not have. Of two equal keys in one object, as a merge can
leave behind, one value is lost. Only the first fault is reported, and --fix leaves
the file alone. An empty .tabu.json is a notice, since abapGit skips it.

Nesting deeper than 128, and more than 4,000,000 keys and values, are refused too.`,
		Check: lint.Check{File: checkJSONSyntax},
	}
}

func checkJSONSyntax(pass *lint.Pass, f *lint.File) {
	if f.Kind.Syntax != lint.JSON {
		return
	}
	if f.Text == "" && f.Name.Type == objects.TableDataType && f.Kind.Role == lint.Source {
		pass.Reject(f, lint.Diagnostic{Severity: lint.Notice, Message: "the file is empty, as old releases of abapGit wrote it for no rows; " +
			"today's skips it, and writes [] itself, so it may show as modified; write []"})
		return
	}
	_, err := lint.Parsed(f, jsondoc.Parse)
	if fault, ok := errors.AsType[*jsondoc.Error](err); ok {
		message := "the JSON is not well-formed, so the import fails: " + fault.Message
		switch fault.Cause {
		case jsondoc.DuplicateKey:
			message = fault.Message + ", so the import loses one value or fails; keep one"
		case jsondoc.PastLimit:
			message = "the JSON was not checked: " + fault.Message
		case jsondoc.IllFormed:
		}
		pass.Reject(f, lint.Diagnostic{Offset: fault.Offset, Message: message})
	}
}
