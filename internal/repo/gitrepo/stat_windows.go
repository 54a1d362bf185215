package gitrepo

import (
	"os"
	"syscall"

	"abaplint-files/internal/repo/gitrepo/index"
)

// statOf follows Git for Windows, which has no owners or inodes, and takes the time of creation for that of change.
func statOf(path string) (index.Stat, error) {
	info, err := os.Lstat(path)
	if err != nil {
		return index.Stat{}, err
	}
	stat := index.Stat{Modified: info.ModTime().UnixNano(), Size: uint32(info.Size())}
	if data, ok := info.Sys().(*syscall.Win32FileAttributeData); ok {
		stat.Changed = data.CreationTime.Nanoseconds()
	}
	return stat, nil
}
