// Package pattern reads .gitignore and .gitattributes files and matches paths as Git does.
//
// The matchers of go-git are not used: they split each path anew for every
// lookup, and know nothing of core.ignoreCase.
package pattern

import (
	"iter"
	"strings"
)

// A File is the content of a file of patterns.
type File struct {
	Name   string // for messages
	Folder string // what its patterns are relative to: "", or with a final slash
	Text   string

	IgnoreCase bool
}

func (f File) lines() iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.SplitSeq(strings.TrimPrefix(f.Text, "\ufeff"), "\n") {
			if !yield(strings.TrimSuffix(line, "\r")) {
				return
			}
		}
	}
}

type shape uint8

const (
	literal shape = iota
	suffix
	wildcard
)

type pattern struct {
	glob         string
	shape        shape
	folderLength int
	anchored     bool // it is matched against the whole path, not the last name
	foldersOnly  bool
	ignoreCase   bool
}

func (f File) compile(glob string) pattern {
	const special = `*?[\`
	p := pattern{folderLength: len(f.Folder), ignoreCase: f.IgnoreCase}
	if f.IgnoreCase {
		glob = strings.ReplaceAll(lower(glob), "[:upper:]", "[:lower:]")
	}
	glob, p.foldersOnly = strings.CutSuffix(glob, "/")
	p.anchored = strings.Contains(glob, "/")
	p.glob = strings.TrimPrefix(glob, "/")
	switch {
	case !strings.ContainsAny(p.glob, special):
	case !p.anchored && p.glob[0] == '*' && !strings.ContainsAny(p.glob[1:], special):
		p.shape, p.glob = suffix, p.glob[1:]
	default:
		p.shape = wildcard
	}
	return p
}

// matches takes a path below the pattern's folder.
func (p *pattern) matches(path string, isFolder bool) bool {
	if p.foldersOnly && !isFolder {
		return false
	}
	if p.anchored {
		path = path[p.folderLength:]
	} else {
		path = path[strings.LastIndexByte(path, '/')+1:]
	}
	if p.ignoreCase {
		path = lower(path)
	}
	switch p.shape {
	case literal:
		return path == p.glob
	case suffix:
		return strings.HasSuffix(path, p.glob)
	default:
		return Match(p.glob, path)
	}
}

// lower folds ASCII alone, as Git does.
func lower(s string) string {
	var folded []byte
	for i := range len(s) {
		if 'A' <= s[i] && s[i] <= 'Z' {
			if folded == nil {
				folded = []byte(s)
			}
			folded[i] += 'a' - 'A'
		}
	}
	if folded == nil {
		return s
	}
	return string(folded)
}
