//go:build unix

package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"
)

func copyAccess(file *os.File, like fs.FileInfo) error {
	if owner, ok := like.Sys().(*syscall.Stat_t); ok && file.Chown(int(owner.Uid), int(owner.Gid)) != nil {
		// Only root gives files away, but a member can keep the group.
		_ = file.Chown(-1, int(owner.Gid))
	}
	err := file.Chmod(like.Mode())
	// FAT and some network shares refuse chmod, and give all files one mode.
	if stat, statErr := file.Stat(); statErr == nil && stat.Mode() == like.Mode() {
		return nil
	}
	return err
}

// InheritOwner gives what root has just made to the owner of its folder, who could otherwise not change it.
func InheritOwner(path string) {
	var folder unix.Stat_t
	if os.Geteuid() == 0 && unix.Stat(filepath.Dir(path), &folder) == nil && folder.Uid != 0 {
		_ = os.Lchown(path, int(folder.Uid), int(folder.Gid))
	}
}

// flush is not [os.File.Sync], which on macOS empties the drive's whole cache for each file.
func flush(file *os.File) error {
	err := uninterrupted(func() error { return unix.Fsync(int(file.Fd())) })
	if errors.Is(err, unix.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	return err
}

// isReadOnly looks at the mode too, because the system lets root write anything.
func isReadOnly(path string, stat fs.FileInfo) bool {
	return stat.Mode()&0o222 == 0 || errors.Is(unix.Access(path, unix.W_OK), unix.EACCES)
}

func isRunning(process int) bool { return !errors.Is(unix.Kill(process, 0), unix.ESRCH) }
