package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// A clone is the folder of a Git repository, bare or not. It is only read.
type clone string

func (c clone) git(args ...string) *exec.Cmd {
	return exec.Command("git", append([]string{"-C", string(c)}, args...)...)
}

// words returns the NUL-terminated words that git prints.
func (c clone) words(args ...string) ([]string, error) {
	text, err := output(c.git(args...))
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == 0 }), err
}

func (c clone) blob(commit, path string) ([]byte, error) {
	return output(c.git("cat-file", "blob", "--end-of-options", commit+":"+path))
}

// renames maps old paths to new ones.
func (c clone) renames(from, to string) (map[string]string, error) {
	words, err := c.words("diff-tree", "-r", "-z", "--find-renames", "--diff-filter=R", "--name-status", "--end-of-options", from, to)
	renamed := map[string]string{}
	for ; len(words) >= 3; words = words[3:] {
		renamed[words[1]] = words[2]
	}
	return renamed, err
}

// export writes a commit's regular files as they are stored, which is how abapGit
// pulls them. A checkout or an archive would convert line ends.
func (c clone) export(commit, dir string) error {
	entries, err := c.words("ls-tree", "-r", "-z", "--full-tree", "--end-of-options", commit)
	if err != nil {
		return err
	}
	var paths []string
	var ids bytes.Buffer
	for _, entry := range entries {
		about, path, _ := strings.Cut(entry, "\t")
		if strings.HasPrefix(about, "100") && filepath.IsLocal(path) {
			paths = append(paths, filepath.Join(dir, path))
			fmt.Fprintln(&ids, strings.Fields(about)[2])
		}
	}
	batch := c.git("cat-file", "--batch=%(objectsize)")
	batch.Stdin = &ids
	rest, err := output(batch)
	if err != nil {
		return err
	}
	for _, path := range paths {
		var header []byte
		header, rest, _ = bytes.Cut(rest, []byte("\n"))
		size, err := strconv.Atoi(string(header))
		if err != nil {
			continue // A clone may lack its largest files.
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, rest[:size], 0o644); err != nil {
			return err
		}
		rest = rest[size+1:]
	}
	return nil
}

// output runs a command, and puts its complaint into the error.
func output(command *exec.Cmd) ([]byte, error) {
	var complaint bytes.Buffer
	command.Stderr = &complaint
	text, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %s", filepath.Base(command.Path), err, bytes.TrimSpace(complaint.Bytes()))
	}
	return text, nil
}
