// Package config reads .abaplint-files.yaml, and says what applies to a path.
package config

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"abaplint-files/lint"
)

// Name is the base name of the file.
const Name = ".abaplint-files.yaml"

// A Config is the content of the file. The zero value holds the defaults.
type Config struct {
	AbapGitVersion string
	Format         string
	FailOn         string

	// Catalogues, Schemas and Baseline are paths as written in the file.
	Catalogues []string
	Schemas    string
	Baseline   string

	Select  []string
	Exclude []string
	RuleLevels
	Overrides []Override
}

// RuleLevels switch rules off or change their severity.
type RuleLevels struct {
	Ignore   []string
	Severity map[string]lint.Severity
}

// An Override applies to the files that match one of its globs.
type Override struct {
	Files []string
	RuleLevels
	Policy lint.Policy
}

// CheckRules returns an error that lists the known rules if one of ids is not among them.
func CheckRules(ids, known []string) error {
	for _, id := range ids {
		if !slices.Contains(known, id) {
			return fmt.Errorf("unknown rule %q; the rules are: %s", id, strings.Join(slices.Sorted(slices.Values(known)), ", "))
		}
	}
	return nil
}

func (l RuleLevels) applyTo(levels map[string]lint.Severity) {
	maps.Copy(levels, l.Severity)
	for _, id := range l.Ignore {
		levels[id] = lint.Off
	}
}

// Settings returns the function that the engine asks for each path. Globs are
// relative to folder, which is empty or ends in a slash. A selection on the
// command line replaces the file's, and ignored rules are added to its own.
func (c *Config) Settings(folder string, known, selected, ignored []string) func(path string) lint.Settings {
	levels := map[string]lint.Severity{}
	c.applyTo(levels)
	for _, id := range selected {
		if levels[id] == lint.Off {
			delete(levels, id)
		}
	}
	if len(selected) == 0 {
		selected = c.Select
	}
	off := RuleLevels{Ignore: slices.DeleteFunc(slices.Clone(known), func(id string) bool {
		return !slices.Contains(ignored, id) && (len(selected) == 0 || slices.Contains(selected, id))
	})}
	off.applyTo(levels)
	if len(levels) == 0 {
		levels = nil
	}

	return func(path string) lint.Settings {
		settings := lint.Settings{Severities: levels}
		relative, inside := strings.CutPrefix(path, folder)
		if !inside {
			return settings
		}
		settings.Excluded = matchesAny(c.Exclude, relative)
		for _, override := range c.Overrides {
			if !matchesAny(override.Files, relative) {
				continue
			}
			own := map[string]lint.Severity{}
			maps.Copy(own, settings.Severities)
			override.applyTo(own)
			off.applyTo(own)
			settings.Severities, settings.Policy = own, settings.Policy.With(override.Policy)
		}
		return settings
	}
}

// expandGlob gives a glob the meaning it would have in .gitignore: without a
// slash it matches at any depth, and a folder stands for all below it.
func expandGlob(glob string) string {
	glob = strings.TrimSuffix(glob, "/")
	if !strings.Contains(glob, "/") {
		glob = "**/" + glob
	}
	return strings.TrimPrefix(strings.TrimPrefix(glob, "./"), "/")
}

func matchesAny(globs []string, path string) bool {
	return slices.ContainsFunc(globs, func(glob string) bool {
		return doublestar.MatchUnvalidated(glob, path) || doublestar.MatchUnvalidated(glob+"/**", path)
	})
}
