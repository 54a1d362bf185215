package disk

import (
	"os"
	"path/filepath"
	"strings"
)

// Absolute returns what a path means to a process whose current folder is dir.
func Absolute(dir, path string) string {
	switch {
	case filepath.IsAbs(path):
		return filepath.Clean(path)
	case path != "" && os.IsPathSeparator(path[0]):
		// On Windows, \a is on the current drive.
		return filepath.Join(filepath.VolumeName(dir), path)
	}
	return filepath.Join(dir, path)
}

// Within returns the slash-separated way from a folder down to a path, which is
// empty for the folder itself. Both are absolute.
func Within(folder, path string) (relative string, inside bool) {
	if folder == "" || path == "" {
		return "", false
	}
	relative, err := filepath.Rel(folder, path)
	if relative = filepath.ToSlash(relative); err != nil || relative == ".." || strings.HasPrefix(relative, "../") {
		return "", false
	}
	if relative == "." {
		return "", true
	}
	return relative, true
}

// FolderOf returns a slash-separated path up to and including its last slash.
func FolderOf(path string) string { return path[:strings.LastIndexByte(path, '/')+1] }

// SameFile tells whether two absolute paths name one file.
func SameFile(a, b string) bool {
	first, err := os.Lstat(a)
	if err != nil {
		return false
	}
	second, err := os.Lstat(b)
	return err == nil && os.SameFile(first, second)
}
