package cmd

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/scaffold"
	"abaplint-files/internal/settings/config"
	"abaplint-files/internal/settings/setup"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/internal/workspace"
	"abaplint-files/lint"
)

const descriptorName = ".abapgit.xml"

func newInitCommand() *cobra.Command {
	var formatID string
	command := &cobra.Command{
		Use:   "init [flags] [FOLDER]",
		Short: "Write a configuration, and keep editors and Git from breaking the files",
		Long: `Writes ` + config.Name + ` in the root of the repository, and appends to
.editorconfig and .gitattributes the lines that keep ABAP files as the SAP system
writes them. An abapGit repository without .abapgit.xml gets one that fits its
objects. It shows what it adds, and keeps what is there.`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			w, err := workspace.Open(tree.Options{Paths: paths})
			if err != nil {
				return err
			}
			return errors.Join(runInit(w, formatID, command.OutOrStdout()), w.Tree.Close())
		},
	}
	command.Flags().StringVar(&formatID, "format", "auto", "the repository's `FORMAT`; auto takes abapgit if there are no objects yet")
	completeWith(command, "format", formatChoices()...)
	return command
}

func runInit(w *workspace.Workspace, formatID string, out io.Writer) error {
	projects, err := scaffold.Projects(w.Tree)
	if err != nil {
		return err
	}
	sections, err := sectionsOf(projects, formatID)
	if err != nil {
		return err
	}
	configured, err := w.FindConfig("")
	if err != nil {
		return err
	}
	for _, file := range []struct {
		name     string
		addition func(existing string) string
	}{
		{config.Name, func(string) string {
			if configured != "" {
				return ""
			}
			return setup.Config
		}},
		{descriptorName, func(existing string) string {
			if existing != "" || formatID != "auto" && formatID != "abapgit" {
				return ""
			}
			return scaffold.Descriptor(projects)
		}},
		{".editorconfig", func(existing string) string { return setup.EditorConfig(existing, sections) }},
		{".gitattributes", func(existing string) string { return setup.GitAttributes(existing, sections) }},
	} {
		if err := appendTo(w, file.name, file.addition, out); err != nil {
			return fmt.Errorf("%s: %w", file.name, disk.Cause(err))
		}
	}
	_, err = fmt.Fprintln(out, "Commit these files. If Git gave this checkout CRLF (core.autocrlf), clone it again afterwards.\n"+
		"Then run abaplint-files --fix, and abaplint-files --write-baseline to accept what is left.")
	return err
}

// sectionsOf returns the patterns of each project of the named format, or of any format.
func sectionsOf(projects []*lint.Project, formatID string) ([]setup.Section, error) {
	var sections []setup.Section
	for _, p := range projects {
		if formatID == "auto" || formatID == p.Format().ID {
			sections = append(sections, setup.Sections(p.Format(), p)...)
		}
	}
	if len(sections) > 0 {
		return sections, nil
	}
	if formatID == "auto" {
		formatID = "abapgit"
	}
	format, err := lint.Lookup(formatID)
	if err != nil {
		return nil, err
	}
	return setup.Sections(format, &lint.Project{}), nil
}

func appendTo(w *workspace.Workspace, name string, addition func(existing string) string, out io.Writer) error {
	existing, err := w.ReadOwn(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	added := addition(existing)
	if added == "" {
		if name == descriptorName {
			return nil
		}
		_, err := fmt.Fprintf(out, "%s: nothing to add\n\n", name)
		return err
	}
	if foreign := charset.Detect(existing); foreign != nil && foreign.Name != "" {
		return fmt.Errorf("the file is %s, which Git and editors cannot read; save it as UTF-8, and run init again", foreign.Name)
	}
	if err := tree.WriteFile(filepath.Join(w.Tree.Root(), name), []byte(existing+added)); err != nil {
		return err
	}
	shown := strings.ReplaceAll(strings.TrimSpace(strings.ReplaceAll(charset.TrimBOMs(added), "\r", "")), "\n", "\n+ ")
	_, err = fmt.Fprintf(out, "%s:\n+ %s\n\n", name, shown)
	return err
}
