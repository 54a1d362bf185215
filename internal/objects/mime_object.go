package objects

import (
	"path"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// mimeObject is SMIM.
func mimeObject() description {
	return description{
		parts: []part{takes("**", payload())}, listed: mimeContent,
	}
}

func mimeContent(metadata *lint.File) []string {
	values := asxml.ValuesOf(metadata)
	if url := values.Field("URL"); url != "" && values.Field("FOLDER") == "" {
		return []string{spelled(path.Base(url))}
	}
	return nil
}
