// Package gcts is the format of repositories that SAP's Git-enabled Change and
// Transport System writes. Importing it registers the format as "gcts".
//
// SAP publishes no specification. The checks hold for what systems were seen to write.
package gcts

import (
	"path"
	"strings"

	"abaplint-files/lint"
)

const (
	marker          = ".gcts.properties.json"
	fingerprintFile = "FINGERPRINT.json"
)

func init() { lint.MustRegister(newFormat()) }

// A project is what one repository's files are read by.
type project struct {
	*lint.Project
	settings settings
	census   census
}

func newFormat() *lint.Format {
	format := (&project{Project: &lint.Project{}, settings: defaultSettings()}).format()
	format.Configure = func(p *lint.Project) *lint.Format {
		own := &project{Project: p, settings: readSettings(p)}
		own.census = own.takeCensus()
		return own.format()
	}
	return format
}

func (p *project) format() *lint.Format {
	// An object is rows of tables whatever its type, so one handler knows them all.
	handler := &lint.Handler{Kind: p.kind, Required: p.requiredParts}
	return &lint.Format{
		ID:          "gcts",
		Description: "gCTS: table rows and source includes, one folder per object of any type",
		Handler:     func(string) *lint.Handler { return handler },
		// Every byte may be signed, so editors and Git are to change none.
		Patterns:  []lint.Pattern{{Globs: []string{"*.abap", "*.asx.json", "*.asx.xml", "*.index.json", "DOCU*.txt", "FINGERPRINT.json", ".gcts.properties.json"}}},
		ParseName: p.parseName,
		Marker:    marker,
		Checks: map[string]lint.Check{
			"descriptor":   {File: p.checkMarker, Project: p.checkProject},
			"file-name":    {Object: p.checkFolderName},
			"namespace":    {Object: checkFolderNamespace},
			"missing-file": {Object: p.checkAllAreSigned},
			"object-name":  {Object: checkObjectName},
			"json-schema":  {File: checkJSONShape},
			"xml-envelope": {File: checkXMLShape},
		},
	}
}

// A census is what the names of all files say about a repository.
type census struct {
	signed    map[[2]string]bool // by type and object
	json, xml int                // the numbers of data files
}

func (p *project) takeCensus() census {
	c := census{signed: map[[2]string]bool{}}
	for _, file := range p.Paths {
		syntax := dataSyntax(file)
		if syntax == lint.Text && !strings.EqualFold(path.Base(file), fingerprintFile) {
			continue
		}
		name, ok := p.parseName(file[len(p.Root):])
		switch {
		case !ok:
		case syntax == lint.JSON:
			c.json++
		case syntax == lint.XML:
			c.xml++
		default:
			c.signed[[2]string{name.Type, name.Object}] = true
		}
	}
	return c
}

func (p *project) kind(name lint.Name) lint.Kind {
	kind := lint.Kind{Role: lint.Source, Syntax: dataSyntax(name.Part), Policy: lint.Policy{BOM: lint.Forbidden, EOL: lint.LF, Closed: true}}
	switch {
	case name.Type == misplacedType:
		return lint.Kind{Role: lint.Payload, Rewrite: lint.RewriteNever}
	case name.Type == markerType:
		kind.Syntax, kind.Policy.EOL = lint.JSON, 0
	case name.Part == fingerprintFile:
		kind.Syntax = lint.JSON
	case kind.Syntax != lint.Text:
		if strings.HasPrefix(name.Part, name.Type+" ") || isIndex(name.Part) {
			kind.Role = lint.Metadata
		}
	case strings.HasSuffix(name.Part, ".txt"):
		kind.Policy.EOL = 0
	case !strings.HasSuffix(name.Part, ".abap"):
		return lint.Kind{Role: lint.Payload, Rewrite: lint.RewriteNever}
	}
	if kind.Syntax == lint.XML {
		kind.Policy.EOL = 0 // Values hold line ends as they are.
	}
	describesRepository := name.Type == markerType || name.Type == nametabType || name.Type == definitionType
	if describesRepository {
		kind.Role = lint.Descriptor
	}
	// An index holds a hash of each row of the table content.
	isHashed := name.Type == tableType || isIndex(name.Part)
	if describesRepository || isHashed || p.settings.signed || p.census.signed[[2]string{name.Type, name.Object}] {
		kind.Rewrite = lint.RewriteNever
	}
	return kind
}
