package rules

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

func xmlValue(known *catalog.Catalog) *lint.Rule {
	return &lint.Rule{
		ID:       "xml-value",
		Severity: lint.Warning,
		Manual: `A value that is padded wrongly, too long, or not one that its field takes.

Numeric text is padded with zeros to its full width, and other text has no blanks
at its end. Blanks at the start are data, and stay:

    <LENG>10</LENG>       becomes <LENG>000010</LENG>
    <MASK>  CHAR</MASK>   stays

Text beyond a field's length is cut without a word, and letters in a number fail
the pull. Both are errors, and are left to you.`,
		Check: withCatalog(known, checkValues),
	}
}

// A valueFault completes the sentence "FIELD is VALUE, ...".
type valueFault struct {
	problem  string
	severity lint.Severity
	proper   string // the value to write, if it is known
	unsafe   bool
}

func checkValues(pass *lint.Pass, f *lint.File, binding *catalog.Binding) {
	type cause struct {
		field           *catalog.Field
		fixable, unsafe bool
	}
	var faults tallies[cause]
	for _, container := range binding.Containers {
		for child := range container.Children() {
			field := binding.Field(child)
			if field == nil {
				continue
			}
			fault := judgeValue(child.Value(), field)
			if field.Type != catalog.Untyped && !child.IsLeaf() && !child.IsMixed() {
				fault = &valueFault{severity: lint.Error, problem: `as it holds elements in place of a value, so the pull loses it or fails; in a text write "&lt;" for "<"`}
			}
			if fault == nil || isInitial(child, field) {
				continue
			}
			c := cause{field, fault.proper != "", fault.unsafe || child.HoldsComment() || child.HoldsAttributes()}
			var edits []lint.Edit
			if c.fixable {
				edits = append(edits, child.SetValue(fault.proper))
			}
			faults.add(c, func() lint.Diagnostic { return fault.describe(child, c.unsafe) }, edits...)
		}
	}
	faults.report(pass, f)
}

func (v *valueFault) describe(e asxml.Element, unsafe bool) lint.Diagnostic {
	message := fmt.Sprintf("%s is %s, %s", placeOf(e), quoted(e.Value()), v.problem)
	if v.proper != "" {
		message += "; write " + quoted(v.proper)
	}
	return lint.Diagnostic{Offset: e.Start(), Severity: v.severity, Subject: placeOf(e), Message: message, Fix: lint.Fix{Unsafe: unsafe}}
}

func judgeValue(value string, field *catalog.Field) *valueFault {
	if value == "" {
		return nil
	}
	switch field.Type {
	case catalog.Char:
		return judgeText(value, field)
	case catalog.Numc:
		return judgeDigits(value, field.Length)
	case catalog.Int:
		return judgeInteger(value)
	case catalog.Date:
		return judgePicture(value, "YYYY-MM-DD", '-')
	case catalog.Time:
		return judgePicture(value, "HH:MM:SS", ':')
	default:
		return nil
	}
}

const respelled = "which the serializer spells differently, " + showsAsModified

func judgeText(value string, field *catalog.Field) *valueFault {
	fault := judgeBareText(value, field)
	if value[0] != '\n' || !strings.HasSuffix(strings.TrimRight(value, " \t"), "\n") {
		return fault
	}
	// An XML formatter wraps values, but so does SAP where it takes a text from a WSDL file.
	wrapped := &valueFault{problem: "and the line breaks around it are part of the value", severity: lint.Error, proper: strings.TrimSpace(value), unsafe: true}
	if fault == nil {
		wrapped.severity = lint.Notice
	}
	return wrapped
}

func judgeBareText(value string, field *catalog.Field) *valueFault {
	switch {
	case value[len(value)-1] == ' ' && strings.TrimSpace(value) != "":
		return &valueFault{problem: "whose trailing blanks the system drops, " + showsAsModified, proper: strings.TrimRight(value, " "),
			// A CR that was written as a reference would come out raw.
			unsafe: strings.Contains(value, "\r")}
	case len(field.Values) > 0 && !slices.Contains(field.Values, value):
		fault := &valueFault{problem: "but the field takes only " + strings.Join(field.Values, ", ") + " or nothing, so the object will not be what was meant", severity: lint.Error, unsafe: true}
		if upper := strings.ToUpper(strings.TrimSpace(value)); slices.Contains(field.Values, upper) {
			fault.proper = upper
		}
		return fault
	case len(value) > field.Length && utf8.RuneCountInString(value) > field.Length:
		return &valueFault{severity: lint.Error, problem: fmt.Sprintf(
			"which has %d characters where %d fit, so the pull cuts it silently; shorten it", utf8.RuneCountInString(value), field.Length)}
	}
	return nil
}

func judgeDigits(value string, width int) *valueFault {
	if len(value) == width && isDigits(value) {
		return nil
	}
	trimmed := strings.TrimSpace(value)
	digits := strings.TrimLeft(trimmed, "0")
	if !isDigits(trimmed) || len(digits) > width {
		return &valueFault{severity: lint.Error, problem: fmt.Sprintf("but the field takes a number of at most %d digits, so the pull fails or loses it", width)}
	}
	return &valueFault{problem: respelled, proper: strings.Repeat("0", width-len(digits)) + digits}
}

func judgeInteger(value string) *valueFault {
	if value[0] != '0' && isDigits(value) {
		return nil
	}
	number, err := strconv.ParseInt(strings.TrimSpace(value), 10, 64)
	if err != nil {
		return &valueFault{severity: lint.Error, problem: "but the field takes a whole number, so the pull fails"}
	}
	if proper := strconv.FormatInt(number, 10); proper != value {
		return &valueFault{problem: respelled, proper: proper}
	}
	return nil
}

// judgePicture checks a date or time, which may lack its separators.
func judgePicture(value, picture string, separator byte) *valueFault {
	digits := strings.ReplaceAll(strings.TrimSpace(value), string(separator), "")
	fault := &valueFault{severity: lint.Error, problem: "but the field takes " + picture + ", so the pull fails"}
	if len(digits) != len(picture)-2 || !isDigits(digits) {
		return fault
	}
	first := strings.IndexByte(picture, separator)
	proper := digits[:first] + string(separator) + digits[first:first+2] + string(separator) + digits[first+2:]
	if proper == value {
		return nil
	}
	// With separators in other places, day and year may have changed places.
	fault.unsafe = true
	if digits == value {
		fault.proper = proper
	}
	return fault
}

func isDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}
