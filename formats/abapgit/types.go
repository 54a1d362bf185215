package abapgit

import (
	"path"
	"strings"

	"abaplint-files/lint"
)

// The types that abapGit 1.134.0 has a handler for. The list is open: plugins
// and SAP's cloud edition add more, and those get the general rules.
const (
	xmlTypes = `ACID AIFC AMSD APIS AQBG AQQU AQSG AREA ASFC AUTH AVAR AVAS BDEF CHAR CHDO CLAS CMOD CMPT
		CUS0 CUS1 CUS2 DCLS DDLS DDLX DEVC DIAL DOCT DOCV DOMA DRUL DSYS DTDC DTEL ECAT ECSD ECSP ECTC ECTD
		ECVO ENHC ENHO ENHS ENQU ENSC FDT0 FORM FTGL FUGR FUGS G4BA G4BS HTTP IAMU IARP IASP IATU IAXU IDOC
		IEXT INTF IOBJ IWMO IWOM IWPR IWSG IWSV IWVB JOBD MSAG NROB NSPC OA2P ODSO OTGR PARA PDTS PERS PINF
		PRAG PROG SAMC SAPC SCP1 SCVI SFBF SFBS SFPF SFPI SFSW SHI3 SHI5 SHI8 SHLP SHMA SICF SKTD SMIM SMTG
		SOBJ SOD1 SOD2 SOTS SPLO SPPF SPRX SQSC SRFC SRVB SRVD SSFO SSST STVI STYL SUCU SUSC SUSH SUSO SXCI
		SXSD TABL TOBJ TRAN TTYP TYPE UCSA UDMO UENO VCLS VIEW W3HT W3MI WAPA WDCA WDCC WDYA WDYN WEBI XINX XSLT`
	jsonTypes = `APLO BGQC CDBO CHKC CHKO CHKV COTA DESD DRAS DRTY DSFD DSFI DTEB DTIX DTSC EEEC EVTB GSMP
		NONT RONT SAJC SAJT SMBC SWCR UIAD UIPG UIST`

	// cloudTypes are written by SAP's cloud edition of abapGit, and so common
	// that recognising each by its content would cost time.
	cloudTypes = "SCO1 SCO2 SCO3 SIA1 SIA2 SIA3 SIA5 SIA6 SIA7 SIA8 SIA9 SIAD"

	// foreignTypes have a body that SAP renders, and that is not plain asXML.
	foreignTypes = "ECAT ECSD ECSP ECTC ECTD ECVO FDT0 SFPF SFPI SSFO"

	// versionedTypes read another format for each serializer_version.
	versionedTypes = "APIS DSYS IAMU W3HT W3MI"
)

// Types of files that are no repository object.
const (
	descriptorType = ".abapgit"
	manifestType   = ".apack-manifest"
	tableDataType  = "TABU"
)

// An objectType is what is known of one type's files.
type objectType struct {
	handler lint.Handler
	parts   []part // metadata first
	builtIn bool

	// alwaysJSON and mayBeJSON concern the metadata file.
	alwaysJSON, mayBeJSON bool
	versioned             bool

	// listedParts returns the required parts that the metadata names.
	listedParts func(metadata *lint.File) []string

	content
}

// content says where the metadata holds what, by paths below asx:values.
type content struct {
	block    string // must be present
	name     string
	language string // is the project's main language

	// maxName is set for types whose names are identifiers.
	maxName int
}

// A part is a file that an object may have. In its pattern, "*" stands for
// anything but a dot, and a final "**" for anything at all.
type part struct {
	pattern  string
	kind     lint.Kind
	required bool
}

func needs(pattern string, kind lint.Kind) part { return part{pattern, kind, true} }
func takes(pattern string, kind lint.Kind) part { return part{pattern, kind, false} }

type typeTable struct {
	byName  map[string]*objectType
	unknown *objectType
}

func (t typeTable) of(name string) *objectType {
	if known := t.byName[name]; known != nil {
		return known
	}
	return t.unknown
}

