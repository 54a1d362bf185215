package gcts

import (
	"fmt"
	"net/url"
	"path"
	"strings"

	"abaplint-files/lint"
)

const (
	objectsFolder = "objects/"
	tablesFolder  = "tabledata/"
	typeLength    = 4
)

// The files that belong to no object get types that no object can have.
const (
	markerType     = "marker"
	nametabType    = "nametab"
	definitionType = "object type"
	tableType      = "table content"
	misplacedType  = "misplaced"
)

func (p *project) parseName(relative string) (lint.Name, bool) {
	if !p.Marked {
		return p.parseAnywhere(relative)
	}
	if relative == marker {
		return lint.Name{Type: markerType, Object: marker, Part: marker}, true
	}
	inside, ok := strings.CutPrefix(relative, p.settings.subdirectory)
	if !ok {
		return lint.Name{}, false
	}
	if rest, ok := strings.CutPrefix(inside, objectsFolder); ok {
		return p.parseObjectFile(rest)
	}
	folder, base := path.Split(inside)
	name := lint.Name{Object: base, Part: base}
	switch {
	case dataSyntax(base) == lint.Text && base != fingerprintFile:
		return lint.Name{}, false
	case folder == tablesFolder:
		name.Type = tableType
	case folder == p.settings.metaFolder+"nametabs/":
		name.Type = nametabType
	case strings.HasPrefix(folder, p.settings.metaFolder+"objecttypes/"):
		name.Type, name.Object = definitionType, folder
	default:
		return lint.Name{}, false
	}
	name.Fault = p.wrongSyntax(base)
	return name, true
}

// parseAnywhere is for want of a marker. It takes only names that are unmistakable.
func (p *project) parseAnywhere(relative string) (lint.Name, bool) {
	at := strings.LastIndex(relative, objectsFolder)
	if at < 0 || at > 0 && relative[at-1] != '/' {
		return lint.Name{}, false
	}
	rest := relative[at+len(objectsFolder):]
	name, ok := p.parseObjectFile(rest)
	isPart := hasPartType(name.Part) && isSystemFile(name.Part) || isIndex(name.Part) && holdsTableContent(name.Type) || name.Part == fingerprintFile
	return name, ok && isPart && name.Fault == nil && isType(name.Type) && strings.HasPrefix(rest, name.Type)
}

// parseObjectFile reads TYPE/NAME/FILE.
func (p *project) parseObjectFile(rest string) (lint.Name, bool) {
	folder, base := path.Split(rest)
	objectType, object, _ := strings.Cut(strings.TrimSuffix(folder, "/"), "/")
	objectType = strings.ToUpper(objectType)
	if !isType(objectType) || object == "" || strings.Contains(object, "/") {
		return lint.Name{Type: misplacedType, Object: folder, Part: base}, isSystemFile(base)
	}
	name := lint.Name{Type: objectType, Object: objectName(object), Part: base}
	isReadableSource := p.settings.readableSource && !hasPartType(base) && !isIndex(base)
	switch {
	case base == fingerprintFile || isReadableSource:
	case !isSystemFile(base):
		// Notes and backups are the user's own business.
		return name, hasPartType(base)
	default:
		name.Part = spellFile(base)
		name.Fault = p.faultOf(base, name.Part)
	}
	return name, true
}

func (p *project) faultOf(base, proper string) *lint.NameFault {
	switch {
	case !hasPartType(proper) && !isIndex(proper) && proper != fingerprintFile:
		return &lint.NameFault{Severity: lint.Warning, Message: `the name does not have the form "TYPE NAME.extension", ` +
			"so the system may not import the file; make the change in the system, or delete the file"}
	case base != proper:
		return &lint.NameFault{Severity: lint.Warning, Message: fmt.Sprintf(
			"gCTS writes this name as %q, so the system may not import the file; rename it", proper)}
	}
	return p.wrongSyntax(base)
}

func (p *project) wrongSyntax(base string) *lint.NameFault {
	syntax, want := dataSyntax(base), p.settings.syntax
	if syntax == lint.Text || want == lint.Text || syntax == want || p.formatIsWrong() {
		return nil
	}
	return &lint.NameFault{Severity: lint.Warning, Message: fmt.Sprintf(
		"the data files of this repository end in %s, so the system may not import this one; export the object again", p.dataExtension())}
}

