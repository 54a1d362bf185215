package cmd

import (
	"errors"

	"github.com/spf13/cobra"

	"abaplint-files/internal/lsp"
)

func newLSPCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor, by the Language Server Protocol",
		Long: `Speaks the Language Server Protocol over standard input and output. An editor
starts it, and gets the findings of the command as you type, with quick fixes and
formatting. The server writes no file.`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			err := lsp.Serve(command.InOrStdin(), command.OutOrStdout(), version())
			if errors.Is(err, lsp.ErrAbruptExit) {
				return errFindings // for its exit status
			}
			return err
		},
	}
	command.Flags().Bool("stdio", true, "accepted because clients pass it; there is no other transport")
	return command
}
