package objects

import (
	"cmp"
	"fmt"
	"strings"

	"abaplint-files/internal/syntax/abap"
	"abaplint-files/lint"
)

// longestABAPName holds for classes, interfaces, function modules and their parameters.
const longestABAPName = 30

// abapHeader is unknown for a file that is nil or not sound.
func abapHeader(f *lint.File) abap.Header {
	if f == nil || !f.Sound() {
		return abap.Header{}
	}
	header, _ := lint.Parsed(f, func(text string) (abap.Header, error) { return abap.HeaderOf(text), nil })
	return header
}

// reportInABAP records an error at a word of a source.
func (d *definition) reportInABAP(source *lint.File, at abap.Word, subject, format string, args ...any) {
	d.under(sourceRule).reportOn(source, lint.Diagnostic{Offset: at.Offset, Severity: lint.Error, Subject: subject, Message: fmt.Sprintf(format, args...)})
}

// reportMisfiled takes a source whose header belongs in another type's file.
func (d *definition) reportMisfiled(source *lint.File, stored string) {
	h := abapHeader(source)
	what, home := "a program", "%s.prog.abap"
	switch h.Kind {
	case abap.Class:
		what, home = "a class", "%s.clas.abap"
	case abap.Interface:
		what, home = "an interface", "%s.intf.abap"
	case abap.Function:
		what, home = "a function module", "GROUP.fugr.%s.abap"
	case abap.FunctionPool:
		what, home = "a function group", "%[1]s.fugr.l%[1]stop.abap"
	}
	d.reportInABAP(source, h.Keyword, "kind", "the source is %s but the file is that of %s, so the import fails; store it as %s, with the metadata of that type",
		what, stored, fmt.Sprintf(home, spelled(cmp.Or(h.Name.Text, d.objectName))))
}

// checkGlobalSource checks the main source of a class or an interface.
func (d *definition) checkGlobalSource(kind abap.Kind) {
	source := d.object.Part("abap")
	h := abapHeader(source)
	what, opening, home := "a class", "CLASS "+strings.ToLower(d.objectName)+" DEFINITION PUBLIC", ".clas.locals_imp.abap, or a test class to .clas.testclasses.abap"
	if kind == abap.Interface {
		what, opening, home = "an interface", "INTERFACE "+strings.ToLower(d.objectName)+" PUBLIC", "files of its own"
	}
	switch {
	case h.Kind == abap.Unknown, !abap.IsName(d.objectName), len(d.objectName) > longestABAPName:
	case h.Kind == abap.Fragment:
		d.reportInABAP(source, h.Keyword, "kind", "the source begins with %s, and nothing may stand outside the definition, so the import fails; begin with %s", h.Keyword.Upper(), opening)
	case !h.Public && !h.Name.Is(d.objectName) && (h.Kind == abap.Class || h.Kind == abap.Interface):
		d.reportInABAP(source, h.Name, "name", "the source begins with the local %s and not with %s, so the import fails; correct it, or move it to %s", h.Name.Text, opening, home)
	case h.Kind != kind:
		d.reportMisfiled(source, what)
	case !h.Name.Is(d.objectName):
		d.reportInABAP(source, h.Name, "name", "the source defines %s but the file is named for %s, so the import fails; write %s, or rename the object's files", h.Name.Upper(), d.objectName, opening)
	case !h.Public:
		d.reportInABAP(source, h.Name, "PUBLIC", "the definition lacks the addition PUBLIC that makes it global, %s; write %s", failsToActivate, opening)
	default:
		if pool := abap.PoolOf(source.Text, d.objectName); pool.Stranger.Text != "" {
			d.reportInABAP(source, pool.Stranger, "other definition", "this file may hold %s alone but has %s too, so the import fails or loses it; correct the name, or move it to %s", d.objectName, pool.Stranger.Upper(), home)
		} else if kind == abap.Class && pool.LacksImplementation {
			d.reportInABAP(source, h.Name, "implementation", "the class has no implementation part, so the import fails; add CLASS %s IMPLEMENTATION. ENDCLASS.", h.Name.Text)
		}
	}
}

// checkFixedPoint requires FIXPT in the header if one of the object's sources uses the strict syntax of ABAP SQL.
func (d *definition) checkFixedPoint() {
	if !d.lacks(d.header, "FIXPT") {
		return
	}
	for _, source := range d.object.Files {
		if !source.Sound() || !strings.HasSuffix(source.Name.Part, "abap") {
			continue
		}
		if variable, found := abap.StrictSQL(source.Text); found {
			d.reportFixedPoint(source.Name.Stem+source.Name.Part, variable.Text)
			return
		}
		if include, variable := includedHostVariable(d.object, source); include != "" {
			d.reportFixedPoint("the include "+include, variable)
			return
		}
	}
	if abapHeader(d.object.Part("abap")).Kind == abap.Class && !d.couldBeSystems() {
		d.report(flaw{at: d.header, severity: lint.Notice, subject: "FIXPT"},
			"FIXPT is not set, so calculations ignore the decimal point and ABAP SQL cannot use its current syntax; add <FIXPT>X</FIXPT> to VSEOCLASS, as an editor would")
	}
}

func (d *definition) reportFixedPoint(source, hostVariable string) {
	d.under(sourceRule).report(flaw{d.header, lint.Error, "FIXPT", d.propose(d.header, "FIXPT", "X")},
		"%s has ABAP SQL with the host variable %s, which needs fixed point arithmetic, %s; add <FIXPT>X</FIXPT> to %s", source, quoted(hostVariable), failsToActivate, d.header.Name())
}

// longestClassDescription is the length of DESCRIPT.
const longestClassDescription = 60

// deriveDescription fills in a missing description from ABAP Doc that the system keeps in step with it.
func (d *definition) deriveDescription(h abap.Header) {
	if h.Synchronized && h.ShortText != "" && d.lacks(d.header, "DESCRIPT") {
		d.mostly(d.header, "DESCRIPT", fittedText(h.ShortText, longestClassDescription), "for the synchronized short text in the source")
	}
}

// globalIdentity returns the fields that the metadata of a class and of an interface begins with.
func globalIdentity(d draft, h abap.Header) []node {
	return []node{
		leaf("CLSNAME", d.name), leaf("LANGU", d.mainLanguage().Key),
		leaf("DESCRIPT", fittedText(cmp.Or(d.description, h.ShortText, d.name), longestClassDescription)),
	}
}