func (p *project) dataExtension() string {
	if (p.settings.syntax == lint.XML) != p.formatIsWrong() || p.settings.syntax == lint.Text && p.census.xml > p.census.json {
		return ".xml"
	}
	return ".json"
}

func isType(text string) bool {
	return len(text) == typeLength && strings.Trim(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789") == ""
}

func hasPartType(base string) bool {
	return len(base) > typeLength+1 && base[typeLength] == ' ' && isType(base[:typeLength])
}

// cutExtension knows the extensions that gCTS writes, in any case.
func cutExtension(base string) (stem, extension string) {
	for _, extension := range [...]string{".asx.json", ".abap", ".asx.xml", ".index.json", ".index.xml", ".txt"} {
		if at := len(base) - len(extension); at > 0 && strings.EqualFold(base[at:], extension) {
			return base[:at], extension
		}
	}
	return base, ""
}

func isSystemFile(base string) bool {
	_, extension := cutExtension(base)
	return extension != "" && (extension != ".txt" || hasPartType(base)) || strings.EqualFold(base, fingerprintFile)
}

func isIndex(base string) bool {
	_, extension := cutExtension(base)
	return strings.HasPrefix(extension, ".index.")
}

// dataSyntax returns Text for a file that holds no table rows.
func dataSyntax(base string) lint.Syntax {
	_, extension := cutExtension(base)
	return syntaxNamed(strings.TrimPrefix(path.Ext(extension), "."))
}

func syntaxNamed(name string) lint.Syntax {
	switch name {
	case "json":
		return lint.JSON
	case "xml":
		return lint.XML
	}
	return lint.Text
}

// spellFile returns a base name as gCTS writes it.
func spellFile(base string) string {
	if strings.EqualFold(base, fingerprintFile) {
		return fingerprintFile
	}
	stem, extension := cutExtension(base)
	return strings.ToUpper(strings.ReplaceAll(stem, "~", "%7E")) + extension
}

func escape(name string) string { return strings.NewReplacer("/", "%2F", "~", "%7E").Replace(name) }

func unescape(written string) string {
	if name, err := url.PathUnescape(written); err == nil {
		return name
	}
	return written
}

// objectName reads a folder's name, also if it has the namespace of another format.
func objectName(folder string) string {
	if hasForeignNamespace(folder) {
		namespace, rest, _ := strings.Cut(strings.Replace(folder[1:], ")", "#", 1), "#")
		folder = "/" + namespace + "/" + rest
	}
	return strings.ToUpper(unescape(folder))
}

func hasForeignNamespace(folder string) bool {
	return folder[0] == '#' && strings.Contains(folder[1:], "#") || folder[0] == '(' && strings.Contains(folder, ")")
}

// foldersOf returns the names of a file's type folder and object folder.
func foldersOf(f *lint.File) (objectType, object string) {
	folder := path.Dir(f.Path)
	return path.Base(path.Dir(folder)), path.Base(folder)
}

func (p *project) checkFolderName(pass *lint.Pass, o *lint.Object) {
	f := o.Files[0]
	d := lint.Diagnostic{Severity: lint.Warning, Subject: "folder"}
	switch objectType, object := foldersOf(f); {
	case f.Name.Type == misplacedType:
		d.Message = fmt.Sprintf("gCTS keeps an object's files directly in %s%sTYPE/NAME/, so the system may not import those in this folder; move them",
			p.settings.subdirectory, objectsFolder)
	case !isType(f.Name.Type) || hasForeignNamespace(object):
		return
	case objectType != f.Name.Type || object != strings.ToUpper(escape(object)):
		d.Message = fmt.Sprintf("gCTS writes this folder as %s/%s, so the system may not find the object; rename it", f.Name.Type, strings.ToUpper(escape(object)))
	default:
		return
	}
	pass.Report(f, d)
}

func checkFolderNamespace(pass *lint.Pass, o *lint.Object) {
	f := o.Files[0]
	if _, object := foldersOf(f); isType(f.Name.Type) && hasForeignNamespace(object) {
		pass.Report(f, lint.Diagnostic{Severity: lint.Warning, Subject: "folder", Message: fmt.Sprintf(
			"gCTS writes a slash as %%2F, so the system may not find the object; rename the folder to %s", escape(f.Name.Object))})
	}
}
