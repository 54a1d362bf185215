package objects

import (
	"cmp"
	"crypto/sha1"
	"encoding/hex"
	"fmt"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/lazy"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/lint"
)

// icfService is SICF.
func icfService() description {
	return description{
		parts: []part{takes("*.txt", payload())},
		rule:  fileNameRule, check: checkServiceHash, checkFiles: checkServiceName,
	}
}

// generatedNode matches the name that SAP makes up for an ICF node whose own is too long.
var generatedNode = lazy.Regexp(`(?i)/[a-z0-9]{3}[0-9]{12}/`)

const nodeLength, hashLength = 15, 25

// checkServiceName finds a name without the hash, which abapGit added in 1.38.0.
func checkServiceName(d *definition) {
	if utf8.RuneCountInString(d.objectName) == nodeLength+hashLength {
		return
	}
	found := lint.Diagnostic{Message: "an ICF service's file name is the node's name, padded with blanks to 15 characters, " +
		"and the first 25 hex digits of the SHA-1 of its URL; since 1.38.0 abapGit cannot find the service by this one, so rename the files"}
	if utf8.RuneCountInString(d.objectName) <= nodeLength && d.predates(catalog.Release{1, 38, 0}) {
		found.Severity = lint.Notice
	}
	d.reportOn(cmp.Or(d.file, d.object.Files[0]), found)
}

// checkServiceHash compares the hash in an ICF service's name with its URL.
func checkServiceHash(d *definition) {
	f := d.file
	url := d.values.Child("URL")
	// If a node has an alternative name, the hash is that of a URL that the file does not hold.
	if url.IsBlank() || d.values.Find("ICFSERVICE/ICFALTNME").Exists() || f.Name.Fault != nil || generatedNode().MatchString(url.Value()) {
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
