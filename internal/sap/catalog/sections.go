package catalog

import (
	"errors"
	"fmt"
	"path"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/syntax/charset"
)

// The format versions of the data files, the output of learn included. The second adds the section on SAP's types.
const formatVersion, typesVersion = "1", "2"

// A section is one or more "at PLACE ..." lines and the indented entries below.
type section struct {
	places    []string
	body      string
	firstLine int // of the body
}

// splitSections reads the framing only: entries are read when needed.
func splitSections(text string) ([]section, error) {
	if text = charset.Lenient(text); !utf8.ValidString(text) {
		return nil, errors.New("it is not UTF-8")
	}
	var sections []section
	versioned, number, offset, bodyStart := false, 0, 0, 0
	for line := range strings.Lines(text) {
		number++
		offset += len(line)
		if len(sections) > 0 && (line[0] == ' ' || line[0] == '\t') {
			sections[len(sections)-1].body = text[bodyStart:offset]
			continue
		}
		switch words := wordsOf(line); {
		case len(words) == 0:
		case !versioned:
			if len(words) != 2 || words[0] != "version" {
				return nil, fmt.Errorf(`line %d: a catalogue starts with "version %s"`, number, formatVersion)
			}
			if words[1] != formatVersion && words[1] != typesVersion {
				return nil, fmt.Errorf("it has format version %s, and this release reads up to version %s: upgrade abaplint-files", words[1], typesVersion)
			}
			versioned = true
		case words[0] != "at" || len(words) < 2:
			return nil, fmt.Errorf(`line %d: expected "at PLACE" or an indented entry`, number)
		default:
			if len(sections) == 0 || sections[len(sections)-1].body != "" || sections[len(sections)-1].firstLine != number {
				sections = append(sections, section{})
			}
			last := &sections[len(sections)-1]
			last.places, last.firstLine, bodyStart = append(last.places, words[1:]...), number+1, offset
		}
	}
	if !versioned {
		return nil, errors.New("it is empty")
	}
	return sections, nil
}

func wordsOf(line string) []string {
	line, _, _ = strings.Cut(line, "#")
	return strings.Fields(line)
}

func (s section) eachEntry(read func(words []string) error) error {
	number := s.firstLine
	for line := range strings.Lines(s.body) {
		if words := wordsOf(line); len(words) > 0 {
			if err := read(words); err != nil {
				return fmt.Errorf("line %d: %w", number, err)
			}
		}
		number++
	}
	return nil
}

// matches compares from the end, where nearly all patterns differ. "*" matches
// within a segment, and a leading "**/" any leading segments.
func matches(pattern, place string) bool {
	for pattern != "**" {
		i, j := strings.LastIndexByte(pattern, '/'), strings.LastIndexByte(place, '/')
		if want, got := pattern[i+1:], place[j+1:]; want != got {
			if !strings.Contains(want, "*") {
				return false
			}
			if ok, _ := path.Match(want, got); !ok {
				return false
			}
		}
		if i < 0 || j < 0 {
			return i == j || i >= 0 && pattern[:i] == "**"
		}
		pattern, place = pattern[:i], place[:j]
	}
	return true
}
