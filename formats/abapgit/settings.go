package abapgit

import (
	"cmp"
	"html"
	"strings"

	"abaplint-files/internal/lazy"
	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

const dataFolder = "data/"

// settings are what .abapgit.xml says. The zero value has everything in scope.
type settings struct {
	startingFolder string // without a leading slash, with a final one; empty for the root
	folderLogic    string
	language       string
	useLXE         bool
	ignore         []string // in lower case

	// guessed is set when the starting folder is not what the file says.
	guessed bool
}

func readSettings(p *lint.Project) settings {
	if !p.Marked {
		return settings{}
	}
	// The check of the file itself reports an error.
	text, _, _ := p.Tree.Read(p.Root + marker)
	field, ignore, salvaged := readFields(charset.Lenient(text))
	s := settings{folderLogic: field("FOLDER_LOGIC"), language: field("MASTER_LANGUAGE"), useLXE: field("USE_LXE") != ""}
	s.guessed = salvaged || field("STARTING_FOLDER") == ""
	s.startingFolder = objects.StartingFolder(field("STARTING_FOLDER"))
	for _, pattern := range ignore {
		if pattern != "" {
			s.ignore = append(s.ignore, strings.ToLower(pattern))
		}
	}
	return s
}

var leafElement = lazy.Regexp(`<(\w+)>([^<]*)</`)

// readFields salvages what it can from a broken file. If that is no starting
// folder it takes abapGit's default, so that no file is fixed on a guess that
// everything is in scope.
func readFields(text string) (field func(name string) string, ignore []string, salvaged bool) {
	if doc, err := asxml.Parse(text); err == nil && doc.Values().Child("DATA").Exists() {
		data := doc.Values().Child("DATA")
		for row := range data.Child("IGNORE").Children() {
			ignore = append(ignore, row.Value())
		}
		return data.Field, ignore, false
	}
	fields := map[string]string{}
	for _, match := range leafElement().FindAllStringSubmatch(text, -1) {
		// Of the two sides of a conflict, the narrower scope counts.
		switch name, value := match[1], html.UnescapeString(match[2]); {
		case name == "item" && !strings.HasPrefix(value, "!"):
			ignore = append(ignore, value)
		case len(value) > len(fields[name]):
			fields[name] = value
		}
	}
	fields["STARTING_FOLDER"] = cmp.Or(fields["STARTING_FOLDER"], "/src/")
	return func(name string) string { return fields[name] }, ignore, true
}

func (s settings) inStartingFolder(relative string) bool {
	start := relative[:min(len(relative), len(s.startingFolder))]
	return start == s.startingFolder || len(start) == len(s.startingFolder) && strings.EqualFold(start, s.startingFolder)
}

func inDataFolder(relative string) bool {
	rest, below := strings.CutPrefix(relative, dataFolder)
	return below && !strings.Contains(rest, "/")
}

// inScope follows abapGit's is_ignored.
func (s settings) inScope(relative string) bool {
	return !s.ignores(relative, !s.inStartingFolder(relative) && !inDataFolder(relative))
}

// ignores applies the patterns, of which the last match wins.
func (s settings) ignores(relative string, ignored bool) bool {
	if len(s.ignore) == 0 {
		return ignored
	}
	name := "/" + strings.ToLower(relative)
	for _, pattern := range s.ignore {
		if pattern, include := strings.CutPrefix(pattern, "!"); coversPattern(name, pattern) {
			ignored = !include
		}
	}
	return ignored
}

// coversPattern is ABAP's CP: "*" is any run of characters, slashes too, and "+" is any one.
func coversPattern(name, pattern string) bool {
	resumeName, resumePattern, starred := "", "", false
	for name != "" {
		switch {
		case strings.HasPrefix(pattern, "*"):
			pattern = pattern[1:]
			resumeName, resumePattern, starred = name, pattern, true
		case strings.HasPrefix(pattern, "+"):
			name, pattern = afterRune(name), pattern[1:]
		case pattern != "" && pattern[0] == name[0]:
			name, pattern = name[1:], pattern[1:]
		case starred:
			resumeName = afterRune(resumeName)
			name, pattern = resumeName, resumePattern
		default:
			return false
		}
	}
	return strings.Trim(pattern, "*") == ""
}

func afterRune(s string) string {
	for i := range s {
		if i > 0 {
			return s[i:]
		}
	}
	return ""
}
