package scaffold

import (
	"errors"
	"path"
	"slices"
	"strings"

	"abaplint-files/internal/objects"
	"abaplint-files/lint"
)

const (
	abapGitFormat = "abapgit"
	affFormat     = "aff"
)

// Projects returns the projects of a tree, without checking any file.
func Projects(tree lint.Tree) ([]*lint.Project, error) {
	var projects []*lint.Project
	collect := func(_ *lint.Pass, p *lint.Project) { projects = append(projects, p) }
	_, err := lint.Run(tree, lint.Options{Rules: []*lint.Rule{{Check: lint.Check{Project: collect}}}, Selected: func(string) bool { return false }})
	return projects, err
}

// placeIn returns the project that a folder lies in, or else the only one, and the package folder to write to.
func placeIn(projects []*lint.Project, from string) (p *lint.Project, folder string, err error) {
	for _, candidate := range projects {
		if strings.HasPrefix(from, candidate.Root) && (p == nil || len(candidate.Root) > len(p.Root)) {
			p = candidate
		}
	}
	if p == nil && len(projects) == 1 {
		p = projects[0]
	}
	switch {
	case p == nil && len(projects) > 1:
		return nil, "", errors.New("there are several projects here; run the command inside one")
	case p == nil || p.Format().ID == abapGitFormat && !p.Marked:
		return nil, "", errors.New(`there is no .abapgit.xml to say where objects go; "abaplint-files init" writes one`)
	case p.Format().ID == affFormat:
		folder = objectFolder(p)
	case p.Format().ID == abapGitFormat:
		folder = p.Root + p.Format().ObjectFolder
	default:
		return nil, "", errors.New("objects of the format " + p.Format().ID + " come from a system only")
	}
	if strings.HasPrefix(strings.ToLower(from), strings.ToLower(folder)) {
		folder = from
	}
	return p, folder, nil
}

// objectFolder returns the deepest folder that holds all of a project's objects.
func objectFolder(p *lint.Project) string {
	folder, _ := path.Split(p.Objects[0].Files[0].Path)
	for _, o := range p.Objects {
		for !strings.HasPrefix(o.Files[0].Path, folder) {
			folder, _ = path.Split(strings.TrimSuffix(folder, "/"))
		}
	}
	return folder
}

// Descriptor returns the .abapgit.xml that a tree's root lacks, or nothing if it needs none.
func Descriptor(projects []*lint.Project) string {
	if len(projects) == 0 {
		return objects.DescriptorXML("E", "/src/", "PREFIX")
	}
	i := slices.IndexFunc(projects, func(p *lint.Project) bool { return p.Format().ID == abapGitFormat && !p.Marked })
	if i < 0 {
		return ""
	}
	p := projects[i]
	top, logic := objectFolder(p), "PREFIX"
	if strings.HasPrefix(top, "src/") {
		top = "src/"
	}
	// Under FULL, a folder has its package's whole name.
	if slices.ContainsFunc(p.Objects, func(o *lint.Object) bool {
		below := o.Files[0].Path[len(top):]
		return strings.Contains(below, "/") && strings.ContainsAny(below[:1], "yz#")
	}) {
		logic = "FULL"
	}
	return objects.DescriptorXML(objects.MainLanguage(p), "/"+top, logic)
}
