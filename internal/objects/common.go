package objects

import (
	"path"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// checkHeader makes the checks that follow from any type's description.
func (t *Type) checkHeader(d *definition) {
	if t.NameField != "" {
		d.under(objectNameRule).checkName(t.NameField, d.objectName)
	}
	if t.LanguageField != "" {
		d.under(languageRule).checkMainLanguage(t.LanguageField)
	}
	d.checkLanguageVersion(t.versionFields)
}

// checkObject makes those that need no header, and then the type's own.
func (t *Type) checkObject(d *definition) {
	checkCodeFences(d)
	t.checkData(d)
	if t.checkParts != nil {
		t.checkParts(d)
	}
	if metadata := d.object.Part("json"); metadata != nil {
		d.checkJSONVersion(metadata)
	}
	if t.checkFiles != nil && !t.HasLaterJSON(d.object) {
		t.checkFiles(d)
	}
}

// checkName compares the name in the metadata with the file's.
func (d *definition) checkName(place, want string) {
	// A name that no rule can mend is a finding already.
	if fault := d.file.Name.Fault; fault != nil && fault.Rename == "" {
		return
	}
	record, field := d.values.Find(path.Dir(place)), path.Base(place)
	element := record.Child(field)
	if early := d.objectType.earlyNameField; !element.Exists() && early != "" {
		element = d.values.Find(early)
	}
	found := flaw{at: element, subject: place}
	switch written := element.Value(); {
	case written == want || record.IsLeaf():
	case element.IsBlank():
		consequence := "so the pull fails or creates an object without a name"
		if found.at, found.fix = record, d.supply(record, field, want); d.objectType.nameIsFilledIn {
			found.severity, consequence = lint.Warning, "which the system adds, "+showsAsModified
		}
		d.report(found, "%s is missing, %s; add <%s>%s</%[3]s>", place, consequence, field, want)
	case strings.EqualFold(strings.TrimSpace(written), want):
		found.severity, found.fix = lint.Warning, d.supply(element.Parent(), field, want)
		d.report(found, "%s is %q, but SAP stores names in upper case and unpadded, so the object shows as modified; write %s", place, written, want)
	default:
		d.report(found, "%s is %q, but the file is named after %s, so the pull fails or overwrites the other object; change one of them", place, written, want)
	}
}

func (d *definition) checkMainLanguage(place string) {
	main := repositoryOf(d.object).language
	if main == "" {
		return
	}
	element := d.values.Find(place)
	written := element.Value()
	if element.IsBlank() {
		d.under(derivedRule).supplyLanguage(place, main)
	}
	// A key of two characters is a finding of xml-value.
	if utf8.RuneCountInString(written) != 1 || written == main {
		return
	}
	const problem = "%s is %q but MASTER_LANGUAGE in .abapgit.xml is %q"
	found := flaw{at: element, subject: place}
	if d.objectType.keepsOwnLanguage || d.objectType.readsLogonLanguage && d.spared() {
		found.severity = lint.Notice
		d.report(found, problem+"; in a system that pulls it, the texts may be missing or show as modified", place, written, main)
		return
	}
	d.report(found, problem+", so the texts are lost or show as modified after a pull; make them agree", place, written, main)
}

// supplyLanguage leaves the dictionary to its own rules. A system writes no
// language for an object that has no text in the main one.
func (d *definition) supplyLanguage(place, main string) {
	if field := path.Base(place); d.header.Field(d.objectType.textField) != "" && d.lacks(d.header, field) && !d.spared() {
		d.report(flaw{d.header, lint.Warning, place, d.supply(d.header, field, main)},
			"the system writes the main language beside the description, %s; add <%s>%s</%[2]s> to %[4]s", showsAsModified, field, main, d.header.Name())
	}
}

// checkData finds metadata that holds nothing, or nothing under the name of its main block.
func (t *Type) checkData(d *definition) {
	doc := asxml.Of(d.file)
	if doc == nil || d.file.Kind.Role != lint.Metadata {
		return
	}
	found, problem := lint.Diagnostic{Subject: "data"}, "the file holds no data"
	switch {
	case HoldsNoData(doc):
		found.Offset = doc.Root().First().Start()
		// What a rare type's empty file means to its handler, we do not know.
		if t.Block == "" {
			found.Severity = lint.Notice
		}
		problem += ", as a system writes it for an object that has no active version"
	case d.file.Kind.Schema != "" && t.Block != "" && !doc.Values().Child(t.Block).HoldsValue():
		found.Subject, found.Offset = "block", doc.Values().Start()
		problem = "there is no <" + t.Block + "> with a value in it"
	default:
		return
	}
	if t.filledIn.name != "" && !doc.Root().HoldsValue() && (HoldsNoData(doc) || !doc.Values().HoldsAttributes()) {
		found.Severity, found.Message = lint.Warning, "the file holds no value, and a pull fills in "+t.filledIn.name+", "+showsAsModified+"; add <"+t.Block+"> with that"
		found.Fix = lint.Fix{Edits: []lint.Edit{{End: len(doc.Text), Text: metadataXML(t.Name, branch(t.Block, t.filledIn))}}, Unsafe: true}
		d.under(envelopeRule).reportOn(d.file, found)
		return
	}
	remedy := "write the data, or delete the object's files"
	if found.Fix = d.rebuild(doc); len(found.Fix.Edits) > 0 {
		remedy = "have --fix --unsafe-fixes write it from the source"
	} else if len(t.templates) > 0 {
		remedy = "delete the object's files, and start from what \"abaplint-files new " + t.Name + " " + d.objectName + "\" writes"
	}
	found.Message = problem + ", so the pull cannot create the object; " + remedy
	d.under(envelopeRule).reportOn(d.file, found)
}
