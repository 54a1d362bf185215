package pattern

import (
	"fmt"
	"slices"
	"strings"
)

// Ignores are the ignore patterns in force in one folder, weakest first.
type Ignores []ignore

type ignore struct {
	pattern
	negated    bool
	line, file string
}

// With returns the patterns plus those of a file, which override them.
func (list Ignores) With(file File) Ignores {
	list = slices.Clip(list)
	for line := range file.lines() {
		if line = trimUnescapedBlanks(line); line != "" && line[0] != '#' {
			glob, negated := strings.CutPrefix(line, "!")
			list = append(list, ignore{file.compile(glob), negated, line, file.Name})
		}
	}
	return list
}

// Match tells whether a path is ignored, given that its folder is not.
// The path of a folder has a final slash.
func (list Ignores) Match(path string) bool { return list.find(path) != nil }

// Cause names the line by which [Ignores.Match] holds, or is empty.
func (list Ignores) Cause(path string) string {
	if found := list.find(path); found != nil {
		return fmt.Sprintf("the line %q in %s", found.line, found.file)
	}
	return ""
}

func (list Ignores) find(path string) *ignore {
	path, isFolder := strings.CutSuffix(path, "/")
	for i := len(list) - 1; i >= 0; i-- {
		if !list[i].matches(path, isFolder) {
			continue
		}
		if list[i].negated {
			break
		}
		return &list[i]
	}
	return nil
}

func trimUnescapedBlanks(line string) string {
	trimmed := strings.TrimRight(line, " ")
	if backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`)); backslashes%2 == 1 && trimmed != line {
		return line[:len(trimmed)+1]
	}
	return trimmed
}
