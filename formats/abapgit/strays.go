package abapgit

import (
	"crypto/sha1"
	"encoding/hex"
	"fmt"
	"path"
	"regexp"
	"strings"

	"abaplint-files/lint"
)

// checkStrays finds ABAP source that belongs to no object, and objects that abapGit has no handler for.
func (p *project) checkStrays(pass *lint.Pass, _ *lint.Project) {
	claimed := map[string]bool{}
	for _, o := range p.Objects {
		first := o.Files[0]
		if p.types.of(first.Name.Type) == p.types.unknown {
			pass.Report(first, lint.Diagnostic{Severity: lint.Notice, Subject: "type", Message: fmt.Sprintf(
				"abapGit 1.134.0 has no handler for the type %s, so the pull needs a later release or a plugin; only the general rules apply", first.Name.Type)})
		}
		for _, f := range o.Files {
			if strings.HasSuffix(f.Name.Part, "abap") {
				claimed[f.Path] = true
			}
		}
	}
	if !p.Marked {
		return
	}
	for _, file := range p.Paths {
		if strings.EqualFold(path.Ext(file), ".abap") && !claimed[file] && p.settings.inScope(file[len(p.Root):]) {
			pass.ReportPath(file, lint.Diagnostic{Severity: lint.Warning, Subject: "stray", Message: "the name does not have the form " +
				"name.type.abap with a known type, so abapGit never imports this source; rename it, or list it under IGNORE in " + marker})
		}
	}
}

func checkExecutable(pass *lint.Pass, o *lint.Object) {
	for _, f := range o.Files {
		if f.Mode == lint.Executable {
			pass.Report(f, lint.Diagnostic{Message: "the file is executable, and abapGit sees only files of mode 100644; " +
				"clear the bit with chmod -x, or with git update-index --chmod=-x"})
		}
	}
}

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
	url := valuesOf(f).Child("URL")
	// If a node has an alternative name, the hash is that of a URL that the file does not hold.
	if url.IsBlank() || valuesOf(f).Find("ICFSERVICE/ICFALTNME").Exists() || f.Name.Fault != nil || generatedNode.MatchString(url.Value()) {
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
