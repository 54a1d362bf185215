//go:build unix

package gitrepo

import (
	"golang.org/x/sys/unix"

	"abaplint-files/internal/repo/gitrepo/index"
)

func statOf(path string) (index.Stat, error) {
	var s unix.Stat_t
	err := unix.Lstat(path, &s)
	return index.Stat{
		Changed: s.Ctim.Nano(), Modified: s.Mtim.Nano(),
		Device: uint32(s.Dev), Inode: uint32(s.Ino), User: s.Uid, Group: s.Gid, Size: uint32(s.Size),
	}, err
}
