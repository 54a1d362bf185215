// Package rules holds the built-in rules, one to a file.
//
// A rule knows no format: it reads what the format says a file is. Where only
// a format can know, the rule is a name and a manual, and the format brings the
// check; see [lint.Format.Checks].
package rules

import (
	"cmp"
	"fmt"
	"os"

	"abaplint-files/internal/sap/affschema"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/lint"
)

// Options configure the rules. The zero value gives the defaults.
type Options struct {
	// AbapGitVersion is X.Y.Z or "latest". The default is the last release of 2020.
	AbapGitVersion string

	// Catalogues are the paths of files that the learn command wrote.
	Catalogues []string

	// SchemaDir is a folder of AFF schemas that take the place of the built-in ones.
	SchemaDir string
}

// All returns the rules for one run, in the order in which their fixes apply.
func All(options Options) ([]*lint.Rule, error) {
	release, err := catalog.ParseRelease(cmp.Or(options.AbapGitVersion, catalog.DefaultRelease))
	if err != nil {
		return nil, err
	}
	known := catalog.New()
	for _, path := range options.Catalogues {
		text, err := os.ReadFile(path)
		if err == nil {
			err = known.AddOverlay(string(text))
		}
		if err != nil {
			return nil, fmt.Errorf("catalogue %s: %w", path, err)
		}
	}
	var schemas affschema.Set
	if options.SchemaDir != "" {
		if schemas, err = affschema.Load(options.SchemaDir); err != nil {
			return nil, fmt.Errorf("schemas: %w", err)
		}
	}
	return []*lint.Rule{
		unreadableFile(),
		encoding(),
		conflictMarker(),
		xmlSyntax(),
		xmlEnvelope(release),
		jsonSyntax(),
		jsonSchema(schemas),

		bom(),
		eol(),
		trailingWhitespace(),
		finalNewline(),
		lineLength(),

		xmlLayout(),
		xmlInitialValue(known),
		xmlValue(known),
		xmlClearedField(known, release),
		xmlUnknownField(known),
		xmlFieldOrder(known, release),
		xmlRowOrder(known, release),
		jsonIndent(),

		ddicTable(known),
		ddicDataElement(known, release),
		ddicDomain(known),
		ddicTableType(known),
		messageClass(known),

		fileName(),
		namespace(),
		portablePath(),
		fileMode(),

		missingFile(),
		duplicateObject(),
		objectName(),
		unitTestFlag(),
		languageRule(),

		descriptor(),
		packageRule(),
		gitAttributes(),
		editorConfig(),
	}, nil
}
