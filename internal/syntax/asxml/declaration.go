package asxml

import (
	"regexp"
	"sync"
)

var declarationGrammar = sync.OnceValue(func() *regexp.Regexp {
	attribute := func(name, value string) string {
		return `[ \t\r\n]+` + name + `[ \t\r\n]*=[ \t\r\n]*(?:"` + value + `"|'` + value + `')`
	}
	return regexp.MustCompile(`^<\?xml` + attribute("version", `1\.[0-9]+`) +
		"(?:" + attribute("encoding", `[A-Za-z][A-Za-z0-9._-]*`) + ")?" +
		"(?:" + attribute("standalone", "(?:yes|no)") + `)?[ \t\r\n]*\?>$`)
})

// UsualDeclaration is the one that abapGit writes.
const UsualDeclaration = `<?xml version="1.0" encoding="utf-8"?>`

// Namespace is what the prefix asx stands for.
const Namespace = "http://www.sap.com/abapxml"

// UsualWrapper is the start tag that SAP writes around the values.
const UsualWrapper = `<asx:abap xmlns:asx="` + Namespace + `" version="1.0">`

// HasBrokenDeclaration tells whether there is a declaration that XML does not allow.
func (d *Document) HasBrokenDeclaration() bool {
	found := d.Text[d.Declaration.Start:d.Declaration.End]
	return found != "" && found != UsualDeclaration && !declarationGrammar().MatchString(found)
}
