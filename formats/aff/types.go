package aff

import (
	"slices"
	"strings"

	"abaplint-files/internal/sap/namespace"
	"abaplint-files/lint"
)

const metadataPart = "json"

// plainTypes have no file but the metadata.
const plainTypes = `ADVC AIFA AIFD AIFF AIFI AIFN AIFP AIFR AOBJ APIC APIS APLO APOB BGQC CDBO CFDF CHDO CHKC CHKE CHKO
	CHKV COTA DCAT DESD DEVC DMON DOBJ DSFI DTEL EDCC EDCK EDCR EDOI EEEC ENHO ENHS ENQU EVTB EVTO GSMP
	HTTP ILMB INTM INTS IWNG MSAG NONT NROB NTTA NTTY PARA RONT RVBC SAIA SAJC SAJT SCP1 SIAD SITO SMBC
	SMTG SPRV SRVB SRVC SUCO SUSI SWCR SXTG TRAN UIAD UIPG UIST`

// A part is one kind of file that a type has.
type part struct {
	// pattern is what follows "name.type.". A first segment of * stands for a
	// name, and a last but one of * for a language.
	pattern  string
	required bool
	schema   string // of a JSON file other than the metadata
	abapGit  string // what abapGit calls the same file
}

type objectType struct {
	parts   []part
	maxName int
	handler lint.Handler
}

// A typeTable holds the object types by their upper-case names.
type typeTable map[string]*objectType

func newTypeTable() typeTable {
	types := typeTable{}
	add := func(names string, parts ...part) {
		parts = slices.Concat([]part{{pattern: metadataPart, required: true}}, parts, []part{{pattern: "i18n.*.properties"}})
		for name := range strings.FieldsSeq(names) {
			t := &objectType{parts: parts, maxName: longestName}
			t.handler = lint.Handler{Kind: t.kind, Required: t.requiredParts}
			types[name] = t
		}
	}
	source, texts := part{pattern: "abap", required: true}, part{pattern: textsPattern}
	add(plainTypes)
	add("DDLA DRAS DRTY DSFD DTDC DTEB DTIX DTSC", part{pattern: "acds", required: true})
	add("DCLS", part{pattern: "acds", required: true, abapGit: "asdcls"})
	add("DDLS", part{pattern: "acds", required: true, abapGit: "asddls"})
	add("DDLX", part{pattern: "acds", required: true, abapGit: "asddlxs"})
	add("SRVD", part{pattern: "acds", required: true, abapGit: "srvdsrv"})
	add("BDEF", part{pattern: "abdl", required: true, abapGit: "asbdef"})
	add("INTF TYPE", source)
	add("SFPF", part{pattern: "xdp", required: true})
	add("XSLT", part{pattern: "xml", required: true})
	add("CLAS", source,
		part{pattern: "definitions.abap", abapGit: "locals_def.abap"}, part{pattern: "implementations.abap", abapGit: "locals_imp.abap"},
		part{pattern: "macros.abap"}, part{pattern: "testclasses.abap"}, part{pattern: "locals.abap"}, texts)
	add("PROG", source, texts, part{pattern: "headings.*.properties"}, part{pattern: "selections.*.properties"})
	add("FUGR", part{pattern: "*.reps.abap"}, part{pattern: "*.reps.json", schema: "reps"},
		part{pattern: "*.func.abap"}, part{pattern: "*.func.json", schema: "func"}, texts)
	add("TABL", part{pattern: "ddic", required: true}, part{pattern: "settings.json", schema: "tabt"})
	add("DOMA", part{pattern: "docu.json", schema: "docu"})
	add("CSNM", part{pattern: "*.csn"})
	types["FUGR"].handler.Required = functionGroupParts

	// These limits are those of SAP's tables; the specification states none.
	for length, names := range map[int]string{
		30: "BDEF CLAS DCLS DDLS DDLX DEVC DOMA DTEL ENHO ENHS ENQU INTF SRVB SRVD TABL",
		26: "FUGR",
		20: "MSAG PARA TRAN",
	} {
		for name := range strings.FieldsSeq(names) {
			types[name].maxName = length
		}
	}
	return types
}

func (t *objectType) find(name string) (part, bool) {
	for _, p := range t.parts {
		prefix, suffix, open := strings.Cut(p.pattern, "*")
		if !open && name == p.pattern {
			return p, true
		}
		if open && len(name) > len(prefix)+len(suffix) && strings.HasPrefix(name, prefix) && strings.HasSuffix(name, suffix) {
			// Only the name of a CSN file is free enough to hold a dot.
			if suffix == ".csn" || !strings.Contains(name[len(prefix):len(name)-len(suffix)], ".") {
				return p, true
			}
		}
	}
	return part{}, false
}

func (t *objectType) kind(name lint.Name) lint.Kind {
	p, ok := t.find(name.Part)
	switch {
	case !ok:
		return lint.Kind{}
	case p.schema != "":
		return document(lint.Source, p.schema)
	}
	return generalKind(name)
}

func (t *objectType) requiredParts(*lint.Object) []string {
	var parts []string
	for _, p := range t.parts {
		if p.required {
			parts = append(parts, p.pattern)
		}
	}
	return parts
}

// functionGroupParts asks for the main program and the top include, and for
// both files of every include and function module.
func functionGroupParts(o *lint.Object) []string {
	written, _, _ := strings.Cut(o.Files[0].Name.Stem, ".")
	prefix, name := namespace.Cut(written)
	stems := []string{bracketed(prefix, "sapl"+name) + ".reps.", bracketed(prefix, "l"+name+"top") + ".reps."}
	for _, f := range o.Files {
		if f.Kind.Role == lint.Source {
			stems = append(stems, strings.TrimSuffix(f.Name.Part, extensionOf(f.Name.Part)))
		}
	}
	slices.Sort(stems)
	parts := []string{metadataPart}
	for _, stem := range slices.Compact(stems) {
		parts = append(parts, stem+"json", stem+"abap")
	}
	return parts
}
