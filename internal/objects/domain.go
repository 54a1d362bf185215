package objects

import (
	"slices"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// domain is DOMA.
func domain() description {
	return description{
		Block: "DD01V", NameField: "DD01V/DOMNAME", LanguageField: "DD01V/DDLANGUAGE", MaxName: 30,
		versionFields: []string{"DD01L_EXTRA/ABAP_LANGUAGE_VERSION", "DD01V/ABAP_LANGUAGE_VERSION"}, names: identifier, readsJSON: true,
		parts: []part{takes("docu.json", affJSON(lint.Source, "docu"))},
		rule:  domainRule, check: checkDomain, templates: []template{domainTemplate()},
	}
}

func checkDomain(d *definition) {
	values := d.rows("DD07V_TAB")
	d.checkTextLanguage(d.header)
	d.checkTranslations("DD01_TEXTS")
	d.checkFixedValues(values)
	// An append adds values to another domain, which has the type.
	if d.header.Field("APPENDNAME") != "" {
		return
	}
	d.checkValuePositions()
	if d.lacks(d.header, "DATATYPE") {
		d.report(flaw{at: d.header, severity: lint.Error, subject: "type"}, "the domain has no type, %s; add DATATYPE and LENG", failsToActivate)
	} else if t, length, ok := d.checkBuiltinType(d.header, "the domain"); ok {
		d.checkOutputLength(t, length, lint.Warning, showsAsModified)
		d.checkValueTypes(values, t)
		if t.storage == asCharacters {
			d.checkValueLengths(values, length)
		}
	}
}

func (d *definition) checkFixedValues(values []asxml.Element) {
	if len(values) > 0 {
		d.derive(d.header, "VALEXI", "X", "for a domain with fixed values")
	} else if wordIn(d.header, "VALEXI") == "X" && d.lacks(d.values, "DD07V_TAB") {
		flag := d.header.Child("VALEXI")
		d.report(flaw{flag, lint.Warning, "VALEXI", unsafeRemoval(flag)},
			"VALEXI is set but there are no fixed values, %s; add DD07V_TAB with a DD07V row for each, or remove VALEXI", showsAsModified)
	}
	seen := map[[2]string]bool{}
	for _, value := range values {
		d.checkTextLanguage(value)
		d.expectInCloud(value, "DOMNAME", d.objectName)
		bounds := [2]string{value.Field("DOMVALUE_L"), value.Field("DOMVALUE_H")}
		if seen[bounds] && (bounds[0] != "" || d.lacks(value, "DOMVALUE_L")) {
			d.report(flaw{at: value, severity: lint.Error, subject: "duplicate value"},
				"the fixed value %s stands twice, %s; remove one", quoted(bounds[0]), failsToActivate)
		}
		seen[bounds] = true
	}
}

func (d *definition) checkValuePositions() {
	// An empty row is the blank value, and has a position too.
	values := slices.Collect(d.values.Child("DD07V_TAB").Children())
	for i, value := range values {
		if position := fourDigits(i + 1); !value.IsLeaf() && d.differs(value, "VALPOS", position) {
			d.report(flaw{fieldOr(value, "VALPOS"), lint.Warning, "VALPOS", d.supply(value, "VALPOS", position)},
				"a pull numbers the fixed values in the order of the file, %s; give this one VALPOS %s", showsAsModified, position)
		}
	}
}

func (d *definition) checkValueTypes(values []asxml.Element, t builtinType) {
	if len(values) > 0 && (t.inttype == "g" || t.inttype == "y" || t.storage == asBytes) {
		d.report(flaw{at: d.header.Child("DATATYPE"), severity: lint.Error, subject: "value type"},
			"a domain of the type %s cannot have fixed values, %s; use CHAR with a LENG, or remove DD07V_TAB", t.name, failsToActivate)
	}
	if t.name != "NUMC" && !strings.HasPrefix(t.name, "INT") {
		return
	}
	for _, value := range values {
		if text := wordIn(value, "DOMVALUE_L"); text != "" && !catalog.IsDigits(strings.Trim(text, "-")) {
			d.report(flaw{at: value.Child("DOMVALUE_L"), severity: lint.Error, subject: "value type"},
				"the fixed value %s is no number but the domain has the type %s, %s; write digits, or use the type CHAR", quoted(text), t.name, failsToActivate)
		}
	}
}

func (d *definition) checkValueLengths(values []asxml.Element, length int) {
	// What exceeds the field itself is a finding of xml-value.
	const longestValue = 10
	for _, value := range values {
		for _, bound := range [...]string{"DOMVALUE_L", "DOMVALUE_H"} {
			text := strings.TrimRight(value.Field(bound), " ")
			if count := utf8.RuneCountInString(text); length < count && count <= longestValue {
				d.report(flaw{at: value.Child(bound), severity: lint.Error, subject: "value length"},
					"the fixed value %s is longer than the domain's LENG of %d, %s; shorten it or raise LENG", quoted(text), length, failsToActivate)
			}
		}
	}
}
