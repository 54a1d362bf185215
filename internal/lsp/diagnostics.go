package lsp

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

const (
	// maxDiagnostics is the number per file from which VS Code shows no more.
	maxDiagnostics = 1000

	// longestMark bounds the bytes that a diagnostic underlines.
	longestMark = 200
)

// publish sends a file's diagnostics if they have changed, or always.
func (s *server) publish(f *folder, path string, findings []lint.Finding, always bool) {
	file, d := f.fileAt(path), f.files.buffers[path]
	if d != nil && d.losesCRs() && !d.untouched() {
		findings = slices.Insert(findings, 0, lostCRs())
	}
	before, held := f.published[file]
	if len(findings) == 0 && !held && !always {
		return
	}
	if home := s.homeOf(file); home != nil && home != f {
		delete(f.published, file)
		if _, replaced := home.published[file]; held && !replaced {
			s.withdraw(file)
		}
		return
	}
	params := &protocol.PublishDiagnosticsParams{URI: uri.File(file), Diagnostics: diagnosticsOf(capped(findings), f.shownText(path, len(findings) > 0))}
	hash := fnv.New64a()
	hash.Write(encode(params))
	if f.published[file] = hash.Sum64(); len(findings) == 0 {
		delete(f.published, file)
	}
	if d != nil {
		params.Version.Set(d.version)
	}
	if always || hash.Sum64() != before {
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
	}
}

func (s *server) withdraw(file string) {
	if !s.exited && !s.shutDown {
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: uri.File(file), Diagnostics: []protocol.Diagnostic{}})
	}
}

func (s *server) withdrawAll(f *folder) {
	for file := range f.published {
		s.withdraw(file)
	}
	clear(f.published)
}

// shownText returns a file as an editor shows it, if that is needed.
func (f *folder) shownText(path string, needed bool) string {
	if d := f.files.buffers[path]; d != nil && !d.unknown {
		return d.text
	}
	if !needed {
		return ""
	}
	// What cannot be read has its findings at the start.
	text, _, _ := f.files.Read(path)
	return charset.TrimBOMs(text)
}

// capped lets the last finding that is shown stand for the others, with the gravest severity among them.
func capped(findings []lint.Finding) []lint.Finding {
	if len(findings) <= maxDiagnostics {
		return findings
	}
	last := &findings[maxDiagnostics-1]
	for _, finding := range findings[maxDiagnostics:] {
		last.Severity = max(last.Severity, finding.Severity)
	}
	last.Message += fmt.Sprintf(" (and %d more findings in this file; the command lists them)", len(findings)-maxDiagnostics)
	return findings[:maxDiagnostics]
}

// diagnosticsOf takes findings in the order of their positions.
func diagnosticsOf(findings []lint.Finding, text string) []protocol.Diagnostic {
	diagnostics := make([]protocol.Diagnostic, len(findings))
	// A finding's column counts no BOM, but the editor counts one that is in its buffer.
	c, column := &cursor{text: text}, 1
	c.moveTo(len(text) - len(charset.TrimBOMs(text)))
	for i, finding := range findings {
		if line := uint32(finding.Line - 1); line > c.position.Line {
			c.moveToLine(line)
			column = 1
		}
		offset := c.offset
		for ; column < finding.Column && offset < len(text) && text[offset] != '\n' && !strings.HasPrefix(text[offset:], "\r\n"); column++ {
			_, size := utf8.DecodeRuneInString(text[offset:])
			offset += size
		}
		start := c.moveTo(offset)
		diagnostics[i] = protocol.Diagnostic{
			Range:    protocol.Range{Start: start, End: protocol.Position{Line: start.Line, Character: start.Character + width(marked(text[offset:]))}},
			Severity: severityOf(finding.Severity),
			Code:     protocol.String(finding.Rule),
			Source:   protocol.NewOptional(product),
			Message:  protocol.String(finding.Message),
		}
	}
	return diagnostics
}

// marked returns what to underline from a position on: a finding has no end, and the line's is the next best.
func marked(rest string) string {
	line, _, _ := strings.Cut(rest[:min(len(rest), longestMark)], "\n")
	return strings.ToValidUTF8(strings.TrimSuffix(line, "\r"), "")
}

func severityOf(severity lint.Severity) protocol.DiagnosticSeverity {
	switch severity {
	case lint.Error:
		return protocol.DiagnosticSeverityError
	case lint.Warning:
		return protocol.DiagnosticSeverityWarning
	}
	return protocol.DiagnosticSeverityInformation
}
