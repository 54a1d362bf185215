package catalog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/sap/language"
	"abaplint-files/lint"
)

// A ValueFault completes the sentence "FIELD is VALUE, ...".
type ValueFault struct {
	Problem  string
	Severity lint.Severity
	Proper   string // the value to write, if it is known
	Unsafe   bool
	Cut      bool // Proper is the start of the value, and no advice
}

// Judge returns nil for a value that the serializer could have written.
func (f *Field) Judge(value string) *ValueFault {
	if value == "" {
		return nil
	}
	switch f.Type {
	case Char:
		return judgeText(value, f)
	case Numc:
		return judgeDigits(value, f.Length)
	case Int:
		return judgeInteger(value)
	case Date:
		return judgePicture(value, "YYYY-MM-DD", '-')
	case Time:
		return judgePicture(value, "HH:MM:SS", ':')
	default:
		return nil
	}
}

const respelled = "which the serializer spells differently, " + diagnose.ShowsAsModified

func judgeText(value string, field *Field) *ValueFault {
	fault := judgeBareText(value, field)
	if value[0] != '\n' || !strings.HasSuffix(strings.TrimRight(value, " \t"), "\n") {
		return fault
	}
	// An XML formatter wraps values, but so does SAP where it takes a text from a WSDL file.
	wrapped := &ValueFault{Problem: "and the line breaks around it are part of the value", Severity: lint.Error, Proper: strings.TrimSpace(value), Unsafe: true}
	if fault == nil {
		wrapped.Severity = lint.Notice
	}
	return wrapped
}

func judgeBareText(value string, field *Field) *ValueFault {
	switch {
	case value[len(value)-1] == ' ' && strings.TrimSpace(value) != "":
		return &ValueFault{Problem: "whose trailing blanks the system drops, " + diagnose.ShowsAsModified, Proper: strings.TrimRight(value, " "),
			// A CR that was written as a reference would come out raw.
			Unsafe: strings.Contains(value, "\r")}
	case len(field.Values) > 0 && !slices.Contains(field.Values, value):
		fault := &ValueFault{Problem: "but the field takes only " + strings.Join(field.Values, ", ") + " or nothing, so the object will not be what was meant", Severity: lint.Error, Unsafe: true}
		if upper := strings.ToUpper(strings.TrimSpace(value)); slices.Contains(field.Values, upper) {
			fault.Proper = upper
		} else if upper == "TRUE" && len(field.Values) == 1 {
			fault.Proper = field.Values[0]
		}
		return fault
	case field.Length == 1 && len(value) == 2 && languageKeyFor(field.Name, value) != "":
		return &ValueFault{Severity: lint.Error, Proper: languageKeyFor(field.Name, value), Unsafe: true,
			Problem: "but the field takes SAP's one-character key, so the pull cuts it, which may give another language"}
	case field.Length == 1 && strings.EqualFold(value, "true"):
		return &ValueFault{Severity: lint.Error, Proper: "X", Unsafe: true, Problem: "but a flag is X or absent, so the pull does not set it"}
	case field.Length == 1 && strings.EqualFold(value, "false"):
		return &ValueFault{Severity: lint.Error, Problem: "but a flag is X or absent, so the pull may take it as set; remove the field"}
	case len(value) > field.Length && utf8.RuneCountInString(value) > field.Length:
		fault := &ValueFault{Severity: lint.Error, Problem: fmt.Sprintf(
			"which has %d characters where %d fit, so the pull cuts it silently; shorten it", utf8.RuneCountInString(value), field.Length)}
		if isProse(field.Name) {
			fault.Proper = strings.TrimRight(string([]rune(value[:min(len(value), utf8.UTFMax*field.Length)])[:field.Length]), " ")
		}
		fault.Cut, fault.Unsafe = fault.Proper != "", fault.Proper != ""
		return fault
	}
	return nil
}

// languageKeyFor returns the key for an ISO code, if the field holds a language.
func languageKeyFor(field, code string) string {
	switch field {
	case "DCLLANGUAGE", "DDLANGUAGE", "DOMMASTER", "DTELMASTER", "LANGU", "LANGUAGE", "MASTERLANG", "RLOAD", "SPRSL", "TDOSPRAS", "TDSPRAS":
		meant, _ := language.ByCode(strings.ToUpper(code))
		return meant.Key
	}
	return ""
}

// isProse tells the fields that only people read. A name or a key that is cut would mean something else.
func isProse(field string) bool {
	switch field {
	case "DDTEXT", "REPTEXT", "SCRTEXT_S", "SCRTEXT_M", "SCRTEXT_L", "STEXT", "CTEXT", "TTEXT", "TEXT", "SHORT_TEXT", "DESCRIPT", "DESCRIPTION", "AREAT", "ENTRY":
		return true
	}
	return false
}

func judgeDigits(value string, width int) *ValueFault {
	if len(value) == width && IsDigits(value) {
		return nil
	}
	trimmed := strings.TrimSpace(value)
	digits := strings.TrimLeft(trimmed, "0")
	if !IsDigits(trimmed) || len(digits) > width {
		return &ValueFault{Severity: lint.Error, Problem: fmt.Sprintf("but the field takes a number of at most %d digits, so the pull fails or loses it", width)}
	}
	return &ValueFault{Problem: respelled, Proper: strings.Repeat("0", width-len(digits)) + digits}
}

func judgeInteger(value string) *ValueFault {
	if value[0] != '0' && IsDigits(value) {
		return nil
	}
	number, err := strconv.ParseInt(strings.TrimSpace(value), 10, 64)
	if err != nil {
		return &ValueFault{Severity: lint.Error, Problem: "but the field takes a whole number, so the pull fails"}
	}
	if proper := strconv.FormatInt(number, 10); proper != value {
		return &ValueFault{Problem: respelled, Proper: proper}
	}
	return nil
}

// judgePicture checks a date or time, which may lack its separators.
func judgePicture(value, picture string, separator byte) *ValueFault {
	digits := strings.ReplaceAll(strings.TrimSpace(value), string(separator), "")
	fault := &ValueFault{Severity: lint.Error, Problem: "but the field takes " + picture + ", so the pull fails"}
	if len(digits) != len(picture)-2 || !IsDigits(digits) {
		return fault
	}
	first := strings.IndexByte(picture, separator)
	proper := digits[:first] + string(separator) + digits[first:first+2] + string(separator) + digits[first+2:]
	if proper == value {
		return nil
	}
	// With separators in other places, day and year may have changed places.
	fault.Unsafe = true
	if digits == value {
		fault.Proper = proper
	}
	return fault
}

// IsDigits tells whether a text is one or more of 0 to 9.
func IsDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}
