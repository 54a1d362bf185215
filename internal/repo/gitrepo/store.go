package gitrepo

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
	"unsafe"

	"github.com/go-git/go-billy/v5/osfs"
	"github.com/go-git/go-git/v5/plumbing"
	"github.com/go-git/go-git/v5/plumbing/cache"
	"github.com/go-git/go-git/v5/storage/filesystem"
	"github.com/go-git/go-git/v5/storage/filesystem/dotgit"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo/config"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/internal/repo/gitrepo/pack"
)

// goGitCacheSize is small, because go-git fills its cache with loose objects, which are read once.
const goGitCacheSize = 2 * cache.MiByte

type object struct {
	kind, content string
	tooLarge      bool
}

// A store gives objects and references, from the packs, from go-git, or else from git.
type store struct {
	git   *program
	packs *pack.Folder

	// Why go-git is not to be asked, if so.
	objectObstacle, referenceObstacle error

	mutex   sync.Mutex // go-git is not safe for concurrent reads
	storage *filesystem.Storage
	batch   *batch
}

func newStore(r *Repository, format config.Values) *store {
	s := &store{git: r.git, packs: pack.Open(r.commonFile("objects/pack"))}
	_, err := os.Stat(r.commonFile("objects/info/alternates"))
	switch {
	case r.hash.Size() != len(plumbing.ZeroHash):
		s.objectObstacle = errors.New("its objects are named by SHA-256")
		s.referenceObstacle = s.objectObstacle
	case err == nil && r.git.path != "":
		// go-git would open the other repository anew for every object.
		s.objectObstacle = errors.New("it borrows objects from another repository")
	}
	if kind := format["extensions.refstorage"]; kind != "" && kind != "files" {
		s.referenceObstacle = fmt.Errorf("its references are stored as %s", kind)
	}
	files := dotgit.NewRepositoryFilesystem(osfs.New(r.GitDir), osfs.New(r.sources.CommonDir))
	s.storage = filesystem.NewStorageWithOptions(files, cache.NewObjectLRU(goGitCacheSize), filesystem.Options{
		KeepDescriptors:      true,
		LargeObjectThreshold: disk.MaxFileSize,
		AlternatesFS:         osfs.New(filepath.VolumeName(r.GitDir) + string(filepath.Separator)),
	})
	return s
}

func (s *store) close() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.batch != nil {
		// Whatever went wrong in it was reported by the read that it failed.
		_ = s.batch.stop(os.ErrClosed)
	}
	return errors.Join(s.packs.Close(), s.storage.Close())
}

// content returns an object that must be of a certain kind.
func (s *store) content(id index.ID, kind string) (string, error) {
	found, err := s.object(id)
	switch {
	case err != nil:
		return "", err
	case found.kind != kind:
		return "", fmt.Errorf("object %s is a %s, not a %s", id, found.kind, kind)
	case found.tooLarge:
		return "", disk.ErrTooLarge
	}
	return found.content, nil
}

func (s *store) object(id index.ID) (object, error) {
	if s.objectObstacle == nil {
		if packed, ok := s.packs.Object(id); ok {
			return object{kind: packed.Kind, content: packed.Content}, nil
		}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	reason := s.objectObstacle
	if reason == nil {
		found, err := s.storedObject(id)
		if err == nil {
			return found, nil
		}
		reason = fmt.Errorf("object %s: %w", id, err)
	}
	if err := s.git.standIn(reason); err != nil {
		return object{}, err
	}
	if s.batch == nil {
		started, err := startBatch(s.git)
		if err != nil {
			return object{}, err
		}
		s.batch = started
	}
	return s.batch.read(id)
}

func (s *store) storedObject(id index.ID) (object, error) {
	stored, err := s.storage.EncodedObject(plumbing.AnyObject, plumbing.Hash([]byte(id)))
	if err != nil {
		return object{}, err
	}
	found := object{kind: stored.Type().String(), tooLarge: stored.Size() > disk.MaxFileSize}
	if found.tooLarge {
		return found, nil
	}
	reader, err := stored.Reader()
	if err != nil {
		return object{}, err
	}
	defer reader.Close()
	found.content, err = readExactly(reader, int(stored.Size()))
	return found, err
}

func readExactly(reader io.Reader, size int) (string, error) {
	if size < 0 {
		return "", io.ErrUnexpectedEOF
	}
	content := make([]byte, size)
	if _, err := io.ReadFull(reader, content); err != nil {
		return "", err
	}
	return unsafe.String(unsafe.SliceData(content), size), nil
}
