package workspace

import (
	"cmp"
	"fmt"
	"slices"

	"abaplint-files/internal/output/report"
	"abaplint-files/internal/settings/config"
	"abaplint-files/lint"
	"abaplint-files/rules"
)

// Choices are those of the command line. They win over the configuration, unless they are empty.
type Choices struct {
	Format, AbapGitVersion, Schemas string
	Selected, Ignored               []string
}

// Options returns what the engine needs to check the tree. Call [Workspace.LoadConfig] first.
func (w *Workspace) Options(choices Choices) (options lint.Options, err error) {
	if options.Format, err = parseFormat(cmp.Or(choices.Format, w.Config.Format)); err != nil {
		return options, err
	}
	facts := rules.Options{
		AbapGitVersion: cmp.Or(choices.AbapGitVersion, w.Config.AbapGitVersion),
		SchemaDir:      cmp.Or(choices.Schemas, w.besideConfig(w.Config.Schemas)),
	}
	for _, path := range w.Config.Catalogues {
		facts.Catalogues = append(facts.Catalogues, w.besideConfig(path))
	}
	if options.Rules, err = rules.All(facts); err != nil {
		return options, err
	}
	known := RuleIDs(options.Rules)
	if err := config.CheckRules(slices.Concat(choices.Selected, choices.Ignored), known); err != nil {
		return options, err
	}
	options.Selected, options.Deleted = w.Tree.Selected, w.Tree.Deleted()
	options.MayCreate = func(path string) bool { return w.Tree.CreationObstacle(path) == nil }
	options.Settings, err = w.settingsByPath(known, choices.Selected, choices.Ignored)
	return options, err
}

// parseFormat returns nil for "auto".
func parseFormat(id string) (*lint.Format, error) {
	if id == "" || id == "auto" {
		return nil, nil
	}
	format, err := lint.Lookup(id)
	if err != nil && report.CheckFormat(id) == nil {
		return nil, fmt.Errorf("%w; for %s output, use --output-format %[2]s", err, id)
	}
	return format, err
}

// BuiltInRules returns the rules with their default options.
func BuiltInRules() []*lint.Rule {
	all, err := rules.All(rules.Options{})
	if err != nil {
		// Only an option can be wrong, and none is set.
		panic(err)
	}
	return all
}

// RuleIDs returns the IDs in the order of the rules.
func RuleIDs(all []*lint.Rule) []string {
	ids := make([]string, len(all))
	for i, rule := range all {
		ids[i] = rule.ID
	}
	return ids
}
