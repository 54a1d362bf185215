package tree

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"abaplint-files/internal/repo/gitrepo"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/lint"
)

var errSparse = errors.New("it is outside the sparse checkout")

func (t *Tree) openCheckout(o Options, args []argument) error {
	x, err := t.repository.Index()
	if errors.Is(err, gitrepo.ErrNeedsGit) && o.Since == "" {
		t.journal.note("checking the folder as if no file were tracked: %v", err)
		x, err = &index.Index{}, nil
	}
	if err != nil {
		return err
	}
	w, err := walkCheckout(t.repository, t.folder, x.Entries, t.asked)
	if err != nil {
		return err
	}
	if o.Since == "" {
		if err := w.addIgnoredArguments(args); err != nil {
			return err
		}
	}
	if err := w.checkListed(args); err != nil {
		return err
	}
	if t.hook.framework && o.mode() == "" && len(x.Entries) > 0 {
		t.dropUntracked(w, args)
	}
	c, err := t.newCheckout(x, &w.listing)
	if err != nil {
		return err
	}
	c.absent, t.absent = w.absent, w.absent
	if err := t.useWorkingFiles(o, args, c); err != nil || o.Since == "" {
		return err
	}
	return t.selectSince(o.Since, c, args)
}

// addIgnoredArguments lists what the user named although Git ignores it. If that is all, Git has no say.
func (w *gitWalk) addIgnoredArguments(args []argument) error {
	ignored := slices.DeleteFunc(slices.Clone(args), func(a argument) bool { return !w.isIgnored(a) })
	switch len(ignored) {
	case 0:
		return nil
	case len(args):
		return errOutsideGit
	}
	defer w.sort()
	for _, a := range ignored {
		if err := w.addArgument(a); err != nil {
			return err
		}
	}
	return nil
}

// A checkout is the working files as Git would commit them.
type checkout struct {
	workingFiles
	repository *gitrepo.Repository
	index      *index.Index
	indexed    *snapshot
	attributes *gitrepo.Attributes
	absent     map[string]bool
	hook       hook
	journal    *journal
}

func (t *Tree) newCheckout(x *index.Index, found *listing) (*checkout, error) {
	c := &checkout{
		workingFiles: workingFiles{folder: t.folder, listing: found, modesCount: func() bool { return true }},
		repository:   t.repository,
		index:        x,
		indexed:      newSnapshot(t.repository, x.Entries),
		hook:         t.hook,
		journal:      &t.journal,
	}
	t.checkout = c
	var err error
	c.attributes, err = t.repository.Attributes(workingAttributes(t.folder, c.indexed.readAttributes))
	return c, err
}

func (c *checkout) read(path string) (string, lint.Mode, error) {
	if c.absent[path] {
		return c.indexed.read(path)
	}
	treatment, err := c.treatment(path)
	if err != nil {
		if mode, modeErr := c.mode(path); modeErr != nil || mode == lint.Symlink {
			return "", mode, modeErr
		}
		return "", lint.Regular, err
	}
	raw, mode, err := c.workingFiles.read(path)
	if mode = c.recordedMode(path, mode); err != nil || mode == lint.Symlink {
		return "", mode, err
	}
	text, err := c.convert(treatment, path, raw)
	return text, mode, err
}

// treatment fails for a file whose committed bytes only Git can work out.
func (c *checkout) treatment(path string) (gitrepo.Treatment, error) {
	treatment, err := c.attributes.Treatment(path)
	if err == nil && treatment.Transformer != "" {
		err = unreadable(transformed(treatment))
	}
	return treatment, err
}

func transformed(t gitrepo.Treatment) error {
	return fmt.Errorf("%s makes Git commit other bytes than the working file has", t.Transformer)
}

func (c *checkout) clean(path, raw string) (string, error) {
	treatment, err := c.treatment(path)
	if err != nil {
		return "", err
	}
	return c.convert(treatment, path, raw)
}

func (c *checkout) convert(treatment gitrepo.Treatment, path, raw string) (string, error) {
	if !treatment.Converts() {
		return raw, nil
	}
	text, err := c.repository.Clean(treatment, raw, c.index.Entries.Find(path))
	return text, blobError(path, err)
}

func (c *checkout) mode(path string) (lint.Mode, error) {
	if c.absent[path] {
		return c.indexed.mode(path)
	}
	mode, err := c.workingFiles.mode(path)
	return c.recordedMode(path, mode), err
}

// recordedMode lets the index speak where the file system is not trusted.
func (c *checkout) recordedMode(path string, onDisk lint.Mode) lint.Mode {
	r := c.repository
	if onDisk == lint.Symlink || r.FileMode && r.Symlinks {
		return onDisk
	}
	indexed := lint.Regular
	if e := c.index.Entries.Find(path); e != nil {
		indexed = modeOf(e)
	}
	switch {
	case indexed == lint.Symlink && !r.Symlinks:
		return lint.Symlink
	case r.FileMode:
		return onDisk
	case indexed == lint.Executable:
		return lint.Executable
	}
	return lint.Regular
}

func (c *checkout) conversion(path string) lint.Conversion {
	raw := sync.OnceValue(func() string {
		text, _, _ := c.workingFiles.read(path)
		return text
	})
	conversion := withUnconverted(conversionOf(c.repository, c.attributes, path, c.index.Entries.Find(path), raw), raw)
	conversion.IgnoredBy = c.hiddenBy(path)
	return conversion
}
