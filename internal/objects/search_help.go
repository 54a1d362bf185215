package objects

import (
	"fmt"
	"slices"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// searchHelp is SHLP. An elementary one selects values, and a collective one offers the helps in DD31V_TABLE.
func searchHelp() description {
	return description{
		Block: "DD30V", NameField: "DD30V/SHLPNAME", LanguageField: "DD30V/DDLANGUAGE", MaxName: 30,
		names: identifier,
		check: checkSearchHelp,
	}
}

func checkSearchHelp(d *definition) {
	derived, parameters := d.under(derivedRule), d.rows("DD32P_TABLE")
	derived.checkTextLanguage(d.header)
	derived.checkOwner(slices.Concat(d.rows("DD31V_TABLE"), parameters, d.rows("DD33V_TABLE")), "SHLPNAME", "SHLPNAME", lint.Warning, "so the row is lost or shows as modified")
	derived.expectPositions(parameters, "FLPOSITION")
	d.checkUpperCase(d.header, "SELMETHOD", "TEXTTAB")

	elementary := !d.lacks(d.header, "ISSIMPLE")
	if !elementary && d.lacksRows("DD31V_TABLE") && wordIn(d.header, "SELMETHOD")+wordIn(d.header, "DIALOGTYPE") != "" {
		elementary = true
		d.report(flaw{d.header, lint.Error, "ISSIMPLE", d.propose(d.header, "ISSIMPLE", "X")},
			"without ISSIMPLE this is a collective search help, but DD31V_TABLE includes no other, so it fails to activate or offers nothing; add <ISSIMPLE>X</ISSIMPLE>")
	}
	source := &tableLayout{}
	if elementary {
		source = d.checkSelectionMethod(parameters)
	}
	seen := map[string]bool{}
	for _, parameter := range parameters {
		name := nameIn(parameter, "FIELDNAME")
		if !d.require(parameter, "FIELDNAME", "this row of DD32P_TABLE", "the name of the parameter") {
			continue
		}
		if seen[name] {
			d.report(flaw{at: parameter, severity: lint.Error, subject: "duplicate parameter"}, "the parameter %s stands twice, %s; rename or remove one", name, failsToActivate)
		}
		seen[name] = true
		d.checkSearchParameter(parameter, name, source)
	}
}

// checkSelectionMethod returns the table that an elementary search help reads.
func (d *definition) checkSelectionMethod(parameters []asxml.Element) *tableLayout {
	method, hasExit := nameIn(d.header, "SELMETHOD"), !d.lacks(d.header, "SELMEXIT")
	if !hasExit && d.require(d.header, "SELMETHOD", "the search help", "the table or view to select from, or a function module in SELMEXIT") {
		d.checkDatabaseTable(d.header, "SELMETHOD")
	}
	if kind := d.selectionKind(method, hasExit); kind != "" {
		d.under(derivedRule).expect(d.header, "SELMTYPE", kind, "for this selection method")
	}
	if method != "" && d.lacks(d.header, "SELMTYPE") && (d.selectionKind(method, hasExit) == "" || d.spared()) {
		d.report(flaw{at: d.header.Child("SELMETHOD"), severity: lint.Warning, subject: "SELMTYPE"},
			"no SELMTYPE says what %s is, so the activation fails or the object shows as modified; add <SELMTYPE>T</SELMTYPE> for a table, V for a database view or H for a help view", method)
	}
	if d.lacks(d.header, "DIALOGTYPE") {
		d.under(derivedRule).expect(d.header, "DIALOGTYPE", "D", "for a search help that shows its values at once")
	}
	if d.lacksRows("DD32P_TABLE") {
		d.report(flaw{at: d.header, severity: lint.Error, subject: "DD32P_TABLE"},
			"the search help has no parameters, %s; add DD32P_TABLE with a DD32P row for each, with FIELDNAME, ROLLNAME, SHLPOUTPUT and SHLPLISPOS", failsToActivate)
	} else if len(parameters) > 0 && !hasExit && !slices.ContainsFunc(parameters, func(p asxml.Element) bool { return !d.lacksNumber(p, "SHLPLISPOS") }) {
		d.report(flaw{at: parameters[0], severity: lint.Error, subject: "SHLPLISPOS"},
			"no parameter is in the hit list, %s; add <SHLPLISPOS>01</SHLPLISPOS> to one", failsToActivate)
	}
	return d.layoutOf(method)
}

// selectionKind returns SELMTYPE, if the repository shows it.
func (d *definition) selectionKind(method string, hasExit bool) string {
	switch {
	case method == "" && hasExit:
		return "F"
	case d.layoutOf(method).class == "TRANSP" && d.lacks(d.header, "SELMTYPE") && d.lacks(d.header, "TEXTTAB"):
		return "T"
	case d.layoutOf(method).class == "TRANSP" && d.lacks(d.header, "SELMTYPE"):
		return "X"
	}
	type viewClass string
	class, _ := lint.Neighbour(d.object, "VIEW", method, func(view *lint.Object) viewClass {
		return viewClass(keptWord(asxml.ValuesOf(view.Part("xml")).Child("DD25V"), "VIEWCLASS"))
	})
	switch class {
	case "D":
		return "V"
	case "H":
		return "H"
	}
	return ""
}

func (d *definition) checkSearchParameter(parameter asxml.Element, name string, source *tableLayout) {
	d.checkUpperCase(parameter, "FIELDNAME", "ROLLNAME")
	// An exit or a text table brings further fields.
	shown := !d.lacksNumber(parameter, "SHLPLISPOS") || !d.lacksNumber(parameter, "SHLPSELPOS")
	if shown && d.lacks(d.header, "SELMEXIT") && d.lacks(d.header, "TEXTTAB") && wordIn(d.header, "SELMTYPE") != "X" {
		d.checkFieldOf(source, parameter, "FIELDNAME")
	}
	if d.lacks(parameter, "ROLLNAME") {
		found, advice := flaw{at: parameter, severity: lint.Error, subject: "ROLLNAME"}, "one in ROLLNAME, since a built-in type will not do"
		if field, _ := source.field(name); field.typeName != "" {
			found.fix, advice = d.propose(parameter, "ROLLNAME", field.typeName), "<ROLLNAME>"+field.typeName+"</ROLLNAME>"
		}
		d.report(found, "the parameter %s has no data element, %s; add %s", name, failsToActivate, advice)
	} else if element, _ := elementOutlineOf(d.object, nameIn(parameter, "ROLLNAME")); element.longLabel > 0 {
		d.under(derivedRule).expect(parameter, "SCRLEN3", fmt.Sprintf("%02d", element.longLabel), "for the data element of "+name)
	}
}

type parameterNames []string

// searchHelpParameters returns nothing if the repository does not show them all.
func searchHelpParameters(o *lint.Object, name string) parameterNames {
	names, _ := lint.Neighbour(o, "SHLP", name, func(help *lint.Object) (names parameterNames) {
		for row := range asxml.ValuesOf(help.Part("xml")).Child("DD32P_TABLE").Children() {
			if names = append(names, keptWord(row, "FIELDNAME")); wordIn(row, "FIELDNAME") == "" {
				return nil
			}
		}
		return names
	})
	return names
}
