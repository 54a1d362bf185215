package corpus

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// derivedFields lists, by type and record, what a system works out by itself.
const derivedFields = `
clas VSEOCLASS   LANGU CATEGORY STATE UNICODE CLSDEFINT DURATION_TYPE RISK_LEVEL CLSSHAREDMEMORY
intf VSEOINTERF  LANGU EXPOSURE STATE UNICODE
clas item        LENGTH
prog item        LENGTH
fugr item        LENGTH
fugr PROGDIR     SUBC
wapa ATTRIBUTES  PAGEKEY
tabl DD02V       CLIDEP LANGDEP
tabl DD09L       TABNAME AS4LOCAL
tabl DD03P       ADMINFIELD INTTYPE INTLEN MASK VALEXI SHLPORIGIN
tabl DD12V       AS4LOCAL
tabl DD17V       AS4LOCAL POSITION
dtel DD04V       OUTPUTLEN ABAP_LANGUAGE_VERSION
doma DD01V       VALEXI ABAP_LANGUAGE_VERSION
doma DD07V       VALPOS
ttyp DD40V       TYPELEN KEYFDCOUNT ABAP_LANGUAGE_VERSION
ttyp DD42V       TYPENAME KEYFDPOS
msag T100        ARBGB
view DD25V       AS4LOCAL AGGTYPE ROOTTAB
view DD26V       VIEWNAME TABPOS
enqu DD25V       AGGTYPE ROOTTAB
enqu DD26E       VIEWNAME TABPOS
enqu DD27P       VIEWNAME OBJPOS KEYFLAG ENQMODE
shlp DD32P       SHLPNAME FLPOSITION
ddls DDLS        DDLANGUAGE SOURCE_TYPE PARENTNAME
dcls DCLS        DCLLANGUAGE DCL_TYPE MASTERLANG LANGUAGE ABAP_LANGUAGE_VERSION
ddlx METADATA    MASTER_LANGUAGE
bdef BDEF        TYPE DESCRIPTION_TEXT_LIMIT LANGUAGE LINKS MASTER_LANGUAGE ABAP_LANGU_VERSION
bdef BDEF        SOURCE_URI SOURCE_TYPE SOURCE_FIXED_POINT_ARITHMETIC SOURCE_UNICODE_CHECKS_ACTIVE
srvd SRVD        TYPE LANGUAGE MASTER_LANGUAGE SOURCE_URI SOURCE_TYPE SOURCE_ORIGIN_DESCRIPTION SRVD_SOURCE_TYPE SRVD_SOURCE_TYPE_DESC
srvb METADATA    TYPE ABAP_LANGU_VERSION
srvb SRVD_REF    URI TYPE`

// Strip takes the BOM and the derived fields out of an object's XML, which is in
// the serializer's layout. It shares no code with the product.
func Strip(text, objectType string) string {
	derived := map[string]bool{}
	for line := range strings.Lines(derivedFields) {
		if words := strings.Fields(line); len(words) > 2 && words[0] == objectType {
			for _, field := range words[2:] {
				derived[words[1]+"/"+field] = true
			}
		}
	}
	var out strings.Builder
	var open []string
	record, skipping := map[string]string{}, ""
	for line := range strings.Lines(strings.TrimPrefix(text, "\uFEFF")) {
		tag, value, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(line), "<"), ">")
		value, _, isLeaf := strings.Cut(value, "</")
		isDerived := len(open) > 0 && derived[open[len(open)-1]+"/"+tag]
		switch {
		case skipping != "":
			if tag == "/"+skipping {
				skipping = ""
			}
			continue
		case isLeaf:
			if record[tag] = html.UnescapeString(value); isDerived && !isAuthors(tag, record) {
				continue
			}
		case isDerived:
			skipping = tag
			continue
		case strings.HasPrefix(tag, "/") && len(open) > 0:
			open = open[:len(open)-1]
		case strings.HasPrefix(strings.TrimSpace(line), "<") && !strings.HasSuffix(tag, "/"):
			open, record = append(open, tag), map[string]string{}
		}
		out.WriteString(line)
	}
	return out.String()
}

// isAuthors spares the values that a person chose: the reserve of a text, and the rarer kinds of class.
func isAuthors(tag string, record map[string]string) bool {
	switch tag {
	case "LENGTH":
		length := utf8.RuneCountInString(record["ENTRY"])
		if record["ID"] == "S" {
			length += 8
		}
		return record["ENTRY"] == "" || record[tag] != strconv.Itoa(length)
	case "CATEGORY":
		return !slices.Contains([]string{"05", "06", "07", "40"}, record[tag])
	}
	return false
}
