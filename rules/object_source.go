package rules

import "abaplint-files/lint"

func objectSource() *lint.Rule {
	return &lint.Rule{
		ID:       "object-source",
		Severity: lint.Error,
		Manual: `Source that contradicts the name of its file, or its metadata.

The source is outlined, not parsed, and what the outline does not recognise gives no
finding. These fail the pull or the activation:

    any source   it defines another name or another kind of object, as "define type"
                 does in a DDLS; or it is enclosed in Markdown's code fences
    CLAS, INTF   no PUBLIC, no implementation part, or a second class in the main file
    PROG         a REPORT whose SUBC says include
    FUGR         a parameter in the header of a FUNCTION that the XML lacks, or a
                 main program that leaves out an include
    ABAP SQL     host variables in an object without FIXPT
    CDS          an entity or SQL view whose name is too long or forbidden, or a
                 metadata extension without a layer

The old "define view" and a role may have another name than their file, so that is a
warning, and only in a file that no system wrote.

A safe fix never changes the source. Unsafe ones remove code fences, move a function
module's interface out of its FUNCTION statement, or change what the system does, as
FIXPT and SUBC do.`,
	}
}
