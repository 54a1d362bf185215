package scaffold

import (
	"cmp"
	"fmt"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/sap/language"
	"abaplint-files/lint"
)

// keepsAsJSON tells whether an abapGit project has objects of a type, and all of them as JSON.
func keepsAsJSON(p *lint.Project, t *objects.Type) (found bool) {
	for _, o := range p.Objects {
		if o.Files[0].Name.Type == t.Name {
			if o.Part("json") == nil {
				return false
			}
			found = true
		}
	}
	return found && t.PlainJSON
}

// withJSON puts ABAP File Formats' metadata in the place of the XML.
func (r *Request) withJSON(parts map[string]string) (map[string]string, error) {
	if !r.Type.PlainJSON {
		return nil, fmt.Errorf("this repository has ABAP File Formats, in which new writes only classes, interfaces, programs and the CDS types with JSON in abapGit too, and no %s", r.Type.Name)
	}
	original, _ := language.ByKey(r.Language)
	return map[string]string{"abap": parts["abap"], "json": objects.HeaderJSON(cmp.Or(r.Description, r.Name), cmp.Or(original.Tag, "en"), "")}, nil
}
