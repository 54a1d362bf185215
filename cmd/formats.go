package cmd

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"abaplint-files/lint"
)

func newFormatsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "formats",
		Short: "List the repository formats and their object types",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			const typesPerLine = 16
			var out strings.Builder
			for _, format := range lint.Formats() {
				fmt.Fprintf(&out, "%-8s %s\n", format.ID, format.Description)
				if format.SupportedTypes == nil {
					continue
				}
				for line := range slices.Chunk(format.SupportedTypes(), typesPerLine) {
					fmt.Fprintf(&out, "%-8s %s\n", "", strings.Join(line, " "))
				}
			}
			_, err := fmt.Fprint(command.OutOrStdout(), out.String())
			return err
		},
	}
}
