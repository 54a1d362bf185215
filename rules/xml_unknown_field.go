package rules

import (
	"fmt"
	"slices"
	"strings"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/client"
	"abaplint-files/lint"
)

func xmlUnknownField(known *catalog.Catalog, judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-unknown-field",
		Severity: lint.Warning,
		Manual: `A field or row that its record does not have, has twice, or has with attributes.

The pull ignores such a field, and the object shows as modified. That is a warning,
or an error if the object then lacks what you gave it: a whole block, or a value
that belongs under another name. The unsafe fix renames the field, or drops it.

SAP releases add fields, so it takes evidence:

    DESCRIPT for DDTEXT    a name that people and generators are known to invent
    UNIKODE                one letter from a field that the record lacks
    <item> for <DD03P>     a table has one name for its rows
    FIELD for KEYFIELD     every real record has the field that this one lacks

So are any name in a structure that abapGit declares itself, a record of mostly
unknown names, and a new name in a well-known record of a file that no system wrote.
Any other is a notice and is never changed. Run the learn command on your own
repositories to add the fields of your release.`,
		Check: withCatalog(known, judge, checkUnknownFields),
	}
}

// maxUnknownNames bounds the findings of a file that is not what its name says.
// Further names that have a fix count towards the last finding that has one.
const maxUnknownNames = 20

func checkUnknownFields(pass *lint.Pass, f *lint.File, binding *catalog.Binding, judge *client.Judge) {
	type cause struct {
		subject  string
		severity lint.Severity
	}
	var faults diagnose.Tallies[cause]
	var rowless catalog.Container // the last table reported, which is one cause
	if e := binding.Overfull; e.Exists() {
		pass.Report(f, lint.Diagnostic{Offset: e.Start(), Severity: lint.Error, Subject: "too many", Message: fmt.Sprintf(
			"%s has more than %d fields, which no record has, so the pull drops them and the object was not checked; remove those that do not belong", placeOf(e), catalog.MaxFields)})
	}
	lastFixable := map[lint.Severity]cause{}
	for s := range binding.Strangers() {
		var d lint.Diagnostic
		switch {
		case s.Oddity >= catalog.Repeated && s.Standing == catalog.Unseen && judge.Doubts(f):
			continue
		// Messages outside their table are a finding of message-class.
		case s.Oddity == catalog.OutsideRow && (s.In.Record.Place == "MSAG/T100" || s.In == rowless):
			continue
		// A record without its METADATA is one of object-content, whose fix rebuilds it.
		case (s.In.Record.Place == "DDLX/DDLX" || s.In.Record.Place == "SRVB/SRVB") && !s.In.Child("METADATA").Exists():
			continue
		case s.Oddity == catalog.Repeated:
			d.Message = placeOf(s.Element) + " stands twice, and the pull keeps only one; remove the other"
		case s.Oddity == catalog.Attributed:
			d.Message = fmt.Sprintf("there is an attribute in %s, where the serializer writes none, %s; remove it", placeOf(s.Element), diagnose.ShowsAsModified)
		case s.Standing == catalog.Unseen, s.Standing < catalog.Invented && s.Standing != catalog.Suspected && judge.CouldBeSystems(f):
			d = describeNewName(s)
		case s.Oddity == catalog.UnknownName:
			d = describeUnknownName(s)
		default:
			d, rowless = describeUnknownRow(s), s.In
		}
		// The first place speaks for the fixes of all, even if it has none itself.
		d.Offset, d.Subject, d.Fix.Unsafe = s.Start(), placeOf(s.Element), true
		c, fixable := cause{d.Subject, d.Severity}, len(d.Fix.Edits) > 0
		if len(faults.Causes) == maxUnknownNames && !slices.Contains(faults.Causes, c) {
			// Left for later rounds of fixes, each few names would cost a check of the whole file.
			last, found := lastFixable[d.Severity]
			if !found || !fixable {
				continue
			}
			c = last
		} else if fixable {
			lastFixable[d.Severity] = c
		}
		faults.Add(c, func() lint.Diagnostic { return d }, d.Fix.Edits...)
	}
	faults.Report(pass, f)
}

