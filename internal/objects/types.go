package objects

import (
	"slices"
	"strings"
	"sync"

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
	DescriptorType  = ".abapgit"
	ManifestType    = ".apack-manifest"
	LooseSourceType = ".abap" // source that has no type in its name
	TableDataType   = "TABU"
)

// descriptions lists the types of which more is known than their name.
func descriptions() map[string]description {
	return map[string]description{
		"CLAS": class(),
		"INTF": classInterface(),
		"PROG": program(),
		"FUGR": functionGroup(),
		"TRAN": transaction(),
		"WAPA": bspApplication(),

		"TABL": tableOrStructure(),
		"DTEL": dataElement(),
		"DOMA": domain(),
		"TTYP": tableType(),
		"VIEW": dictionaryView(),
		"ENQU": lockObject(),
		"SHLP": searchHelp(),
		"MSAG": messageClass(),

		"DDLS": dataDefinition(),
		"DCLS": accessControl(),
		"DDLX": metadataExtension(),
		"BDEF": behaviorDefinition(),
		"SRVD": serviceDefinition(),
		"SRVB": serviceBinding(),
		"DRAS": cdsArtifact(aspectTemplate()),
		"DRTY": simpleType(),
		"DSFD": cdsArtifact(scalarFunctionTemplate()),
		"DTEB": cdsArtifact(entityBufferTemplate()),
		"DTIX": cdsArtifact(tuningTemplate("define text index", "text-index")),
		"DTSC": cdsArtifact(tuningTemplate("define static cache", "static-cache")),

		"DEVC":      developmentPackage(),
		"ENHO":      enhancement(),
		"PINF":      packageInterface(),
		"SHMA":      sharedMemoryArea(),
		"SICF":      icfService(),
		"SMIM":      mimeObject(),
		"W3HT W3MI": webObject(),

		// These have no check of their own, and so no file.
		"DRUL":      {parts: []part{needs("asdrul", storedSource())}},
		"DTDC":      {parts: []part{needs("asdtdc", storedSource())}},
		"FORM":      {parts: []part{takes("tdlines_*.xml", envelopedXML(lint.Source, "FORM"))}},
		"FUGS":      {parts: functionGroupFiles(), checkParts: checkIncludeHeaders},
		"IAMU":      {parts: []part{takes("**", payload())}},
		"IATU":      {parts: []part{needs("html", payload())}},
		"NROB":      {Block: "ATTRIBUTES", NameField: "ATTRIBUTES/OBJECT", versionFields: []string{"ATTRIBUTES/ABAP_LANGUAGE_VERSION"}},
		"NSPC":      {Block: "NSPC", NameField: "NSPC/NAMESPACE"},
		"PARA":      {Block: "TPARA", NameField: "TPARA/PARAMID"},
		"SFPF":      {parts: []part{takes("xdp", payload())}},
		"SOTS":      {parts: []part{takes("*.txt", payload())}},
		"SSFO WDYN": {parts: []part{takes("*.abap", abapSource())}},
		"SUSO":      {Block: "TOBJ", NameField: "TOBJ/OBJCT", versionFields: []string{"ABAP_LANGUAGE_VERSION"}},
		"TYPE":      {parts: []part{needs("abap", abapSource())}},
		"WDCA":      {parts: []part{takes("appl_config.xml", plainXML())}},
		"WDCC":      {parts: []part{takes("comp_config.xml", plainXML())}},
		"XSLT": {
			Block: "ATTRIBUTES", NameField: "ATTRIBUTES/XSLTDESC", MaxName: 40,
			versionFields: []string{"EXTRA/ABAP_LANGUAGE_VERSION"}, parts: []part{needs("source.xml", xsltSource())},
		},
	}
}

// types never changes once it is built.
var types = sync.OnceValue(func() map[string]*Type {
	described := map[string]description{}
	for names, own := range descriptions() {
		for name := range strings.FieldsSeq(names) {
			described[name] = own
		}
	}
	all := map[string]*Type{}
	for name := range strings.FieldsSeq(xmlTypes + " " + cloudTypes) {
		schema := name
		if strings.Contains(foreignTypes, name) {
			schema = ""
		}
		all[name] = &Type{
			description: description{parts: []part{needs("xml", envelopedXML(lint.Metadata, schema))}},
			BuiltIn:     !strings.Contains(cloudTypes, name),
			MayBeJSON:   described[name].readsJSON || strings.Contains(cloudTypes, name),
			Versioned:   strings.Contains(versionedTypes, name),
		}
	}
	for name := range strings.FieldsSeq(jsonTypes) {
		// XML of these types comes from a plugin, or from before AFF.
		all[name] = &Type{
			description: description{parts: []part{takes("xml", envelopedXML(lint.Metadata, name))}},
			BuiltIn:     true, AlwaysJSON: true, MayBeJSON: true,
		}
	}
	for name, t := range all {
		if t.MayBeJSON {
			t.parts = append(t.parts, takes("json", affJSON(lint.Metadata, strings.ToLower(name))))
		}
	}
	for name, own := range described {
		own.parts = slices.Concat(all[name].parts, own.parts)
		all[name].description = own
	}
	all[DescriptorType] = &Type{description: repositoryDescriptor()}
	all[ManifestType] = &Type{description: packageManifest()}
	all[LooseSourceType] = &Type{description: description{parts: []part{takes("abap", looseSource())}}}
	all[TableDataType] = &Type{description: tableData()}
	for name, t := range all {
		t.Name, t.Known, t.Handler = name, true, lint.Handler{Kind: t.kind, Required: t.requiredParts}
	}
	all[""] = &Type{MayBeJSON: true, Handler: lint.Handler{Kind: unknownKind}}
	return all
})
