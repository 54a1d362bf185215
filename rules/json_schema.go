package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"abaplint-files/internal/sap/affschema"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

const maxViolations = 20

func jsonSchema(schemas affschema.Set) *lint.Rule {
	return &lint.Rule{
		ID:       "json-schema",
		Severity: lint.Error,
		Gate:     true,
		Manual: `JSON that breaks the schema of its object type and formatVersion.

The schemas of the ABAP File Formats are built in, and nothing is downloaded. To
check against newer ones, name their folder with --schemas.

A missing field, the wrong type, and a value that is too long, out of range or not
in its list are errors. If the list has a default, the system takes that in place of
the value, and it is a warning, as are the other constraints. A key that the schema
lacks is a notice, because systems of other releases do write such keys.

A file whose formatVersion is missing or unknown gets that one finding, and --fix
leaves it alone. A file has at most 20 findings of this rule, the gravest first.

In gCTS, the rule checks the outer shape: an array of tables, each with its rows.`,
		Check: lint.Check{File: func(pass *lint.Pass, f *lint.File) { checkJSONSchema(pass, f, schemas) }},
	}
}

func checkJSONSchema(pass *lint.Pass, f *lint.File, schemas affschema.Set) {
	root := jsondoc.RootOf(f)
	if !root.Exists() || f.Kind.Schema == "" {
		return
	}
	id := affschema.ID{Name: f.Kind.Schema}
	id.Version, _ = affschema.ParseVersion(root.Get("formatVersion").Text())
	if !schemas.Has(id) {
		// A type without any schema is a notice of the format.
		if versions := schemas.Versions(id.Name); len(versions) > 0 {
			pass.Reject(f, describeVersion(root, id, versions))
		}
		return
	}
	violations := schemas.Validate(id, root)
	slices.SortStableFunc(violations, func(a, b affschema.Violation) int { return cmp.Compare(b.Severity, a.Severity) })
	for i, v := range violations[:min(len(violations), maxViolations)] {
		if i == maxViolations-1 && len(violations) > maxViolations {
			v.Message += " (this file has more)"
		}
		pass.Report(f, lint.Diagnostic{Offset: v.Offset, Severity: v.Severity, Subject: v.Path, Message: v.Message})
	}
}

func describeVersion(root jsondoc.Value, id affschema.ID, versions []int) lint.Diagnostic {
	var spelled []string
	for _, version := range versions {
		spelled = append(spelled, fmt.Sprintf(`"%d"`, version))
	}
	known, value := strings.Join(spelled, " or "), root.Get("formatVersion")
	d := lint.Diagnostic{Offset: max(root.Start(), value.Start()), Subject: "$.formatVersion"}
	switch {
	case root.Kind() != jsondoc.Object:
		d.Message = fmt.Sprintf("the file holds %s, so the import fails; write an object that starts with \"formatVersion\": %s", root.Brief(), known)
	case !value.Exists():
		d.Message = "formatVersion is missing, so the system cannot tell how to read the file; start the object with \"formatVersion\": " + known
	case id.Version > slices.Max(versions):
		d.Severity = lint.Warning
		d.Message = fmt.Sprintf("formatVersion is %s, but %s is known only in version %s, so the file was not checked and the import may fail; "+
			"correct it, or name a folder with %s.json in --schemas", value.Brief(), id.Name, known, id)
	default:
		d.Message = fmt.Sprintf("formatVersion is %s, so the system cannot tell how to read the file; write %s, with the quotes", value.Brief(), known)
	}
	return d
}
