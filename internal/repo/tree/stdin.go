package tree

import (
	"fmt"
	"io"
	"strings"
	"sync"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/lint"
)

// stdin lays one file's unsaved content over the working files.
type stdin struct {
	workingSource
	path string

	mutex sync.Mutex
	raw   string
}

func readStdin(input io.Reader, path string, files workingSource) (*stdin, error) {
	var raw strings.Builder
	if _, err := io.Copy(&raw, io.LimitReader(input, MaxFileSize+1)); err != nil {
		return nil, fmt.Errorf("standard input: %w", err)
	}
	// This is no finding, because an editor would take the cut text for the fixed file.
	if raw.Len() > MaxFileSize {
		return nil, fmt.Errorf("standard input: %w", disk.ErrTooLarge)
	}
	return &stdin{workingSource: files, path: path, raw: raw.String()}, nil
}

func (s *stdin) text() string {
	if s == nil {
		return ""
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.raw
}

func (s *stdin) read(path string) (string, lint.Mode, error) {
	if path != s.path {
		return s.workingSource.read(path)
	}
	text, err := s.clean(path, s.text())
	return text, lint.Regular, err
}

func (s *stdin) mode(path string) (lint.Mode, error) {
	if path != s.path {
		return s.workingSource.mode(path)
	}
	return lint.Regular, nil
}

func (s *stdin) conversion(path string) lint.Conversion {
	conversion := s.workingSource.conversion(path)
	if path != s.path {
		return conversion
	}
	return withUnconverted(conversion, s.text)
}

func (s *stdin) apply(changes []lint.Change) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, change := range changes {
		if change.Path == s.path {
			s.raw = withLineEndsOf(s.raw, change, s.clean)
		}
	}
	return nil
}
