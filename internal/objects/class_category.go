package objects

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/abap"
	"abaplint-files/lint"
)

// The values of VSEOCLASS/CATEGORY that follow from the source. Tools set further ones.
const (
	testCategory      = "05"
	behaviorCategory  = "06"
	eventsCategory    = "07"
	exceptionCategory = "40"
)

// deriveFromClassHeader requires the fields that mirror the additions of CLASS ... DEFINITION.
func (d *definition) deriveFromClassHeader(h abap.Header) {
	class := d.header
	switch exception, known := isExceptionClass(d.object, h.Superclass.Upper()); {
	case h.BehaviorOf.Text != "":
		because := "for a class FOR BEHAVIOR OF " + h.BehaviorOf.Text
		d.always(class, "CATEGORY", behaviorCategory, because)
		d.mostly(class, "CLSDEFINT", h.BehaviorOf.Upper(), because)
	case h.EventsOf.Text != "":
		because := "for a class FOR EVENTS OF " + h.EventsOf.Text
		d.mostly(class, "CATEGORY", eventsCategory, because)
		d.mostly(class, "CLSDEFINT", h.EventsOf.Upper(), because)
	case exception && h.ForTesting:
		// Either category would fit.
	case exception:
		d.mostly(class, "CATEGORY", exceptionCategory, "for an exception class")
	case h.ForTesting:
		d.mostly(class, "CATEGORY", testCategory, "for a class FOR TESTING")
	case known && slices.Contains([]string{testCategory, behaviorCategory, eventsCategory, exceptionCategory}, class.Field("CATEGORY")):
		const because = "for a class that is no exception, test or behavior class"
		d.mostly(class, "CATEGORY", "", because)
		d.mostly(class, "CLSDEFINT", "", because)
	}
	if code := testAttribute(h.Duration); code != "" {
		d.mostly(class, "DURATION_TYPE", code, "for DURATION "+h.Duration.Upper())
	}
	if code := testAttribute(h.RiskLevel); code != "" {
		d.mostly(class, "RISK_LEVEL", code, "for RISK LEVEL "+h.RiskLevel.Upper())
	}
	if h.SharedMemory {
		d.mostly(class, "CLSSHAREDMEMORY", "X", "for a class that is SHARED MEMORY ENABLED")
	}
}

// testAttribute returns ABAP Unit's code for a duration or a risk level.
func testAttribute(word abap.Word) string {
	if word.Text == "" {
		return ""
	}
	return map[string]string{"SHORT": "12", "MEDIUM": "24", "LONG": "36", "HARMLESS": "11", "DANGEROUS": "22", "CRITICAL": "33"}[word.Upper()]
}

// isExceptionClass follows superclasses through the repository. Beyond it, the name tells.
func isExceptionClass(o *lint.Object, name string) (exception, known bool) {
	// The bound ends a circle too.
	const deepestHierarchy = 32
	type ancestry struct {
		superclass string
		known      bool
	}
	for range deepestHierarchy {
		if name == "" {
			return false, true
		}
		class, found := lint.Neighbour(o, "CLAS", name, func(class *lint.Object) ancestry {
			h := abapHeader(class.Part("abap"))
			return ancestry{strings.Clone(h.Superclass.Upper()), h.Kind == abap.Class}
		})
		if !class.known {
			exception = !found && hasExceptionName(name)
			return exception, exception
		}
		name = class.superclass
	}
	return false, false
}

// hasExceptionName knows the prefixes that SAP reserves for exception classes.
func hasExceptionName(name string) bool {
	_, name = cutNamespace(name)
	return strings.HasPrefix(name, "CX_") || strings.HasPrefix(name, "ZCX_") || strings.HasPrefix(name, "YCX_")
}
