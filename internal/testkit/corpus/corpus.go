// Package corpus gives tests the archives of real repositories, which are
// kept outside the project, and reads and writes whole folders for them.
package corpus

import (
	"archive/tar"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// Variable names the folder that holds the archives.
const Variable = "ABAPLINT_FILES_CORPUS"

// Path returns the path of a file of the corpus. It skips the test if there is no corpus.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	folder := os.Getenv(Variable)
	if folder == "" {
		tb.Skipf("no corpus: set %s to the folder that holds %s", Variable, name)
	}
	return filepath.Join(folder, name)
}

// Unpack extracts an archive such as "aff.tar.gz" into a temporary folder,
// which then has one folder per repository.
func Unpack(tb testing.TB, archive string) string {
	tb.Helper()
	path := Path(tb, archive)
	folder := tb.TempDir()
	if err := unpack(path, folder); err != nil {
		tb.Fatalf("unpacking %s: %v", path, err)
	}
	return folder
}

func unpack(path, folder string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		return err
	}
	archive := tar.NewReader(unzipped)
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if header.Typeflag != tar.TypeReg || !filepath.IsLocal(header.Name) {
			continue
		}
		content, err := io.ReadAll(archive)
		if err != nil {
			return err
		}
		target := filepath.Join(folder, header.Name)
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(target, content, fs.FileMode(header.Mode).Perm()|0o600); err != nil {
			return err
		}
	}
}

// Repositories returns the folders in a folder.
func Repositories(tb testing.TB, folder string) []string {
	tb.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil || len(entries) == 0 {
		tb.Fatalf("no repositories in %s: %v", folder, err)
	}
	var repositories []string
	for _, entry := range entries {
		repositories = append(repositories, filepath.Join(folder, entry.Name()))
	}
	return repositories
}
