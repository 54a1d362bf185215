package tree

import (
	"strings"

	"abaplint-files/fixers"
	"abaplint-files/internal/repo/gitrepo"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/lint"
)

// withLineEndsOf returns the bytes for a working file that held raw, such that Git will commit change.New.
func withLineEndsOf(raw string, change lint.Change, clean func(path, raw string) (string, error)) string {
	if change.New == change.Old {
		return raw
	}
	if raw == change.Old {
		return change.New
	}
	var converted string
	if 2*strings.Count(raw, "\r\n") < strings.Count(raw, "\n") {
		converted = withCRsOf(raw, change.New)
	} else {
		converted = fixers.CRLF(change.New)
	}
	if committed, err := clean(change.Path, converted); err != nil || committed != change.New {
		return change.New
	}
	return converted
}

// withCRsOf gives the few lines that had CRLF their CR back, as it may be part of a value.
func withCRsOf(raw, text string) string {
	hadCR := map[string]bool{}
	for line := range strings.Lines(raw) {
		if content, ok := strings.CutSuffix(line, "\r\n"); ok {
			hadCR[strings.TrimSpace(content)] = true
		}
	}
	var out strings.Builder
	for line := range strings.Lines(text) {
		if content, ok := strings.CutSuffix(line, "\n"); ok && hadCR[strings.TrimSpace(content)] {
			line = strings.TrimSuffix(content, "\r") + "\r\n"
		}
		out.WriteString(line)
	}
	return out.String()
}

// withUnconverted adds the bytes of a working file, if Git strips the CR from just some of its lines.
func withUnconverted(c lint.Conversion, raw func() string) lint.Conversion {
	if c.Unconverted = ""; c.StripsCR {
		if crlf := strings.Count(raw(), "\r\n"); crlf > 0 && crlf < strings.Count(raw(), "\n") {
			c.Unconverted = raw()
		}
	}
	return c
}

// conversionOf describes a file's treatment. Failures give no conversion: the
// read of the same file reports them.
func conversionOf(r *gitrepo.Repository, attributes *gitrepo.Attributes, path string, indexed *index.Entry, content func() string) lint.Conversion {
	t, err := attributes.Treatment(path)
	if err != nil || !t.Converts() || !t.TakesForText(content()) {
		return lint.Conversion{}
	}
	spared, err := r.Spares(t, indexed)
	if err != nil {
		return lint.Conversion{}
	}
	return lint.Conversion{StripsCR: !spared, Normalizes: t.ByAttribute(), AddsCR: t.ForcesCRLF() && !spared, Cause: t.Cause()}
}
