package setup

import (
	"maps"
	"path"
	"slices"
	"strings"

	"abaplint-files/lint"
)

// A Section is a pattern that holds in one folder and below it.
type Section struct {
	lint.Pattern
	Folder string // empty, or with a final slash

	// Withdrawn takes back what earlier sections say about these files.
	Withdrawn bool
}

// Sections confines a format's patterns to a project, because others use such
// names too: UI5's App.view.xml must not be asked for a BOM.
func Sections(format *lint.Format, p *lint.Project) []Section {
	own, ownFolders := map[string]bool{}, map[string]bool{}
	for _, o := range p.Objects {
		for _, f := range o.Files {
			own[f.Path] = true
			for _, folder := range foldersOf(f.Path) {
				ownFolders[folder] = true
			}
		}
	}
	scope := p.Root + format.ObjectFolder
	if !p.Marked && len(own) > 0 {
		scope = sharedTop(slices.Sorted(maps.Keys(own)))
	}

	// Both hold base names by folder. Table data lies outside abapGit's starting folder.
	outside, foreign := map[string][]string{}, map[string][]string{}
	for _, file := range p.Paths {
		folders := foldersOf(file)
		switch inScope := strings.HasPrefix(file, scope); {
		case own[file] && !inScope && path.Dir(file) != path.Clean(p.Root):
			folder := folders[len(folders)-1]
			outside[folder] = append(outside[folder], path.Base(file))
		case !own[file] && inScope:
			if i := slices.IndexFunc(folders, func(folder string) bool { return len(folder) > len(scope) && !ownFolders[folder] }); i >= 0 {
				foreign[folders[i]] = append(foreign[folders[i]], path.Base(file))
			}
		}
	}
	return slices.Concat(within(scope, format.Patterns), matching(outside, format.Patterns, false), matching(foreign, format.Patterns, true))
}

// within leaves a whole name, such as the marker's, to hold anywhere.
func within(folder string, patterns []lint.Pattern) (sections []Section) {
	for _, pattern := range patterns {
		byFolder := map[string][]string{}
		for _, glob := range pattern.Globs {
			place := folder
			if !strings.ContainsAny(glob, "*?") {
				place = ""
			}
			byFolder[place] = append(byFolder[place], glob)
		}
		for _, place := range slices.Sorted(maps.Keys(byFolder)) {
			sections = append(sections, Section{Pattern: lint.Pattern{Globs: byFolder[place], Policy: pattern.Policy}, Folder: place})
		}
	}
	return sections
}

// matching returns for each folder the globs that match one of its names.
func matching(names map[string][]string, patterns []lint.Pattern, withdrawn bool) (sections []Section) {
	for _, folder := range slices.Sorted(maps.Keys(names)) {
		for _, pattern := range patterns {
			pattern.Globs = slices.DeleteFunc(slices.Clone(pattern.Globs), func(glob string) bool {
				return !slices.ContainsFunc(names[folder], func(name string) bool {
					matches, _ := path.Match(glob, name)
					return matches
				})
			})
			if len(pattern.Globs) > 0 {
				sections = append(sections, Section{pattern, folder, withdrawn})
			}
		}
	}
	return sections
}

// foldersOf lists the folders above a file from the top, without the root.
func foldersOf(file string) (folders []string) {
	for i := range len(file) {
		if file[i] == '/' {
			folders = append(folders, file[:i+1])
		}
	}
	return folders
}

// sharedTop is the top folder that all the sorted files lie in, or empty.
func sharedTop(files []string) string {
	if folders := foldersOf(files[0]); len(folders) > 0 && strings.HasPrefix(files[len(files)-1], folders[0]) {
		return folders[0]
	}
	return ""
}

// prefix is what confines a glob. The two files escape differently, and both know "?".
func (s Section) prefix() string {
	if s.Folder == "" {
		return ""
	}
	return "/" + strings.Map(func(r rune) rune {
		if strings.ContainsRune(" \t*[]{},\\#;\"", r) {
			return '?'
		}
		return r
	}, s.Folder) + "**/"
}
