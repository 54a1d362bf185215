package gitrepo

import (
	"compress/zlib"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unsafe"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo/index"
)

// Blob returns a file's content. One that is too large gives [disk.ErrTooLarge].
func (r *Repository) Blob(id index.ID) (string, error) { return r.store.content(id, "blob") }

// BlobID returns the ID that a file with this content has.
func (r *Repository) BlobID(content string) index.ID { return r.objectID("blob", content) }

func (r *Repository) objectID(kind, content string) index.ID {
	hash := r.hash.New()
	hash.Write([]byte(objectHeader(kind, content)))
	hash.Write(unsafe.Slice(unsafe.StringData(content), len(content)))
	return index.ID(hash.Sum(nil))
}

func objectHeader(kind, content string) string {
	return kind + " " + strconv.Itoa(len(content)) + "\x00"
}

// WriteBlob stores a file's content as a loose object.
func (r *Repository) WriteBlob(content string) (index.ID, error) {
	if err := r.writable(); err != nil {
		return "", err
	}
	var compressed strings.Builder
	compressor, err := zlib.NewWriterLevel(&compressed, zlib.BestSpeed)
	if err != nil {
		return "", err
	}
	_, err = io.WriteString(compressor, objectHeader("blob", content)+content)
	if err = errors.Join(err, compressor.Close()); err != nil {
		return "", err
	}
	id := r.BlobID(content)
	name := id.String()
	return id, r.writeLoose(filepath.Join(r.objectDir, name[:2], name[2:]), compressed.String())
}

// writeLoose takes permissions from the objects folder, which reflects core.sharedRepository.
func (r *Repository) writeLoose(path, content string) error {
	objects, err := os.Stat(r.objectDir)
	if err != nil {
		return err
	}
	if err := os.Mkdir(filepath.Dir(path), objects.Mode().Perm()); err == nil {
		_ = os.Chmod(filepath.Dir(path), objects.Mode())
		disk.InheritOwner(filepath.Dir(path))
	} else if !errors.Is(err, fs.ErrExist) {
		return err
	}
	temporary, err := disk.WriteTemporary(r.objectDir, content, nil)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	_ = os.Chmod(temporary, objects.Mode()&0o444)
	if err := disk.Move(temporary, path); !errors.Is(err, fs.ErrExist) {
		return err
	}
	return nil
}
