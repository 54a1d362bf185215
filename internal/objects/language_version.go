package objects

import (
	"path"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

// The values of ABAP_LANGUAGE_VERSION in .abapgit.xml that bind the objects.
const (
	standardVersion = "standard"
	keyUserVersion  = "keyUser"
	cloudVersion    = "cloudDevelopment"
	ignoredVersion  = "ignore"
)

// versionKey returns what an object holds for a version. Only in source code has Standard ABAP a key.
func versionKey(version string, isSource bool) (key string, binding bool) {
	switch {
	case version == cloudVersion:
		return "5", true
	case version == keyUserVersion:
		return "2", true
	case version == standardVersion && isSource:
		return "X", true
	}
	return "", version == standardVersion
}

// checkLanguageVersion takes the places of a type's version, of which the pull reads the first.
func (d *definition) checkLanguageVersion(places []string) {
	if len(places) == 0 {
		return
	}
	field := path.Base(places[0])
	isSource := field == "UNICODE" || field == "UCCHECK"
	setting := repositoryOf(d.object).languageVersion
	key, binding := versionKey(setting, isSource)
	switch {
	case binding:
		d.under(languageVersionRule).requireVersion(places, setting, key, isSource)
	case setting == ignoredVersion:
		// Only the field that the pull reads is cleared, and only since the setting exists for the type.
		if element := d.values.Find(places[0]); !element.IsBlank() && !d.spared() {
			d.under(languageVersionRule).report(flaw{element, lint.Warning, places[0], removal(element)},
				"ABAP_LANGUAGE_VERSION in .abapgit.xml is %q, and then abapGit leaves out %s, %s; remove it", setting, places[0], showsAsModified)
		}
	default:
		d.under(derivedRule).followVersion(places, isSource)
	}
}

func (d *definition) requireVersion(places []string, setting, key string, isSource bool) {
	element := d.values.Find(places[0])
	written := element.Value()
	if written == key || setting == standardVersion && (written == "" || written == "X") {
		if isSource {
			d.under(derivedRule).supplyVersion(places, key)
		} else if len(places) > 1 {
			d.under(derivedRule).supplyVersion(places[1:], key)
		}
		return
	}
	found := flaw{at: d.header, subject: places[0]}
	if element.Exists() {
		found.at = element
	}
	const refused = "ABAP_LANGUAGE_VERSION in .abapgit.xml is %q, so abapGit refuses to pull "
	switch {
	case d.objectType.notInCloud != "" && setting == cloudVersion:
		d.report(found, refused+"%s, or remove the setting", setting, d.objectType.notInCloud)
	case key == "":
		found.fix = unsafeRemoval(element)
		d.report(found, refused+"an object whose %s is %s; remove that field, or the setting", setting, places[0], quoted(written))
	case !element.IsBlank():
		found.fix = d.propose(element.Parent(), element.Name(), key)
		d.report(found, refused+"an object whose %s is %s; write <%s>%s</%[4]s>, or remove the setting", setting, places[0], quoted(written), element.Name(), key)
	case !isSource && d.spared():
		// abapGit has come to write and compare the field one type after another.
		found.severity = lint.Notice
		d.report(found, "ABAP_LANGUAGE_VERSION in .abapgit.xml is %q, and a current abapGit refuses to pull an object without %s; add it with the value %s", setting, places[0], key)
	default:
		found.fix = d.supplyAt(places[0], key)
		d.report(found, refused+"an object without %s; add it with the value %s, or remove the setting", setting, places[0], key)
	}
}

// supplyVersion completes the places in a file that no system wrote.
func (d *definition) supplyVersion(places []string, key string) {
	for _, place := range places {
		if key == "" || !d.values.Find(place).IsBlank() || d.spared() {
			continue
		}
		if fix := d.supplyAt(place, key); len(fix.Edits) > 0 {
			d.report(flaw{d.header, lint.Warning, place, fix}, "the system writes the ABAP language version, %s; add %s with the value %s", showsAsModified, place, key)
		}
	}
}

// followVersion gives a file without a version that of the repository's other objects.
func (d *definition) followVersion(places []string, isSource bool) {
	if !slices.ContainsFunc(places, func(place string) bool { return d.values.Find(place).IsBlank() }) {
		return
	}
	if isSource {
		d.followSourceVersion(places[0])
		return
	}
	// Both versions may be in use side by side, so only an undivided repository is followed.
	type versions struct{}
	counts := habits[versions](d, d.objectType.Name, func(o *lint.Object) (string, bool) {
		keys := make([]byte, len(places))
		for i, place := range places {
			keys[i] = (asxml.ValuesOf(o.Part("xml")).Find(place).Value() + " ")[0]
		}
		return string(keys), true
	})
	if len(counts) != 1 {
		return
	}
	for keys := range counts {
		for i, place := range places {
			if keys[i] != ' ' {
				d.supplyVersion([]string{place}, keys[i:i+1])
			}
		}
	}
}

// followSourceVersion leaves includes alone, which systems write with and without a version.
// A system that is not Unicode does so for programs too.
func (d *definition) followSourceVersion(place string) {
	isInclude := func(values asxml.Element) bool { return values.Find("PROGDIR/SUBC").Value() == "I" }
	// A program without a type may turn out to be one.
	if isInclude(d.values) || d.header.Name() == "PROGDIR" && d.lacks(d.header, "SUBC") {
		return
	}
	type sourceVersion struct{}
	key, shown := habit[sourceVersion](d, d.objectType.Name, func(o *lint.Object) (string, bool) {
		values := asxml.ValuesOf(o.Part("xml"))
		for _, f := range o.Files {
			if f.Kind.Schema == "FUGR" && strings.HasPrefix(f.Name.Part[strings.LastIndexByte(f.Name.Part, '#')+1:], "sapl") {
				values = asxml.ValuesOf(o.Part(f.Name.Part))
			}
		}
		value := values.Find(place).Value()
		return value, value != "" || values.Child("PROGDIR").Exists() && !isInclude(values)
	})
	if !shown {
		key = "X"
	}
	d.supplyVersion([]string{place}, key)
}

// supplyAt is supply for a path of two names, whose block it adds if need be, or for a longer one whose record is there.
func (d *definition) supplyAt(place, value string) lint.Fix {
	block, field := path.Split(place)
	if block == "" {
		return d.supply(d.values, field, value)
	}
	block = path.Clean(block)
	switch record := d.values.Find(block); {
	case !record.IsLeaf():
		return d.supply(record, field, value)
	case path.Dir(block) == "." && !record.HoldsValue() && !record.HoldsRemark():
		return lint.Fix{Edits: []lint.Edit{d.put(d.values, branch(block, leaf(field, value)))}}
	}
	return lint.Fix{}
}

// checkJSONVersion finds JSON that names another version than the repository. Without one, it takes the repository's.
func (d *definition) checkJSONVersion(f *lint.File) {
	written := jsondoc.RootOf(f).Get("header").Get("abapLanguageVersion")
	if !written.Exists() {
		return
	}
	setting := repositoryOf(d.object).languageVersion
	if _, binding := versionKey(setting, false); binding && written.Text() != setting {
		d.under(languageVersionRule).reportOn(f, lint.Diagnostic{Offset: written.Start(), Severity: lint.Warning, Subject: "abapLanguageVersion", Message: "abapLanguageVersion is " +
			written.Brief() + ", but the pull imports the object as " + quoted(setting) + ", the ABAP_LANGUAGE_VERSION of .abapgit.xml, " + showsAsModified + "; make them agree"})
	}
}
