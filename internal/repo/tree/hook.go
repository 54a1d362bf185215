package tree

import (
	"slices"
	"strings"
)

// A hook is what a run must allow for because Git is in the middle of a commit.
type hook struct {
	// framework says that pre-commit has set the unstaged work aside as a patch.
	// It can put that back only if the index stays as it is.
	framework bool

	// merging says that git merge has already made the tree that it will commit.
	merging bool

	keepsNames bool
}

func (t *Tree) detectHook(o Options) {
	inHook := t.repository.IndexIsNamed()
	t.hook.framework = o.PreCommit || o.Getenv("PRE_COMMIT") == "1"
	t.hook.merging = inHook && slices.ContainsFunc(o.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "GITHEAD_") })

	// If the commit stops, Git discards a temporary index, and the renamed file is
	// left untracked. Managers that pass file names stash and stage by those names.
	t.hook.keepsNames = t.hook.framework || t.repository.IndexIsTemporary() || inHook && !o.Staged
}

// KeepsNames tells whether the run is a hook in which a rename could lose the user's work.
func (t *Tree) KeepsNames() bool { return t.hook.keepsNames }

// CommitLacksFixes tells whether fixes were made that the commit in progress would
// miss, unless the hook stops it. [Tree.Notes] then says what to do.
func (t *Tree) CommitLacksFixes() bool {
	t.journal.mutex.Lock()
	defer t.journal.mutex.Unlock()
	return t.journal.stopsCommit
}

func (j *journal) stopCommit(format string, args ...any) {
	j.note(format, args...)
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.stopsCommit = true
}

// dropUntracked leaves the files that the commit will have: the framework does not
// set untracked ones aside. If it names one, it was run by hand, and all count.
func (t *Tree) dropUntracked(w *gitWalk, args []argument) {
	isUntracked := func(path string) bool { return w.tracked.Find(path) == nil }
	if slices.ContainsFunc(args, func(a argument) bool { return !a.isFolder && isUntracked(a.path) }) {
		return
	}
	// To complete a merge it names only the conflicts, and so not the object that a fix gave a new file.
	if t.repository.IsMerging() {
		t.deleted = slices.DeleteFunc(slices.Clone(w.paths), func(path string) bool { return !isUntracked(path) })
	}
	w.paths = slices.DeleteFunc(w.paths, isUntracked)
}
