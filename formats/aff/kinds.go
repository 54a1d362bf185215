package aff

import (
	"path"
	"strings"

	"abaplint-files/lint"
)

// text has the bytes that the specification demands of every file.
func text(role lint.Role) lint.Kind {
	return lint.Kind{Role: role, Policy: lint.Policy{BOM: lint.Forbidden, EOL: lint.LF, FinalNewline: lint.Required}}
}

func abapSource() lint.Kind {
	kind := text(lint.Source)
	kind.Policy.TrailingBlanks, kind.Policy.MaxLineLength = lint.Forbidden, 255
	return kind
}

// exactText is a file in which a blank at the end of a line is content.
func exactText(role lint.Role) lint.Kind {
	kind := text(role)
	kind.Policy.Closed = true
	return kind
}

func document(role lint.Role, schema string) lint.Kind {
	kind := exactText(role)
	kind.Syntax, kind.Schema, kind.Policy.Indent = lint.JSON, schema, 2
	return kind
}

// generalKind goes by the extension. The zero Kind is one that AFF does not have.
func generalKind(name lint.Name) lint.Kind {
	if name.Part == metadataPart {
		return document(lint.Metadata, strings.ToLower(name.Type))
	}
	switch extensionOf(name.Part) {
	case "json":
		return document(lint.Source, "")
	case "abap":
		return abapSource()
	case "abdl", "acds", "ddic":
		return text(lint.Source)
	case "csn", "xml":
		return exactText(lint.Source)
	case "properties":
		return exactText(lint.Translation)
	case "xdp":
		return lint.Kind{Role: lint.Payload}
	}
	return lint.Kind{}
}

func extensionOf(part string) string { return path.Ext("." + part)[1:] }
