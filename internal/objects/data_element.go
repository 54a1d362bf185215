package objects

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/lint"
)

// dataElement is DTEL.
func dataElement() description {
	return description{
		Block: "DD04V", NameField: "DD04V/ROLLNAME", LanguageField: "DD04V/DDLANGUAGE", MaxName: 30,
		versionFields: []string{"DD04L_EXTRA/ABAP_LANGUAGE_VERSION", "DD04V/ABAP_LANGUAGE_VERSION"}, names: sharedIdentifier,
		rule: dataElementRule, check: checkDataElement, templates: []template{dataElementTemplate()},
	}
}

func checkDataElement(d *definition) {
	d.checkUpperCase(d.header, "DOMNAME", "SHLPNAME", "SHLPFIELD")
	d.checkElementType()
	d.checkElementSearchHelp()
	d.checkElementDescription()
	d.checkLabels()
	d.checkTranslations("DD04_TEXTS")
}

func (d *definition) checkElementType() {
	element := d.header
	named, builtin := !d.lacks(element, "DOMNAME"), !d.lacks(element, "DATATYPE")
	found := flaw{at: fieldOr(element, "REFKIND"), severity: lint.Error, subject: "type"}
	switch kind := wordIn(element, "REFKIND"); {
	case utf8.RuneCountInString(kind) > 1, kind == "" && !d.lacks(element, "REFKIND"):
		// A finding of xml-value or xml-unknown-field.
	case kind != "" && kind != "D" && kind != "R":
		d.report(found, "REFKIND is %s, %s; write D for a domain or R for a reference, or remove it for a built-in type", quoted(kind), failsToActivate)
	case kind != "" && !named:
		d.report(found, "REFKIND is %s but no DOMNAME says what it refers to, %s; add DOMNAME, or remove REFKIND for a built-in type", kind, failsToActivate)
	case kind == "R" && d.lacks(element, "REFTYPE"):
		found.severity = lint.Warning
		d.report(found, "this reference has no REFTYPE, %s; add C for a class, I for an interface, E for a data element or B for a built-in type", showsAsModified)
	case kind == "D":
		d.checkElementDomain()
	case kind != "":
	case named && builtin:
		d.report(flaw{fieldOr(element, "DOMNAME"), lint.Warning, "type", d.propose(element, "REFKIND", "D")},
			"there is both a domain and a built-in type, of which the system keeps one, %s; remove DOMNAME, or replace DATATYPE and LENG with REFKIND D", showsAsModified)
	case named:
		d.derive(element, "REFKIND", "D", "for a data element with a domain")
	case builtin:
		if t, length, ok := d.checkBuiltinType(element, "the data element"); ok {
			d.checkOutputLength(t, length, lint.Error, failsToActivate)
		}
		d.forbid(element, "or move it with the type to a domain", "LOWERCASE", "SIGNFLAG", "CONVEXIT", "VALEXI", "ENTITYTAB")
	default:
		d.report(found, "the data element has no type, %s; add DOMNAME and REFKIND D, or DATATYPE and LENG", failsToActivate)
	}
}

// checkElementDomain gives a notice, because domains have a name space of their own.
func (d *definition) checkElementDomain() {
	name := nameIn(d.header, "DOMNAME")
	if name != d.objectName && hasObject(d.object, "DTEL", name) && !hasObject(d.object, "DOMA", name) && !d.spared() {
		d.under(referenceRule).report(flaw{at: d.header.Child("DOMNAME"), severity: lint.Notice, subject: "DOMNAME"},
			"DOMNAME is %s, which in this repository is a data element and no domain; unless the system has such a domain the activation fails, so name a domain", name)
	}
}

func (d *definition) checkElementSearchHelp() {
	name := nameIn(d.header, "SHLPNAME")
	if name == "" {
		return
	}
	switch parameter, all := nameIn(d.header, "SHLPFIELD"), searchHelpParameters(d.object, name); {
	case d.lacks(d.header, "SHLPFIELD"):
		// Systems hold active data elements so.
		d.report(flaw{at: d.header, severity: d.noticeIfSystems(lint.Warning), subject: "SHLPFIELD"},
			"the search help %s has no SHLPFIELD, so it gives no value and the activation may fail; add the parameter that returns the value, or remove SHLPNAME", name)
	case parameter != "" && len(all) > 0 && !slices.Contains(all, parameter):
		d.under(referenceRule).report(flaw{at: d.header.Child("SHLPFIELD"), severity: lint.Error, subject: "SHLPFIELD"},
			"SHLPFIELD is %s, which is no parameter of the search help %s, %s; write one of %s", parameter, name, failsToActivate, strings.Join(all, ", "))
	}
}

func (d *definition) checkElementDescription() {
	element, language := d.header, wordIn(d.header, "DDLANGUAGE")
	d.checkTextLanguage(element)
	if d.lacks(element, "DDTEXT") {
		refusedSince := catalog.Release{1, 134, 0}
		found := flaw{at: element, severity: lint.Error, subject: "DDTEXT"}
		if (language == "" || element.Field("PROXYTYPE") != "") && d.release().Before(refusedSince) {
			found.severity = lint.Notice
		}
		d.report(found, "there is no DDTEXT, and since %s abapGit refuses to pull a data element without a description; add one in the main language", refusedSince)
	}
	if language != "" && d.lacks(element, "DTELMASTER") {
		d.report(flaw{element, lint.Warning, "DTELMASTER", d.supply(element, "DTELMASTER", language)},
			"there is no DTELMASTER, which the system always writes, %s; add the original language, %s", showsAsModified, language)
	}
}

const longestLabel = 40

// A fieldLabel is a text of a data element, with the field that holds its length.
type fieldLabel struct {
	text, length string
	longest      int
}

func fieldLabels() [4]fieldLabel {
	return [...]fieldLabel{{"REPTEXT", "HEADLEN", 55}, {"SCRTEXT_S", "SCRLEN1", 10}, {"SCRTEXT_M", "SCRLEN2", 20}, {"SCRTEXT_L", "SCRLEN3", longestLabel}}
}

func (d *definition) checkLabels() {
	for _, label := range fieldLabels() {
		// What exceeds the field itself is a finding of xml-value.
		needed := min(utf8.RuneCountInString(strings.TrimRight(d.header.Field(label.text), " ")), label.longest)
		length, ok := numberIn(d.header, label.length)
		// Real files have headings of any length.
		if length > label.longest && length < 100 && label.length != "HEADLEN" {
			d.report(flaw{d.header.Child(label.length), d.noticeIfSpared(lint.Warning), "label limit", d.propose(d.header, label.length, strconv.Itoa(label.longest))},
				"%s is %d but %s has at most %d characters, which may fail the activation; write <%[1]s>%[4]d</%[1]s>", label.length, length, label.text, label.longest)
		}
		if !ok || needed <= length {
			continue
		}
		found := flaw{d.header.Child(label.text), lint.Warning, "label length", d.propose(d.header, label.length, strconv.Itoa(label.longest))}
		if length > 0 {
			// A system can hold such a label, so it writes one, but the object stays inactive in the next.
			d.report(found, "%s is longer than the %d characters that %s allows, which may fail the activation; shorten it, or raise %[3]s to at most %d",
				label.text, length, label.length, label.longest)
		} else if d.lacksNumber(d.header, label.length) {
			found.fix = d.supply(d.header, label.length, strconv.Itoa(label.longest))
			d.report(found, "%s has no %s, which the system writes with every label, %s; add <%[2]s>%[4]d</%[2]s>",
				label.text, label.length, showsAsModified, label.longest)
		}
	}
}
