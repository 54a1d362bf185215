package rules

import (
	"abaplint-files/lint"
)

func xmlEnvelope() *lint.Rule {
	return &lint.Rule{
		ID:       "xml-envelope",
		Severity: lint.Error,
		Gate:     true,
		Manual: `The wrong declaration, root element or serializer around an object's data.

abapGit expects this frame, and the type's main block inside it:

    <?xml version="1.0" encoding="utf-8"?>
    <abapGit version="v1.0.0" serializer="LCL_OBJECT_CLAS" serializer_version="v1.0.0">
     <asx:abap xmlns:asx="http://www.sap.com/abapxml" version="1.0">
      <asx:values>

Another root, version, serializer or namespace fails the pull, and is an error.
Another spelling of the same frame shows as modified, and is a warning. The
includes of a function group name no serializer, and .abapgit.xml has no abapGit
element.

A file without data, or without the main block, cannot be imported either. Where the
object has source, the unsafe fix writes the metadata anew from that. A package
without any value is imported, and only shows as modified.

The fix writes the frame. It is unsafe where the file may really be of another
type or format version. The serializer_version of APIS, DSYS, IAMU, W3HT and W3MI selects
the format, and is left alone. So is a plugin's file, with a notice that the pull needs the plugin.

In gCTS version 1, the frame is asx:abap and asx:values alone, and there is no fix.`,
	}
}
