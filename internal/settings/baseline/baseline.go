// Package baseline stores the findings that a team has accepted.
//
// An entry names a path, a rule, a subject and a severity, but no line or message, so it
// survives moved lines and reworded messages.
package baseline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// DefaultName is the file that is used when none is named.
const DefaultName = ".abaplint-files-baseline.json"

const version = 2

// A Key identifies the findings that one entry accepts.
type Key struct {
	Path    string `json:"path"`
	Rule    string `json:"rule"`
	Subject string `json:"subject,omitempty"`
}

// A Baseline holds what is accepted for each key.
type Baseline map[Key]allowance

// An allowance is a number of findings, and the gravest that they may be.
type allowance struct {
	count    int
	severity lint.Severity
}

func (b Baseline) add(key Key, count int, severity lint.Severity) {
	b[key] = allowance{b[key].count + count, max(b[key].severity, severity)}
}

type entry struct {
	Key
	Severity string `json:"severity"`
	Count    int    `json:"count"`
}

// ErrDamaged marks a file that was a baseline, and may be written anew.
var ErrDamaged = errors.New("it is damaged; write it again with --write-baseline")

// Parse reads a baseline file.
func Parse(text string) (Baseline, error) {
	var header struct {
		Version  int             `json:"version"`
		Findings json.RawMessage `json:"findings"`
	}
	if err := json.Unmarshal([]byte(charset.Lenient(text)), &header); err != nil {
		if text == "" || strings.Contains(text, `"findings"`) && strings.Contains(text, `"version"`) {
			return nil, fmt.Errorf("%w (%w)", ErrDamaged, err)
		}
		return nil, fmt.Errorf("it is no baseline: %w", err)
	}
	if header.Version < 1 || header.Version > version {
		return nil, fmt.Errorf("it has format version %d, and this release reads versions 1 to %d", header.Version, version)
	}
	var entries []entry
	if err := json.Unmarshal(header.Findings, &entries); err != nil {
		return nil, fmt.Errorf("its findings cannot be read: %w", err)
	}
	b := Baseline{}
	for _, e := range entries {
		severity := lint.Notice
		for severity < lint.Error && severity.String() != e.Severity {
			severity++
		}
		if header.Version == 1 {
			severity = fromVersion1(e.Key, severity)
		}
		b.add(e.Key, max(e.Count, 1), severity)
	}
	return b, nil
}

// keyOf spells the path as it comes back from JSON.
func keyOf(f lint.Finding) Key { return Key{string([]rune(f.Path)), f.Rule, f.Subject} }

// Replace drops the entries that were checked, and accepts the findings in their place.
func (b Baseline) Replace(findings []lint.Finding, checked func(Key) bool) {
	maps.DeleteFunc(b, func(key Key, _ allowance) bool { return checked(key) })
	found := Baseline{}
	for _, f := range findings {
		found.add(keyOf(f), 1, f.Severity)
	}
	maps.Copy(b, found)
}

// Filter returns the findings that are not accepted, and the entries that were
// checked and accept more than is there.
func (b Baseline) Filter(findings []lint.Finding, checked func(Key) bool) (fresh []lint.Finding, stale []Key) {
	left := maps.Clone(b)
	for _, f := range findings {
		if key, accepted := left.accepting(f); accepted {
			left.add(key, -1, 0)
		} else {
			fresh = append(fresh, f)
		}
	}
	return fresh, slices.DeleteFunc(left.keys(), func(key Key) bool { return left[key].count == 0 || !checked(key) })
}

func (b Baseline) keys() []Key {
	return slices.SortedFunc(maps.Keys(b), func(x, y Key) int {
		return cmp.Or(strings.Compare(x.Path, y.Path), strings.Compare(x.Rule, y.Rule), strings.Compare(x.Subject, y.Subject))
	})
}

// Format returns the file: sorted, with an entry to a line, so that it merges well.
func (b Baseline) Format() ([]byte, error) {
	var out bytes.Buffer
	fmt.Fprintf(&out, "{\n  \"version\": %d,\n  \"findings\": [", version)
	for i, key := range b.keys() {
		line, err := json.Marshal(entry{key, b[key].severity.String(), b[key].count})
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out.WriteByte(',')
		}
		fmt.Fprintf(&out, "\n    %s", line)
	}
	out.WriteString("\n  ]\n}\n")
	return out.Bytes(), nil
}
