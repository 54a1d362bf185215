// Package scaffold makes the files of a new object. It starts from a type's
// template and lets the fixes complete them, so that what it writes has no finding.
package scaffold

import (
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/sap/namespace"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

const maxDescription = 60

// A Request is for one object.
type Request struct {
	objects.Template
	objects.Order

	// From is the folder of the tree that the user stands in: empty, or with a final slash.
	From string
}

// Files returns the new files by path. It writes nothing. Of the options it
// uses the rules, the byte policy and MayCreate.
func Files(tree lint.Tree, options lint.Options, request Request) (map[string]string, error) {
	if err := request.validate(); err != nil {
		return nil, err
	}
	projects, err := Projects(tree)
	if err != nil {
		return nil, err
	}
	project, folder, err := placeIn(projects, request.From)
	if err != nil {
		return nil, err
	}
	if err := request.checkFree(project); err != nil {
		return nil, err
	}
	request.Language, request.Project = objects.MainLanguage(project), project
	parts, err := request.Write(request.Order)
	if err != nil {
		return nil, err
	}
	asJSON := project.Format().ID == affFormat || keepsAsJSON(project, request.Type)
	if asJSON && !request.Type.AlwaysJSON {
		if parts, err = request.withJSON(parts); err != nil {
			return nil, err
		}
	}
	stem := folder + stemOf(request.Name, request.Type.Name, asJSON || request.Type.AlwaysJSON)
	files := map[string]string{}
	for part, text := range parts {
		// Without its BOM, no system wrote the file, and so it follows the repository's habits.
		files[stem+part] = charset.TrimBOMs(text)
	}
	return complete(tree, options, files, stem)
}

func (r *Request) validate() error {
	r.Name = strings.ToUpper(r.Name)
	if prefix, rest := namespace.Cut(r.Name); prefix != "" {
		r.Name = "/" + prefix + "/" + rest
	}
	bare := r.Name
	if prefix, rest, found := strings.Cut(strings.TrimPrefix(r.Name, "/"), "/"); found && r.Name[0] == '/' && prefix != "" {
		bare = rest
	} else if r.Name != "" && r.Name[0] != 'Y' && r.Name[0] != 'Z' {
		return fmt.Errorf("the name %s is SAP's to give; start it with Y or Z, or with a namespace as in /NS/NAME", r.Name)
	}
	switch {
	case bare == "" || strings.Contains(bare, "/") || strings.ContainsFunc(r.Name, func(c rune) bool {
		return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' && c != '/'
	}):
		return fmt.Errorf("%q is no name for an object; use the letters A to Z, digits and underscores, after a namespace such as /NS/ if you have one", r.Name)
	case r.Type.NameProblem(r.Name) != "":
		return errors.New(r.Type.NameProblem(r.Name))
	case !utf8.ValidString(r.Description) || strings.ContainsFunc(r.Description, unicode.IsControl):
		return errors.New("the description must be one line of text")
	case utf8.RuneCountInString(r.Description) > maxDescription:
		return fmt.Errorf("the description has %d characters, and SAP keeps %d; shorten it", utf8.RuneCountInString(r.Description), maxDescription)
	}
	r.Description = strings.TrimSpace(r.Description)
	return nil
}

// checkFree also finds the files of an object that the project's settings ignore.
func (r *Request) checkFree(p *lint.Project) error {
	withHashes, withBrackets := stemOf(r.Name, r.Type.Name, false), stemOf(r.Name, r.Type.Name, true)
	for _, file := range p.Paths {
		if base := strings.ToLower(path.Base(file)); strings.HasPrefix(base, withHashes) || strings.HasPrefix(base, withBrackets) {
			return fmt.Errorf("%s %s exists already: %s", r.Type.Name, r.Name, file)
		}
	}
	for _, o := range p.Objects {
		if name := o.Files[0].Name; name.Object == r.Name && r.Type.NameSpace() != "" && objects.Of(name.Type).NameSpace() == r.Type.NameSpace() {
			return fmt.Errorf("%s is the name of the %s in %s, and %s share their names", r.Name, name.Type, o.Files[0].Path, r.Type.NameSpace())
		}
	}
	return nil
}

func stemOf(name, objectType string, brackets bool) string {
	marks := [2]string{"#", "#"}
	if brackets {
		marks = [2]string{"(", ")"}
	}
	name = strings.Replace(strings.Replace(name, "/", marks[0], 1), "/", marks[1], 1)
	return strings.ToLower(name + "." + objectType + ".")
}

// complete runs all fixes on the new files, and refuses what they leave wrong.
func complete(tree lint.Tree, options lint.Options, files map[string]string, stem string) (map[string]string, error) {
	drafted := newOverlay(tree, files)
	finished := maps.Clone(files)
	settings := options.Settings
	result, err := lint.Run(drafted, lint.Options{
		Rules: options.Rules, MayCreate: options.MayCreate, Fix: lint.UnsafeFix, Workers: 1,
		Selected: func(file string) bool { return strings.HasPrefix(file, stem) || isMissingPackage(tree, file, stem) },
		Settings: func(file string) lint.Settings { return lint.Settings{Policy: settings(file).Policy} },
		Apply: func(changes []lint.Change) error {
			for _, change := range changes {
				delete(finished, change.Path)
				finished[change.NewPath] = change.New
			}
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	if len(result.Failures) > 0 {
		return nil, result.Failures[0]
	}
	if i := slices.IndexFunc(result.Findings, func(f lint.Finding) bool { return f.Severity > lint.Notice }); i >= 0 {
		return nil, fmt.Errorf("%s: %s", result.Findings[i].Path, result.Findings[i].Message)
	}
	for file := range finished {
		if !slices.Contains(result.Files, file) {
			return nil, fmt.Errorf("%s would not be imported, because the project's settings ignore it", file)
		}
	}
	return finished, nil
}

// isMissingPackage tells the package file that a folder on the way to the new object lacks.
func isMissingPackage(tree lint.Tree, file, stem string) bool {
	folder, base := path.Split(file)
	if base != "package.devc.xml" || !strings.HasPrefix(stem, folder) {
		return false
	}
	_, exists := slices.BinarySearch(tree.Paths(), file)
	return !exists
}
