package cmd

import (
	"slices"

	"github.com/spf13/cobra"

	"abaplint-files/internal/output/report"
	"abaplint-files/internal/sap/compat"
)

func newCompatCommand() *cobra.Command {
	var output outputFlags
	var specName string
	command := &cobra.Command{
		Use:   "compat [flags] OLD NEW",
		Short: "Judge the changes between two ABAP File Formats schemas",
		Long: `Compares two JSON schemas, or two folders of them, and lists each change with its
JSON path as compatible, incompatible or needs-judgement.

Exit status: 1 if an incompatible change did not raise formatVersion; 2 if the
comparison failed; otherwise 0.`,
		Args: cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, paths []string) error {
			spec, err := compat.ParseSpec(specName)
			if err != nil {
				return err
			}
			if err := output.validate(); err != nil {
				return err
			}
			outcome, err := compat.Compare(paths[0], paths[1], spec)
			if err != nil {
				return err
			}
			summary := &report.Report{Findings: outcome.Findings(), Rules: compat.Rules(), Files: outcome.Schemas, ListNotices: true, NoFixes: true}
			if err := output.print(summary, command.OutOrStdout(), command.ErrOrStderr()); err != nil {
				return err
			}
			if slices.ContainsFunc(outcome.Changes, compat.Change.Breaks) {
				return errFindings
			}
			return nil
		},
	}
	command.Flags().StringVar(&specName, "spec", string(compat.Current), "the `EDITION` of the specification: current or 2021")
	completeWith(command, "spec", string(compat.Current), string(compat.Spec2021))
	output.register(command)
	return command
}
