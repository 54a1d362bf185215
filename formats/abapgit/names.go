package abapgit

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"abaplint-files/internal/objects"
	"abaplint-files/lint"
)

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
