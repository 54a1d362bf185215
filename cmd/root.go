// Package cmd is the command line of abaplint-files. It imports no format: a
// program imports the formats that it wants, and calls [Main].
package cmd

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"abaplint-files/internal/output/report"
)

// The exit statuses.
const (
	exitClean    = 0
	exitFindings = 1
	exitFailure  = 2
)

// errFindings ends a run that has already printed its findings.
var errFindings = errors.New("findings")

// Main runs the command with the arguments that follow the program's name,
// and returns the exit status.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(protectFileNames(args))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	switch err := root.Execute(); {
	case err == nil:
		return exitClean
	case errors.Is(err, errFindings):
		return exitFindings
	default:
		tell(stderr, "%v", err)
		return exitFailure
	}
}

// tell prints a message that is not a finding. It may hold names from the repository.
func tell(stderr io.Writer, format string, args ...any) {
	for line := range strings.SplitSeq(fmt.Sprintf(format, args...), "\n") {
		fmt.Fprintln(stderr, "abaplint-files:", report.Visible(line))
	}
}

func newRootCommand() *cobra.Command {
	flags := &checkFlags{}
	var wantsVersion bool
	root := &cobra.Command{
		Use:   "abaplint-files [flags] [PATH ...]",
		Short: "Lint and format Git repositories of SAP ABAP objects",
		Long: `Checks the files of abapGit, ABAP File Formats and gCTS repositories for what
fails an import or shows as modified for ever. With --fix it writes the bytes that
the SAP system would have written. By default it checks the current folder.

Exit status: 0 nothing left at or above --fail-on; 1 findings, or with --diff a
patch; 2 the run itself failed.`,
		Example: `  abaplint-files                  check the current folder
  abaplint-files --fix src        fix what is safe to fix
  abaplint-files --staged         check what is about to be committed
  abaplint-files explain bom      read about a rule`,
		Args:          cobra.ArbitraryArgs,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(command *cobra.Command, paths []string) error {
			if wantsVersion {
				return printVersion(command, nil)
			}
			return runCheck(command, flags, paths)
		},
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveDefault
		},
	}
	root.SetFlagErrorFunc(pointToHelp)
	flags.register(root)
	// cobra's own flag would need a template, and templates make the linker keep every method.
	root.Flags().BoolVarP(&wantsVersion, "version", "v", false, "print the version")
	root.AddCommand(
		newRulesCommand(),
		newExplainCommand(),
		newFormatsCommand(),
		newInitCommand(),
		newNewCommand(),
		newLearnCommand(),
		newCompatCommand(),
		newLSPCommand(),
		newVersionCommand(),
	)
	return root
}

func pointToHelp(command *cobra.Command, err error) error {
	return fmt.Errorf("%w; see %s --help", err, command.CommandPath())
}
