package rules

import (
	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/objects"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// withCatalog makes a check of a function that needs a file's elements looked up.
func withCatalog(known *catalog.Catalog, judge *client.Judge, check func(*lint.Pass, *lint.File, *catalog.Binding, *client.Judge)) lint.Check {
	return lint.Check{File: func(pass *lint.Pass, f *lint.File) {
		if binding := known.BindingOf(f); binding != nil {
			check(pass, f, binding, judge)
		}
	}}
}

// placeOf names an element by its parent and itself, as in DD03P/LENG.
func placeOf(e asxml.Element) string {
	if parent := e.Parent().Name(); parent != "asx:values" {
		return parent + "/" + e.Name()
	}
	return e.Name()
}

// removalFrom returns the edit that removes a field, unless the object's main block has only values that
// go. Emptied, it would be a worse fault; so they stay until another finding has given it one of its own.
func removalFrom(f *lint.File, binding *catalog.Binding, record catalog.Container, field asxml.Element) []lint.Edit {
	removal := []lint.Edit{field.Remove()}
	if record.Name() != objects.Of(f.Kind.Schema).Block || record.Parent().Name() != "asx:values" || !record.HoldsValue() {
		return removal
	}
	for child := range record.Children() {
		if child.HoldsValue() && !binding.IsInitial(child) && binding.ClearingOf(record, child) == nil {
			return removal
		}
	}
	return nil
}

// olderClient is the notice about what a release, later than the file's client, has changed.
func olderClient(judge *client.Judge, at asxml.Element, since catalog.Release, change string) lint.Diagnostic {
	d := lint.Diagnostic{Offset: at.Start(), Severity: lint.Notice, Message: change + diagnose.FromOlderClient}
	if isLater(judge, since) {
		d.Subject = "later"
	}
	return d
}

// isLater keeps the subjects that baselines hold: by default, they part the changes at 1.104.0.
func isLater(judge *client.Judge, since catalog.Release) bool {
	return judge.Explicit() || (catalog.Release{1, 104, 0}).Before(since)
}
