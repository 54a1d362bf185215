package objects

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// rows returns the rows of a block that are not empty.
func (d *definition) rows(block string) []asxml.Element {
	return slices.DeleteFunc(slices.Collect(d.values.Child(block).Children()), asxml.Element.IsLeaf)
}

// recordOf takes an element with children.
func (d *definition) recordOf(e asxml.Element) *catalog.Record {
	i, found := slices.BinarySearchFunc(d.binding.Containers, e.Index(), func(c catalog.Container, index int) int {
		return cmp.Compare(c.Index(), index)
	})
	if !found {
		return &catalog.Record{}
	}
	return d.binding.Containers[i].Record
}

// lacks tells whether a child is absent or blank. One that is there under a
// wrong name does not count, because xml-unknown-field reports that.
func (d *definition) lacks(parent asxml.Element, name string) bool {
	if child := parent.Child(name); !child.IsBlank() {
		return false
	}
	record := d.recordOf(parent)
	for child := range parent.Children() {
		if meant, _ := record.Invented(child.Name()); !child.IsBlank() && (meant == name || strings.EqualFold(child.Name(), name)) {
			return false
		}
	}
	return true
}

// propose returns the fix that gives a field a value that is a guess, or changes what the system does.
func (d *definition) propose(parent asxml.Element, name, value string) lint.Fix {
	fix := d.supply(parent, name, value)
	fix.Unsafe = true
	return fix
}

// supply returns the fix that gives a field the value that the system would work out by itself.
func (d *definition) supply(parent asxml.Element, name, value string) lint.Fix {
	if child := parent.Child(name); child.Exists() {
		return lint.Fix{Edits: []lint.Edit{child.SetValue(value)}, Unsafe: child.HoldsRemark() || !child.IsLeaf()}
	}
	return lint.Fix{Edits: []lint.Edit{d.put(parent, leaf(name, value))}}
}

// removal is safe unless a remark goes with the element.
func removal(e asxml.Element) lint.Fix {
	return lint.Fix{Edits: []lint.Edit{e.Remove()}, Unsafe: e.HoldsRemark()}
}

func unsafeRemoval(e asxml.Element) lint.Fix {
	return lint.Fix{Edits: []lint.Edit{e.Remove()}, Unsafe: true}
}

// differs ignores padding and whatever else xml-value reports.
func (d *definition) differs(parent asxml.Element, name, value string) bool {
	found := parent.Field(name)
	if found == "" {
		return d.lacks(parent, name)
	}
	field := d.binding.Field(parent.Child(name))
	if field != nil && field.Type == catalog.Numc {
		number, ok := numberIn(parent, name)
		return ok && fmt.Sprintf("%0*d", len(value), number) != value
	}
	return found != value && (field == nil || field.Judge(found) == nil)
}

// fieldOr returns the child to point at, or the parent if there is none.
func fieldOr(parent asxml.Element, name string) asxml.Element {
	return cmp.Or(parent.Child(name), parent)
}

// wordIn returns a name or code without the padding that xml-value reports.
func wordIn(parent asxml.Element, name string) string { return strings.TrimSpace(parent.Field(name)) }

// nameIn returns the name in a field as it is meant.
func nameIn(record asxml.Element, field string) string { return strings.ToUpper(wordIn(record, field)) }

// numberIn reads an absent field as zero. What is no number is a finding of xml-value.
func numberIn(parent asxml.Element, name string) (number int, ok bool) {
	parsed, err := strconv.ParseUint(cmp.Or(wordIn(parent, name), "0"), 10, 24)
	return int(parsed), err == nil
}

// lacksNumber is lacks for a numeric field, in which zero is the same as nothing.
func (d *definition) lacksNumber(parent asxml.Element, name string) bool {
	number, ok := numberIn(parent, name)
	return ok && number == 0 && (parent.Field(name) != "" || d.lacks(parent, name))
}

// checkOwner requires that records name the object they belong to. If the header
// and the file disagree, that is a finding of object-name, and either will do.
func (d *definition) checkOwner(records []asxml.Element, field, headerField string, severity lint.Severity, consequence string) {
	owner := wordIn(d.header, headerField)
	for _, record := range records {
		found := wordIn(record, field)
		if record.IsLeaf() || found == d.objectName || found == owner && !strings.EqualFold(owner, d.objectName) || found == "" && !d.lacks(record, field) {
			continue
		}
		place := record.Name() + "/" + field
		fix := d.supply(record, field, d.objectName)
		// Another name may be what the author meant.
		fix.Unsafe = fix.Unsafe || found != "" && !strings.EqualFold(found, d.objectName)
		problem := "is missing"
		if found != "" {
			problem = "is " + quoted(found) + " and not the name of this object"
		}
		d.report(flaw{fieldOr(record, field), severity, place, fix}, "%s %s, %s; write <%s>%s</%[4]s>", place, problem, consequence, field, d.objectName)
	}
}

// demand requires a field of the header that abapGit has asked for since some release.
func (d *definition) demand(field string, since catalog.Release) {
	if d.header.Field(field) != "" {
		return
	}
	found := flaw{at: d.header, subject: field}
	if d.release().Before(since) {
		found.severity = lint.Notice
		d.under(envelopeRule).report(found, "%s/%s is missing, and since %s abapGit refuses to pull the object without it; add it", d.header.Name(), field, since)
		return
	}
	d.under(envelopeRule).report(found, "%s/%s is missing, and without it the pull fails; add it", d.header.Name(), field)
}
