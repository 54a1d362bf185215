//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// A subject is one command in one folder.
type subject struct {
	label, dir string
	command    []string
	prepare    string // a script that runs, untimed, before each run

	times, cpuTimes []time.Duration
	peak            int64 // in bytes
}

func (s *subject) runOnce() error {
	if s.prepare != "" {
		if err := script(s.dir, s.prepare); err != nil {
			return err
		}
	}
	command := exec.Command(s.command[0], s.command[1:]...)
	command.Dir = s.dir
	start := time.Now()
	err := command.Run()
	s.times = append(s.times, time.Since(start))
	// Status 1 means findings.
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != 1) {
		return fmt.Errorf("%s: %w", s.label, err)
	}
	s.cpuTimes = append(s.cpuTimes, command.ProcessState.UserTime()+command.ProcessState.SystemTime())
	s.notePeak(command)
	return nil
}

func (s *subject) notePeak(command *exec.Cmd) {
	peak := command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	s.peak = max(s.peak, peak)
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

// measure takes turns, so that a slow moment of the machine hits all subjects alike.
// The first turn warms the caches and does not count.
func measure(runs int, subjects ...*subject) error {
	for turn := range max(runs, 1) + 1 {
		for _, s := range subjects {
			if err := s.runOnce(); err != nil {
				return err
			}
			if turn == 0 {
				s.times, s.cpuTimes = nil, nil
			}
		}
	}
	return nil
}

// compare measures subjects beside their base, and prints them all.
func compare(runs int, baseName string, base *subject, subjects ...*subject) error {
	if err := measure(runs, append([]*subject{base}, subjects...)...); err != nil {
		return err
	}
	base.print(nil, "")
	for _, s := range subjects {
		s.print(base, baseName)
	}
	return nil
}

func (s *subject) print(base *subject, baseName string) {
	ratio := ""
	if base != nil {
		ratio = fmt.Sprintf("%.2f × %s", float64(median(s.times))/float64(median(base.times)), baseName)
	}
	fmt.Printf("| %s | %s | %s | %d MiB | %s |\n", s.label, milliseconds(s.times), milliseconds(s.cpuTimes), s.peak>>20, ratio)
}

func milliseconds(times []time.Duration) string {
	if len(times) == 0 {
		return ""
	}
	digits := 0
	if median(times) < 100*time.Millisecond {
		digits = 1
	}
	return fmt.Sprintf("%.*f ms", digits, median(times).Seconds()*1000)
}

// script runs shell commands, with args as $1 and on. The heavy work of setting
// up stays in such children, because Linux counts a parent's peak memory for its child.
func script(dir, text string, args ...string) error {
	command := exec.Command("sh", append([]string{"-ec", text, "sh"}, args...)...)
	command.Dir, command.Stderr = dir, os.Stderr
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w", text, err)
	}
	return nil
}
