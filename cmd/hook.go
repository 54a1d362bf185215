package cmd

import (
	"os"
	"slices"
	"strings"

	"abaplint-files/internal/repo/tree"
	"abaplint-files/lint"
)

// protectFileNames keeps a file such as -notes.txt from being read as a flag, and one named like a
// later command from running it. The framework puts the user's arguments after the hook's own, so
// those cannot end in "--".
func protectFileNames(args []string) []string {
	// cobra would take nil for os.Args.
	protected := append([]string{}, args...)
	fromFramework := slices.Contains(args, "--pre-commit")
	for i, arg := range args {
		likeFlag := strings.HasPrefix(arg, "-") && strings.Contains(arg, ".")
		if fromFramework && (likeFlag || arg == "new" || arg == "lsp") || isBareNew(args, i) {
			if _, err := os.Lstat(arg); err == nil {
				protected[i] = "./" + arg
			}
		}
	}
	return protected
}

// isBareNew tells a "new" that no type follows, and that is no value of the command's own flag.
func isBareNew(args []string, i int) bool {
	if args[i] != "new" || i != len(args)-1 {
		return false
	}
	return i == 0 || strings.HasPrefix(args[i-1], "--") && args[i-1] != "--description"
}

// selectForPreCommit makes up for the framework, which never names a deleted file.
func (r *checkRun) selectForPreCommit() error {
	if len(r.Request.Paths) == 0 {
		r.options.Selected = func(string) bool { return false }
	}
	request := r.Request
	request.Paths, request.Staged = nil, true
	index, err := tree.Open(request)
	if err != nil {
		return err
	}
	r.options.Deleted = slices.Concat(r.options.Deleted, index.Deleted())
	return index.Close()
}

func (r *checkRun) withholdsRenames() bool { return r.writes() && r.Tree.KeepsNames() }

// explainWithheldRenames adds to the findings that the fix would otherwise have removed.
func (r *checkRun) explainWithheldRenames(result *lint.Result) {
	if !r.withholdsRenames() || len(result.Failures) > 0 {
		return
	}
	for i := range result.Findings {
		f := &result.Findings[i]
		if f.Fix == lint.NoFix || f.Fix > r.options.Fix {
			continue
		}
		command := "abaplint-files --fix"
		if f.Fix == lint.UnsafeFix {
			command += " --unsafe-fixes"
		}
		f.Message += " (a rename in this hook could lose work: run " + command + " yourself, and commit again)"
	}
}

// checkedFiles also counts the files that a deletion has left with a finding, although nobody named them.
func (r *checkRun) checkedFiles(result *lint.Result) int {
	if len(r.options.Deleted) == 0 && len(result.Files) > 0 {
		return len(result.Files)
	}
	files := slices.Clone(result.Files)
	for _, f := range result.Findings {
		files = append(files, f.Path)
	}
	slices.Sort(files)
	return len(slices.Compact(files))
}
