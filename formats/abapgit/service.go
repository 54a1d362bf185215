package abapgit

import (
	"crypto/sha1"
	"encoding/hex"
	"fmt"
	"regexp"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// generatedNode matches the name that SAP makes up for an ICF node whose own is too long.
var generatedNode = regexp.MustCompile(`(?i)/[a-z0-9]{3}[0-9]{12}/`)

// checkServiceHash compares the hash in an ICF service's name with its URL.
func checkServiceHash(pass *lint.Pass, o *lint.Object) {
	const nodeLength, hashLength = 15, 25
	f := o.Files[0]
	if f.Name.Type != "SICF" {
		return
	}
	f = o.Part("xml")
	url := asxml.ValuesOf(f).Child("URL")
	// If a node has an alternative name, the hash is that of a URL that the file does not hold.
	if url.IsBlank() || asxml.ValuesOf(f).Find("ICFSERVICE/ICFALTNME").Exists() || f.Name.Fault != nil || generatedNode.MatchString(url.Value()) {
		return
	}
	sum := sha1.Sum([]byte(url.Value()))
	hash := hex.EncodeToString(sum[:])[:hashLength]
	stem := strings.TrimSuffix(f.Name.Stem, ".sicf.")
	if len(stem) != nodeLength+hashLength || stem[nodeLength:] == hash {
		return
	}
	proper := stem[:nodeLength] + hash + ".sicf."
	for _, file := range o.Files {
		pass.Report(file, lint.Diagnostic{
			Severity: lint.Warning,
			Subject:  "hash",
			Message: fmt.Sprintf("the hash in the name is not that of the URL %s, so after a pull abapGit shows the service as both added and deleted; rename it to %s",
				url.Value(), proper+file.Name.Part),
			// The URL may be what is wrong.
			Fix: lint.Fix{Rename: proper + file.Name.Part, Unsafe: true},
		})
	}
}
