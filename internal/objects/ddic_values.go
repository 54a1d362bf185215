package objects

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A derivedValue is one of several with one cause. Without a value, the system drops the field.
type derivedValue struct{ name, value string }

// isGeneratedProxy tells the work of SAP's proxy generator, which leaves out much that the editor fills in.
func (d *definition) isGeneratedProxy() bool {
	return d.header.Field("PROXYTYPE") != "" && d.judge.CouldBeSystems(d.file)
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
			step = lint.Fix{Edits: []lint.Edit{present.Remove()}, Unsafe: present.HoldsComment() || !present.IsLeaf()}
		case v.value != "" && d.differs(record, v.name, v.value):
			change += fmt.Sprintf(" <%s>%s</%[1]s>", v.name, asxml.Escape(v.value))
			step = d.supply(record, v.name, v.value)
		}
		fix.Edits, fix.Unsafe = append(fix.Edits, step.Edits...), fix.Unsafe || step.Unsafe
	}
	return change, fix
}

// forbid reports settings that the system does not keep in this kind of record.
func (d *definition) forbid(record asxml.Element, advice string, names ...string) {
	for child := range record.Children() {
		if slices.Contains(names, child.Name()) && !child.IsBlank() {
			d.report(flaw{child, d.unlessSpared(lint.Warning), "dropped setting", unsafeRemoval(child)},
				"the system does not keep %s here, %s; remove it, %s", child.Name(), showsAsModified, advice)
		}
	}
}

// require reports a field without which the activation fails, and tells whether it is there.
func (d *definition) require(record asxml.Element, field, what, advice string) bool {
	if d.lacks(record, field) {
		d.report(flaw{at: record, severity: lint.Error, subject: field}, "%s has no %s, %s; add %s", what, field, failsToActivate, advice)
	}
	return wordIn(record, field) != ""
}

// lacksRows tells that a block is absent or empty, and not merely under a wrong name.
func (d *definition) lacksRows(block string) bool {
	return len(d.rows(block)) == 0 && (d.values.Child(block).Exists() || d.lacks(d.values, block))
}

// unlessSpared lowers a finding to a notice if a system may have let the file pass.
func (d *definition) unlessSpared(severity lint.Severity) lint.Severity {
	if d.spared() {
		return lint.Notice
	}
	return severity
}

// checkUpperCase covers fields that hold the name of an object or a field.
func (d *definition) checkUpperCase(record asxml.Element, names ...string) {
	for child := range record.Children() {
		if !slices.Contains(names, child.Name()) {
			continue
		}
		if name := strings.TrimSpace(child.Value()); name != strings.ToUpper(name) && isFieldName(strings.ToUpper(strings.TrimPrefix(name, "."))) {
			found := flaw{child, lint.Warning, "lower case", d.supply(record, child.Name(), strings.ToUpper(name))}
			d.report(found, "%s is %s, but the dictionary keeps names in upper case, so the activation fails or the object shows as modified; write %s", child.Name(), quoted(name), strings.ToUpper(name))
		}
	}
}

// nameIn returns the name in a field as it is meant.
func nameIn(record asxml.Element, field string) string { return strings.ToUpper(wordIn(record, field)) }

// textLanguage is the key under which the object's texts are stored, if that is known.
func (d *definition) textLanguage() string {
	return cmp.Or(wordIn(d.header, "DDLANGUAGE"), repositoryOf(d.object).language)
}

// expectPositions requires that rows are numbered from 0001.
func (d *definition) expectPositions(rows []asxml.Element, field string) {
	for i, row := range rows {
		d.expect(row, field, fourDigits(i+1), "for this row of "+row.Parent().Name())
	}
}

func fourDigits(number int) string { return fmt.Sprintf("%04d", number) }

func sixDigits(number int) string { return fmt.Sprintf("%06d", number) }