func describeUnknownName(s catalog.Stranger) lint.Diagnostic {
	place := placeOf(s.Element)
	removal := lint.Fix{Edits: []lint.Edit{s.Remove()}, Unsafe: true}
	ignored := place + " does not exist, so the pull ignores it and the object shows as modified; "
	lost := place + " does not exist, so the pull silently drops what it holds; "
	switch meant := s.In.Record.Field(s.Meant); {
	case s.Meant == "" && len(s.Missing) > 0:
		// Removing it would hide that the record is incomplete.
		return lint.Diagnostic{Severity: lint.Error, Message: lost + "every real " + s.In.Name() + " has " + strings.Join(s.Missing, ", ") + ", which this one lacks"}
	case s.Meant == "" && s.IsLeaf():
		return lint.Diagnostic{Message: ignored + "remove it, or move its value to where it belongs", Fix: removal}
	case s.Meant == "":
		return lint.Diagnostic{Severity: lint.Error, Message: lost + "move its values to where they belong, or remove it", Fix: removal}
	case strings.HasPrefix(s.Meant, s.Name()+"_TAB") && !s.IsLeaf() && s.First().IsLeaf():
		return lint.Diagnostic{Severity: lint.Error, Message: place + " is a row outside its table, so the pull silently drops it; put all such rows inside one <" + s.Meant + ">"}
	case s.In.Find(s.Meant).HoldsValue():
		return lint.Diagnostic{Message: ignored + "remove it, as " + s.Meant + " is there", Fix: removal}
	case strings.Contains(s.Meant, "/"):
		return lint.Diagnostic{Severity: lint.Error, Message: lost + "it belongs in " + s.In.Name() + "/" + s.Meant}
	case s.Standing == catalog.Deduced && meant.Judge(s.Value()) != nil && meant.Judge(s.Value()).Proper == "":
		return lint.Diagnostic{Severity: lint.Error, Message: lost + "if you meant " + s.Meant + ", that takes another value"}
	// These decide which files a run has, so one that renamed them would have fixed the wrong ones.
	case s.Meant == "STARTING_FOLDER", s.Meant == "IGNORE":
		return lint.Diagnostic{Severity: lint.Error, Message: lost + "rename it to " + s.Meant}
	}
	return lint.Diagnostic{Severity: lint.Error, Message: lost + "the field is called " + s.Meant, Fix: lint.Fix{Edits: s.Rename(s.Meant), Unsafe: true}}
}

// describeUnknownRow relies on the pull taking any name for a row.
func describeUnknownRow(s catalog.Stranger) lint.Diagnostic {
	if s.Oddity == catalog.OutsideRow {
		return lint.Diagnostic{Severity: lint.Error, Message: fmt.Sprintf(
			"%s stands directly in a table, so the pull loses it or fails; put the fields of each row inside <%s>", placeOf(s.Element), s.Meant)}
	}
	return lint.Diagnostic{
		Message: fmt.Sprintf("the rows of %s are called %s and not %s, %s; rename them", s.In.Name(), s.Meant, s.Name(), diagnose.ShowsAsModified),
		Fix:     lint.Fix{Edits: s.Rename(s.Meant), Unsafe: true},
	}
}

func describeNewName(s catalog.Stranger) lint.Diagnostic {
	message := placeOf(s.Element) + " is not in the catalogue; if your SAP release has no such field, the pull ignores it"
	names := s.In.Record.FieldNames()
	if i := slices.IndexFunc(names, func(name string) bool { return isTypo(s.Name(), name) }); i >= 0 {
		message += "; did you mean " + names[i] + "?"
	}
	return lint.Diagnostic{Severity: lint.Notice, Message: message}
}

// isTypo tells whether two names differ in no more than two adjacent characters.
func isTypo(a, b string) bool {
	const shortest = 5
	ofA, ofB := catalog.Difference(a, b)
	return min(len(a), len(b)) >= shortest && len(ofA) <= 2 && len(ofB) <= 2
}
