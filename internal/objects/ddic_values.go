package objects

import (
	"fmt"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// forbid reports settings that the system does not keep in this kind of record.
func (d *definition) forbid(record asxml.Element, advice string, names ...string) {
	for child := range record.Children() {
		if slices.Contains(names, child.Name()) && !child.IsBlank() {
			d.report(flaw{child, d.noticeIfSpared(lint.Warning), "dropped setting", unsafeRemoval(child)},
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

// isInitialRecord tells a record that is spelled out with nothing in it, as early clients wrote one that the object lacks.
func (d *definition) isInitialRecord(record asxml.Element) bool {
	for field := range record.Children() {
		if !d.binding.IsInitial(field) {
			return false
		}
	}
	return !record.IsLeaf() && !record.IsMixed() && !record.HoldsAttributes()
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

// expectPositions requires that rows are numbered from 0001.
func (d *definition) expectPositions(rows []asxml.Element, field string) {
	for i, row := range rows {
		d.expect(row, field, fourDigits(i+1), "for this row of "+row.Parent().Name())
	}
}

func fourDigits(number int) string { return fmt.Sprintf("%04d", number) }

func sixDigits(number int) string { return fmt.Sprintf("%06d", number) }
