package cmd

import (
	"errors"
	"io"
	"path/filepath"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/spf13/cobra"

	"abaplint-files/internal/output/report"
	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/learn"
	"abaplint-files/internal/workspace"
)

func newLearnCommand() *cobra.Command {
	var output string
	var excludes []string
	var owners int
	command := &cobra.Command{
		Use:   "learn [flags] [REPOSITORY ...]",
		Short: "Learn the order of XML fields from repositories that abapGit wrote",
		Long: `Reads the XML of repositories that abapGit wrote, by default the current folder,
and prints which field comes before which, and what tables show of SAP's data
elements and domains. Name the output under "catalogues" in the configuration to
cover your own SAP release.

Files that do not look serializer-written are skipped. A pair of fields that stands
both ways round is reported, and is left unordered.`,
		RunE: func(command *cobra.Command, repositories []string) error {
			if len(repositories) == 0 {
				repositories = []string{"."}
			}
			learner := learn.New(workspace.BuiltInRules())
			for _, repository := range repositories {
				if err := learnFrom(learner, repository, excludes); err != nil {
					return err
				}
			}
			if learner.Learned == 0 {
				return errors.New("no serializer-written abapGit XML found, so there is nothing to learn")
			}
			lessons, conflicts := learner.Lessons()
			for _, conflict := range conflicts {
				tell(command.ErrOrStderr(), "conflict at %s", conflict)
			}
			for _, contradiction := range learner.Contradictions(catalog.New()) {
				tell(command.ErrOrStderr(), "against the built-in order at %s; if that is a hand edit, fix or --exclude the file", contradiction)
			}
			tell(command.ErrOrStderr(), "learned %s from %s, with %s; skipped %d as not serializer-written",
				report.Plural(len(lessons), "record"), report.Plural(learner.Learned, "file"), report.Plural(len(conflicts), "conflict"), learner.Skipped)
			text := catalog.FormatWithTypes(lessons, learner.StandardTypes(owners))
			if output != "" {
				return tree.WriteFile(output, []byte(text))
			}
			_, err := io.WriteString(command.OutOrStdout(), text)
			return err
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write the catalogue to `FILE` instead of standard output")
	command.Flags().StringArrayVar(&excludes, "exclude", nil, "skip the files that match `GLOB`, which starts with the repository's folder name; repeatable")
	command.Flags().IntVar(&owners, "owners", 1, "keep a fact on one of SAP's types only if `N` repositories show it, or none for 0; folders named OWNER+NAME count once for each owner")
	return command
}

func learnFrom(learner *learn.Learner, repository string, excludes []string) error {
	w, err := workspace.Open(tree.Options{Paths: []string{repository}})
	if err != nil {
		return err
	}
	label := filepath.Base(w.Tree.Root()) + "/"
	err = learner.Read(w.Tree, label, func(path string) bool {
		for _, glob := range excludes {
			if doublestar.MatchUnvalidated(glob, label+path) {
				return false
			}
		}
		return w.Tree.Selected(path)
	})
	return errors.Join(err, w.Tree.Close())
}
