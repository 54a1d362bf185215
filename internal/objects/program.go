package objects

import (
	"fmt"
	"strconv"
	"strings"

	"abaplint-files/internal/syntax/abap"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// program is PROG.
func program() description {
	return description{
		Block: "PROGDIR", NameField: "PROGDIR/NAME", MaxName: 40,
		versionFields: []string{"PROGDIR/UCCHECK"},
		notInCloud:    "a program, which ABAP Cloud does not have; write a class that implements if_oo_adt_classrun",
		barredInName:  `.,()'"*`, PlainJSON: true,
		parts:  []part{needs("abap", abapSource()), takes("screen_*.abap", abapSource())},
		listed: screenSources,
		check:  checkProgram, checkFiles: checkProgramSource,
		skeleton: programSkeleton,
		templates: []template{
			{words: []string{"program", "report"}, write: writeReport},
			{words: []string{"include"}, write: writeInclude},
		},
	}
}

// The values of PROGDIR/SUBC.
const (
	executableProgram = "1"
	includeProgram    = "I"
	modulePool        = "M"
	functionPool      = "F"

	programTypes = "1IMSFJKTX"
)

func checkProgram(d *definition) {
	if len(d.objectName) > longestABAPName && !strings.Contains(d.objectName, "=") {
		d.report(flaw{at: fieldOr(d.header, "NAME"), severity: d.noticeIfSystems(lint.Error), subject: "name length"},
			"abapGit takes a name of more than %d characters for that of a generated include, so the pull fails or loses the texts and screens; choose a shorter one", longestABAPName)
	}
	d.checkTextPools()
	d.checkScreens(d.objectName)
	source := d.object.Part("abap")
	if d.checkProgramType(source) && wordIn(d.header, "SUBC") != includeProgram {
		d.checkFixedPoint()
	}
}

// checkProgramType compares SUBC with the source, and tells whether it stands.
func (d *definition) checkProgramType(source *lint.File) bool {
	written, h, meant := wordIn(d.header, "SUBC"), abapHeader(source), programTypeOf(d.objectName, source)
	found := flaw{at: fieldOr(d.header, "SUBC"), severity: lint.Error, subject: "PROGDIR/SUBC"}
	if meant != "" && meant != written {
		found.fix = d.propose(d.header, "SUBC", meant)
	}
	const choices = "1 for a report, I for an include, M for a module pool or S for a subroutine pool"
	switch {
	case written == "":
		if !d.lacks(d.header, "SUBC") {
			break
		}
		if isOwnReport(d.objectName, h) {
			d.mostly(d.header, "SUBC", executableProgram, "for a source that begins with REPORT")
		} else {
			// Old systems hold a few such programs.
			found.severity = d.noticeIfSpared(lint.Error)
			d.report(found, "PROGDIR/SUBC is missing, so the program has no type; add %s", choices)
		}
	case !strings.Contains(programTypes, written):
		d.report(found, "SUBC is %s, which is no type of program, so the pull fails; write %s", quoted(written), choices)
	case written == includeProgram && isOwnReport(d.objectName, h):
		d.under(sourceRule).report(found, "the source begins with REPORT %s but SUBC is I, so the pull creates an include, which cannot be run or submitted; write <SUBC>1</SUBC>", h.Name.Text)
	case (written == executableProgram || written == modulePool) && meant == includeProgram && !abap.Introduced(source.Text) && !d.couldBeSystems():
		d.under(sourceRule).report(found, "SUBC is %s but the source has no REPORT or PROGRAM statement, %s; add one, or write <SUBC>I</SUBC> for an include", written, failsToActivate)
	case written == includeProgram && len(d.rows("DYNPROS")) > 0 && !d.couldBeSystems():
		d.report(flaw{at: d.values.Child("DYNPROS"), severity: lint.Warning, subject: "DYNPROS"},
			"abapGit writes no screens for an include, %s; move DYNPROS to the main program, or correct SUBC", showsAsModified)
	default:
		return true
	}
	return false
}

// isOwnReport tells a report from a top include, which holds the REPORT statement of another program.
func isOwnReport(name string, h abap.Header) bool {
	return h.Kind == abap.Report && h.Name.Is(name) && !strings.HasSuffix(name, "TOP")
}

// programTypeOf guesses SUBC. It is empty if the source is unknown, or no program.
func programTypeOf(name string, source *lint.File) string {
	h := abapHeader(source)
	isTop := !h.Name.Is(name) && h.Name.Text != "" && (h.Kind == abap.Program || strings.Contains(name, "TOP"))
	switch {
	case h.Kind == abap.Unknown, isMisfiledAsProgram(name, h):
		return ""
	case h.Kind == abap.Report && !isTop:
		return executableProgram
	case h.Kind == abap.Program && !isTop:
		return modulePool
	case h.Keyword.Is("INCLUDE"):
		// A main program leaves its REPORT statement to a top include.
		for first := range abap.Includes(source.Text) {
			if !strings.HasSuffix(first.Upper(), "TOP") {
				break
			}
			if _, bare := cutNamespace(name); strings.HasPrefix(bare, "SAPM") {
				return modulePool
			}
			return executableProgram
		}
	}
	return includeProgram
}

func isMisfiledAsProgram(name string, h abap.Header) bool {
	return (h.Public || h.Kind == abap.Function) && h.Name.Is(name)
}

func checkProgramSource(d *definition) {
	if source := d.object.Part("abap"); isMisfiledAsProgram(d.objectName, abapHeader(source)) {
		d.reportMisfiled(source, "a program")
	}
}

// A programOutline is what other objects need to know of a program.
type programOutline struct {
	kind    string // SUBC; empty if unknown
	screens []string
}

func programOutlineOf(o *lint.Object, name string) (outline programOutline, found bool) {
	return lint.Neighbour(o, "PROG", name, func(program *lint.Object) programOutline {
		values := asxml.ValuesOf(program.Part("xml"))
		outline := programOutline{kind: keptWord(values.Child("PROGDIR"), "SUBC")}
		for screen := range values.Child("DYNPROS").Children() {
			outline.screens = append(outline.screens, keptWord(screen.Child("HEADER"), "SCREEN"))
		}
		return outline
	})
}

// includedHostVariable looks for strict ABAP SQL in the repository's programs that a source includes itself.
func includedHostVariable(o *lint.Object, source *lint.File) (include, variable string) {
	type hostVariable string
	for name := range abap.Includes(source.Text) {
		found, _ := lint.Neighbour(o, "PROG", name.Upper(), func(include *lint.Object) hostVariable {
			if f := include.Part("abap"); f != nil && f.Sound() {
				word, _ := abap.StrictSQL(f.Text)
				return hostVariable(strings.Clone(word.Text))
			}
			return ""
		})
		if found != "" {
			return name.Upper(), string(found)
		}
	}
	return "", ""
}

func programSkeleton(d draft, part string) string {
	source := d.object.Part("abap")
	kind := programTypeOf(d.name, source)
	// An include may hold nothing but comments, or begin with a macro.
	if source != nil && source.Sound() && abapHeader(source).Kind == abap.Unknown && abap.Legible(source.Text) && !abap.Introduced(source.Text) {
		kind = includeProgram
	}
	if part != "xml" || kind == "" {
		return ""
	}
	title := fittedText(d.shortText(), longestTitle)
	return metadataXML("PROG",
		branch("PROGDIR", leaf("NAME", d.name), leaf("SUBC", kind), leaf("RLOAD", d.mainLanguage().Key), flagLeaf("FIXPT", kind != includeProgram), flagLeaf("UCCHECK", kind == includeProgram)),
		branch("TPOOL", branch("item", leaf("ID", titleText), leaf("ENTRY", title), leaf("LENGTH", strconv.Itoa(textLength(title))))),
	)
}

func writeReport(d draft) (map[string]string, error) {
	return programFiles(d, "REPORT "+strings.ToLower(d.name)+".\n\nSTART-OF-SELECTION.\n")
}

func writeInclude(d draft) (map[string]string, error) {
	return programFiles(d, "*& Include "+d.name+"\n")
}

func programFiles(d draft, source string) (map[string]string, error) {
	if len(d.name) > longestABAPName {
		return nil, fmt.Errorf("abapGit cannot pull a program whose name has more than %d characters; choose a shorter one", longestABAPName)
	}
	return map[string]string{"abap": source}, nil
}