func newTypeTable() typeTable {
	types := map[string]*objectType{}
	for name := range strings.FieldsSeq(xmlTypes + " " + cloudTypes) {
		schema := name
		if strings.Contains(foreignTypes, name) {
			schema = ""
		}
		types[name] = &objectType{
			parts:     []part{needs("xml", envelopedXML(lint.Metadata, schema))},
			builtIn:   !strings.Contains(cloudTypes, name),
			mayBeJSON: name == "DOMA" || name == "INTF" || strings.Contains(cloudTypes, name),
			versioned: strings.Contains(versionedTypes, name),
		}
	}
	for name := range strings.FieldsSeq(jsonTypes) {
		// XML of these types comes from a plugin, or from before AFF.
		types[name] = &objectType{
			parts:   []part{takes("xml", envelopedXML(lint.Metadata, name))},
			builtIn: true, alwaysJSON: true, mayBeJSON: true,
		}
	}
	for name, t := range types {
		if t.mayBeJSON {
			t.parts = append(t.parts, takes("json", affJSON(lint.Metadata, strings.ToLower(name))))
		}
	}
	addParts(types)
	addContent(types)

	types[descriptorType] = &objectType{parts: []part{takes("xml", envelopedXML(lint.Descriptor, descriptorType))}}
	types[manifestType] = &objectType{parts: []part{takes("xml", envelopedXML(lint.Descriptor, manifestType))}}
	types[tableDataType] = &objectType{parts: []part{needs("conf.json", tableJSON(lint.Metadata)), takes("tabu.json", tableJSON(lint.Source))}}
	for _, t := range types {
		t.handler = lint.Handler{Kind: t.kind, Required: t.requiredParts}
	}
	unknown := &objectType{mayBeJSON: true, handler: lint.Handler{Kind: unknownKind}}
	return typeTable{types, unknown}
}

func addParts(types map[string]*objectType) {
	add := func(names string, parts ...part) {
		for name := range strings.FieldsSeq(names) {
			types[name].parts = append(types[name].parts, parts...)
		}
	}
	abap := abapSource()
	add("CLAS INTF PROG TYPE", needs("abap", abap))
	add("CLAS", takes("locals_def.abap", abap), takes("locals_imp.abap", abap), takes("macros.abap", abap), takes("testclasses.abap", abap))
	add("PROG", takes("screen_*.abap", abap))
	add("FUGR FUGS", takes("*.abap", abap), takes("*.xml", envelopedXML(lint.Source, "FUGR")))
	add("ENHO", takes("abap", abap))
	add("ENHO SSFO WDYN", takes("*.abap", abap))
	add("DDLS", needs("asddls", storedSource()), takes("baseinfo", generatedText()))
	add("DCLS", needs("asdcls", storedSource()))
	add("DDLX", takes("asddlxs", storedSource()))
	add("BDEF", needs("asbdef", storedSource()))
	add("SRVD", needs("srvdsrv", storedSource()), takes("assrvd", storedSource()))
	add("DRUL", needs("asdrul", storedSource()))
	add("DTDC", needs("asdtdc", storedSource()))
	add("DRAS DRTY DSFD DTEB DTIX DTSC", needs("acds", storedSource()))
	add("DOMA", takes("docu.json", affJSON(lint.Source, "docu")))
	add("FORM", takes("tdlines_*.xml", envelopedXML(lint.Source, "FORM")))
	add("WDCA", takes("appl_config.xml", plainXML()))
	add("WDCC", takes("comp_config.xml", plainXML()))
	add("XSLT", needs("source.xml", xsltSource()))
	add("IATU", needs("html", payload()))
	add("SFPF", takes("xdp", payload()))
	add("SICF SOTS", takes("*.txt", payload()))
	add("W3HT W3MI", takes("data**", payload()))
	add("IAMU SMIM WAPA", takes("**", payload()))

	types["DDLX"].listedParts = extensionSource
	types["ENHO"].listedParts = hookSources
	types["FUGR"].listedParts = functionGroupParts
	types["PROG"].listedParts = screenSources
	types["SMIM"].listedParts = mimeContent
	types["W3HT"].listedParts = webObjectContent
	types["W3MI"].listedParts = webObjectContent
	types["WAPA"].listedParts = applicationPages
}

