//go:build unix

package disk

import (
	"errors"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A handle spares the kernel the walk from / to the folder for every file.
type handle struct {
	descriptor int
	prefix     string
}

func openHandle(root string) handle {
	descriptor, err := unix.Open(root, unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, 0)
	if err != nil {
		// A folder that cannot be opened may still be passed through.
		return handle{unix.AT_FDCWD, root + "/"}
	}
	return handle{descriptor: descriptor}
}

func (h *handle) close() error {
	descriptor := h.descriptor
	h.descriptor = -1
	if descriptor < 0 {
		return nil
	}
	return unix.Close(descriptor)
}

// StatListed is [Folder.Stat] for a path from [Folder.List], whose parents need no second look.
func (f *Folder) StatListed(path string) (Info, error) {
	var stat unix.Stat_t
	err := uninterrupted(func() error {
		return unix.Fstatat(f.handle.descriptor, f.handle.prefix+path, &stat, unix.AT_SYMLINK_NOFOLLOW)
	})
	return infoOf(&stat), err
}

// ReadListed is [Folder.Read] for a path that [Folder.List] gave as a [File].
func (f *Folder) ReadListed(path string) (string, Info, error) {
	var file int
	err := uninterrupted(func() (err error) {
		// O_NONBLOCK is for a file that has since become a FIFO.
		file, err = unix.Openat(f.handle.descriptor, f.handle.prefix+path, unix.O_RDONLY|unix.O_CLOEXEC|unix.O_NOFOLLOW|unix.O_NONBLOCK, 0)
		return err
	})
	if errors.Is(err, unix.ELOOP) {
		return "", Info{Kind: Link}, nil
	}
	if err != nil {
		return "", Info{}, err
	}
	defer unix.Close(file)

	var stat unix.Stat_t
	if err := uninterrupted(func() error { return unix.Fstat(file, &stat) }); err != nil {
		return "", Info{}, err
	}
	info := infoOf(&stat)
	if err := info.readable(); err != nil {
		return "", info, err
	}
	text, err := readAll(file, int(info.Size))
	return text, info, err
}

// readAll asks for one byte more than size, so that one call both reads the
// file and shows that it has not grown.
func readAll(file, size int) (string, error) {
	content := make([]byte, 0, size+1)
	for {
		n, err := unix.Read(file, content[len(content):cap(content)])
		if errors.Is(err, unix.EINTR) {
			continue
		}
		if err != nil {
			return "", err
		}
		content = content[:len(content)+n]
		if n == 0 || len(content) == size {
			return unsafe.String(unsafe.SliceData(content), len(content)), nil
		}
		if len(content) > MaxFileSize {
			return "", ErrTooLarge
		}
		content = slices.Grow(content, 1)
	}
}

func infoOf(stat *unix.Stat_t) Info {
	info := Info{Kind: Special, Size: stat.Size, Modified: stat.Mtim.Nano(), Changed: stat.Ctim.Nano()}
	switch stat.Mode & unix.S_IFMT {
	case unix.S_IFREG:
		info.Kind, info.Executable = File, stat.Mode&unix.S_IXUSR != 0
	case unix.S_IFDIR:
		info.Kind = Subfolder
	case unix.S_IFLNK:
		info.Kind = Link
	}
	return info
}

func uninterrupted(call func() error) error {
	for {
		if err := call(); !errors.Is(err, unix.EINTR) {
			return err
		}
	}
}
