package objects

import (
	"fmt"
	"strings"

	"abaplint-files/internal/syntax/abap"
)

// classInterface is INTF.
func classInterface() description {
	return description{
		Block: "VSEOINTERF", NameField: "VSEOINTERF/CLSNAME", LanguageField: "VSEOINTERF/LANGU", MaxName: 30,
		versionFields: []string{"VSEOINTERF/UNICODE"}, textField: "DESCRIPT", keepsOwnLanguage: true,
		names: sharedIdentifier, PlainJSON: true, readsJSON: true,
		parts: []part{needs("abap", abapSource())},
		check: checkInterface, checkFiles: func(d *definition) { d.checkGlobalSource(abap.Interface) },
		skeleton:  interfaceSkeleton,
		templates: []template{{words: []string{"interface"}, write: writeInterface}},
	}
}

func checkInterface(d *definition) {
	const public = "2"
	d.constant(d.header, "EXPOSURE", public, "for a global interface")
	d.mostly(d.header, "STATE", "1", "for an implemented interface")
	d.checkDescriptions()
	if h := abapHeader(d.object.Part("abap")); h.Kind == abap.Interface {
		d.deriveDescription(h)
	}
}

func interfaceSkeleton(d draft, part string) string {
	h := abapHeader(d.object.Part("abap"))
	if part != "xml" || h.Kind != abap.Interface {
		return ""
	}
	return metadataXML("INTF", branch("VSEOINTERF", globalIdentity(d, h)...))
}

func writeInterface(d draft) (map[string]string, error) {
	return map[string]string{"abap": fmt.Sprintf("INTERFACE %s\n  PUBLIC.\n\nENDINTERFACE.\n", strings.ToLower(d.name))}, nil
}
