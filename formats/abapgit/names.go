package abapgit

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/sap/namespace"
	"abaplint-files/lint"
)

// A spelling is a base name, split where abapGit splits it.
type spelling struct{ object, objectType, part string }

func split(base string) (spelling, bool) {
	object, rest, _ := strings.Cut(base, ".")
	objectType, part, _ := strings.Cut(rest, ".")
	isType := len(objectType) == 4 && !strings.ContainsFunc(objectType, func(r rune) bool { return !isAlphanumeric(r) })
	return spelling{object, objectType, part}, isType && object != "" && part != "" && utf8.ValidString(base)
}

// splitPath is path.Split, and faster on names as long as these.
func splitPath(file string) (folder, base string) {
	for base = file; ; {
		slash := strings.IndexByte(base, '/')
		if slash < 0 {
			return file[:len(file)-len(base)], base
		}
		base = base[slash+1:]
	}
}

// isPlain tells whether a text has nothing that a file name could spell in another way.
func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; c-'a' > 'z'-'a' && c != '_' && c-'0' > 9 && c != '.' {
			return false
		}
	}
	return true
}

func isAlphanumeric(r rune) bool {
	return 'a' <= r && r <= 'z' || '0' <= r && r <= '9' || 'A' <= r && r <= 'Z'
}

func (p *project) parseName(relative string) (lint.Name, bool) {
	switch relative {
	case marker:
		return lint.Name{Object: marker, Type: objects.DescriptorType, Stem: objects.DescriptorType + ".", Part: "xml"}, true
	case manifest:
		return lint.Name{Object: manifest, Type: objects.ManifestType, Stem: objects.ManifestType + ".", Part: "xml"}, p.Marked
	}
	folder, base := splitPath(relative)
	written, ok := split(base)
	if !ok && !p.Marked && isLooseSource(base) && p.holdsNoObject() {
		object := strings.TrimSuffix(base, path.Ext(base))
		return lint.Name{Object: strings.ToUpper(object), Type: objects.LooseSourceType, Stem: object + ".", Part: "abap", Fault: &lint.NameFault{Message: looseSourceMessage(base)}}, true
	}
	if !ok || !p.settings.inScope(relative) {
		return lint.Name{}, false
	}
	name := lint.Name{Object: objectName(written.object), Type: objects.TypeName(written.objectType)}
	isTableData := name.Type == "CONF" || name.Type == objects.TableDataType
	switch {
	case isTableData && (folder != dataFolder || !strings.EqualFold(written.part, "json")):
		return lint.Name{}, false
	case name.Type == "STRU":
		name.Type = "TABL"
	case name.Type == "DEVC":
		name.Object = "PACKAGE " + folder
	}

	t := objects.Of(name.Type)
	hasJSON := strings.EqualFold(written.part, "json") || p.hasJSON[name.Type][name.Object]
	if !t.Known && !isTableData || hasJSON && t.MovesToJSON() && !p.Has(p.Root+folder+written.object+"."+written.objectType+".xml") {
		return foreignName(t, name, written)
	}
	proper := written.proper(name.Type, t.AlwaysJSON && !strings.EqualFold(written.part, "xml") || t.MayBeJSON && hasJSON)
	if proper == written {
		name.Stem, name.Part = base[:len(base)-len(written.part)], written.part
	} else {
		name.Stem, name.Part = proper.object+"."+proper.objectType+".", proper.part
		name.Fault = misspelling(written, proper)
	}
	if isTableData {
		name.Type, name.Stem, name.Part = objects.TableDataType, proper.object+".", proper.objectType+".json"
		return name, true
	}

	if t.Handler.Kind(name).Role == lint.Foreign {
		// Backups and notes beside an object are the user's own business.
		if !looksSerialized(name.Part) {
			return lint.Name{}, false
		}
		// JSON beside the XML is a finding of duplicate-object.
		if name.Fault = unknownPart(t, name); name.Part == "json" && p.Has(p.Root+folder+name.Stem+"xml") {
			name.Fault = nil
		}
	} else if fault := invalidName(t, name, written); fault != nil {
		name.Fault = fault
	}
	return name, true
}

// foreignName is the name of a file whose handler we do not know. That may spell
// its parts as it likes, and list them in another file, so nothing is renamed.
func foreignName(t *objects.Type, name lint.Name, written spelling) (lint.Name, bool) {
	name.Stem, name.Part = written.object+"."+written.objectType+".", written.part
	// Only the metadata is read by abapGit itself.
	if part := strings.ToLower(written.part); part == "xml" || part == "json" {
		if name.Part = part; written.String() != strings.ToLower(written.String()) {
			name.Fault = misspelling(written, spelling{strings.ToLower(written.object), strings.ToLower(written.objectType), part})
			name.Fault.Rename = ""
		}
	}
	return name, t.Handler.Kind(name).Role != lint.Foreign
}

