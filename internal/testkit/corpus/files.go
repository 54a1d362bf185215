package corpus

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// Files reads every file below a folder, but none in .git, by slash-separated path.
func Files(tb testing.TB, folder string) map[string]string {
	tb.Helper()
	files := map[string]string{}
	root := os.DirFS(folder)
	err := fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == ".git":
			return fs.SkipDir
		case entry.Type().IsRegular():
			content, err := fs.ReadFile(root, path)
			files[path] = string(content)
			return err
		}
		return nil
	})
	if err != nil {
		tb.Fatal(err)
	}
	return files
}

// Write is the reverse of [Files].
func Write(tb testing.TB, folder string, files map[string]string) {
	tb.Helper()
	for path, text := range files {
		target := filepath.Join(folder, filepath.FromSlash(path))
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(target, []byte(text), 0o644); err != nil {
			tb.Fatal(err)
		}
	}
}

// FolderWith returns a temporary folder that holds the files.
func FolderWith(tb testing.TB, files map[string]string) string {
	tb.Helper()
	folder := tb.TempDir()
	Write(tb, folder, files)
	return folder
}
