package gitrepo

import (
	"encoding/hex"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/go-git/go-git/v5/plumbing"
	"github.com/go-git/go-git/v5/plumbing/storer"

	"abaplint-files/internal/repo/gitrepo/config"
	"abaplint-files/internal/repo/gitrepo/index"
)

const shallowCure = "this clone is shallow: fetch the history with " +
	"`git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'`, or set `fetch-depth: 0` for actions/checkout"

var errUnknownRevision = errors.New("no such revision")

// Head returns the current commit, or "" before the first one.
func (r *Repository) Head() (index.ID, error) {
	reason := r.store.referenceObstacle
	if reason == nil {
		id, err := r.store.reference("HEAD")
		if err == nil || errors.Is(err, plumbing.ErrReferenceNotFound) {
			return id, nil
		}
		reason = fmt.Errorf("HEAD: %w", err)
	}
	if err := r.git.standIn(reason); err != nil {
		return "", err
	}
	id, err := r.revParse("HEAD")
	if errors.Is(err, errUnknownRevision) {
		return "", nil
	}
	return id, err
}

// Resolve returns the commit that a revision names.
func (r *Repository) Resolve(revision string) (index.ID, error) {
	id, err := r.resolve(revision)
	if err == nil {
		id, err = r.peel(id)
	}
	switch {
	case err == nil:
		return id, nil
	case len(r.shallowCommits()) > 0:
		return "", fmt.Errorf("%s: %w; %s", revision, err, shallowCure)
	}
	return "", fmt.Errorf("%s: %w", revision, err)
}

func (r *Repository) resolve(revision string) (index.ID, error) {
	if strings.HasPrefix(revision, "-") {
		return "", errUnknownRevision
	}
	reason := r.store.referenceObstacle
	if reason == nil {
		id, err := r.walkRevision(revision)
		if err == nil || errors.Is(err, errUnknownRevision) && r.git.path == "" {
			return id, err
		}
		reason = err
	}
	if r.git.path == "" {
		return "", r.git.standIn(reason)
	}
	id, err := r.revParse(revision)
	if err != nil {
		return "", err
	}
	if errors.Is(reason, errUnknownRevision) {
		reason = fmt.Errorf("only git resolves %s", revision)
	}
	return id, r.git.standIn(reason)
}

func (r *Repository) revParse(revision string) (index.ID, error) {
	output, err := r.git.run("", "rev-parse", "--quiet", "--verify", revision)
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != 1) {
		return "", err
	}
	if id, ok := parseID(strings.TrimSpace(output), r.hash.Size()); ok {
		return id, nil
	}
	return "", errUnknownRevision
}

// walkRevision resolves a name or hash that is followed by any ~N and ^N.
func (r *Repository) walkRevision(revision string) (index.ID, error) {
	if strings.ContainsAny(revision, "{:") {
		return "", fmt.Errorf("the syntax of %s is git's own", revision)
	}
	name, steps := revision, ""
	if i := strings.IndexAny(revision, "~^"); i >= 0 {
		name, steps = revision[:i], revision[i:]
	}
	id, err := r.lookUp(name)
	for err == nil && steps != "" {
		rest := strings.TrimLeft(steps[1:], "0123456789")
		number := 1
		if digits := steps[1 : len(steps)-len(rest)]; digits != "" {
			number, _ = strconv.Atoi(digits)
		}
		switch steps[0] {
		case '~':
			id, err = r.ancestor(id, 1, number)
		case '^':
			id, err = r.ancestor(id, number, min(number, 1))
		default:
			err = errUnknownRevision
		}
		steps = rest
	}
	return id, err
}

// ancestor follows the nth parent for some generations.
func (r *Repository) ancestor(id index.ID, nth, generations int) (index.ID, error) {
	id, err := r.peel(id)
	if err != nil {
		return "", err
	}
	for range generations {
		c, err := r.commit(id)
		if err != nil {
			return "", err
		}
		if nth > len(c.parents) {
			return "", errUnknownRevision
		}
		id = c.parents[nth-1]
	}
	return id, nil
}

func (r *Repository) lookUp(name string) (index.ID, error) {
	if id, ok := parseID(name, r.hash.Size()); ok {
		return id, nil
	}
	if name == "@" {
		name = "HEAD"
	}
	for _, rule := range plumbing.RefRevParseRules {
		if id, err := r.store.reference(fmt.Sprintf(rule, name)); err == nil {
			return id, nil
		}
	}
	return r.store.abbreviated(strings.ToLower(name))
}

// peel follows tags to their commit.
func (r *Repository) peel(id index.ID) (index.ID, error) {
	for seen := map[index.ID]bool{}; !seen[id]; {
		seen[id] = true
		found, err := r.store.object(id)
		if err != nil || found.kind == "commit" {
			return id, err
		}
		line, _, _ := strings.Cut(found.content, "\n")
		if target, ok := parseID(strings.TrimPrefix(line, "object "), r.hash.Size()); ok && found.kind == "tag" {
			id = target
		}
	}
	return "", errors.New("not a commit")
}

func (r *Repository) readShallowCommits() map[index.ID]bool {
	// If it cannot be read, a missing parent is the error.
	text, _ := config.ReadOptional(r.commonFile("shallow"))
	commits := map[index.ID]bool{}
	for digits := range strings.FieldsSeq(text) {
		if id, ok := parseID(digits, r.hash.Size()); ok {
			commits[id] = true
		}
	}
	return commits
}

func (s *store) reference(name string) (index.ID, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	found, err := storer.ResolveReference(s.storage, plumbing.ReferenceName(name))
	if err != nil {
		return "", err
	}
	hash := found.Hash()
	if hash.IsZero() {
		return "", errMalformed
	}
	return index.ID(hash[:]), nil
}

func (s *store) abbreviated(digits string) (index.ID, error) {
	const shortest = 4
	prefix, err := hex.DecodeString(digits[:len(digits)&^1])
	if err != nil || len(digits) < shortest {
		return "", errUnknownRevision
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	hashes, err := s.storage.HashesWithPrefix(prefix)
	if err != nil {
		return "", err
	}
	hashes = slices.DeleteFunc(hashes, func(h plumbing.Hash) bool { return !strings.HasPrefix(h.String(), digits) })
	if len(hashes) != 1 {
		return "", errUnknownRevision
	}
	return index.ID(hashes[0][:]), nil
}
