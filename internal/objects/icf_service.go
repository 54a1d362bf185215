package objects

import (
	"crypto/sha1"
	"encoding/hex"
	"fmt"
	"regexp"
	"strings"

	"abaplint-files/lint"
)

// icfService is SICF.
func icfService() description {
	return description{
		parts: []part{takes("*.txt", payload())},
		rule:  fileNameRule, check: checkServiceHash,
	}
}

// generatedNode matches the name that SAP makes up for an ICF node whose own is too long.
var generatedNode = regexp.MustCompile(`(?i)/[a-z0-9]{3}[0-9]{12}/`)

// checkServiceHash compares the hash in an ICF service's name with its URL.
func checkServiceHash(d *definition) {
	const nodeLength, hashLength = 15, 25
	f := d.file
	url := d.values.Child("URL")
	// If a node has an alternative name, the hash is that of a URL that the file does not hold.
	if url.IsBlank() || d.values.Find("ICFSERVICE/ICFALTNME").Exists() || f.Name.Fault != nil || generatedNode.MatchString(url.Value()) {
		return
	}
	sum := sha1.Sum([]byte(url.Value()))
	hash := hex.EncodeToString(sum[:])[:hashLength]
	stem := strings.TrimSuffix(f.Name.Stem, ".sicf.")
	if len(stem) != nodeLength+hashLength || stem[nodeLength:] == hash {
		return
	}
	proper := stem[:nodeLength] + hash + ".sicf."
	for _, file := range d.object.Files {
		d.reportOn(file, lint.Diagnostic{
			Severity: lint.Warning,
			Subject:  "hash",
			Message: fmt.Sprintf("the hash in the name is not that of the URL %s, so after a pull abapGit shows the service as both added and deleted; rename it to %s",
				url.Value(), proper+file.Name.Part),
			// The URL may be what is wrong.
			Fix: lint.Fix{Rename: proper + file.Name.Part, Unsafe: true},
		})
	}
}
