package tree

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"abaplint-files/internal/repo/gitrepo"
)

// Options say which files to open. Of Staged, Since, Rev and StdinName, at most one is set.
type Options struct {
	Dir   string   // the current folder, absolute
	Paths []string // as the user typed them; none means "."

	Staged     bool
	Since, Rev string

	// PreCommit says that the pre-commit framework runs us. Its variable PRE_COMMIT says so too.
	PreCommit bool

	// If StdinName is set, that path has the content of Stdin, and is the only
	// one selected. It need not exist. See [Tree.StdinText].
	StdinName string
	Stdin     io.Reader

	Markers []string            // base names of project markers
	Getenv  func(string) string // by default, [os.Getenv]
	Environ func() []string     // by default, [os.Environ]
}

// mode returns the flag that chooses what to read, or nothing for the working tree.
func (o Options) mode() string {
	switch {
	case o.Staged:
		return "--staged"
	case o.Since != "":
		return "--since"
	case o.Rev != "":
		return "--rev"
	case o.StdinName != "":
		return "--stdin-filename"
	}
	return ""
}

func (o Options) needsGit() bool { return o.Staged || o.Since != "" || o.Rev != "" }

// Open lists the files. The caller closes the tree.
func Open(o Options) (*Tree, error) {
	if o.Getenv == nil {
		o.Getenv = os.Getenv
	}
	if o.Environ == nil {
		o.Environ = os.Environ
	}
	var err error
	if o.Dir, err = filepath.EvalSymlinks(o.Dir); err != nil {
		return nil, fmt.Errorf("the current folder: %w", err)
	}
	finder := gitrepo.NewFinder(o.Dir, o.Getenv)
	args, err := resolveArguments(o, finder)
	if err != nil {
		return nil, err
	}

	t := &Tree{}
	err = t.openGit(o, finder, args)
	if errors.Is(err, errOutsideGit) && !o.needsGit() {
		if err = t.Close(); err == nil {
			t.namedIgnored, t.repository, t.hook = t.repository != nil, nil, hook{}
			err = t.openPlain(o, args)
		}
	}
	if err != nil {
		return nil, errors.Join(err, t.Close())
	}
	return t, nil
}
