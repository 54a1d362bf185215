package objects

import (
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// bspApplication is WAPA.
func bspApplication() description {
	return description{
		Block: "ATTRIBUTES", NameField: "ATTRIBUTES/APPLNAME",
		versionFields: []string{"ATTRIBUTES/ABAP_LANGUAGE_VERSION"},
		parts:         []part{takes("**", payload())}, listed: applicationPages,
		check: checkApplicationPages,
	}
}

func applicationPages(metadata *lint.File) []string {
	const controller = "C"
	var parts []string
	for page := range asxml.ValuesOf(metadata).Child("PAGES").Children() {
		attributes := page.Child("ATTRIBUTES")
		if name := attributes.Field("PAGENAME"); name != "" && attributes.Field("PAGETYPE") != controller {
			parts = append(parts, spelled(strings.ReplaceAll(strings.TrimPrefix(name, "."), "/", "_-")))
		}
	}
	return parts
}

func checkApplicationPages(d *definition) {
	var pages []asxml.Element
	keys := map[string]bool{}
	for _, row := range d.rows("PAGES") {
		page := row.Child("ATTRIBUTES")
		key := nameIn(page, "PAGENAME")
		if key == "" {
			continue
		}
		if written := wordIn(page, "PAGEKEY"); d.differs(page, "PAGEKEY", key) && (written == "" || strings.EqualFold(written, key) || !d.couldBeSystems()) {
			d.report(flaw{fieldOr(page, "PAGEKEY"), lint.Error, "PAGEKEY", d.supply(page, "PAGEKEY", key)},
				"PAGEKEY is %s and not PAGENAME in upper case, so the pull does not find the page that it creates, and fails; write <PAGEKEY>%s</PAGEKEY>", quoted(written), key)
		}
		if keys[key] {
			d.report(flaw{at: page, severity: lint.Error, subject: "PAGENAME"}, "PAGES lists %s twice, so one row is lost on pull; remove one", quoted(wordIn(page, "PAGENAME")))
		}
		keys[key], pages = true, append(pages, page)
	}
	d.checkOwner(pages, "APPLNAME", "APPLNAME", lint.Error, "so the page goes to another application or is lost")
	d.checkUnlistedPages()
}

func (d *definition) checkUnlistedPages() {
	listed := setOf(applicationPages(d.file))
	for _, f := range d.object.Files {
		if f.Kind.Role == lint.Payload && !listed[f.Name.Part] {
			d.under(missingFileRule).reportOn(f, lint.Diagnostic{Severity: lint.Warning, Subject: "unlisted", Message: fmt.Sprintf(
				"%s names no such page, so the file is never imported and shows as a difference; add it to PAGES, or delete it", path.Base(d.file.Path))})
		}
	}
}
