package objects

import "abaplint-files/lint"

// The kinds of file, with the bytes that abapGit 1.134.0 writes. Its published
// documentation differs: it asks for a BOM everywhere, and for two blanks in XML.

// envelopedXML is XML in the abapGit element, or a descriptor.
// An empty schema marks a foreign body.
func envelopedXML(role lint.Role, schema string) lint.Kind {
	kind := plainXML()
	kind.Role, kind.Schema, kind.Policy.Indent = role, schema, 1
	return kind
}

// plainXML is a document of SAP's own making, without an envelope.
func plainXML() lint.Kind {
	return lint.Kind{Role: lint.Source, Syntax: lint.XML, Policy: lint.Policy{
		BOM: lint.Required, EOL: lint.LF, FinalNewline: lint.Required, Closed: true,
	}}
}

func abapSource() lint.Kind {
	return lint.Kind{Role: lint.Source, Policy: lint.Policy{
		BOM: lint.Forbidden, EOL: lint.LF, FinalNewline: lint.Required, TrailingBlanks: lint.Forbidden,
		MaxLineLength: 255, Strict: true,
	}}
}

// storedSource is CDS and its relatives. abapGit passes on what SAP stores:
// mostly CRLF, with trailing blanks, and with or without a final line end.
func storedSource() lint.Kind {
	return lint.Kind{Role: lint.Source, Policy: lint.Policy{BOM: lint.Forbidden}}
}

// xsltSource is stored text too, but a pull refuses it if it has no CRLF.
func xsltSource() lint.Kind {
	return lint.Kind{Role: lint.Source, Rewrite: lint.RewriteUnsafely, Policy: lint.Policy{EOL: lint.CRLF, Strict: true, Closed: true}}
}

func affJSON(role lint.Role, schema string) lint.Kind {
	return lint.Kind{Role: role, Syntax: lint.JSON, Schema: schema, Policy: lint.Policy{
		BOM: lint.Forbidden, EOL: lint.LF, FinalNewline: lint.Required, Indent: 2, Closed: true,
	}}
}

// tableJSON is table content, or its configuration, in /data/.
func tableJSON(role lint.Role) lint.Kind {
	kind := affJSON(role, "")
	kind.Policy.FinalNewline = lint.Forbidden
	return kind
}

func translation() lint.Kind {
	return lint.Kind{Role: lint.Translation, Policy: lint.Policy{
		BOM: lint.Forbidden, EOL: lint.LF, FinalNewline: lint.Required, Closed: true,
	}}
}

// generatedText is SAP's own text, whose form has changed between releases.
func generatedText() lint.Kind {
	return lint.Kind{Role: lint.Source, Policy: lint.Policy{BOM: lint.Forbidden, Closed: true}}
}

// looseSource is reported for its name, and not changed.
func looseSource() lint.Kind {
	return lint.Kind{Role: lint.Source, Rewrite: lint.RewriteNever, Policy: lint.Policy{Closed: true}}
}

func payload() lint.Kind { return lint.Kind{Role: lint.Payload} }

// Patterns returns the policies of the kinds, by the names of their files.
func Patterns() []lint.Pattern {
	xml := envelopedXML(lint.Metadata, "").Policy
	return []lint.Pattern{
		{Globs: []string{"*.abap"}, Policy: abapSource().Policy},
		{Globs: []string{"*.????.json"}, Policy: affJSON(lint.Metadata, "").Policy},
		{Globs: []string{"*.conf.json", "*.tabu.json"}, Policy: tableJSON(lint.Source).Policy},
		{Globs: []string{"*.i18n.*.po", "*.i18n.*.properties"}, Policy: translation().Policy},
		{Globs: []string{"*.????.xml", "*.fugr.*.xml", "*.form.*.xml", "*_config.xml", DescriptorType + ".xml", ManifestType + ".xml"}, Policy: xml},
		{Globs: []string{"*.asddls", "*.asdcls", "*.asddlxs", "*.asbdef", "*.asdrul", "*.asdtdc", "*.srvdsrv", "*.acds", "*.baseinfo"}},
		{Globs: []string{"*.w3mi.data*", "*.w3ht.data*", "*.smim.*", "*.wapa.*", "*.iamu.*", "*.iatu.html", "*.sfpf.xdp", "*.sots.*.txt"}},
		{Globs: []string{"*.smim.xml", "*.wapa.xml", "*.iamu.xml"}, Policy: xml},
		{Globs: []string{"*.xslt.source.xml"}, Policy: xsltSource().Policy},
	}
}
