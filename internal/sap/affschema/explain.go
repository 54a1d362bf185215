package affschema

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

// A Violation is one way in which a document breaks its schema.
type Violation struct {
	Offset   int
	Path     string // "$.header.description"
	Severity lint.Severity
	Message  string
}

const (
	refused     = "so the import can fail"
	breaksRules = "which breaks the format"
)

// explain turns breaches into one violation for each cause.
func explain(id ID, breaches []breach) []Violation {
	slices.SortFunc(breaches, func(a, b breach) int {
		return cmp.Or(cmp.Compare(a.value.Start(), b.value.Start()), cmp.Compare(a.fault, b.fault), strings.Compare(a.detail, b.detail))
	})
	breaches = slices.CompactFunc(breaches, func(a, b breach) bool {
		return a.value == b.value && a.fault < repeated && b.fault < repeated
	})
	// A misspelt key also makes a field go missing.
	missing, misspelt := map[string]bool{}, map[string]bool{}
	for _, b := range breaches {
		if b.fault == missingField {
			missing[FieldPath(b.path, b.detail)] = true
		}
		if b.fault == unknownField {
			misspelt[FieldPath(b.path, b.meant())] = true
		}
	}
	var violations []Violation
	for _, b := range breaches {
		v := Violation{Offset: b.value.Start(), Path: b.path}
		switch b.fault {
		case missingField:
			if v.Path = FieldPath(b.path, b.detail); misspelt[v.Path] {
				continue
			}
			v.Severity, v.Message = explainMissing(requiredSince(id, v.Path))
		case unknownField:
			v.Path = FieldPath(b.path, b.value.Text())
			v.Severity, v.Message = b.explainUnknown(missing[FieldPath(b.path, b.meant())])
		default:
			v.Severity, v.Message = b.explainValue()
		}
		v.Message = v.Path + " " + v.Message
		violations = append(violations, v)
	}
	return violations
}

func explainMissing(requiredSince string) (lint.Severity, string) {
	if requiredSince != "" {
		return lint.Notice, "is missing, and the schema has required it since " + requiredSince + ", so a newer system may refuse the file; export it again from one"
	}
	return lint.Error, "is missing, " + refused + "; add this required field"
}

func (b breach) explainUnknown(meantIsMissing bool) (lint.Severity, string) {
	const unknown = "is not in the schema, so only a system with another release of the format reads it"
	switch meant := b.meant(); {
	case meantIsMissing:
		return lint.Error, fmt.Sprintf("stands where the required %q is missing, %s; correct the key", meant, refused)
	case meant != "":
		return lint.Notice, fmt.Sprintf("%s; did you mean %q?", unknown, meant)
	case b.value.Text() == "$schema":
		return lint.Notice, "is no longer part of the format, where formatVersion took its place; remove it"
	case len(b.outline.names) == 0:
		return lint.Notice, unknown
	}
	return lint.Notice, unknown + "; the keys here are " + list(slices.Sorted(slices.Values(b.outline.names)))
}

func (b breach) explainValue() (lint.Severity, string) {
	s, is := b.broken, "is "+b.value.Brief()
	length := utf8.RuneCountInString(b.value.Text())
	switch b.fault {
	case wrongType:
		return lint.Error, fmt.Sprintf("%s, %s; write a value of type %s", is, refused, strings.Join(s.types, " or "))
	case notAllowed:
		if b.outline.hasDefault {
			// The format may gain such values at any time.
			return lint.Warning, is + ", and a system that does not know this value takes the default; use one of " + list(b.allowed())
		}
		return lint.Error, fmt.Sprintf("%s, %s; use one of %s", is, refused, list(b.allowed()))
	case notADate:
		// In JSON Schema a format is only advice, and SAP's own examples ignore it.
		return lint.Notice, is + ", which a system may not read as a date; write YYYY-MM-DD"
	case tooShort:
		return lint.Warning, fmt.Sprintf("%s, %s; write at least %d characters", is, breaksRules, *s.minLength)
	case tooLong:
		return lint.Error, fmt.Sprintf("has %d characters, more than the system can store; shorten it to %d", length, *s.maxLength)
	case wrongPattern:
		return lint.Warning, fmt.Sprintf("%s, %s; it must match %s", is, breaksRules, s.pattern)
	case tooSmall:
		return lint.Error, fmt.Sprintf("%s, %s; the minimum is %s", is, refused, decimal(*s.minimum))
	case tooLarge:
		return lint.Error, fmt.Sprintf("%s, %s; the maximum is %s", is, refused, decimal(*s.maximum))
	case repeated:
		return lint.Warning, "repeats an earlier element, " + breaksRules + "; remove it"
	default:
		return lint.Warning, "breaks the schema: " + b.detail
	}
}

// allowed spells the values of the const or the enum that a value misses.
func (b breach) allowed() []string {
	values := elementsOf(b.broken.enum)
	if constant := b.broken.constant; constant.Exists() && !same(constant, b.value) {
		values = []jsondoc.Value{constant}
	}
	var spelled []string
	for _, value := range values {
		if value.Kind() == jsondoc.Number {
			spelled = append(spelled, value.Raw())
		} else {
			spelled = append(spelled, value.Canonical())
		}
	}
	return spelled
}

// meant returns the field that an unknown key is a slip for, or "".
func (b breach) meant() string {
	const shortName = 6
	key := strings.ToLower(b.value.Text())
	best, fewest := "", 3
	if len(key) < shortName {
		fewest = 2
	}
	for _, name := range b.outline.names {
		if max(len(key)-len(name), len(name)-len(key)) >= fewest {
			continue
		}
		if edits := editDistance(key, strings.ToLower(name)); edits < fewest {
			best, fewest = name, edits
		}
	}
	return best
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

func list(values []string) string {
	const limit = 40
	if len(values) > limit {
		return fmt.Sprintf("%s and %d more", strings.Join(values[:limit], ", "), len(values)-limit)
	}
	return strings.Join(values, ", ")
}

func decimal(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }
