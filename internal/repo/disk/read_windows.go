package disk

import (
	"io"
	"os"
	"strings"
)

type handle struct{}

func openHandle(string) handle { return handle{} }

func (handle) close() error { return nil }

// StatListed is [Folder.Stat] for a path from [Folder.List], whose parents need no second look.
func (f *Folder) StatListed(path string) (Info, error) {
	stat, err := os.Lstat(f.Abs(path))
	if err != nil {
		return Info{}, Cause(err)
	}
	return f.infoOf(path, stat), nil
}

// ReadListed is [Folder.Read] for a path that [Folder.List] gave as a [File].
func (f *Folder) ReadListed(path string) (string, Info, error) {
	file, err := os.Open(f.Abs(path))
	if err != nil {
		return "", Info{}, Cause(err)
	}
	defer file.Close()
	stat, err := file.Stat()
	if err != nil {
		return "", Info{}, Cause(err)
	}
	info := f.infoOf(path, stat)
	if err := info.readable(); err != nil {
		return "", info, err
	}
	var text strings.Builder
	text.Grow(int(info.Size))
	if _, err := io.Copy(&text, io.LimitReader(file, info.Size+1)); err != nil {
		return "", info, Cause(err)
	}
	if int64(text.Len()) > info.Size {
		return "", info, ErrEdited
	}
	return text.String(), info, nil
}

func (f *Folder) infoOf(path string, stat os.FileInfo) Info {
	return Info{Kind: f.kindOf(path, stat.Mode()), Size: stat.Size(), Modified: stat.ModTime().UnixNano()}
}
