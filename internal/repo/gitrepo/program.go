package gitrepo

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
)

// ErrNeedsGit marks an error that the git program would have avoided.
var ErrNeedsGit = errors.New("that needs the git program, which is not on the PATH")

// A program runs git.
type program struct {
	path, dir string
	env       []string
	note      atomic.Pointer[string]
}

func findGit(getenv func(string) string) string {
	for _, folder := range filepath.SplitList(getenv("PATH")) {
		// A relative entry would run a program of the repository under check.
		if filepath.IsAbs(folder) {
			if path, err := exec.LookPath(filepath.Join(folder, "git")); err == nil {
				return path
			}
		}
	}
	return ""
}

// systemFolder returns the folder of the installation's own settings. That is
// where Git for Windows turns on core.autocrlf.
func systemFolder(goos, git string, getenv func(string) string) string {
	var prefixes []string
	if goos == "windows" {
		// git.exe is in cmd, bin, mingw64/bin or, for a hook, mingw64/libexec/git-core.
		for depth := 0; git != "" && depth < 4; depth++ {
			git = filepath.Dir(git)
			prefixes = append(prefixes, git)
		}
		prefixes = append(prefixes, filepath.Join(getenv("ProgramFiles"), "Git"), filepath.Join(getenv("LOCALAPPDATA"), "Programs", "Git"))
	} else if git != "" {
		prefixes = append(prefixes, filepath.Dir(filepath.Dir(git)))
	}
	for _, prefix := range prefixes {
		if _, err := os.Stat(filepath.Join(prefix, "etc", "gitconfig")); err == nil && filepath.IsAbs(prefix) {
			return filepath.Join(prefix, "etc")
		}
	}
	return "/etc"
}

// environment makes git see the repository and settings that we see.
func (r *Repository) environment() []string {
	values := map[string]string{"GIT_DIR": "", "GIT_WORK_TREE": "", "GIT_COMMON_DIR": "", "GIT_INDEX_FILE": r.indexFile}
	values["GIT_OBJECT_DIRECTORY"] = r.pathVariable("GIT_OBJECT_DIRECTORY")
	for _, name := range []string{
		"PATH", "HOME", "XDG_CONFIG_HOME", "GIT_ALTERNATE_OBJECT_DIRECTORIES",
		"GIT_CONFIG_NOSYSTEM", "GIT_CONFIG_SYSTEM", "GIT_CONFIG_GLOBAL", "GIT_CONFIG_PARAMETERS",
	} {
		values[name] = r.sources.Getenv(name)
	}
	// Otherwise git finds the repository itself, and so checks who owns it.
	if r.named {
		values["GIT_DIR"], values["GIT_WORK_TREE"] = r.GitDir, r.WorkTree
	}
	env := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		_, replaced := values[strings.ToUpper(name)]
		return replaced
	})
	for name, value := range values {
		if value != "" {
			env = append(env, name+"="+value)
		}
	}
	return env
}

// standIn records why git is about to be run, or fails if there is none.
func (p *program) standIn(reason error) error {
	if p.path == "" {
		return fmt.Errorf("%w; %w", reason, ErrNeedsGit)
	}
	p.note.CompareAndSwap(nil, new("reading the repository with the git program: "+reason.Error()))
	return nil
}

func (p *program) notes() []string {
	if note := p.note.Load(); note != nil {
		return []string{*note}
	}
	return nil
}

func (p *program) command(args ...string) *exec.Cmd {
	// The file system monitor is a command that the repository chooses.
	command := exec.Command(p.path, append([]string{"-c", "core.fsmonitor=", "--literal-pathspecs"}, args...)...)
	command.Dir, command.Env = p.dir, p.env
	return command
}

// onIndex returns a program that works on another index file.
func (p *program) onIndex(file string) *program {
	return &program{path: p.path, dir: p.dir, env: append(slices.Clip(p.env), "GIT_INDEX_FILE="+file)}
}

func (p *program) run(input string, args ...string) (string, error) {
	var output strings.Builder
	var complaint bytes.Buffer
	command := p.command(args...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &output, &complaint
	if err := command.Run(); err != nil {
		return "", gitError(args[0], &complaint, err)
	}
	return output.String(), nil
}

func gitError(subcommand string, complaint *bytes.Buffer, err error) error {
	lines := strings.ReplaceAll(strings.TrimSpace(complaint.String()), "\n", "; ")
	return fmt.Errorf("git %s: %s (%w)", subcommand, cmp.Or(lines, "failed"), err)
}
