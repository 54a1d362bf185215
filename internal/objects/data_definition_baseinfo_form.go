package objects

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/jsondoc"
)

// A baseInfo is the content of a .baseinfo.
type baseInfo struct {
	// blank is what a table function has in place of JSON.
	blank bool
	lists map[string][]string

	// certain is set in one that is derived; see dependencies.
	certain map[listEntry]bool

	// scalars holds the other members as they are written, less the empty ones.
	scalars map[string]string

	unreadable bool
}

// A baseInfoForm is abapGit's own, or else names the members of SAP's text, which has grown over the releases.
type baseInfoForm string

const (
	noForm           baseInfoForm = ""
	filteredForm     baseInfoForm = "filtered"
	newestSystemForm baseInfoForm = "FROM ASSOCIATED BASE ANNO_REF SCALAR_FUNCTION VERSION ANNOREF_EVALUATION_ERROR"
)

// filteredSince is the abapGit that began to indent the JSON and drop its empty members.
func filteredSince() catalog.Release { return catalog.Release{1, 134, 0} }

func (form baseInfoForm) writer() string {
	if form == filteredForm {
		return "abapGit since " + filteredSince().String()
	}
	return "the system"
}

// parseBaseInfo also returns the form that the text has exactly, if any.
func parseBaseInfo(text string) (info baseInfo, form baseInfoForm) {
	info = baseInfo{blank: text == "" || text == "\n", lists: map[string][]string{}, scalars: map[string]string{}}
	var members []string
	if doc, err := jsondoc.Parse(text); err == nil {
		for key, value := range doc.Root().Get("BASEINFO").Members() {
			name := key.Text()
			members = append(members, name)
			for _, entry := range value.Elements() {
				info.lists[name] = append(info.lists[name], entry.Text())
			}
			if raw := value.Raw(); raw[0] != '[' && raw != "0" && raw != `""` {
				info.scalars[name] = raw
			}
		}
	}
	info.unreadable = members == nil && strings.TrimSpace(text) != ""
	for _, form := range []baseInfoForm{baseInfoForm(strings.Join(members, " ")), filteredForm} {
		if form != noForm && info.spell(form) == text {
			return info, form
		}
	}
	// Only in a system's text is a member that we do not know more than an invention.
	known := strings.Fields(string(newestSystemForm))
	maps.DeleteFunc(info.lists, func(name string, _ []string) bool { return !slices.Contains(known, name) })
	maps.DeleteFunc(info.scalars, func(name, _ string) bool { return !slices.Contains(known, name) })
	return info, noForm
}

// writtenIn leaves out of derived lists what the releases with that form do not know.
func (info baseInfo) writtenIn(form baseInfoForm) baseInfo {
	if form != filteredForm && form != newestSystemForm {
		for list, names := range info.lists {
			info.lists[list] = slices.DeleteFunc(names, func(name string) bool { return !info.certain[listEntry{list, name}] })
		}
	}
	return info
}

// updated takes over the lists that differ in more than their order, and describes the first difference.
func (info baseInfo) updated(derived baseInfo) (_ baseInfo, difference string) {
	if derived.blank {
		return derived, ""
	}
	lists := maps.Clone(info.lists)
	for _, list := range []string{fromList, associatedList, baseList} {
		written, wanted := info.lists[list], derived.lists[list]
		present := slices.Sorted(slices.Values(written))
		lacking := slices.IndexFunc(wanted, func(name string) bool {
			_, found := slices.BinarySearch(present, name)
			return !found && derived.certain[listEntry{list, name}]
		})
		stale := slices.IndexFunc(written, func(name string) bool {
			_, allowed := derived.certain[listEntry{list, name}]
			return !allowed
		})
		if lacking >= 0 {
			difference, lists[list] = cmp.Or(difference, list+" lacks "+wanted[lacking]+", which follows from the source"), wanted
		} else if stale >= 0 {
			difference, lists[list] = cmp.Or(difference, list+" has "+quoted(written[stale])+", which does not follow from the source"), wanted
		}
	}
	return baseInfo{lists: lists, scalars: info.scalars}, difference
}

func (info baseInfo) spell(form baseInfoForm) string {
	if form == filteredForm {
		return info.spellFiltered()
	}
	if info.blank {
		return ""
	}
	const usualLength = 256
	text, separator := append(make([]byte, 0, usualLength), "{\n\"BASEINFO\":\n{\n"...), ""
	for name := range strings.FieldsSeq(string(form)) {
		value := "\n[]"
		switch {
		case info.scalars[name] != "":
			value = info.scalars[name]
		case len(info.lists[name]) > 0:
			value = "\n[\n" + jsonStrings(info.lists[name], "") + "\n]"
		case name == "VERSION":
			value = "0"
		case name == "ANNOREF_EVALUATION_ERROR":
			value = `""`
		}
		text, separator = append(append(text, separator+`"`+name+`":`...), value...), ",\n"
	}
	return string(append(text, "\n}\n}"...))
}

func (info baseInfo) spellFiltered() string {
	// A member that later releases add comes last.
	names := strings.Fields(string(newestSystemForm))
	further := slices.Concat(slices.Sorted(maps.Keys(info.lists)), slices.Sorted(maps.Keys(info.scalars)))
	further = slices.DeleteFunc(further, func(name string) bool { return slices.Contains(names, name) })
	var members []string
	for _, name := range append(names, further...) {
		if entries := info.lists[name]; len(entries) > 0 {
			members = append(members, "    "+jsonString(name)+": [\n"+jsonStrings(entries, "      ")+"\n    ]")
		} else if value := info.scalars[name]; value != "" {
			members = append(members, "    "+jsonString(name)+": "+value)
		}
	}
	if members == nil {
		return "\n"
	}
	return "{\n  \"BASEINFO\": {\n" + strings.Join(members, ",\n") + "\n  }\n}\n"
}

func jsonStrings(names []string, indent string) string {
	lines := make([]string, len(names))
	for i, name := range names {
		lines[i] = indent + jsonString(name)
	}
	return strings.Join(lines, ",\n")
}
