package cmd

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"abaplint-files/internal/settings/config"
	"abaplint-files/internal/workspace"
	"abaplint-files/lint"
)

// completeRules completes the last of a comma-separated list.
func completeRules(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var choices []string
	for _, rule := range workspace.BuiltInRules() {
		choices = append(choices, typed[:strings.LastIndexByte(typed, ',')+1]+rule.ID+"\t"+rule.Summary())
	}
	return choices, cobra.ShellCompDirectiveNoFileComp
}

func newRulesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "rules",
		Short: "List the rules",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, rule := range slices.SortedFunc(slices.Values(workspace.BuiltInRules()), func(a, b *lint.Rule) int { return strings.Compare(a.ID, b.ID) }) {
				fmt.Fprintf(table, "%s\t%s\t%s\n", rule.ID, rule.Severity, rule.Summary())
			}
			return table.Flush()
		},
	}
}

func newExplainCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "explain RULE",
		Short:             "Print a rule's manual",
		ValidArgsFunction: completeRules,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New(`explain takes one rule; "abaplint-files rules" lists them`)
			}
			all := workspace.BuiltInRules()
			if err := config.CheckRules(args, workspace.RuleIDs(all)); err != nil {
				return err
			}
			rule := all[slices.Index(workspace.RuleIDs(all), args[0])]
			_, err := fmt.Fprintf(command.OutOrStdout(), "%s (%s)\n\n%s\n", rule.ID, rule.Severity, rule.Manual)
			return err
		},
	}
}
