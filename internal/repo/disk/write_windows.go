package disk

import (
	"io/fs"
	"os"

	"golang.org/x/sys/windows"
)

// A new file inherits its folder's access list.
func copyAccess(*os.File, fs.FileInfo) error { return nil }

// InheritOwner has nothing to do, for the same reason.
func InheritOwner(string) {}

func flush(file *os.File) error { return file.Sync() }

func isReadOnly(_ string, stat fs.FileInfo) bool { return stat.Mode()&0o222 == 0 }

func isRunning(process int) bool {
	found, err := os.FindProcess(process)
	if err != nil {
		return false
	}
	_ = found.Release()
	return true
}

func renameExclusive(from, to string) error {
	source, err := windows.UTF16PtrFromString(from)
	if err != nil {
		return err
	}
	target, err := windows.UTF16PtrFromString(to)
	if err != nil {
		return err
	}
	return windows.MoveFileEx(source, target, 0)
}
