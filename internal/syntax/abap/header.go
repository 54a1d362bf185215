package abap

import (
	"html"
	"strings"
)

// A Kind is what a source begins as.
type Kind uint8

// The kinds. A Fragment begins with an ordinary statement, as an include does.
const (
	Unknown Kind = iota
	Fragment
	Class
	Interface
	Report
	Program
	FunctionPool
	Function
)

// A Header is the statement that a source begins with.
type Header struct {
	Kind          Kind
	Keyword, Name Word

	// These are the additions of a class or an interface.
	Public, ForTesting, SharedMemory bool
	Superclass, BehaviorOf, EventsOf Word
	RiskLevel, Duration              Word

	// ShortText is the description in the ABAP Doc before the statement.
	// If it is Synchronized, a system keeps it equal to that in the metadata.
	ShortText    string
	Synchronized bool
}

const openingKeywords = "CLASS INTERFACE REPORT PROGRAM FUNCTION FUNCTION-POOL TYPE-POOLS"

// ordinaryKeywords are those that the body of a program, method or function module most often begins with.
const ordinaryKeywords = "DATA TYPES CONSTANTS TABLES STATICS FIELD-SYMBOLS RANGES PARAMETERS SELECT-OPTIONS SELECTION-SCREEN " +
	"INCLUDE DEFINE FORM MODULE METHOD METHODS CLASS CLASS-METHODS PUBLIC INITIALIZATION START-OF-SELECTION " +
	"SELECT CALL PERFORM IF CASE LOOP TRY CLEAR CHECK WRITE"

// HeaderOf reads no further than the first statement that does more than announce a name.
func HeaderOf(text string) Header {
	scan := newScanner(text)
	// What is not ABAP may have no statement end to stop at.
	if ahead := scan; !ahead.next().isAnyOf(openingKeywords + " " + ordinaryKeywords) {
		return Header{}
	}
	for s := range scan.statements() {
		if s.announces() {
			continue
		}
		h := s.header()
		if h.Kind > Fragment {
			h.ShortText, h.Synchronized = shortText(text[:h.Keyword.Offset])
		}
		return h
	}
	return Header{}
}

func (s *statement) announces() bool {
	return s.has(0, "TYPE-POOLS") ||
		s.has(0, "INTERFACE") && s.word(2).isAnyOf("LOAD DEFERRED") ||
		s.has(0, "CLASS") && s.has(2, "DEFINITION") && s.word(3).isAnyOf("LOAD DEFERRED LOCAL")
}

func (s *statement) header() Header {
	h := Header{Keyword: s.word(0), Name: s.word(1)}
	switch named := IsName(h.Name.Text); {
	case s.has(0, "REPORT"):
		h.Kind = Report
	case s.has(0, "PROGRAM"):
		h.Kind = Program
	case s.has(0, "FUNCTION-POOL"):
		h.Kind = FunctionPool
	case named && s.has(0, "FUNCTION"):
		h.Kind = Function
	case named && s.has(0, "INTERFACE"):
		h.Kind, h.Public = Interface, s.has(2, "PUBLIC")
	case named && s.has(0, "CLASS") && s.has(2, "DEFINITION"):
		h.Kind = Class
		h.readAdditions(s)
	case h.Keyword.isAnyOf(ordinaryKeywords):
		return Header{Kind: Fragment, Keyword: h.Keyword}
	default:
		return Header{}
	}
	return h
}

func (h *Header) readAdditions(s *statement) {
	for i := 3; i < len(s.words) && !s.has(i, "FRIENDS"); i++ {
		switch {
		case s.has(i, "CREATE"):
			i++
		case s.has(i, "PUBLIC"):
			h.Public = true
		case s.has(i, "FOR", "TESTING"):
			h.ForTesting = true
		case s.has(i, "SHARED", "MEMORY"):
			h.SharedMemory = true
		case s.has(i, "INHERITING", "FROM"):
			h.Superclass = s.word(i + 2)
		case s.has(i, "FOR", "BEHAVIOR", "OF"):
			h.BehaviorOf = s.word(i + 3)
		case s.has(i, "FOR", "EVENTS", "OF"):
			h.EventsOf = s.word(i + 3)
		case s.has(i, "RISK", "LEVEL"):
			h.RiskLevel = s.word(i + 2)
		case s.has(i, "DURATION"):
			h.Duration = s.word(i + 1)
		}
	}
}

// shortText reads `"! <p class="shorttext synchronized" lang="en">text</p>`.
func shortText(comments string) (text string, synchronized bool) {
	const longestLine = 1024
	for line := range strings.Lines(strings.TrimPrefix(comments, byteOrderMark)) {
		doc, isDoc := strings.CutPrefix(strings.TrimSpace(line), `"!`)
		rest, isShortText := strings.CutPrefix(strings.TrimSpace(doc), `<p class="shorttext`)
		attributes, rest, _ := strings.Cut(rest, ">")
		if text, _, closed := strings.Cut(rest, "</p>"); isDoc && isShortText && closed && len(line) <= longestLine {
			return html.UnescapeString(strings.TrimSpace(text)), strings.HasPrefix(attributes, " synchronized")
		}
	}
	return "", false
}
