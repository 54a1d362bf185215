//go:build unix

package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"abaplint-files/internal/testkit/lsptest"
)

// editing times the language server from an edit to its diagnostics, in files spread over the repository.
func (b *bench) editing() error {
	folder, err := b.configured()
	if err != nil {
		return err
	}
	status := git(folder, "status", "--porcelain")
	files, err := sampleOf(folder, 10*b.runs)
	if err != nil {
		return err
	}
	command := exec.Command(b.product, "lsp")
	command.Dir = folder
	server, err := lsptest.Start(command)
	if err != nil {
		return err
	}
	edits := &subject{label: "Language server, from an edit to its diagnostics"}
	for _, file := range files {
		if err = cmp.Or(edits.edit(server, file), status.runOnce()); err != nil {
			break
		}
	}
	if err = errors.Join(err, server.Stop()); err != nil {
		return err
	}
	edits.notePeak(command)
	slices.Sort(edits.times)
	slowest := &subject{label: "The same, the 95th percentile", times: edits.times[len(edits.times)*95/100:][:1], peak: edits.peak}
	status.label += ", between the edits"
	status.print(nil, "")
	edits.print(status, "`git status`")
	slowest.print(status, "`git status`")
	return nil
}

// edit opens a file, puts a blank at the end of its first line, and takes that away again.
func (s *subject) edit(server *lsptest.Process, file string) error {
	content, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	text := strings.TrimPrefix(string(content), "\uFEFF")
	if err := server.Open(file, text); err != nil {
		return err
	}
	// The first answer is not timed: it waits for the file to be opened.
	for i, edited := range []string{text, strings.Replace(text, "\n", " \n", 1), text} {
		start := time.Now()
		if _, err := server.Edit(file, int32(i+2), edited); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		if i > 0 {
			s.times = append(s.times, time.Since(start))
		}
	}
	return server.Close(file)
}

// sampleOf returns source and metadata files at even distances in the order of their paths.
func sampleOf(folder string, count int) (sample []string, err error) {
	list := exec.Command("git", "ls-files", "-z", "*.*.abap", "*.????.xml")
	list.Dir = folder
	output, err := list.Output()
	if err != nil || len(output) == 0 {
		return nil, errors.Join(errors.New("no files to edit"), err)
	}
	paths := strings.Split(strings.TrimSuffix(string(output), "\x00"), "\x00")
	for part := range slices.Chunk(paths, len(paths)/max(count, 1)+1) {
		sample = append(sample, filepath.Join(folder, part[0]))
	}
	return sample, nil
}
