package objects

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/abap"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// The values of ID in a text pool.
const (
	titleText     = "R"
	symbolText    = "I"
	selectionText = "S"

	textKinds = "R for the title, I for a text symbol, S for a selection text, or T or H for a list heading"
)

const longestTitle = 70

// dictionaryText is how a system stores a selection text that the dictionary supplies.
const dictionaryText = "D       ."

// checkTextPools checks the texts of a class, a program or an include, and their translations.
func (d *definition) checkTextPools() {
	d.checkTextPool(d.values.Child("TPOOL"))
	for translation := range d.values.Child("I18N_TPOOL").Children() {
		d.checkTextPool(translation.Child("TEXTPOOL"))
	}
}

// checkTextPool leaves the order of the rows alone: the system keeps it.
func (d *definition) checkTextPool(pool asxml.Element) {
	if pool.IsLeaf() {
		return
	}
	seen := map[[2]string]asxml.Element{}
	for row := range pool.Children() {
		id, key := wordIn(row, "ID"), wordIn(row, "KEY")
		// A field under another name is a finding of xml-unknown-field.
		if !row.IsLeaf() && (id == "" && !d.lacks(row, "ID") || key == "" && !d.lacks(row, "KEY")) {
			continue
		}
		if place := [2]string{id, key}; seen[place].Exists() {
			d.reportRepeatedText(seen[place], row, id, key)
		} else if seen[place] = row; row.HoldsValue() {
			d.checkTextKey(row, id, key)
			d.checkTextLength(row, id)
		}
	}
}

func (d *definition) reportRepeatedText(first, row asxml.Element, id, key string) {
	found := flaw{at: row, severity: lint.Error, subject: "text key"}
	// Old programs live with this, while abapGit refuses it in a class.
	if d.header.Name() != "VSEOCLASS" && d.couldBeSystems() {
		if found.severity = lint.Notice; id == titleText {
			return
		}
	} else if !row.HoldsValue() {
		if found.fix = unsafeRemoval(row); !first.HoldsValue() {
			found.fix.Edits = append(found.fix.Edits, first.Remove())
		}
	}
	d.report(found, "%s has two rows with ID %s and KEY %s, so the pull dumps or loses a text; remove one, or change its KEY", row.Parent().Name(), quoted(id), quoted(key))
}

func (d *definition) checkTextKey(row asxml.Element, id, key string) {
	found := flaw{at: fieldOr(row, "KEY"), severity: lint.Error, subject: "text KEY"}
	switch keyed := id == symbolText || id == selectionText; {
	case id == "":
		d.report(flaw{at: row, severity: lint.Error, subject: "text ID"}, "the text has no ID, so the program never finds it; write %s", textKinds)
	case !slices.Contains([]string{titleText, symbolText, selectionText, "T", "H"}, id):
		d.report(flaw{at: row.Child("ID"), severity: d.noticeIfSystems(lint.Error), subject: "text ID"}, "ID %s is no kind of text, so the program never finds it; write %s", quoted(id), textKinds)
	case keyed && d.lacks(row, "KEY"):
		d.report(found, "the text with ID %s has no KEY, so the program never finds it; add the number of the symbol, such as 001, or the name of the parameter", id)
	case id == selectionText && key != strings.ToUpper(key) && abap.IsName(key):
		if found.fix = d.supply(row, "KEY", strings.ToUpper(key)); d.couldBeSystems() {
			found.fix.Unsafe = true
		}
		d.report(found, "KEY %s is not in upper case, so the selection screen does not find the text; write %s", quoted(key), strings.ToUpper(key))
	case id == symbolText && textLength(key) > 3:
		d.report(found, "KEY %s is longer than the three characters of a text symbol, so the program never finds the text; write a number such as 001", quoted(key))
	case id == symbolText && len(key) < 3 && catalog.IsDigits(key):
		padded := strings.Repeat("0", 3-len(key)) + key
		found.fix = d.propose(row, "KEY", padded)
		d.report(found, "KEY %s is text and is not padded, so TEXT-%s does not find it; write <KEY>%[2]s</KEY>", quoted(key), padded)
	case id == selectionText && row.Field("ENTRY") == dictionaryText:
		found.at, found.severity, found.subject = row.Child("ENTRY"), d.noticeIfSystems(lint.Error), "text SPLIT"
		d.report(found, "ENTRY begins with the 8 characters that abapGit keeps in SPLIT, so the screen shows them in place of the dictionary's label; write <ENTRY>.</ENTRY> and <SPLIT>D</SPLIT>")
	}
}

// checkTextLength leaves a greater LENGTH alone: it reserves room for translations.
func (d *definition) checkTextLength(row asxml.Element, id string) {
	const longestSelectionText, selectionPrefix = 30, 8
	entry := strings.TrimRight(row.Field("ENTRY"), " ")
	length, longest := textLength(entry), 0
	needed, because := length, "for the text "+quoted(entry)
	switch id {
	case titleText:
		longest = longestTitle
	case selectionText:
		longest, needed, because = longestSelectionText, length+selectionPrefix, "for the selection text "+quoted(entry)+" and the 8 characters before it"
	}
	if longest > 0 && length > longest && !d.couldBeSystems() {
		d.report(flaw{row.Child("ENTRY"), lint.Warning, "text ENTRY", d.propose(row, "ENTRY", fittedText(entry, longest))},
			"a text with ID %s has at most %d characters and this ENTRY has %d, so the system cuts it; shorten it", id, longest, length)
		return
	}
	written, ok := numberIn(row, "LENGTH")
	if !ok || length == 0 || written >= needed || written == 0 && !d.lacksNumber(row, "LENGTH") {
		return
	}
	// Old pools keep the length that an earlier text had.
	if !d.spared() {
		d.under(derivedRule).reportDerived(row, "LENGTH", strconv.Itoa(needed), because, lint.Warning)
	} else if id != selectionText {
		d.under(derivedRule).reportDerived(row, "LENGTH", strconv.Itoa(needed), because, lint.Notice)
	}
}

// textLength counts as ABAP does, in UTF-16.
func textLength(text string) (length int) {
	for _, r := range text {
		length += utf16.RuneLen(r)
	}
	return length
}

// fittedText returns a text as a field of that length can hold it.
func fittedText(text string, length int) string {
	text = strings.Map(func(r rune) rune {
		if length -= utf16.RuneLen(r); length < 0 {
			return -1
		}
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)
	return strings.TrimSpace(text)
}
