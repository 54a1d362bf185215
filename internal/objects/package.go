package objects

import (
	"iter"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// developmentPackage is DEVC. Its name is that of its folder, so the format checks it.
func developmentPackage() description {
	return description{Block: "DEVC", versionFields: []string{"DEVC/PACKKIND"}, filledIn: leaf("CTEXT", PlainPackageText), check: checkPackage}
}

// PlainPackageText is no safe fix: a pull writes the package's name, which depends on where the user installs the repository.
const PlainPackageText = "Package"

func checkPackage(d *definition) {
	if !d.lacks(d.header, "CTEXT") || !d.header.HoldsValue() {
		return
	}
	for child := range d.header.Children() {
		// It may be the description, and is a finding of xml-unknown-field.
		if d.binding.Field(child) == nil {
			return
		}
	}
	found := flaw{d.header, lint.Warning, "CTEXT", d.propose(d.header, "CTEXT", PlainPackageText)}
	if d.spared() {
		found.severity, found.fix = lint.Notice, lint.Fix{}
	}
	d.report(found, "there is no CTEXT, and a pull puts the package's name there, %s; add <CTEXT> with a description", showsAsModified)
}

// PackageXML returns a package.devc.xml for a project that has objects. It is
// no object's file, so no fix completes it: it comes with its language version.
func PackageXML(p *lint.Project, text string) string {
	setting := repositoryOf(p.Objects[0]).languageVersion
	version, binding := versionKey(setting, false)
	if !binding && setting != ignoredVersion {
		type sharedVersion string
		version = string(lint.Survey(p.Objects[0], "DEVC", func(all iter.Seq[*lint.Object]) sharedVersion {
			var versions []string
			for o := range all {
				if versions = append(versions, asxml.ValuesOf(o.Part("xml")).Find("DEVC/PACKKIND").Value()); len(versions) == maxWitnesses {
					break
				}
			}
			if versions = slices.Compact(versions); len(versions) != 1 {
				return ""
			}
			return sharedVersion(strings.Clone(versions[0]))
		}))
	}
	return metadataXML("DEVC", branch("DEVC", leaf("CTEXT", text), leaf("PACKKIND", version)))
}