func objectName(written string) string {
	if isPlain(written) {
		upper := append(make([]byte, 0, 64), written...)
		for i, c := range upper {
			if c >= 'a' {
				upper[i] = c - 'a' + 'A'
			}
		}
		return string(upper)
	}
	prefix, name := namespace.Cut(written)
	return namespace.ObjectName(prefix, strings.ReplaceAll(name, "#", "/"))
}

// objectsWithJSON returns their names by type.
func objectsWithJSON(paths []string) map[string]map[string]bool {
	const ending = ".json"
	found := map[string]map[string]bool{}
	for _, file := range paths {
		if !strings.EqualFold(file[max(len(file)-len(ending), 0):], ending) {
			continue
		}
		if written, ok := split(path.Base(file)); ok && strings.EqualFold(written.part, "json") {
			objectType := objects.TypeName(written.objectType)
			if found[objectType] == nil {
				found[objectType] = map[string]bool{}
			}
			found[objectType][objectName(written.object)] = true
		}
	}
	return found
}

// proper returns the spelling under which abapGit looks for the file.
func (s spelling) proper(objectType string, brackets bool) spelling {
	proper := s
	if !isPlain(s.object) || !isPlain(s.objectType) || !isPlain(s.part) {
		proper = spelling{respell(strings.ToLower(s.object), brackets), strings.ToLower(s.objectType), strings.ToLower(s.part)}
		if strings.ContainsAny(proper.object, "<=>?") {
			proper.object = strings.NewReplacer("<", "%3c", "=", "%3d", ">", "%3e", "?", "%3f").Replace(proper.object)
		}
	}
	switch {
	case objectType == "DEVC" && proper.part == "xml":
		proper.object = "package"
	case proper.objectType == "stru":
		proper.objectType = "tabl"
	case objectType == "FUGR":
		proper.part = respell(proper.part, false)
	}
	// Only a .properties file keeps the case of its language tag.
	if tag, ok := objects.TranslationTag(proper.part); ok && strings.HasSuffix(proper.part, ".properties") && len(s.part) == len(proper.part) {
		proper.part = "i18n." + s.part[len("i18n."):][:len(tag)] + ".properties"
	}
	return proper
}

func respell(text string, brackets bool) string {
	prefix, rest := namespace.Cut(text)
	switch {
	case prefix == "":
		return text
	case brackets:
		return "(" + prefix + ")" + rest
	}
	return "#" + prefix + "#" + rest
}

func (s spelling) String() string { return s.object + "." + s.objectType + "." + s.part }

func misspelling(written, proper spelling) *lint.NameFault {
	fault := &lint.NameFault{Rename: proper.String()}
	var problem string
	switch {
	case strings.EqualFold(written.objectType, "stru"):
		problem = "a structure has the type TABL, not STRU, and the pull fails with \"Step DDIC is only for DDIC objects\""
	case proper.object == "package" && !strings.EqualFold(written.object, "package"):
		problem = "a package's file is not named after the package, and abapGit stops with an error at this one"
	case strings.EqualFold(written.String(), proper.String()):
		problem = "the name has upper-case letters; abapGit looks for it in lower case, and the pull fails with \"File not found\""
	case written.object[0] != proper.object[0] && strings.ContainsAny(proper.object[:1], "(#"),
		written.part[0] != proper.part[0] && proper.part[0] == '#':
		fault.Namespace = true
		problem = "the namespace is not spelled as this object's format needs, so abapGit will not find the file"
	default:
		problem = "abapGit escapes < = > ? in a name, and will not find the file"
	}
	fault.Message = problem + "; rename it to " + fault.Rename
	return fault
}

func looksSerialized(part string) bool {
	extension := part[strings.LastIndexByte(part, '.')+1:]
	return strings.HasPrefix(extension, "as") || slices.Contains([]string{"abap", "abdl", "acds", "cds", "ddic", "json", "srvdsrv", "xml"}, extension)
}

func unknownPart(t *objects.Type, name lint.Name) *lint.NameFault {
	return &lint.NameFault{Message: fmt.Sprintf(
		"abapGit has no .%s file for the type %s, so this one is never imported; the type's files are %s",
		name.Part, name.Type, "."+strings.Join(t.Parts(), ", ."))}
}

// invalidName returns the fault of a name that no renaming by rule can mend.
func invalidName(t *objects.Type, name lint.Name, written spelling) *lint.NameFault {
	if (t.MaxName != 0 || t.AlwaysJSON) && hasBrokenNamespace(name.Object) {
		return &lint.NameFault{Namespace: true, Message: fmt.Sprintf(
			"the namespace in %q is incomplete, so SAP will refuse the name; enclose it on both sides, at the start of the name", written.object)}
	}
	if problem := t.NameProblem(name.Object); problem != "" {
		return &lint.NameFault{Message: problem}
	}
	return nil
}

// hasBrokenNamespace is given a decoded name, in which a sound namespace is /NS/.
func hasBrokenNamespace(object string) bool {
	return strings.Count(object, "(") != strings.Count(object, ")") || object[0] == '/' && strings.Count(object, "/") == 1
}
