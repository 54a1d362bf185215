package objects

import (
	"encoding/base64"
	"encoding/hex"
	"slices"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// transaction is TRAN.
func transaction() description {
	return description{
		Block: "TSTC", NameField: "TSTC/TCODE", MaxName: 20,
		names: freeText,
		check: checkTransaction,
	}
}

// The bits of TSTC/CINFO that tell the kind of transaction. With none, it starts a screen.
const (
	areaMenuBit  = 0x01
	parameterBit = 0x02
	objectBit    = 0x08
	reportBit    = 0x80
)

func checkTransaction(d *definition) {
	records := []asxml.Element{d.values.Child("TSTCC"), d.values.Child("TSTCT"), d.values.Child("TSTCP")}
	d.checkOwner(records, "TCODE", "TCODE", lint.Warning, showsAsModified)
	kind, ok := d.transactionKind()
	require := func(record asxml.Element, field, what, advice string) {
		if d.lacks(record, field) {
			d.report(flaw{at: d.header, severity: lint.Error, subject: field}, "%s has no %s, so the pull refuses it; %s", what, field, advice)
		}
	}
	switch {
	case !ok:
	case kind&reportBit != 0:
		require(d.header, "PGMNA", "the report transaction", "add the name of the program to TSTC")
		d.checkStartedProgram("")
	case kind&(objectBit|parameterBit) != 0:
		require(d.values, "TSTCP", "the parameter or object transaction", "add it, with TCODE and PARAM")
	case kind&areaMenuBit == 0:
		const what = "the transaction, which CINFO marks as one that starts a screen,"
		require(d.header, "PGMNA", what, "add the name of the program to TSTC")
		require(d.header, "DYPNO", what, "add the screen's number to TSTC, or write <DYPNO>1000</DYPNO> and <CINFO>gA==</CINFO> for a report")
		d.checkStartedProgram(wordIn(d.header, "DYPNO"))
	}
}

// transactionKind reads CINFO, which is one byte in Base64.
func (d *definition) transactionKind() (bits byte, ok bool) {
	written := wordIn(d.header, "CINFO")
	if written == "" {
		return 0, d.lacks(d.header, "CINFO")
	}
	if decoded, err := base64.StdEncoding.DecodeString(written); err == nil && len(decoded) == 1 {
		return decoded[0], true
	}
	found := flaw{at: d.header.Child("CINFO"), severity: lint.Error, subject: "CINFO"}
	if meant, err := hex.DecodeString(written); err == nil && len(meant) == 1 {
		found.fix = d.propose(d.header, "CINFO", base64.StdEncoding.EncodeToString(meant))
	}
	d.report(found, "CINFO is %s and not one byte in Base64, so the pull fails or creates another kind of transaction; "+
		"write gA== for a report or Ag== for a parameter transaction, or remove it for one that starts a screen", quoted(written))
	return 0, false
}

// checkStartedProgram gives a notice on what a system wrote, where transactions outlive their programs' screens.
func (d *definition) checkStartedProgram(screen string) {
	name := wordIn(d.header, "PGMNA")
	started, _ := programOutlineOf(d.object, name)
	switch {
	case started.kind == includeProgram:
		d.under(referenceRule).report(flaw{at: d.header.Child("PGMNA"), severity: d.noticeIfSystems(lint.Error), subject: "PGMNA"},
			"PGMNA is %s, which is an include, so the transaction cannot start; name the main program", name)
	// A report has selection screens that its metadata does not list.
	case started.kind == modulePool && len(screen) == 4 && !slices.Contains(started.screens, screen):
		d.under(referenceRule).report(flaw{at: d.header.Child("DYPNO"), severity: d.noticeIfSystems(lint.Warning), subject: "DYPNO"},
			"DYPNO is %s, which is not among the DYNPROS of %s, so the transaction cannot start; correct the number, or add the screen", screen, name)
	}
}
