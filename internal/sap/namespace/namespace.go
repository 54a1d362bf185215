// Package namespace reads /NS/ at the start of a file name, however it is spelled.
package namespace

import (
	"regexp"
	"strings"
)

// The styles of ABAP File Formats, abapGit and gCTS, and abapGit's as copied from a URL.
var spellings = regexp.MustCompile(`^(?:\((\w+)\)|#(\w+)#|%2[fF3](\w+)%2[fF3])`)

// Cut splits "#ns#name" into "ns" and "name". The first is empty if there is no namespace.
func Cut(name string) (namespace, rest string) {
	if name == "" || !strings.ContainsAny(name[:1], "(#%") {
		return "", name
	}
	match := spellings.FindStringSubmatch(name)
	if match == nil {
		return "", name
	}
	return match[1] + match[2] + match[3], name[len(match[0]):]
}
