package objects

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/sap/language"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// DDLX, BDEF, SRVD and SRVB store the record that SAP's editor, ADT, has of an object.

// originalLanguage returns what most objects of the type have at a place, and else
// the main language. It is that of an author's logon, and need not be the repository's.
func (d *definition) originalLanguage(place, main string) string {
	if own := d.values.Find(place).Value(); own != "" {
		return own
	}
	type authorsLanguage struct{}
	usual, _ := habit[authorsLanguage](d, d.file.Name.Type, func(o *lint.Object) (string, bool) {
		written := asxml.ValuesOf(o.Part("xml")).Find(place).Value()
		return written, len(written) == len(main)
	})
	return cmp.Or(usual, main)
}

// adtName spells a name as a part of an address, with the escape for a slash that is used there.
func adtName(name, slash string) string { return strings.ReplaceAll(strings.ToLower(name), "/", slash) }

func sourceURI(name string) string { return "./" + adtName(name, "%2F") + "/source/main" }

// isCopiedURI tells the address of another object's source, which no system writes.
func isCopiedURI(uri, name string) bool {
	return strings.HasPrefix(uri, "./") && strings.HasSuffix(uri, "/source/main") && !strings.EqualFold(uri, sourceURI(name))
}

// checkSourceRecord checks the fields that behaviour and service definitions share.
func (d *definition) checkSourceRecord(subtype, because string, settled bool) {
	record := d.header
	if !settled || isCopiedURI(record.Field("SOURCE_URI"), d.objectName) {
		d.always(record, "SOURCE_URI", sourceURI(d.objectName), because)
	}
	if !settled {
		d.constant(record, "TYPE", subtype, because)
		d.constant(record, "SOURCE_TYPE", "ABAP_SOURCE", because)
	}
	// This is the language of the logon, which abapGit requires to be the main one.
	written, _ := language.ByCode(record.Field("LANGUAGE"))
	if main := repositoryOf(d.object); !settled && main.language != "" && written.Code != "" && main.mainLanguage().Code != "" {
		d.always(record, "LANGUAGE", main.mainLanguage().Code, "in this repository's main language")
	}
}

// checkRecordTexts finds a long description, and a one-letter key or a word where a language has a code of two.
func (d *definition) checkRecordTexts(record asxml.Element, what string) {
	d.checkDescriptionLength(record)
	for _, field := range []string{"LANGUAGE", "MASTER_LANGUAGE"} {
		code := record.Field(field)
		if code == "" || utf8.RuneCountInString(code) == 2 {
			continue
		}
		found := flaw{at: record.Child(field), severity: lint.Error, subject: field}
		if meant, known := language.ByKey(code); known {
			found.fix = d.supply(record, field, meant.Code)
		}
		d.under(languageRule).report(found, "%s is %q, but %s needs a code of two letters, such as EN, or the pull fails", field, code, what)
	}
}

// adtMetadata returns the record of a type that nests it, and reports if there is none.
func (d *definition) adtMetadata(remedy string) (record asxml.Element, found bool) {
	record = d.header.Child("METADATA")
	if record.IsLeaf() {
		d.under(contentRule).report(flaw{d.header, lint.Error, "METADATA", d.rebuilt(d.file)},
			"%s has no METADATA, from which the pull takes the object's name, so it fails; write <METADATA> with <NAME>%s</NAME>, DESCRIPTION and MASTER_LANGUAGE%s",
			d.header.Name(), d.objectName, remedy)
	}
	return record, !record.IsLeaf()
}

// reportNestedRecord finds a behaviour or service definition with its record in METADATA.
// SAP's cloud client wrote that at first, along with a telltale field, and read it too.
func (d *definition) reportNestedRecord(telltale string) bool {
	nested := d.header.Child("METADATA")
	if nested.IsLeaf() || d.header.Field("DESCRIPTION") != "" {
		return false
	}
	found := flaw{nested, lint.Error, "METADATA", d.rebuilt(d.file)}
	if d.spared() && nested.Child(telltale).HoldsValue() {
		found.severity, found.fix = lint.Notice, lint.Fix{}
	}
	d.report(found, "abapGit does not look into METADATA here, so its pull fails for want of a description; put NAME and DESCRIPTION directly into %s", d.header.Name())
	return true
}

// checkDescriptionLength takes the limit that a behaviour definition states as DESCRIPTION_TEXT_LIMIT.
func (d *definition) checkDescriptionLength(record asxml.Element) {
	if text := record.Field("DESCRIPTION"); utf8.RuneCountInString(text) > longestCDSDescription {
		d.report(flaw{record.Child("DESCRIPTION"), lint.Warning, "DESCRIPTION length", d.propose(record, "DESCRIPTION", cutDescription(text))},
			"DESCRIPTION has %d characters and the system keeps %d, so it refuses or cuts the text; shorten it", utf8.RuneCountInString(text), longestCDSDescription)
	}
}
