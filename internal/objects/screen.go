package objects

import (
	"cmp"
	"slices"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func screenSources(metadata *lint.File) []string {
	var parts []string
	for screen := range asxml.ValuesOf(metadata).Child("DYNPROS").Children() {
		if number := screen.Child("HEADER").Field("SCREEN"); number != "" && screen.Child("FLOW_LOGIC").IsLeaf() {
			parts = append(parts, "screen_"+spelled(number)+".abap")
		}
	}
	return parts
}

const screenIsRefused = "so the pull refuses the screen"

// checkScreens checks the screens of a program, or of a function group's main program.
func (d *definition) checkScreens(program string) {
	numbers := map[string]bool{}
	for _, screen := range d.rows("DYNPROS") {
		header := screen.Child("HEADER")
		if header.IsLeaf() {
			if d.lacks(screen, "HEADER") {
				d.report(flaw{at: screen, severity: lint.Error, subject: "HEADER"}, "the screen has no HEADER, so the pull dumps; add one with PROGRAM, SCREEN, TYPE, LINES and COLUMNS")
			}
			continue
		}
		// If the metadata has another name than its file, that is the one cause.
		if owner := wordIn(header, "PROGRAM"); d.differs(header, "PROGRAM", program) && (owner == "" || owner != wordIn(d.header, "NAME")) {
			d.report(flaw{fieldOr(header, "PROGRAM"), lint.Error, "HEADER/PROGRAM", d.propose(header, "PROGRAM", program)},
				"HEADER/PROGRAM is %s, so the screen goes to another program or the pull fails; write <PROGRAM>%s</PROGRAM>", quoted(owner), program)
		}
		number := wordIn(header, "SCREEN")
		found := flaw{at: fieldOr(header, "SCREEN"), severity: lint.Error, subject: "HEADER/SCREEN"}
		if _, ok := numberIn(header, "SCREEN"); d.lacks(header, "SCREEN") || number != "" && (!ok || len(number) < 4) {
			d.report(found, "HEADER/SCREEN is %s and not a number of four digits, %s; write one such as 0100", quoted(number), screenIsRefused)
		} else if numbers[number] && number != "" {
			d.report(found, "two screens have the number %s, so one is lost on pull; remove or renumber one", number)
		}
		numbers[number] = true
		d.checkScreenFields(screen, number)
	}
}

// A screenArea is the cells that a field takes in its line.
type screenArea struct {
	field             asxml.Element
	line, first, last int
}

func (d *definition) checkScreenFields(screen asxml.Element, number string) {
	containers := map[string]bool{}
	for container := range screen.Child("CONTAINERS").Children() {
		containers[wordIn(container, "NAME")] = true
	}
	var areas []screenArea
	for field := range screen.Child("FIELDS").Children() {
		if container := wordIn(field, "CONT_NAME"); container != "" && !containers[container] {
			d.report(flaw{at: field.Child("CONT_NAME"), severity: d.noticeIfSystems(lint.Error), subject: "CONT_NAME"},
				"the field %s of screen %s is in %s, which CONTAINERS does not list, so the field is lost or the pull fails; add an RPY_DYCATT with that NAME", quoted(wordIn(field, "NAME")), number, quoted(container))
		}
		if area, ok := areaOf(field); ok {
			areas = append(areas, area)
		}
	}
	slices.SortStableFunc(areas, func(a, b screenArea) int { return cmp.Or(a.line-b.line, a.first-b.first) })
	lines, _ := numberIn(screen.Child("HEADER"), "LINES")
	columns, _ := numberIn(screen.Child("HEADER"), "COLUMNS")
	for i, area := range areas {
		if i > 0 && areas[i-1].line == area.line && areas[i-1].last >= area.first {
			d.report(flaw{at: fieldOr(area.field, "COLUMN"), severity: lint.Error, subject: "overlap"},
				"in line %d of screen %s, the field %s starts in column %d and overlaps %s, which ends in column %d, %s; change its COLUMN or LINE",
				area.line, number, quoted(wordIn(area.field, "NAME")), area.first, quoted(wordIn(areas[i-1].field, "NAME")), areas[i-1].last, screenIsRefused)
		} else if 0 < lines && lines < area.line || 0 < columns && columns < area.last {
			d.report(flaw{at: area.field, severity: d.noticeIfSystems(lint.Warning), subject: "screen size"},
				"the field %s reaches line %d, column %d, and screen %s has LINES %d and COLUMNS %d, so the pull may refuse it; enlarge the screen or move the field",
				quoted(wordIn(area.field, "NAME")), area.line, area.last, number, lines, columns)
		}
	}
}

// areaOf knows the fields that lie on the screen itself. Frames enclose others, and a table control counts in columns of its own.
func areaOf(field asxml.Element) (area screenArea, ok bool) {
	if wordIn(field, "CONT_TYPE") != "SCREEN" {
		return area, false
	}
	line, _ := numberIn(field, "LINE")
	column, _ := numberIn(field, "COLUMN")
	width, _ := numberIn(field, "VISLENGTH")
	switch wordIn(field, "TYPE") {
	case "TEXT", "TEMPLATE", "PUSH", "PUSH_TMPL":
	case "CHECK", "RADIO":
		// The length of a box that is taken from the dictionary includes a label that may not show.
		width = 1
	default:
		return area, false
	}
	return screenArea{field, line, column, column + max(width, 1) - 1}, line > 0 && column > 0
}
