package objects

import (
	"fmt"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// These require a value that the system works out. They differ in their rule, and
// in what they give a file that a system could have written:
//
//	                  under derived-field   under the current rule
//	the same finding  always                derive, deriveAll
//	a notice          mostly
//	one or the other  constant
//	nothing                                 expect, expectAll

// always requires a value that every system writes. An empty one means that the field is absent.
func (d *definition) always(parent asxml.Element, name, value, because string) {
	if d.departs(parent, name, value) {
		d.under(derivedRule).reportDerived(parent, name, value, because, lint.Warning)
	}
}

// constant is [definition.always] for a value that no edit makes stale. Another one in a system's file is its generator's or release's.
func (d *definition) constant(parent asxml.Element, name, value, because string) {
	if parent.Field(name) == "" {
		d.always(parent, name, value, because)
	} else {
		d.mostly(parent, name, value, because)
	}
}

// completeField is [definition.always] for a field in which the author may have chosen another value.
func (d *definition) completeField(record asxml.Element, name, value, because string) {
	if value != "" && record.Field(name) == "" {
		d.always(record, name, value, because)
	}
}

// mostly requires a value that a pull sets, but that an object's own system can leave stale.
func (d *definition) mostly(parent asxml.Element, name, value, because string) {
	if d.departs(parent, name, value) {
		d.under(derivedRule).reportDerived(parent, name, value, because, d.noticeIfSpared(lint.Warning))
	}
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
		d.report(found, "%s, a pull leads to %s, so the object may show as modified; %s, unless a system wrote this file", because, written, remedy)
		return
	case value == "":
		found.fix = removal(found.at)
	default:
		found.fix = d.supply(parent, name, value)
	}
	d.report(found, "%s, the system writes %s, %s; %s", because, written, showsAsModified, remedy)
}

// derive requires a value that the system works out from other fields.
func (d *definition) derive(parent asxml.Element, name, value, because string) {
	if d.differs(parent, name, value) && !d.isGeneratedProxy() {
		d.reportDerived(parent, name, value, because, lint.Warning)
	}
}

// isGeneratedProxy tells the work of SAP's proxy generator, which leaves out much that the editor fills in.
func (d *definition) isGeneratedProxy() bool {
	return d.header.Field("PROXYTYPE") != "" && d.couldBeSystems()
}

// expect is derive for a value on which systems may differ, or that follows from
// another object, which may have been committed without this one.
func (d *definition) expect(parent asxml.Element, name, value, because string) {
	if value != "" && d.differs(parent, name, value) && !d.spared() {
		d.derive(parent, name, value, because)
	}
}

// expectInCloud supplies a value that abapGit clears, and that SAP's cloud edition of it does not.
func (d *definition) expectInCloud(parent asxml.Element, name, value string) {
	if value != "" && d.lacks(parent, name) && !d.spared() && d.judge.Cloud(d.file) {
		d.derive(parent, name, value, "in SAP's cloud edition")
	}
}

// A derivedValue is one of several with one cause. Without a value, the system drops the field.
type derivedValue struct{ name, value string }

// deriveAll is derive for values with one cause, and so with one finding.
func (d *definition) deriveAll(record asxml.Element, subject, because string, derived ...derivedValue) {
	if change, fix := d.changesFor(record, derived); change != "" {
		d.report(flaw{record, lint.Warning, subject, fix}, "%s, the system writes%s, %s; write that", because, change, showsAsModified)
	}
}

// expectAll is to deriveAll what expect is to derive.
func (d *definition) expectAll(record asxml.Element, subject, because string, derived ...derivedValue) {
	if change, _ := d.changesFor(record, derived); change != "" && !d.spared() {
		d.deriveAll(record, subject, because, derived...)
	}
}

// changesFor spells the values that a record does not have, each after a blank.
func (d *definition) changesFor(record asxml.Element, derived []derivedValue) (change string, fix lint.Fix) {
	for _, v := range derived {
		var step lint.Fix
		switch present := record.Child(v.name); {
		case v.value == "" && !present.IsBlank():
			change += " no " + v.name
			step = lint.Fix{Edits: []lint.Edit{present.Remove()}, Unsafe: present.HoldsRemark() || !present.IsLeaf()}
		case v.value != "" && d.differs(record, v.name, v.value):
			change += fmt.Sprintf(" <%s>%s</%[1]s>", v.name, asxml.Escape(v.value))
			step = d.supply(record, v.name, v.value)
		}
		fix.Edits, fix.Unsafe = append(fix.Edits, step.Edits...), fix.Unsafe || step.Unsafe
	}
	return change, fix
}
