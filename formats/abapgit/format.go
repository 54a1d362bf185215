// Package abapgit is the format of repositories that abapGit writes.
// Importing it registers the format as "abapgit".
package abapgit

import (
	"slices"
	"strings"
	"sync"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

const (
	marker   = ".abapgit.xml"
	manifest = ".apack-manifest.xml"
)

func init() { lint.MustRegister(newFormat()) }

// A project is the settings and the names that one project's files are read by.
type project struct {
	*lint.Project
	settings settings

	// hasJSON holds, by type, the objects with JSON metadata, whose namespaces take brackets.
	hasJSON map[string]map[string]bool

	// These are findUnclaimed and sortObjectNames, for the project checks to share.
	unclaimed, objectNames func() []string

	// holdsNoObject tells that loose sources are all the ABAP that the tree has.
	holdsNoObject func() bool
}

func newFormat() *lint.Format {
	general := &project{Project: &lint.Project{}, holdsNoObject: func() bool { return false }}
	format := &lint.Format{
		ID:             "abapgit",
		Description:    "abapGit: XML metadata beside source files, and ABAP File Formats for the newer types",
		SupportedTypes: objects.BuiltIn,
		Handler: func(name string) *lint.Handler {
			if t := objects.Of(name); t.Known {
				return &t.Handler
			}
			return nil
		},
		Fallback:  &objects.Of("").Handler,
		ParseName: general.parseName,
		Marker:    marker,
		Recognize: recognize,
		Patterns:  objects.Patterns(),

		ObjectFolder: "src/",
	}
	format.Configure = func(p *lint.Project) *lint.Format {
		own := &project{Project: p, settings: readSettings(p), hasJSON: objectsWithJSON(p.Paths)}
		own.unclaimed, own.objectNames = sync.OnceValue(own.findUnclaimed), sync.OnceValue(own.sortObjectNames)
		own.holdsNoObject = sync.OnceValue(func() bool { return !slices.ContainsFunc(p.Tree.Paths(), couldBeObject) })
		configured := *format
		configured.ParseName, configured.Checks = own.parseName, own.checks()
		configured.ObjectFolder = own.settings.startingFolder
		return &configured
	}
	return format
}

func (p *project) checks() map[string]lint.Check {
	return map[string]lint.Check{
		"xml-envelope":     {File: p.checkEnvelope},
		"file-name":        {Project: p.checkStrays},
		"file-mode":        {Object: checkExecutable},
		"duplicate-object": {Object: checkShadowedXML, Project: p.checkDuplicates},
		"language":         {File: p.checkLanguage},
		"descriptor":       {Project: p.checkScope},
		"package":          {Project: p.checkPackages},
	}
}

func recognize(name lint.Name, text string) bool {
	text = charset.Lenient(text)
	if name.Part == "json" {
		return strings.Contains(text, `"formatVersion"`)
	}
	// A broken file counts too, if only an ABAP object would have its name.
	// VIEW is no such case: UI5 names its views that way.
	return strings.Contains(text, "<abapGit") || strings.Contains(text, "<asx:") ||
		name.Type != "VIEW" && strings.ContainsAny(name.Object[:1], "YZ/")
}
