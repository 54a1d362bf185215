package pattern

import (
	"slices"
	"strings"
)

// Ignores are the ignore patterns in force in one folder, weakest first.
type Ignores []ignore

type ignore struct {
	pattern
	negated bool
}

// With returns the patterns plus those of a file, which override them.
func (list Ignores) With(file File) Ignores {
	list = slices.Clip(list)
	for line := range file.lines() {
		if line = trimUnescapedBlanks(line); line != "" && line[0] != '#' {
			glob, negated := strings.CutPrefix(line, "!")
			list = append(list, ignore{file.compile(glob), negated})
		}
	}
	return list
}

// Match tells whether a path is ignored, given that its folder is not.
// The path of a folder has a final slash.
func (list Ignores) Match(path string) bool {
	path, isFolder := strings.CutSuffix(path, "/")
	for i := len(list) - 1; i >= 0; i-- {
		if list[i].matches(path, isFolder) {
			return !list[i].negated
		}
	}
	return false
}

func trimUnescapedBlanks(line string) string {
	trimmed := strings.TrimRight(line, " ")
	if backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`)); backslashes%2 == 1 && trimmed != line {
		return line[:len(trimmed)+1]
	}
	return trimmed
}
