package rules

import "abaplint-files/lint"

func fileName() *lint.Rule {
	return &lint.Rule{
		ID:       "file-name",
		Severity: lint.Error,
		Manual: `A file that is not named as its format would name it.

The import looks each file up by its exact name. Upper case, a missing escape, a
name that is too long or has a forbidden character, a slip in the type or a part that
the type lacks means that the file is not found, or never imported. Nor is an object
in /data/.

In abapGit, a structure is a .tabl.xml and never a .stru.xml, a package is always
package.devc.xml, and the name of an ICF service ends in the hash of its URL.
Blanks are normal in the names of ICF services and of some other types.

Where the right name is certain, --fix renames all files of the object, or none.
It never overwrites a file. A type that abapGit has no handler for, or reads from JSON
only in later releases, is a notice, and its files are never renamed.

In ABAP File Formats, a language tag keeps its case, and a type without a known format
is a notice. In gCTS, a file lies in objects/TYPE/NAME/, is named "PART NAME.extension"
in upper case, and is never renamed.`,
		Check: lint.Check{Object: func(pass *lint.Pass, o *lint.Object) { reportNameFaults(pass, o, false) }},
	}
}

func reportNameFaults(pass *lint.Pass, o *lint.Object, namespace bool) {
	for _, f := range o.Files {
		if fault := f.Name.Fault; fault != nil && fault.Namespace == namespace {
			pass.Report(f, lint.Diagnostic{Severity: fault.Severity, Message: fault.Message, Fix: lint.Fix{Rename: fault.Rename}})
		}
	}
}
