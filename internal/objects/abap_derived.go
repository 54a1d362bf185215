package objects

import (
	"strings"
	"unicode"
	"unicode/utf16"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// always requires a value that every system writes. An empty one means that the field is absent.
func (d *definition) always(parent asxml.Element, name, value, because string) {
	if d.departs(parent, name, value) {
		d.reportDerived(parent, name, value, because, lint.Warning)
	}
}

// mostly requires a value that a pull sets, but that an object's own system can leave stale.
func (d *definition) mostly(parent asxml.Element, name, value, because string) {
	switch {
	case !d.departs(parent, name, value):
	case d.spared():
		d.reportDerived(parent, name, value, because, lint.Notice)
	default:
		d.reportDerived(parent, name, value, because, lint.Warning)
	}
}

// couldBeSystems is spared for an oddity that systems live with, whatever their abapGit.
func (d *definition) couldBeSystems() bool { return d.file != nil && d.judge.CouldBeSystems(d.file) }

func (d *definition) noticeIfSystems(severity lint.Severity) lint.Severity {
	if d.couldBeSystems() {
		return lint.Notice
	}
	return severity
}

func (d *definition) departs(parent asxml.Element, name, value string) bool {
	if value == "" {
		return parent.Field(name) != ""
	}
	return d.differs(parent, name, value)
}

func (d *definition) reportDerived(parent asxml.Element, name, value, because string, severity lint.Severity) {
	found := flaw{at: fieldOr(parent, name), severity: severity, subject: parent.Name() + "/" + name}
	written, remedy := "<"+name+">"+asxml.Escape(value)+"</"+name+">", "write that"
	if value == "" {
		written, remedy = "no "+name, "remove it"
	}
	switch {
	case severity == lint.Notice:
		d.under(derivedRule).report(found, "%s, a pull leads to %s, so the object may show as modified; %s, unless a system wrote this file", because, written, remedy)
		return
	case value == "":
		found.fix = lint.Fix{Edits: []lint.Edit{found.at.Remove()}, Unsafe: found.at.HoldsComment()}
	default:
		found.fix = d.supply(parent, name, value)
	}
	d.under(derivedRule).report(found, "%s, the system writes %s, %s; %s", because, written, showsAsModified, remedy)
}

func flagLeaf(name string, set bool) node {
	if set {
		return leaf(name, "X")
	}
	return node{}
}

// fittedText returns a text as a field of that length can hold it.
func fittedText(text string, length int) string {
	text = strings.Map(func(r rune) rune {
		if length -= utf16.RuneLen(r); length < 0 {
			return -1
		}
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)
	return strings.TrimSpace(text)
}

func setOf[T comparable](values []T) map[T]bool {
	set := make(map[T]bool, len(values))
	for _, value := range values {
		set[value] = true
	}
	return set
}
