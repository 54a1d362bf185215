package cmd

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"abaplint-files/internal/settings/baseline"
	"abaplint-files/internal/settings/config"
	"abaplint-files/lint"
)

// checkFlags are the flags of the main command. Empty strings leave the choice to the configuration.
type checkFlags struct {
	fix, unsafeFixes, diff bool

	format, namedConfig, abapGitVersion, schemas string
	selected, ignored                            []string
	failOn                                       string

	staged, preCommit         bool
	since, rev, stdinFilename string

	baselineFile  string
	writeBaseline bool

	outputFlags
	notices bool
}

func (f *checkFlags) register(command *cobra.Command) {
	set := command.Flags()
	set.SortFlags = false
	set.BoolVar(&f.fix, "fix", false, "apply safe fixes, then report what is left")
	set.BoolVar(&f.unsafeFixes, "unsafe-fixes", false, "with --fix or --diff, include unsafe fixes")
	set.BoolVar(&f.diff, "diff", false, "print the fixes as a patch for git apply, and write nothing")

	set.BoolVar(&f.staged, "staged", false, "check what is about to be committed")
	set.StringVar(&f.since, "since", "", "check what changed since the merge base with `REV`")
	set.StringVar(&f.rev, "rev", "", "check the commit `REV`, with no checkout")
	set.StringVar(&f.stdinFilename, "stdin-filename", "", "check standard input as `PATH`; with --fix, print the fixed bytes")
	set.BoolVar(&f.preCommit, "pre-commit", false, "for the pre-commit framework: check only the named files, if any, and what staged deletions leave behind")

	set.StringSliceVar(&f.selected, "select", nil, "run only these `RULE,...`")
	set.StringSliceVar(&f.ignored, "ignore", nil, "do not run these `RULE,...`")
	set.StringVar(&f.failOn, "fail-on", "", "exit 1 from this `LEVEL` up: error, warning, notice or never (default warning)")
	set.StringVar(&f.abapGitVersion, "abapgit-version", "", "the team's abapGit, as `X.Y.Z`, latest or auto, which goes by the files (default auto)")
	set.StringVar(&f.format, "format", "", "the repository's `FORMAT`: "+strings.Join(formatChoices(), ", ")+" (default auto)")
	set.StringVar(&f.schemas, "schemas", "", "validate AFF JSON against the schemas in `DIR`")
	set.StringVar(&f.namedConfig, "config", "", "read settings from `FILE` (default "+config.Name+")")
	set.StringVar(&f.baselineFile, "baseline", "", "accept the findings listed in `FILE` (default "+baseline.DefaultName+")")
	set.BoolVar(&f.writeBaseline, "write-baseline", false, "accept today's findings, and write them to the baseline")
	f.outputFlags.register(command)
	set.BoolVar(&f.notices, "notices", false, "list notices, instead of counting them")

	completeWith(command, "fail-on", "error", "warning", "notice", "never")
	completeWith(command, "format", formatChoices()...)
	completeWith(command, "abapgit-version", "auto", "latest")
	for _, name := range []string{"select", "ignore"} {
		mustComplete(command, name, completeRules)
	}
}

func (f *checkFlags) validate(command *cobra.Command, paths []string) error {
	sources := 0
	for _, name := range []string{"since", "rev", "stdin-filename"} {
		if flag := command.Flags().Lookup(name); flag.Changed {
			if sources++; flag.Value.String() == "" {
				return fmt.Errorf("--%s needs a value", name)
			}
		}
	}
	for _, set := range []bool{f.staged, f.preCommit} {
		if set {
			sources++
		}
	}
	switch {
	case sources > 1:
		return errors.New("--staged, --since, --rev, --pre-commit and --stdin-filename exclude each other")
	case f.stdinFilename != "" && len(paths) > 0:
		return errors.New("--stdin-filename takes no other paths")
	case f.unsafeFixes && !f.fix && !f.diff:
		return errors.New("--unsafe-fixes needs --fix or --diff")
	case f.rev != "" && f.writes():
		return errors.New("--fix cannot change a commit; use --rev with --diff to see the fixes")
	case f.diff && f.writeBaseline:
		return errors.New("--diff writes nothing, and so no baseline")
	}
	return f.outputFlags.validate()
}

func (f *checkFlags) writes() bool { return f.fix && !f.diff }

func (f *checkFlags) fixLevel() lint.Safety {
	switch {
	case f.unsafeFixes:
		return lint.UnsafeFix
	case f.fix || f.diff:
		return lint.SafeFix
	}
	return lint.NoFix
}

// parseFailOn returns a severity above all others for "never".
func parseFailOn(name string) (lint.Severity, error) {
	names := []string{"notice", "warning", "error", "never"}
	if i := slices.Index(names, name); i >= 0 {
		return lint.Notice + lint.Severity(i), nil
	}
	return 0, fmt.Errorf("unknown level %q for --fail-on; the levels are: error, warning, notice, never", name)
}

func formatChoices() []string {
	choices := []string{"auto"}
	for _, format := range lint.Formats() {
		choices = append(choices, format.ID)
	}
	return choices
}

func completeWith(command *cobra.Command, flag string, choices ...string) {
	mustComplete(command, flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

func mustComplete(command *cobra.Command, flag string, complete cobra.CompletionFunc) {
	if err := command.RegisterFlagCompletionFunc(flag, complete); err != nil {
		panic(err)
	}
}
