package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const (
	temporaryPrefix = ".abaplint-files-"
	temporarySuffix = ".tmp"

	// No run keeps a temporary file this long, so its process ID has been reused.
	temporaryLifetime = 10 * time.Minute
)

// WriteTemporary writes a new file in a folder through to the disk, and returns
// its path. The file gets the mode and owner of like, or those of a new file if that is nil.
func WriteTemporary(folder, content string, like fs.FileInfo) (string, error) {
	path := filepath.Join(folder, fmt.Sprintf("%s%d-%016x%s", temporaryPrefix, os.Getpid(), rand.Uint64(), temporarySuffix))
	mode := fs.FileMode(0o666)
	if like != nil {
		mode = 0o600
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return "", Cause(err)
	}
	if like == nil {
		InheritOwner(path)
	}
	err = fill(file, content, like)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		os.Remove(path)
		return "", Cause(err)
	}
	return path, nil
}

func fill(file *os.File, content string, like fs.FileInfo) error {
	if _, err := file.WriteString(content); err != nil {
		return err
	}
	if like != nil {
		if err := copyAccess(file, like); err != nil {
			return err
		}
	}
	// Otherwise a power cut after the rename could leave an empty file.
	return flush(file)
}

// IsTemporary tells whether a slash-separated path names one of our temporary files.
func IsTemporary(path string) bool {
	_, ok := writerOf(path)
	return ok
}

func writerOf(path string) (process int, ok bool) {
	rest, ok := strings.CutSuffix(path, temporarySuffix)
	if !ok {
		return 0, false
	}
	rest, prefixed := strings.CutPrefix(rest[strings.LastIndexByte(rest, '/')+1:], temporaryPrefix)
	digits, random, _ := strings.Cut(rest, "-")
	process, err := strconv.Atoi(digits)
	return process, prefixed && err == nil && process > 0 && len(random) == 16
}

// IsLeftover tells whether an absolute path is the temporary file of a run that has ended.
func IsLeftover(path string) bool {
	process, ok := writerOf(filepath.Base(path))
	if !ok {
		return false
	}
	stat, err := os.Lstat(path)
	if err != nil || !stat.Mode().IsRegular() {
		return false
	}
	return process == os.Getpid() || !isRunning(process) || time.Since(stat.ModTime()) > temporaryLifetime
}

// RemoveLeftover removes a file if [IsLeftover] says so.
func RemoveLeftover(path string) error {
	if !IsLeftover(path) {
		return nil
	}
	if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: cannot remove this temporary file: %w", path, Cause(err))
	}
	return nil
}
