package objects

import (
	"iter"
	"slices"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// accessControl is DCLS. SAP's cloud client writes another record for it than abapGit.
func accessControl() description {
	return description{
		Block: "DCLS", NameField: "DCLS/DCLNAME", MaxName: 40,
		versionFields: []string{"DCLS/ABAP_LANGUAGE_VERSION"},
		names:         identifier, nameIsFilledIn: true,
		parts: []part{needs("asdcls", storedSource())},
		check: checkAccessControl, checkFiles: func(d *definition) { d.checkCDSSource("asdcls") },
		skeleton: accessControlSkeleton, templates: []template{accessControlTemplate()},
	}
}

func accessControlSkeleton(d draft, part string) string {
	text, field := d.cdsDescription("asdcls"), "DDTEXT"
	if part != "xml" || text == "" {
		return ""
	}
	if usesCloudRecord(d.object) {
		field = "SHORT_TEXT"
	}
	return metadataXML("DCLS", branch("DCLS", leaf("DCLNAME", d.name), leaf(field, text)))
}

func checkAccessControl(d *definition) {
	if d.spared() {
		return
	}
	d = d.under(derivedRule)
	const because = "for an access control"
	main := repositoryOf(d.object).mainLanguage().Key
	cloud, shown := isCloudRecord(d.header)
	if !shown {
		cloud = usesCloudRecord(d.object)
	}
	if !cloud {
		d.completeField(d.header, "DCLLANGUAGE", main, because)
		return
	}
	if cdsHeaderOf(d.object, "asdcls").Kind == cds.Role {
		d.completeField(d.header, "DCL_TYPE", "ROLE", because)
	}
	d.completeField(d.header, "MASTERLANG", d.originalLanguage("DCLS/MASTERLANG", main), because)
	if d.header.Field("SHORT_TEXT") != "" {
		d.completeField(d.header, "LANGUAGE", main, because)
	}
}

func isCloudRecord(record asxml.Element) (cloud, shown bool) {
	has := func(field string) bool { return record.Field(field) != "" }
	if has("DCLLANGUAGE") || has("DDTEXT") {
		return false, true
	}
	cloud = slices.ContainsFunc([]string{"DCL_TYPE", "MASTERLANG", "SHORT_TEXT"}, has)
	return cloud, cloud
}

// usesCloudRecord goes by any one witness, since people copy the record of abapGit.
func usesCloudRecord(o *lint.Object) bool {
	type cloudClient bool
	return bool(lint.Survey(o, "DCLS", func(all iter.Seq[*lint.Object]) cloudClient {
		surveyed := 0
		for other := range all {
			if cloud, _ := isCloudRecord(asxml.ValuesOf(other.Part("xml")).Child("DCLS")); cloud {
				return true
			}
			if surveyed++; surveyed == maxSurveyed {
				break
			}
		}
		return false
	}))
}
