package rules

import (
	"fmt"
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

If an older abapGit could have written the file as it stands, the field is a notice
and stays. So it does if the repository's other files show such a client. Otherwise,
and up to the --abapgit-version that you name, it is a warning and --fix removes it.
What SAP's cloud client still writes is no finding in that client's repositories.

Removing the few fields that a pull still reads, such as a package's transport
layer, is an unsafe fix. A file that holds nothing else keeps its fields until it has
what it lacks, such as a package's CTEXT.`,
		Check: withCatalog(known, judge, checkClearedFields),
	}
}

func checkClearedFields(pass *lint.Pass, f *lint.File, binding *catalog.Binding, judge *client.Judge) {
	var due, unsafe diagnose.Tally
	var older diagnose.Tallies[bool]
	var release catalog.Release
	for _, container := range binding.Containers {
		if !container.MayHoldCleared() {
			continue
		}
		for child := range container.Children() {
			clearing := binding.ClearingOf(container, child)
			if clearing == nil || binding.Field(child).Cloud != 0 && judge.Cloud(f) {
				continue
			}
			if release == (catalog.Release{}) {
				release = judge.Release(f)
			}
			if release.Before(clearing.Since) {
				older.Add(isLater(judge, clearing.Since), func() lint.Diagnostic {
					return olderClient(judge, child, clearing.Since, describeClearing(child, clearing))
				})
				continue
			}
			group, removal := &due, removalFrom(f, binding, container, child)
			if clearing.Read || child.HoldsComment() {
				group = &unsafe
			}
			group.Add(func() lint.Diagnostic {
				return lint.Diagnostic{
					Offset:  child.Start(),
					Message: describeClearing(child, clearing) + ", " + diagnose.ShowsAsModified + "; remove it",
					Fix:     lint.Fix{Unsafe: group == &unsafe},
				}
			}, removal...)
		}
	}
	due.Report(pass, f)
	unsafe.Report(pass, f)
	older.Report(pass, f)
}

func describeClearing(e asxml.Element, clearing *catalog.Clearing) string {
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
