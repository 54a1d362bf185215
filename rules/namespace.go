package rules

import "abaplint-files/lint"

func namespace() *lint.Rule {
	return &lint.Rule{
		ID:       "namespace",
		Severity: lint.Error,
		Manual: `A namespace in a file name that is spelled for another format, or incomplete.

Each format replaces the slashes of /NS/CL_A in its own way:

    #ns#cl_a.clas.xml       abapGit
    (ns)cl_a.clas.json      ABAP File Formats, also inside an abapGit repository
    %2FNS%2FCL_A            gCTS

The object's format decides, not the repository's, so one folder can hold the first
two. With the wrong spelling the import does not find the file. The fix renames all
files of the object, or none.`,
		Check: lint.Check{Object: func(pass *lint.Pass, o *lint.Object) { reportNameFaults(pass, o, true) }},
	}
}
