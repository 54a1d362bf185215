package cmd

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/scaffold"
	"abaplint-files/internal/workspace"
)

const (
	newUse   = "new TYPE NAME [--description TEXT]"
	newShort = "Write the files of a new object"
)

// newNewCommand builds the commands of the types only when it runs, so that they cost a check nothing.
func newNewCommand() *cobra.Command {
	run := func(outer *cobra.Command, args []string) error {
		inner := newTypeCommands()
		inner.SetArgs(append([]string{}, args...))
		inner.SetOut(outer.OutOrStdout())
		inner.SetErr(outer.ErrOrStderr())
		return inner.Execute()
	}
	command := &cobra.Command{Use: newUse, Short: newShort, DisableFlagParsing: true, RunE: run}
	command.SetHelpFunc(func(outer *cobra.Command, _ []string) { _ = run(outer, []string{"--help"}) })
	return command
}

func newTypeCommands() *cobra.Command {
	var description string
	var names []string
	root := &cobra.Command{
		Use:         newUse,
		Annotations: map[string]string{cobra.CommandDisplayNameAnnotation: "abaplint-files new"},
		Long: `Writes a whole, sound object into the current package folder, or into the starting
folder when run outside it, and prints the paths. It follows the repository's
language and format, and never overwrites a file.`,
		Example: `  abaplint-files new class zcl_shelf --description "A shelf of books"
  abaplint-files new interface /acme/if_shelf
  abaplint-files new table --help`,
		Args:              cobra.ArbitraryArgs,
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		RunE: func(_ *cobra.Command, args []string) error {
			problem := "new needs a type and a name"
			if len(args) > 0 {
				problem = fmt.Sprintf("new cannot write a %q", args[0])
			}
			return fmt.Errorf("%s; the types are: %s", problem, strings.Join(names, ", "))
		},
	}
	root.PersistentFlags().StringVar(&description, "description", "", "the object's short `TEXT`; by default it comes from the name")
	root.SetHelpCommand(&cobra.Command{Hidden: true})
	root.SetFlagErrorFunc(pointToHelp)
	for _, template := range objects.Templates() {
		names = append(names, template.Words[0])
		root.AddCommand(newTypeCommand(template, &description))
	}
	return root
}

func newTypeCommand(template objects.Template, description *string) *cobra.Command {
	options := map[string][]string{}
	command := &cobra.Command{
		Use:     template.Words[0] + " NAME",
		Aliases: slices.Clone(template.Words[1:]),
		Short:   template.Type.Name,
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			w, err := workspace.Open(tree.Options{})
			if err != nil {
				return err
			}
			request := scaffold.Request{Template: template, Order: objects.Order{Name: args[0], Description: *description, Options: options}}
			return errors.Join(runNew(w, request, command.OutOrStdout()), w.Tree.Close())
		},
	}
	if id := template.Type.Name; slices.Contains(template.Words, strings.ToLower(id)) {
		command.Aliases = append(command.Aliases, id)
	}
	for _, flag := range template.Flags {
		usage := flag.Usage
		if flag.Default != "" {
			usage += " (default " + flag.Default + ")"
		}
		command.Flags().Func(flag.Name, usage, func(value string) error {
			options[flag.Name] = append(options[flag.Name], value)
			return nil
		})
	}
	return command
}

func runNew(w *workspace.Workspace, request scaffold.Request, out io.Writer) error {
	if err := w.LoadConfig(""); err != nil {
		return err
	}
	options, err := w.Options(workspace.Choices{})
	if err != nil {
		return err
	}
	options.MayCreate = func(path string) bool { return w.Tree.CreationObstacleWithFolders(path) == nil }
	if current, inside := w.InTree("."); inside && current != "." {
		request.From = current + "/"
	}
	files, err := scaffold.Files(w.Tree, options, request)
	if err != nil {
		return fmt.Errorf("nothing was written: %w", err)
	}
	paths := slices.Sorted(maps.Keys(files))
	for _, path := range paths {
		if err := w.Tree.CreationObstacleWithFolders(path); err != nil {
			return fmt.Errorf("nothing was written: %s: %w", path, err)
		}
	}
	if err := w.Tree.Create(files); err != nil {
		return fmt.Errorf("nothing was written: %w", err)
	}
	for _, path := range paths {
		if _, err := fmt.Fprintln(out, w.Shorten(filepath.Join(w.Tree.Root(), filepath.FromSlash(path)))); err != nil {
			return err
		}
	}
	return nil
}