func addContent(types map[string]*objectType) {
	for name, facts := range map[string]content{
		"BDEF": {block: "BDEF", name: "BDEF/NAME", maxName: 30},
		"CLAS": {block: "VSEOCLASS", name: "VSEOCLASS/CLSNAME", language: "VSEOCLASS/LANGU", maxName: 30},
		"DCLS": {block: "DCLS", name: "DCLS/DCLNAME", maxName: 40},
		"DDLS": {block: "DDLS", name: "DDLS/DDLNAME", language: "DDLS/DDLANGUAGE", maxName: 40},
		"DDLX": {block: "DDLX", name: "DDLX/METADATA/NAME", maxName: 40},
		"DEVC": {block: "DEVC"},
		"DOMA": {block: "DD01V", name: "DD01V/DOMNAME", language: "DD01V/DDLANGUAGE", maxName: 30},
		"DTEL": {block: "DD04V", name: "DD04V/ROLLNAME", language: "DD04V/DDLANGUAGE", maxName: 30},
		"ENHO": {block: "TOOL", maxName: 30},
		"ENQU": {block: "DD25V", name: "DD25V/VIEWNAME", language: "DD25V/DDLANGUAGE", maxName: 16},
		"FUGR": {block: "INCLUDES", maxName: 26},
		"INTF": {block: "VSEOINTERF", name: "VSEOINTERF/CLSNAME", language: "VSEOINTERF/LANGU", maxName: 30},
		"MSAG": {block: "T100A", name: "T100A/ARBGB", language: "T100/T100/SPRSL", maxName: 20},
		"NROB": {block: "ATTRIBUTES", name: "ATTRIBUTES/OBJECT"},
		"NSPC": {block: "NSPC", name: "NSPC/NAMESPACE"},
		"PARA": {block: "TPARA", name: "TPARA/PARAMID"},
		"PROG": {block: "PROGDIR", name: "PROGDIR/NAME", maxName: 40},
		"SHLP": {block: "DD30V", name: "DD30V/SHLPNAME", language: "DD30V/DDLANGUAGE", maxName: 30},
		"SHMA": {block: "AREA_ATTRIBUTES", name: "AREA_ATTRIBUTES/AREA_NAME"},
		"SRVB": {block: "SRVB", name: "SRVB/METADATA/NAME", maxName: 40},
		"SRVD": {block: "SRVD", name: "SRVD/NAME", maxName: 40},
		"SUSO": {block: "TOBJ", name: "TOBJ/OBJCT"},
		"TABL": {block: "DD02V", name: "DD02V/TABNAME", language: "DD02V/DDLANGUAGE", maxName: 30},
		"TRAN": {block: "TSTC", name: "TSTC/TCODE", maxName: 20},
		"TTYP": {block: "DD40V", name: "DD40V/TYPENAME", language: "DD40V/DDLANGUAGE", maxName: 30},
		"VIEW": {block: "DD25V", name: "DD25V/VIEWNAME", language: "DD25V/DDLANGUAGE", maxName: 30},
		"XSLT": {block: "ATTRIBUTES", name: "ATTRIBUTES/XSLTDESC", maxName: 40},
	} {
		types[name].content = facts
	}
}

func (t *objectType) kind(name lint.Name) lint.Kind {
	for i := range t.parts {
		if matchesPart(t.parts[i].pattern, name.Part) {
			return t.parts[i].kind
		}
	}
	if _, isTranslation := translationTag(name.Part); isTranslation {
		return translation()
	}
	return lint.Kind{}
}

// unknownKind judges the metadata of an unknown type, and leaves the rest alone.
func unknownKind(name lint.Name) lint.Kind {
	switch name.Part {
	case "xml":
		return envelopedXML(lint.Metadata, name.Type)
	case "json":
		return affJSON(lint.Metadata, strings.ToLower(name.Type))
	}
	return payload()
}

func matchesPart(pattern, name string) bool {
	prefix, suffix, wild := strings.Cut(pattern, "*")
	if !wild {
		return pattern == name
	}
	middle, ok := strings.CutPrefix(name, prefix)
	if !ok || suffix == "*" {
		return ok
	}
	middle, ok = strings.CutSuffix(middle, suffix)
	return ok && middle != "" && !strings.Contains(middle, ".")
}

// translationTag returns the language of i18n.LANGUAGE.po and i18n.LANGUAGE.properties.
func translationTag(part string) (string, bool) {
	rest, ok := strings.CutPrefix(part, "i18n.")
	extension := path.Ext(rest)
	return strings.TrimSuffix(rest, extension), ok && (extension == ".po" || extension == ".properties")
}
