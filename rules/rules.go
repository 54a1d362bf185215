// Package rules holds the built-in rules, one to a file.
//
// A rule knows no format: it reads what the format says a file is. Where only
// a format can know, the rule is a name and a manual, and the format brings the
// check; see [lint.Format.Checks]. What depends on the object type comes from the
// description of that type in internal/objects.
package rules

import (
	"fmt"
	"os"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/sap/affschema"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/client"
	"abaplint-files/lint"
)

// Options configure the rules. The zero value gives the defaults.
type Options struct {
	// AbapGitVersion is X.Y.Z, "latest" or "auto", the default, which goes by the files.
	AbapGitVersion string

	// Catalogues are the paths of files that the learn command wrote.
	Catalogues []string

	// SchemaDir is a folder of AFF schemas that take the place of the built-in ones.
	SchemaDir string
}

// All returns the rules for one run, in the order in which their fixes apply.
func All(options Options) ([]*lint.Rule, error) {
	known := catalog.New()
	judge, err := client.New(known, options.AbapGitVersion)
	if err != nil {
		return nil, err
	}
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
	all := []*lint.Rule{
		unreadableFile(),
		encoding(judge),
		conflictMarker(),
		xmlSyntax(known, judge),
		xmlEnvelope(),
		jsonSyntax(),
		jsonSchema(schemas),

		bom(),
		eol(),
		trailingWhitespace(),
		finalNewline(judge),
		lineLength(),

		xmlLayout(),
		xmlInitialValue(known, judge),
		xmlValue(known, judge),
		xmlClearedField(known, judge),
		xmlUnknownField(known, judge),
		xmlFieldOrder(known, judge),
		xmlRowOrder(known, judge),
		jsonIndent(),

		ddicTable(),
		ddicDataElement(),
		ddicDomain(),
		ddicTableType(),
		messageClass(),
		objectSource(),
		objectContent(),
		objectReference(),
		languageVersion(),
		derivedField(),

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
	}
	return all, objects.NewChecker(known, judge).Join(all)
}
