package lint

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// A Severity is the consequence of a fault.
type Severity uint8

// The severities, in rising order.
const (
	Off     Severity = iota + 1 // in [Settings] only: the rule does not run
	Notice                      // depends on a version, or is advice
	Warning                     // a permanent diff, or a broken rule of the format
	Error                       // the import fails, or something is silently lost
)

func (s Severity) String() string {
	return [...]string{"", "off", "notice", "warning", "error"}[s]
}

// A Safety says whether and how a finding can be fixed.
type Safety uint8

// The safeties, in the order in which users opt in.
const (
	NoFix Safety = iota
	SafeFix
	UnsafeFix
)

func (s Safety) String() string { return [...]string{"none", "safe", "unsafe"}[s] }

// A Finding is a diagnostic as the user sees it.
type Finding struct {
	Rule     string
	Severity Severity
	Path     string

	// Line and Column count from 1. Columns count characters, and a BOM is none.
	Line, Column int

	Message string
	Subject string
	Fix     Safety

	// Before and After are raw bytes of the line on either side of the
	// position, cut to a readable length. After includes a final CR.
	Before, After string
}

func compareFindings(a, b Finding) int {
	return cmp.Or(strings.Compare(a.Path, b.Path), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}

const excerptBytes = 100

// A locator turns offsets into positions. It remembers the last one, so that
// many ascending offsets cost one pass over the text.
type locator struct {
	text                         string
	offset, lineStart            int
	linesBefore, charactersSoFar int
}

func (l *locator) place(finding *Finding, offset int) {
	offset = min(max(offset, 0), len(l.text))
	if offset < l.offset {
		*l = locator{text: l.text}
	}
	passed := l.text[l.offset:offset]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		l.linesBefore += strings.Count(passed, "\n")
		l.lineStart, l.charactersSoFar = l.offset+last+1, 0
		passed = passed[last+1:]
	} else if l.offset == 0 {
		passed = strings.TrimPrefix(passed, "\uFEFF")
	}
	l.charactersSoFar += utf8.RuneCountInString(passed)
	l.offset = offset
	finding.Line, finding.Column = l.linesBefore+1, l.charactersSoFar+1

	start := l.runeStart(max(l.lineStart, offset-excerptBytes))
	end := l.runeStart(min(len(l.text), offset+excerptBytes))
	after, _, _ := strings.Cut(l.text[offset:max(end, offset)], "\n")
	// Clones, so that a finding does not keep the whole file in memory.
	finding.Before, finding.After = strings.Clone(l.text[min(start, offset):offset]), strings.Clone(after)
}

func (l *locator) runeStart(offset int) int {
	for range utf8.UTFMax - 1 {
		if offset < len(l.text) && !utf8.RuneStart(l.text[offset]) {
			offset++
		}
	}
	return offset
}
