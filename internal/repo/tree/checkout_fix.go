package tree

import (
	"cmp"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/lint"
)

func (c *checkout) apply(changes []lint.Change) error {
	var updates []disk.Update
	var edits []gitrepo.Edit
	for _, change := range changes {
		if c.absent[change.Path] {
			return disk.NotFixed(change.Path, errSparse)
		}
		update, err := c.updateFor(change)
		if err != nil {
			return disk.NotFixed(change.Path, err)
		}
		updates = append(updates, update)

		// Where case is ignored, Git would never notice a rename of case alone.
		if change.Path != change.NewPath && c.indexed.find(change.Path) != nil {
			if err := c.indexed.checkEditable(change); err != nil {
				return disk.NotFixed(change.Path, err)
			}
			edits = append(edits, gitrepo.Edit{Path: change.Path, NewPath: change.NewPath})
		}
	}
	if err := c.commit(updates, edits); err != nil {
		return err
	}
	for _, change := range changes {
		// The framework notices only edits to tracked files.
		if change.Created && c.hook.framework {
			c.journal.stopCommit("%s: created; git add it, and commit again", change.Path)
		}
	}
	return nil
}

// holds tells whether a working file has the content of an entry of the index.
func (c *checkout) holds(e *index.Entry) bool {
	raw, info, err := c.folder.Read(e.Path)
	if err != nil {
		return false
	}
	if info.Kind == disk.Link {
		target, err := c.linkTarget(e.Path)
		return err == nil && c.repository.BlobID(target) == e.ID
	}
	treatment, err := c.treatment(e.Path)
	if err != nil {
		return false
	}
	text, err := c.repository.Clean(treatment, raw, e)
	return err == nil && c.repository.BlobID(text) == e.ID
}

// commit changes the working files now, and the index when the tree is closed.
func (c *checkout) commit(updates []disk.Update, edits []gitrepo.Edit) error {
	if len(edits) > 0 {
		if err := c.repository.CheckIndexWritable(); err != nil {
			return disk.NotFixed(edits[0].Path, err)
		}
	}
	if err := c.folder.Apply(updates); err != nil {
		return err
	}
	c.indexed.follow(edits)
	c.journal.edit(edits)
	return nil
}

// updateFor turns a change of the committed bytes into one of the working file.
func (c *checkout) updateFor(change lint.Change) (disk.Update, error) {
	update := disk.Update{Path: change.Path, NewPath: change.NewPath}
	if change.Created {
		update.New, update.Created = change.New, true
		return update, nil
	}
	info, err := c.folder.Stat(change.Path)
	if err == nil && c.recordedMode(change.Path, c.modeOf(info)) == lint.Symlink {
		err = disk.ErrLink
	}
	// A payload is renamed without being read.
	if err != nil || change.Old == change.New {
		return update, err
	}
	raw, _, err := c.folder.Read(change.Path)
	if err != nil {
		return update, err
	}
	if text, err := c.clean(change.Path, raw); err != nil || text != change.Old && raw != change.Old {
		return update, cmp.Or(err, disk.ErrEdited)
	}
	update.Old, update.New = raw, withLineEndsOf(raw, change, c.clean)
	return update, nil
}
