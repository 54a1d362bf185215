// Package baseline stores the findings that a team has accepted.
//
// An entry names a path, a rule and a subject, and no line or message, so it
// survives moved lines and reworded messages.
package baseline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"abaplint-files/internal/charset"
	"abaplint-files/lint"
)

// DefaultName is the file that is used when none is named.
const DefaultName = ".abaplint-files-baseline.json"

const version = 1

// A Key identifies the findings that one entry accepts.
type Key struct {
	Path    string `json:"path"`
	Rule    string `json:"rule"`
	Subject string `json:"subject,omitempty"`
}

// A Baseline counts the accepted findings of each key.
type Baseline map[Key]int

type entry struct {
	Key
	Count int `json:"count"`
}

// Parse reads a baseline file.
func Parse(text string) (Baseline, error) {
	var header struct {
		Version  int             `json:"version"`
		Findings json.RawMessage `json:"findings"`
	}
	if err := json.Unmarshal([]byte(charset.Lenient(text)), &header); err != nil {
		return nil, fmt.Errorf("it is no baseline (%w); write it again with --write-baseline", err)
	}
	if header.Version != version {
		return nil, fmt.Errorf("it has format version %d, and this release reads version %d", header.Version, version)
	}
	var entries []entry
	if err := json.Unmarshal(header.Findings, &entries); err != nil {
		return nil, fmt.Errorf("its findings cannot be read: %w", err)
	}
	b := Baseline{}
	for _, e := range entries {
		b[e.Key] += max(e.Count, 1)
	}
	return b, nil
}

// keyOf spells the path as it comes back from JSON.
func keyOf(f lint.Finding) Key { return Key{string([]rune(f.Path)), f.Rule, f.Subject} }

// Replace drops the entries that were checked, and accepts the findings in their place.
func (b Baseline) Replace(findings []lint.Finding, checked func(Key) bool) {
	maps.DeleteFunc(b, func(key Key, _ int) bool { return checked(key) })
	found := Baseline{}
	for _, f := range findings {
		found[keyOf(f)]++
	}
	maps.Copy(b, found)
}

// Filter returns the findings that are not accepted, and the entries that were
// checked and accept more than is there.
func (b Baseline) Filter(findings []lint.Finding, checked func(Key) bool) (fresh []lint.Finding, stale []Key) {
	left := maps.Clone(b)
	for _, f := range findings {
		if key := keyOf(f); left[key] > 0 {
			left[key]--
		} else {
			fresh = append(fresh, f)
		}
	}
	return fresh, slices.DeleteFunc(left.keys(), func(key Key) bool { return left[key] == 0 || !checked(key) })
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
		line, err := json.Marshal(entry{key, b[key]})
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
