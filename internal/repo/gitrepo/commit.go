package gitrepo

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"abaplint-files/internal/repo/gitrepo/index"
)

// maxTreeDepth is Git's own limit.
const maxTreeDepth = 2048

var errMalformed = errors.New("it is malformed")

type commit struct {
	tree    index.ID
	parents []index.ID
	time    int64
}

func (r *Repository) commit(id index.ID) (commit, error) {
	content, err := r.store.content(id, "commit")
	if err != nil {
		return commit{}, err
	}
	c, err := parseCommit(content, r.hash.Size())
	if err != nil {
		return commit{}, fmt.Errorf("commit %s: %w", id, err)
	}
	if r.shallowCommits()[id] {
		c.parents = nil
	}
	return c, nil
}

func parseCommit(content string, idLength int) (commit, error) {
	var c commit
	header, _, _ := strings.Cut(content, "\n\n")
	for line := range strings.SplitSeq(header, "\n") {
		switch key, value, _ := strings.Cut(line, " "); key {
		case "tree":
			c.tree, _ = parseID(value, idLength)
		case "parent":
			parent, ok := parseID(value, idLength)
			if !ok {
				return commit{}, errMalformed
			}
			c.parents = append(c.parents, parent)
		case "committer":
			// The time only steers the search for a merge base, so a bad one does no harm.
			if words := strings.Fields(value); len(words) > 1 {
				c.time, _ = strconv.ParseInt(words[len(words)-2], 10, 64)
			}
		}
	}
	if c.tree == "" {
		return commit{}, errMalformed
	}
	return c, nil
}

func parseID(digits string, idLength int) (index.ID, bool) {
	raw, err := hex.DecodeString(digits)
	if err != nil || len(raw) != idLength {
		return "", false
	}
	return index.ID(raw), true
}

// Files lists the files of a commit. Folders that are unchanged in known are
// taken from there, which spares reading them.
func (r *Repository) Files(id index.ID, known *index.Index) (index.Entries, error) {
	w := treeWalk{repository: r, known: known.Trees, files: make(index.Entries, 0, len(known.Entries))}
	w.pass = func(folder string) { w.files = append(w.files, known.Entries.Below(folder)...) }
	err := w.addCommit(id)
	return w.files, err
}

// Differing lists the files of a commit and of an index, without the folders that are the same in both.
func (r *Repository) Differing(id index.ID, x *index.Index) (committed, indexed index.Entries, err error) {
	ahead := x.Entries
	w := treeWalk{repository: r, known: x.Trees, pass: func(folder string) {
		start, end := ahead.Span(folder)
		indexed, ahead = append(indexed, ahead[:start]...), ahead[end:]
	}}
	err = w.addCommit(id)
	return w.files, append(indexed, ahead...), err
}

// A treeWalk lists a commit's files in the order of an index.
type treeWalk struct {
	repository *Repository
	files      index.Entries

	// pass is called in place of reading a folder whose tree is the known one.
	known map[string]index.ID
	pass  func(folder string)
}

func (w *treeWalk) addCommit(id index.ID) error {
	c, err := w.repository.commit(id)
	if err != nil {
		return err
	}
	return w.addTree("", c.tree)
}

func (w *treeWalk) addTree(folder string, id index.ID) error {
	r := w.repository
	switch {
	case w.known[folder] == id:
		w.pass(folder)
		return nil
	case strings.Count(folder, "/") > maxTreeDepth:
		return fmt.Errorf("tree %s is nested too deeply", id)
	case id == r.objectID("tree", ""):
		return nil // Git knows it without storing it.
	}
	content, err := r.store.content(id, "tree")
	for err == nil && content != "" {
		var entry index.Entry
		if entry, content, err = cutTreeEntry(content, r.hash.Size()); err != nil {
			return fmt.Errorf("tree %s: %w", id, err)
		}
		if entry.Path = folder + entry.Path; entry.Mode == index.Folder {
			err = w.addTree(entry.Path+"/", entry.ID)
		} else {
			w.files = append(w.files, entry)
		}
	}
	return err
}

func cutTreeEntry(content string, idLength int) (entry index.Entry, rest string, err error) {
	digits, rest, _ := strings.Cut(content, " ")
	name, rest, _ := strings.Cut(rest, "\x00")
	mode, err := strconv.ParseUint(digits, 8, 32)
	if err != nil || name == "" || len(rest) < idLength {
		return entry, "", errMalformed
	}
	entry = index.Entry{Path: name, ID: index.ID(rest[:idLength]), Mode: index.Mode(mode &^ 0o7777)}
	// Early versions of Git recorded all permissions.
	if entry.Mode == index.Regular&^0o7777 {
		if entry.Mode = index.Regular; mode&0o100 != 0 {
			entry.Mode = index.Executable
		}
	}
	return entry, rest[idLength:], nil
}
