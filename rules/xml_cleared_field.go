package rules

import (
	"fmt"
	"slices"
	"strings"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlClearedField(known *catalog.Catalog, judge *client.Judge) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-cleared-field",
		Severity: lint.Warning,
		Manual: `A field that abapGit clears before it writes the file.

Authors, dates and whatever the system can derive are left out: the EXPOSURE of a
class, say, or the LENG of a table field that has a data element. Each release of
abapGit clears more.

Up to --abapgit-version (by default 1.104.0, the last release of 2020) such a field
is a warning, and --fix removes it. If a later release began to clear it, it is a
notice and stays, because an older abapGit would write it again. Removing the few
that a pull still reads, such as a package's transport layer, is an unsafe fix.`,
		Check: withCatalog(known, func(pass *lint.Pass, f *lint.File, binding *catalog.Binding) {
			checkClearedFields(pass, f, binding, judge.Release(f))
		}),
	}
}

func checkClearedFields(pass *lint.Pass, f *lint.File, binding *catalog.Binding, release catalog.Release) {
	var due, unsafe, later diagnose.Tally
	for _, container := range binding.Containers {
		for child := range container.Children() {
			field := binding.Field(child)
			if field == nil || len(field.Clearings) == 0 || isInitial(child, field) {
				continue
			}
			i := slices.IndexFunc(field.Clearings, func(c catalog.Clearing) bool { return c.Holds(container.Element) })
			if i < 0 {
				continue
			}
			clearing := field.Clearings[i]
			if clearing.Since.Compare(release) > 0 {
				later.Add(func() lint.Diagnostic {
					return lint.Diagnostic{Offset: child.Start(), Severity: lint.Notice, Subject: "later", Message: describeClearing(child, clearing) +
						", and with those releases the object shows as modified; set --abapgit-version to have it removed"}
				})
				continue
			}
			group := &due
			if clearing.Read || child.HoldsComment() {
				group = &unsafe
			}
			group.Add(func() lint.Diagnostic {
				return lint.Diagnostic{
					Offset:  child.Start(),
					Message: describeClearing(child, clearing) + ", " + diagnose.ShowsAsModified + "; remove it",
					Fix:     lint.Fix{Unsafe: group == &unsafe},
				}
			}, child.Remove())
		}
	}
	due.Report(pass, f)
	unsafe.Report(pass, f)
	later.Report(pass, f)
}

func describeClearing(e asxml.Element, clearing catalog.Clearing) string {
	text := fmt.Sprintf("since %s abapGit leaves out %s", clearing.Since, placeOf(e))
	var conditions []string
	for _, condition := range clearing.Conditions {
		conditions = append(conditions, condition.String())
	}
	if conditions != nil {
		text += " when " + strings.Join(conditions, " and ")
	}
	return text
}
