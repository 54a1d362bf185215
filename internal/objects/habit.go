package objects

import (
	"iter"
	"maps"
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/lint"
)

// Where systems differ, a file that one could have written is left alone, and
// any other follows the repository's objects of its type.

// spared tells whether the XML file is to stay as it is wherever systems differ.
func (d *definition) spared() bool { return d.file != nil && d.judge.Spares(d.file) }

// couldBeSystems is spared for an oddity that systems live with, whatever their abapGit.
func (d *definition) couldBeSystems() bool { return d.file != nil && d.judge.CouldBeSystems(d.file) }

// noticeIfSpared lowers a finding to a notice if a system may have let the file pass.
func (d *definition) noticeIfSpared(severity lint.Severity) lint.Severity {
	if d.spared() {
		return lint.Notice
	}
	return severity
}

// noticeIfSystems is noticeIfSpared whatever the version.
func (d *definition) noticeIfSystems(severity lint.Severity) lint.Severity {
	if d.couldBeSystems() {
		return lint.Notice
	}
	return severity
}

// predates tells whether the XML file may be as abapGit wrote it before some release.
func (d *definition) predates(release catalog.Release) bool {
	return d.spared() || d.file != nil && d.release().Before(release)
}

// The bounds of a survey, which a check of one file may have to pay for.
const (
	maxWitnesses = 16
	maxSurveyed  = 128
)

// A poll is what some objects show of how the team's system writes.
type poll[Habit any] struct {
	shown  map[string][]string // by name, which objects may share if there is no marker
	counts map[string]int
}

// habit returns the value that most of the other system-written objects of a
// type show, and whether any shows one.
//
// Habit is a type that stands for the question, and keys the stored answer.
// observe tells what one object shows, if anything.
func habit[Habit any](d *definition, objectType string, observe func(*lint.Object) (value string, shows bool)) (value string, shown bool) {
	counts := habits[Habit](d, objectType, observe)
	return commonest(counts), len(counts) > 0
}

// commonest gives a tie to the greatest value, so a field that is there beats one that is not.
func commonest(counts map[string]int) (value string) {
	for candidate, count := range counts {
		if count > counts[value] || count == counts[value] && candidate > value {
			value = candidate
		}
	}
	return value
}

// prevailing returns the commonest value of some habits that is not empty. The file's own has a vote
// and wins a tie, or else two objects from two systems would swap theirs for ever.
func prevailing(counts map[string]int, own string) string {
	counts = maps.Clone(counts)
	delete(counts, "")
	value := commonest(counts)
	if own != "" && counts[own]+1 >= counts[value] {
		return own
	}
	return value
}

// habits is habit with the number of witnesses for each value. The caller does not change it.
func habits[Habit any](d *definition, objectType string, observe func(*lint.Object) (value string, shows bool)) map[string]int {
	taken := lint.Survey(d.object, objectType, func(all iter.Seq[*lint.Object]) poll[Habit] {
		taken, surveyed, witnesses := poll[Habit]{map[string][]string{}, map[string]int{}}, 0, 0
		for o := range all {
			if surveyed++; surveyed > maxSurveyed || witnesses == maxWitnesses {
				break
			}
			if !d.judge.SystemWrote(o.Part("xml")) {
				continue
			}
			if value, shows := observe(o); shows {
				name, value := o.Files[0].Name.Object, strings.Clone(value)
				taken.shown[name] = append(taken.shown[name], value)
				taken.counts[value]++
				witnesses++
			}
		}
		return taken
	})
	own := taken.shown[d.objectName]
	if own == nil || objectType != d.object.Files[0].Name.Type {
		return taken.counts
	}
	// An object is no witness for itself.
	counts := maps.Clone(taken.counts)
	for _, value := range own {
		if counts[value]--; counts[value] == 0 {
			delete(counts, value)
		}
	}
	return counts
}
