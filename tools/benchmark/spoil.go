//go:build unix

package main

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"abaplint-files/internal/testkit/corpus"
)

const spoilVariable = "ABAPLINT_FILES_BENCHMARK_COPY"

// spoilAll spoils what it can in every way, and takes the BOM from the other XML files.
func spoilAll(folder string) error {
	random := rand.New(rand.NewPCG(1, 2))
	return filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || !strings.HasSuffix(path, ".xml") {
			return err
		}
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		spoiled, ok := corpus.Spoil(string(content), random)
		if !ok {
			spoiled = strings.TrimPrefix(string(content), "\uFEFF")
		}
		return os.WriteFile(path, []byte(spoiled), 0o644)
	})
}
