package objects

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

// tableData is the content of a table, in /data/.
func tableData() description {
	return description{
		parts:      []part{needs("conf.json", tableJSON(lint.Metadata)), takes("tabu.json", tableJSON(lint.Source))},
		checkFiles: checkTableData,
	}
}

func checkTableData(d *definition) {
	if f := d.object.Part("conf.json"); f != nil {
		d.checkDataConfiguration(f)
	}
	if f := d.object.Part("tabu.json"); f != nil {
		d.checkDataRows(f)
	}
}

func (d *definition) reportInJSON(f *lint.File, at jsondoc.Value, subject string, fix lint.Fix, format string, args ...any) {
	d.reportOn(f, lint.Diagnostic{Offset: at.Start(), Severity: lint.Error, Subject: subject, Message: fmt.Sprintf(format, args...), Fix: fix})
}

// checkDataConfiguration reads keys as abapGit does, in any case.
func (d *definition) checkDataConfiguration(f *lint.File) {
	root := jsondoc.RootOf(f)
	if !root.Exists() {
		return
	}
	members := map[string]jsondoc.Value{}
	for key, value := range root.Members() {
		name := strings.ToLower(key.Text())
		if members[name] = value; !slices.Contains([]string{"name", "type", "where", "skip_initial"}, name) {
			d.reportInJSON(f, key, "key", lint.Fix{}, "the key %s is none of name, skip_initial, type and where, so abapGit cannot read the repository; remove it", key.Brief())
		}
	}
	for _, member := range [][2]string{{"name", d.objectName}, {"type", TableDataType}} {
		key, want := member[0], member[1]
		value := members[key]
		if !value.Exists() {
			d.reportInJSON(f, root, key, lint.Fix{}, "the configuration has no %s, so abapGit dumps; add %[1]q: %q", key, want)
		} else if value.Text() != want {
			fix := lint.Fix{Edits: []lint.Edit{{Start: value.Start(), End: value.End(), Text: strconv.Quote(want)}}, Unsafe: !strings.EqualFold(value.Text(), want)}
			d.reportInJSON(f, value, key, fix, "%s is %s and not %q, so abapGit dumps or does not find the data; write that", key, value.Brief(), want)
		}
	}
	if where := members["where"]; where.Exists() && where.Kind() != jsondoc.Array && where.Kind() != jsondoc.Null {
		d.reportInJSON(f, where, "where", lint.Fix{}, "where is %s and not an array, so abapGit cannot read the repository; write a list of conditions, or []", where.Brief())
	}
}

func (d *definition) checkDataRows(f *lint.File) {
	root := jsondoc.RootOf(f)
	if root.Exists() && root.Kind() != jsondoc.Array {
		d.reportInJSON(f, root, "rows", lint.Fix{}, "the data is no array, so the pull fails; write [ and ] around the rows")
	}
	table, _ := tableLayoutOf(d.object, d.objectName)
	fields := map[string]bool{}
	for _, field := range slices.Concat(table.fields, table.includes) {
		fields[field.name], fields[field.group] = true, true
	}
	for _, row := range root.Elements() {
		if row.Kind() != jsondoc.Object {
			d.reportInJSON(f, row, "rows", lint.Fix{}, "the row %s is no object, so the pull fails; write its fields as keys and values", row.Brief())
			return
		}
		for key := range row.Members() {
			if table.complete && !fields[strings.ToUpper(key.Text())] {
				d.under(referenceRule).reportOn(f, lint.Diagnostic{Offset: key.Start(), Severity: lint.Warning, Subject: "field", Message: fmt.Sprintf(
					"%s is no field of %s in this repository, so its values are lost on pull, unless an append adds it; correct the name", key.Brief(), d.objectName)})
				return
			}
		}
	}
}
