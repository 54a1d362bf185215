package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"abaplint-files/internal/output/patch"
	"abaplint-files/internal/output/report"
	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/workspace"
	"abaplint-files/lint"
)

// A checkRun is one run of the main command.
type checkRun struct {
	*checkFlags
	*workspace.Workspace
	stdout, stderr io.Writer

	options   lint.Options
	threshold lint.Severity // of --fail-on

	patchBase  string
	patchMutex sync.Mutex
	patches    map[string]string // by path
}

func runCheck(command *cobra.Command, flags *checkFlags, paths []string) (err error) {
	if err := flags.validate(command, paths); err != nil {
		return err
	}
	run := &checkRun{checkFlags: flags, stdout: command.OutOrStdout(), stderr: command.ErrOrStderr(), patches: map[string]string{}}
	progress := startProgress(run.stderr)
	defer progress.stop()

	run.Workspace, err = workspace.Open(tree.Options{
		Paths: paths, Staged: flags.staged, PreCommit: flags.preCommit, Since: flags.since, Rev: flags.rev,
		StdinName: flags.stdinFilename, Stdin: command.InOrStdin(),
	})
	if err != nil {
		return err
	}
	result, accepted, err := run.check(progress)
	progress.stop()
	closeError := run.Tree.Close()
	for _, note := range run.Tree.Notes() {
		tell(run.stderr, "%s", note)
	}
	// Until the index is written, the fixes that the result counts are not all made.
	if err = errors.Join(err, closeError); err != nil {
		return err
	}
	outcome := run.finish(result, accepted)
	// A failure outranks findings.
	if len(result.Failures) > 0 && (outcome == nil || errors.Is(outcome, errFindings)) {
		return errors.Join(result.Failures...)
	}
	return outcome
}

// check reads every setting before it changes any file.
func (r *checkRun) check(progress *progress) (*lint.Result, *workspace.Acceptance, error) {
	if err := r.LoadConfig(r.namedConfig); err != nil {
		return nil, nil, err
	}
	if err := r.configure(); err != nil {
		return nil, nil, err
	}
	accepted, err := r.LoadBaseline(r.baselineFile, r.writeBaseline)
	if err != nil {
		return nil, nil, err
	}
	if r.writes() && r.stdinFilename == "" {
		if err := r.Tree.RemoveLeftovers(); err != nil {
			return nil, nil, err
		}
	}
	r.options.Progress = progress.update
	result, err := lint.Run(r.Tree, r.options)
	return result, accepted, err
}

// configure lets the command line win over the configuration.
func (r *checkRun) configure() (err error) {
	if r.threshold, err = parseFailOn(cmp.Or(r.failOn, r.Config.FailOn, "warning")); err != nil {
		return err
	}
	r.options, err = r.Options(workspace.Choices{
		Format: r.format, AbapGitVersion: r.abapGitVersion, Schemas: r.schemas, Selected: r.selected, Ignored: r.ignored,
	})
	if err != nil {
		return err
	}
	if r.preCommit {
		if err := r.selectForPreCommit(); err != nil {
			return err
		}
	}
	r.options.Fix, r.options.KeepNames = r.fixLevel(), r.stdinFilename != "" || r.withholdsRenames()
	r.options.Apply = r.Tree.Apply
	if r.options.MayCreate = r.mayCreate; r.stdinFilename != "" {
		r.options.MayCreate = nil
	}
	if r.diff {
		r.options.Apply, r.patchBase = r.collectPatches, r.whereToApply()
	} else if r.fix {
		// Each fix waits for the disk to flush, and the CPUs need not.
		r.options.Workers = 4 * runtime.GOMAXPROCS(0)
	}
	return nil
}

// mayCreate tells the user who asked for unsafe fixes why a file is not created.
func (r *checkRun) mayCreate(path string) bool {
	obstacle := r.Tree.CreationObstacle(path)
	if obstacle != nil && r.unsafeFixes {
		r.Tree.Note("%s: not created: %v", path, obstacle)
	}
	return obstacle == nil
}

func (r *checkRun) collectPatches(changes []lint.Change) error {
	for _, change := range changes {
		if r.stdinFilename != "" && !r.Tree.Selected(change.Path) {
			continue
		}
		change.Path, change.NewPath = relativeTo(r.patchBase, change.Path), relativeTo(r.patchBase, change.NewPath)
		text, err := patch.Format(change)
		if err != nil {
			return err
		}
		r.patchMutex.Lock()
		r.patches[change.Path] = text
		r.patchMutex.Unlock()
	}
	return nil
}

// finish prints the outcome, and returns errFindings if it fails the run.
func (r *checkRun) finish(result *lint.Result, accepted *workspace.Acceptance) error {
	if r.stdinFilename != "" {
		result.Findings = slices.DeleteFunc(result.Findings, func(f lint.Finding) bool { return !r.Tree.Selected(f.Path) })
	}
	r.explainWithheldRenames(result)
	if len(result.Skipped) > 0 {
		tell(r.stderr, "skipped %s that cannot be read or parsed, such as %s; the rule that says why is switched off",
			report.Plural(len(result.Skipped), "file"), r.locate(r.reportedPath(result.Skipped[0])))
	}
	for _, id := range result.UnknownRules {
		tell(r.stderr, "a format has a check for the rule %q, but there is no such rule, so that check did not run", id)
	}
	summary := &report.Report{
		Findings:    result.Findings,
		Rules:       r.options.Rules,
		Files:       r.checkedFiles(result),
		XMLFiles:    report.CountXML(result.Files),
		Fixed:       result.Fixed,
		ListNotices: r.notices || r.threshold == lint.Notice || len(r.selected) > 0,
		Locate:      r.locate,
		Nothing:     r.nothingFound(),
	}
	if err := r.applyBaseline(accepted, summary); err != nil {
		return err
	}
	for i := range summary.Findings {
		summary.Findings[i].Path = r.reportedPath(summary.Findings[i].Path)
	}

	// Where standard output carries a patch or a file, the report steps aside.
	out := r.stdout
	if product, has := r.product(); has {
		if _, err := io.WriteString(r.stdout, product); err != nil {
			return err
		}
		out, summary.DryRun = r.stderr, r.diff
	}
	if summary.Files == 0 && len(summary.Findings) == 0 && r.outputFormat != "text" && r.outputFormat != "github" {
		tell(r.stderr, "%s", summary.Nothing)
	}
	if err := r.print(summary, out, r.stderr); err != nil {
		return err
	}
	if len(r.patches) > 0 || r.Tree.CommitLacksFixes() || slices.ContainsFunc(summary.Findings, func(f lint.Finding) bool { return f.Severity >= r.threshold }) {
		return errFindings
	}
	return nil
}

// product returns the patch of --diff, or the fixed standard input.
func (r *checkRun) product() (text string, has bool) {
	if !r.diff {
		if r.fix && r.stdinFilename != "" {
			return r.Tree.StdinText(), true
		}
		return "", false
	}
	var patch []byte
	for _, path := range slices.Sorted(maps.Keys(r.patches)) {
		patch = append(patch, r.patches[path]...)
	}
	return string(patch), true
}

func (r *checkRun) nothingFound() string {
	switch {
	case r.staged, r.preCommit:
		return "No ABAP files found among the staged changes."
	case r.since != "":
		return fmt.Sprintf("No ABAP files found among the changes since %s.", report.Visible(r.since))
	}
	return "No ABAP files found: nothing here is an abapGit, AFF or gCTS object in its project's scope."
}
