package gitrepo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"abaplint-files/internal/repo/gitrepo/index"
)

// MergeBase returns the best common ancestor of HEAD and a revision.
func (r *Repository) MergeBase(revision string) (index.ID, error) {
	theirs, err := r.Resolve(revision)
	if err != nil {
		return "", err
	}
	ours, err := r.Head()
	if err != nil {
		return "", err
	}
	if ours == "" {
		return "", errors.New("the current branch has no commit yet")
	}
	search := &baseSearch{load: r.commit, nodes: map[index.ID]*node{}}
	switch base, err := search.run(ours, theirs); {
	case err != nil || base != "":
		return base, err
	case len(r.shallowCommits()) > 0:
		return "", fmt.Errorf("no common ancestor of HEAD and %s was found; %s", revision, shallowCure)
	}
	return "", fmt.Errorf("HEAD and %s have no common ancestor", revision)
}

type paint uint8

const (
	fromOurs paint = 1 << iota
	fromTheirs
	superseded // an ancestor of a common ancestor

	common = fromOurs | fromTheirs
)

type node struct {
	commit
	id    index.ID
	paint paint
}

// A baseSearch paints the ancestors of two commits, newest first, as Git does.
type baseSearch struct {
	load  func(index.ID) (commit, error)
	nodes map[index.ID]*node
	queue []*node // oldest first
}

func (s *baseSearch) run(ours, theirs index.ID) (index.ID, error) {
	if err := errors.Join(s.mark(ours, fromOurs), s.mark(theirs, fromTheirs)); err != nil {
		return "", err
	}
	isSuperseded := func(n *node) bool { return n.paint&superseded != 0 }
	var bases []*node
	// Clocks can be wrong, so only the whole history can decide among several bases.
	for len(s.queue) > 0 && (len(bases) > 1 || slices.ContainsFunc(s.queue, func(n *node) bool { return !isSuperseded(n) })) {
		n := s.queue[len(s.queue)-1]
		s.queue = s.queue[:len(s.queue)-1]
		inherited := n.paint
		if n.paint == common {
			inherited |= superseded
			if !slices.Contains(bases, n) {
				bases = append(bases, n)
			}
		}
		for _, parent := range n.parents {
			if err := s.mark(parent, inherited); err != nil {
				return "", err
			}
		}
		bases = slices.DeleteFunc(bases, isSuperseded)
	}
	if len(bases) == 0 {
		return "", nil
	}
	return slices.MaxFunc(bases, compareTimes).id, nil
}

func (s *baseSearch) mark(id index.ID, p paint) error {
	n := s.nodes[id]
	if n == nil {
		c, err := s.load(id)
		if err != nil {
			return err
		}
		n = &node{commit: c, id: id}
		s.nodes[id] = n
	}
	if n.paint&p != p {
		n.paint |= p
		at, _ := slices.BinarySearchFunc(s.queue, n, compareTimes)
		s.queue = slices.Insert(s.queue, at, n)
	}
	return nil
}

func compareTimes(a, b *node) int { return cmp.Compare(a.time, b.time) }
