package gitrepo

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"abaplint-files/internal/repo/gitrepo/index"
)

// Index reads the index that the next commit is made from.
func (r *Repository) Index() (*index.Index, error) {
	x, _, err := r.decodeIndex(r.indexFile)
	if errors.Is(err, fs.ErrNotExist) {
		return &index.Index{}, nil
	}
	if err == nil {
		return x, nil
	}
	if err := r.git.standIn(err); err != nil {
		return nil, err
	}
	entries, err := r.listIndex(r.git)
	return &index.Index{Entries: entries}, err
}

func (r *Repository) decodeIndex(path string) (x *index.Index, data string, err error) {
	data, stat, err := readWhole(path)
	if err != nil {
		return nil, "", err
	}
	if x, err = index.Decode(data, r.hash); err != nil {
		return nil, "", err
	}
	x.Written = stat.ModTime().UnixNano()
	return x, data, nil
}

func readWhole(path string) (string, fs.FileInfo, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", nil, err
	}
	defer file.Close()
	stat, err := file.Stat()
	if err != nil {
		return "", nil, err
	}
	data, err := readExactly(file, int(stat.Size()))
	return data, stat, err
}

func (r *Repository) listIndex(git *program) (index.Entries, error) {
	listing, err := git.run("", "ls-files", "--stage", "-t", "-z")
	if err != nil {
		return nil, err
	}
	entries, err := parseListing(listing, r.hash.Size())
	empty := r.BlobID("")
	if err != nil || !slices.ContainsFunc(entries, func(e index.Entry) bool { return e.ID == empty }) {
		return entries, err
	}
	// ls-files shows an intent to add as an empty file.
	listing, err = git.run("", "diff-index", "--cached", "--ita-invisible-in-index", "--name-only", "-z", r.objectID("tree", "").String())
	if err != nil {
		return nil, err
	}
	staged := strings.Split(listing, "\x00")
	slices.Sort(staged)
	for i, e := range entries {
		_, found := slices.BinarySearch(staged, e.Path)
		entries[i].IntentToAdd = e.ID == empty && e.Stage == 0 && !found
	}
	return entries, nil
}

// parseListing reads records of the form "TAG MODE ID STAGE\tPATH\0".
func parseListing(listing string, idLength int) (index.Entries, error) {
	var entries index.Entries
	for listing != "" {
		var record string
		record, listing, _ = strings.Cut(listing, "\x00")
		head, path, _ := strings.Cut(record, "\t")
		fields := append(strings.Fields(head), "", "", "", "")
		mode, modeErr := strconv.ParseUint(fields[1], 8, 32)
		id, ok := parseID(fields[2], idLength)
		stage, stageErr := strconv.ParseUint(fields[3], 10, 2)
		if modeErr != nil || !ok || stageErr != nil || path == "" {
			return nil, fmt.Errorf("git ls-files printed %q", record)
		}
		entries = append(entries, index.Entry{Path: path, ID: id, Mode: index.Mode(mode), Stage: uint8(stage), SkipWorktree: fields[0] == "S"})
	}
	return entries, nil
}
