package lint

import (
	"cmp"
	"slices"
)

// settleClaims gives each file to one of several projects that cover the same
// paths, and returns the projects that hold something.
func settleClaims(projects []*Project) []*Project {
	if len(projects) > 1 {
		lost := losers(projects)
		for _, p := range projects {
			p.Objects = slices.DeleteFunc(p.Objects, func(o *Object) bool { return lost[o] })
		}
	}
	// A marker alone proves little beside a format that has objects there.
	if slices.ContainsFunc(projects, holdsObjects) {
		return slices.DeleteFunc(projects, func(p *Project) bool { return !holdsObjects(p) })
	}
	return slices.DeleteFunc(projects, func(p *Project) bool { return len(p.Objects) == 0 })
}

func holdsObjects(p *Project) bool {
	return slices.ContainsFunc(p.Objects, func(o *Object) bool { return !o.has(Descriptor) })
}

// losers returns the objects that share a file with a better claim. The
// metadata file decides first, then the number of files understood, then the
// format of the tree's undisputed objects.
func losers(projects []*Project) map[*Object]bool {
	claims := map[string][]*Object{}
	for _, p := range projects {
		for _, o := range p.Objects {
			for _, f := range o.Files {
				claims[f.Path] = append(claims[f.Path], o)
			}
		}
	}
	undisputed := map[*Project]int{}
	for _, rivals := range claims {
		if best := slices.MaxFunc(rivals, compareEvidence); best.has(Metadata) &&
			!slices.ContainsFunc(rivals, func(o *Object) bool { return o != best && compareEvidence(o, best) == 0 }) {
			undisputed[best.Project]++
		}
	}
	lost := map[*Object]bool{}
	for _, rivals := range claims {
		best := slices.MaxFunc(rivals, func(a, b *Object) int {
			return cmp.Or(
				compareEvidence(a, b),
				cmp.Compare(undisputed[a.Project], undisputed[b.Project]),
				compareBools(a.needsNoMarker(), b.needsNoMarker()),
			)
		})
		for _, o := range rivals {
			lost[o] = lost[o] || o != best
		}
	}
	return lost
}

func compareEvidence(a, b *Object) int {
	return cmp.Or(compareBools(a.has(Metadata), b.has(Metadata)), cmp.Compare(a.understood(), b.understood()))
}

func (o *Object) understood() int {
	n := 0
	for _, f := range o.Files {
		if f.Kind.Role != Foreign {
			n++
		}
	}
	return n
}

// needsNoMarker tells whether the object is complete as it lies there.
func (o *Object) needsNoMarker() bool { return o.Project.format.Marker == "" && o.has(Metadata) }

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
