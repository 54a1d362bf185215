// Package learn derives the order of fields from files that abapGit wrote.
package learn

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A Learner gathers evidence from any number of repositories.
type Learner struct {
	// Learned and Skipped count XML files.
	Learned, Skipped int

	known  *catalog.Catalog
	judges []*lint.Rule
	mutex  sync.Mutex
	places map[string]*place

	testimonies map[question]*testimony
}

// A place is what the files have shown of one path below asx:values.
type place struct {
	// sequences holds each distinct list of child names, joined by blanks.
	sequences map[string]*witness
	rows      map[string]bool
	sources   map[string]int // the number of records, by the label of the tree

	// irregular is set when repeated and distinct names meet, as they do in no
	// structure and no table.
	irregular bool
}

// A witness counts the records with one sequence, and names the first file.
type witness struct {
	records int
	file    string
}

// New returns a Learner that takes a file for serializer-written unless one of
// these rules finds more than a notice in it, or it has an invented name. The
// gates are always among them.
func New(rules []*lint.Rule) *Learner {
	telling := []string{"bom", "eol", "final-newline", "xml-layout", "xml-initial-value", "xml-value"}
	l := &Learner{known: catalog.New(), testimonies: map[question]*testimony{}, places: map[string]*place{}}
	for _, rule := range rules {
		if rule.Gate || slices.Contains(telling, rule.ID) {
			l.judges = append(l.judges, rule)
		}
	}
	return l
}

// Read learns from the selected files of a tree. The label is put before their paths in conflicts.
func (l *Learner) Read(tree lint.Tree, label string, selected func(path string) bool) error {
	verdict, err := lint.Run(tree, lint.Options{Rules: l.judges, Selected: selected})
	if err != nil {
		return err
	}
	suspect := map[string]bool{}
	for _, finding := range verdict.Findings {
		if finding.Severity > lint.Notice && strings.HasSuffix(finding.Path, ".xml") && !suspect[finding.Path] {
			suspect[finding.Path] = true
			l.Skipped++
		}
	}
	observe := func(_ *lint.Pass, f *lint.File) {
		doc := asxml.Of(f)
		if doc == nil || f.Kind.Schema == "" || suspect[f.Path] {
			return
		}
		l.mutex.Lock()
		defer l.mutex.Unlock()
		// A name that is only deduced to be wrong is what the user may want to teach.
		for stranger := range l.known.BindingOf(f).Strangers() {
			if stranger.Standing == catalog.Invented {
				l.Skipped++
				return
			}
		}
		l.Learned++
		l.observeTypes(f, doc.Values(), label)
		l.observe(doc.Values(), f.Kind.Schema, label, f.Path)
	}
	// The gates run again, because they tell a plugin's files from abapGit's own.
	gates := slices.DeleteFunc(slices.Clone(l.judges), func(rule *lint.Rule) bool { return !rule.Gate })
	_, err = lint.Run(tree, lint.Options{Rules: append(gates, &lint.Rule{Check: lint.Check{File: observe}}), Selected: selected})
	return err
}

func (l *Learner) observe(e asxml.Element, path, label, file string) {
	var names []string
	distinct := map[string]bool{}
	repeated := false
	for child := range e.Children() {
		name := catalog.GeneralName(path, child.Name())
		if !child.IsLeaf() && !catalog.IsForeign(path, child) {
			l.observe(child, path+"/"+name, label, file)
		}
		if !distinct[name] {
			names, distinct[name] = append(names, name), true
		} else if name == child.Name() {
			repeated = true
		}
	}
	if len(names) == 0 {
		return
	}
	p := l.places[path]
	if p == nil {
		p = &place{sequences: map[string]*witness{}, rows: map[string]bool{}, sources: map[string]int{}}
		l.places[path] = p
	}
	p.sources[label]++
	sequence := strings.Clone(strings.Join(names, " "))
	switch {
	case repeated && len(names) > 1:
		p.irregular = true
	case repeated || sequence == "item":
		p.rows[sequence] = true
	case p.sequences[sequence] == nil:
		p.sequences[sequence] = &witness{1, label + file}
	default:
		seen := p.sequences[sequence]
		seen.records, seen.file = seen.records+1, min(seen.file, label+file)
	}
}

// Lessons returns the catalogue, and the evidence on each of its conflicts.
func (l *Learner) Lessons() ([]catalog.Lesson, []Conflict) {
	var lessons []catalog.Lesson
	var structures []string
	for _, path := range slices.Sorted(maps.Keys(l.places)) {
		switch p := l.places[path]; {
		case p.irregular:
		case len(p.rows) == 0:
			structures = append(structures, path)
		case p.isTable():
			rows := slices.AppendSeq(slices.Collect(maps.Keys(p.rows)), maps.Keys(p.sequences))
			slices.Sort(rows)
			lessons = append(lessons, catalog.Lesson{Places: []string{path}, Rows: slices.Compact(rows)})
		default:
			lessons = append(lessons, catalog.Lesson{Places: []string{path}, Rows: slices.Sorted(maps.Keys(p.rows)), Order: l.orderOf([]string{path})})
		}
	}
	for _, group := range l.share(structures) {
		lessons = append(lessons, catalog.Lesson{Places: group, Order: l.orderOf(group)})
	}
	slices.SortFunc(lessons, func(a, b catalog.Lesson) int { return strings.Compare(a.Places[0], b.Places[0]) })

	var conflicts []Conflict
	for _, lesson := range lessons {
		if lesson.Order == nil {
			continue
		}
		for _, pair := range lesson.Order.Conflicts {
			conflicts = append(conflicts, Conflict{lesson.Places[0], l.side(lesson.Places, pair[0], pair[1]), l.side(lesson.Places, pair[1], pair[0])})
		}
	}
	return lessons, conflicts
}

// isTable is false for a place that is a table in some objects and a structure in others.
func (p *place) isTable() bool {
	for sequence := range p.sequences {
		if strings.Contains(sequence, " ") {
			return false
		}
	}
	return true
}

func (l *Learner) orderOf(paths []string) *catalog.Order {
	var evidence catalog.Evidence
	for _, path := range paths {
		for sequence := range l.places[path].sequences {
			evidence.Observe(strings.Fields(sequence)...)
		}
	}
	return evidence.Order()
}
