package main

import (
	"fmt"
	"path"
	"slices"
	"strings"
)

// failure looks for errors and warnings that concern a row's objects at the failing
// commit and are gone at the repaired one. Only a reader can tell whether one names
// the cause, and the column caught_by records the rules of those that do.
func (p *product) failure(c clone, r row) (result, error) {
	findings, err := p.repaired(c, r.cells["failing"], r.cells["repaired"])
	if err != nil {
		return result{}, err
	}
	findings = slices.DeleteFunc(findings, func(f finding) bool { return !concerns(f, r.list("paths", ";")) })
	rules := r.list("caught_by", ",")
	recorded := slices.DeleteFunc(slices.Clone(findings), func(f finding) bool { return !slices.Contains(rules, f.Rule) })

	res := result{verdict: missed, title: fmt.Sprintf("%.7s: %s", r.cells["failing"], r.cells["cause"])}
	switch {
	case len(recorded) > 0:
		res.verdict, findings = caught, recorded
	case len(rules) > 0:
		res.verdict, res.title = lost, res.title+" (no "+strings.Join(rules, " or ")+")"
	case len(findings) > 0:
		res.verdict = candidate
	}
	res.detail = describe(findings)
	return res, nil
}

// repaired returns the findings of one commit that a later one lacks. A finding that
// only moved with its file is not repaired.
func (p *product) repaired(c clone, from, to string) ([]finding, error) {
	before, err := p.check(c, from)
	if err != nil {
		return nil, err
	}
	after, err := p.check(c, to)
	if err != nil {
		return nil, err
	}
	renamed, err := c.renames(from, to)
	if err != nil {
		return nil, err
	}
	left := map[finding]int{}
	for _, f := range after {
		left[f]++
	}
	var gone []finding
	for _, f := range before {
		moved := f
		if path, ok := renamed[f.Path]; ok {
			moved.Path = path
		}
		if left[moved] == 0 {
			gone = append(gone, f)
		} else {
			left[moved]--
		}
	}
	return gone, nil
}

// concerns tells whether a finding is on an object of one of the paths. A repair of
// .abapgit.xml alone, such as a new entry under IGNORE, may concern any file.
func concerns(f finding, paths []string) bool {
	return slices.Equal(paths, []string{".abapgit.xml"}) ||
		slices.ContainsFunc(paths, func(p string) bool { return object(p) == object(f.Path) })
}

// object returns what the files of one object share: NAME.TYPE, or a package's folder.
func object(file string) string {
	parts := strings.Split(strings.ToLower(path.Base(file)), ".")
	if len(parts) < 3 {
		return file
	}
	if parts[1] == "devc" {
		return path.Dir(file) + "/"
	}
	return parts[0] + "." + parts[1]
}

// describe lists the first few findings of each rule.
func describe(findings []finding) string {
	const most = 3
	var text strings.Builder
	shown, hidden := map[string]int{}, 0
	for _, f := range findings {
		if shown[f.Rule]++; shown[f.Rule] > most {
			hidden++
			continue
		}
		fmt.Fprintf(&text, "    %s %s: %s: %s\n", f.Severity, f.Rule, f.Path, f.Message)
	}
	if hidden > 0 {
		fmt.Fprintf(&text, "    and %d more of these rules\n", hidden)
	}
	return text.String()
}
