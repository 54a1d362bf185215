package objects

import (
	"cmp"
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// serviceDefinition is SRVD.
func serviceDefinition() description {
	return description{
		Block: "SRVD", NameField: "SRVD/NAME", MaxName: 40,
		names: identifier, earlyNameField: "SRVD/METADATA/NAME",
		parts: []part{takes("srvdsrv", storedSource()), takes("assrvd", storedSource())}, listed: serviceSource,
		check: checkServiceDefinition, checkFiles: func(d *definition) { d.checkCDSSource("srvdsrv") },
		skeleton: serviceDefinitionSkeleton, templates: []template{serviceDefinitionTemplate()},
	}
}

func serviceSource(metadata *lint.File) []string {
	if asxml.ValuesOf(metadata).Find("SRVD/METADATA/VERSION").Exists() && metadata.Object.Part("assrvd") != nil {
		return nil
	}
	return []string{"srvdsrv"}
}

// consumptionOrigin marks a service definition that SAP generated for a service consumption model.
const consumptionOrigin = "9"

func serviceDefinitionSkeleton(d draft, part string) string {
	text, origin, code := d.cdsDescription("srvdsrv"), "", d.mainLanguage().Code
	if part != "xml" || text == "" {
		return ""
	}
	// The generator names the remote schema, and labels the service with its own name.
	if header := cdsHeaderOf(d.object, "srvdsrv"); header.HasSchema && header.Name.Is(header.Label) {
		origin = consumptionOrigin
	}
	return metadataXML("SRVD", branch("SRVD",
		leaf("NAME", d.name), leaf("DESCRIPTION", text), leaf("LANGUAGE", code), leaf("SOURCE_ORIGIN", origin)))
}

func checkServiceDefinition(d *definition) {
	const what = "a service definition"
	if d.reportNestedRecord("VERSION") {
		return
	}
	d.demand("DESCRIPTION", catalog.Release{1, 134, 0})
	d.under(languageRule).requireServiceLanguages()
	d.checkRecordTexts(d.header, what)

	// Every system that is known writes the address, so without it a file is spared only among its like.
	settled, words, witnessed := d.spared() && d.header.Field("SOURCE_URI") != "", "", false
	if !settled {
		words, witnessed = serviceWords(d)
		settled = d.spared() && !witnessed
	}
	d.checkSourceRecord("SRVD/SRV", "for "+what, settled)
	if settled {
		return
	}
	origin := map[string]string{"": "ABAP Development Tools", consumptionOrigin: "Service consumption model"}[d.header.Field("SOURCE_ORIGIN")]
	sourceType := map[cds.Kind]string{cds.Service: "S", cds.ServiceExtension: "X"}[cdsHeaderOf(d.object, "srvdsrv").Kind]
	if witnessed && words == "" {
		return
	}
	d.completeField(d.header, "SOURCE_ORIGIN_DESCRIPTION", origin, "for "+what)
	if sourceType == "" {
		return
	}
	d.always(d.header, "SRVD_SOURCE_TYPE", sourceType, "for this source")
	if words = cmp.Or(words, "Definition"); sourceType == "X" {
		words = strings.Replace(words, "Definition", "Extension", 1)
	}
	if witnessed && sourceType == "S" {
		d.always(d.header, "SRVD_SOURCE_TYPE_DESC", words, "as in the repository's other service definitions")
	} else {
		d.completeField(d.header, "SRVD_SOURCE_TYPE_DESC", words, "for this source")
	}
}

// serviceWords returns what the team's system calls a service definition, which is nothing in an early one.
func serviceWords(d *definition) (words string, witnessed bool) {
	type usualWords struct{}
	counts := habits[usualWords](d, "SRVD", func(o *lint.Object) (string, bool) {
		record := asxml.ValuesOf(o.Part("xml")).Child("SRVD")
		return record.Field("SRVD_SOURCE_TYPE_DESC"), record.Field("SOURCE_URI") != "" && record.Field("SRVD_SOURCE_TYPE") != "X"
	})
	own := d.header.Field("SRVD_SOURCE_TYPE_DESC")
	if own != "Definition" && own != "Service Definition" {
		own = ""
	}
	return prevailing(counts, own), len(counts) > 0
}

func (d *definition) requireServiceLanguages() {
	code := repositoryOf(d.object).mainLanguage().Code
	for _, field := range []string{"LANGUAGE", "MASTER_LANGUAGE"} {
		if d.header.Field(field) != "" {
			continue
		}
		if field == "MASTER_LANGUAGE" {
			code = d.originalLanguage("SRVD/"+field, code)
		}
		found := flaw{at: d.header, severity: lint.Notice, subject: field}
		if !d.spared() && code != "" {
			found.severity, found.fix = lint.Warning, d.supply(d.header, field, code)
		}
		if !d.release().Before(catalog.Release{1, 134, 0}) {
			found.severity = lint.Error
		}
		d.report(found, "%s is missing, and since 1.134.0 abapGit refuses to pull a service definition without it; add <%[1]s>%s</%[1]s>", field, cmp.Or(code, "EN"))
	}
}
