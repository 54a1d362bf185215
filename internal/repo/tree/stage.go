package tree

import (
	"errors"
	"io/fs"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/lint"
)

func (t *Tree) openStage(args []argument) error {
	x, err := t.repository.Index()
	if err != nil {
		return err
	}
	committed, staged := index.Entries(nil), x.Entries
	head, err := t.repository.Head()
	if err == nil && head != "" {
		committed, staged, err = t.repository.Differing(head, x)
	}
	if err != nil {
		return err
	}
	c, err := t.newCheckout(x, &listing{})
	if err != nil {
		return err
	}
	t.source, t.paths = stage{c.indexed, c}, pathsOf(x.Entries)
	t.temporaries = t.temporariesBesideChanges
	for i := range args {
		args[i].respell(t.paths, t.folder)
	}
	t.asked = selectionOf(args)

	ahead := staged
	return t.selectChanges(pathsOf(staged), committed, args, func(path string, old *index.Entry) (bool, error) {
		for ahead[0].Path != path {
			ahead = ahead[1:]
		}
		e := &ahead[0]
		return old == nil || e.Stage != 0 || e.ID != old.ID || e.Mode != old.Mode, nil
	})
}

// temporariesBesideChanges looks only where a run on the same changes would have written.
func (t *Tree) temporariesBesideChanges() []string {
	w := &walk{folder: t.folder}
	visited := map[string]bool{}
	for path := range t.changed {
		if folder := disk.FolderOf(path); !visited[folder] {
			visited[folder] = true
			if _, err := t.folder.Stat(path); !errors.Is(err, disk.ErrBehindLink) {
				_ = w.addFolder(folder, false) // Nothing is asked, so nothing fails.
			}
		}
	}
	return w.temporaries
}

// A stage is the index. Its fixes reach the working files too, where they fit.
type stage struct {
	*snapshot
	working *checkout
}

func (s stage) conversion(path string) lint.Conversion {
	conversion := s.snapshot.conversion(path)
	conversion.IgnoredBy = s.working.hiddenBy(path)
	return conversion
}

func (s stage) apply(changes []lint.Change) error {
	if s.working.hook.framework {
		return s.applyToWorkingFiles(changes)
	}
	var edits []gitrepo.Edit
	var updates []disk.Update
	var leftAlone []string
	for _, change := range changes {
		edit, err := s.editFor(change)
		if err != nil {
			return disk.NotFixed(change.Path, err)
		}
		edits = append(edits, edit)

		switch update, err := s.working.updateFor(change); {
		case err == nil:
			updates = append(updates, update)
		case errors.Is(err, fs.ErrNotExist):
		case errors.Is(err, disk.ErrEdited):
			// The user's unstaged work moves along with the name, untouched.
			if change.Path != change.NewPath {
				updates = append(updates, disk.Update{Path: change.Path, NewPath: change.NewPath})
			}
			if text, _, _ := s.working.read(change.Path); text != change.New {
				leftAlone = append(leftAlone, change.NewPath)
			}
		default:
			return disk.NotFixed(change.Path, err)
		}
	}
	if err := s.working.commit(updates, edits); err != nil {
		return err
	}
	for _, path := range leftAlone {
		s.working.journal.note("%s: fixed in the index only, because the working file has unstaged changes; run --fix on it too", path)
	}
	if s.working.hook.merging {
		s.working.journal.stopCommit("git merge would commit the files as they were before the fixes; run git commit to complete the merge with them")
	}
	return nil
}

// applyToWorkingFiles leaves the index alone, so that the framework can put the unstaged work back.
func (s stage) applyToWorkingFiles(changes []lint.Change) error {
	if err := s.working.apply(changes); err != nil {
		return err
	}
	s.working.journal.stopCommit("under the pre-commit framework, fixes are not staged; git add them, and commit again")
	return nil
}

func (s stage) editFor(change lint.Change) (gitrepo.Edit, error) {
	if err := s.checkEditable(change); err != nil {
		return gitrepo.Edit{}, err
	}
	if change.Created {
		id, err := s.repository.WriteBlob(change.New)
		return gitrepo.Edit{Path: change.Path, NewPath: change.Path, New: id, Created: true}, err
	}
	id := s.find(change.Path).ID
	edit := gitrepo.Edit{Path: change.Path, NewPath: change.NewPath, Old: id, New: id}
	if change.Old == change.New {
		return edit, nil
	}
	if s.repository.BlobID(change.Old) != id {
		return edit, disk.ErrEdited
	}
	// The blob may be a pointer or cipher text, which no fix may touch.
	treatment, err := s.working.attributes.Treatment(change.Path)
	if err == nil && treatment.Transformer != "" {
		err = transformed(treatment)
	}
	if err == nil {
		edit.New, err = s.repository.WriteBlob(change.New)
	}
	return edit, err
}
